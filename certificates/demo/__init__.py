"""A made-up laboratory, filled through the real workflow."""
