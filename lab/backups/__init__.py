"""Copying a whole laboratory to one file, and back into either database."""
