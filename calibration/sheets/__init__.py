"""Importing readings, customers and instruments from the files that people save."""
