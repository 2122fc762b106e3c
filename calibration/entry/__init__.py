"""Typing readings: the grid, the field procedure and the editing of points."""
