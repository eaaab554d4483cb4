"""`make chaos`: conversations under faults, and the checks that they must pass. See docs/how-it-works/chaos.md."""
