"""Requests that take too long to wait for: a worker answers them, and a page shows how far."""
