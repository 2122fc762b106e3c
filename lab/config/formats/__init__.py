"""Dates read year first in both languages, as they do on the certificates."""
