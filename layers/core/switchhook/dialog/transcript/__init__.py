"""What may be written down of a step."""
