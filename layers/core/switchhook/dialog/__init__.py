"""The bot engine. The modules at this level are its contract with channels; CONTRIBUTING.md shows how a turn flows.

Nothing here does I/O or knows a channel. The clock is passed in, and the author's own code runs through a `Host`.
"""
