"""Finding and recomputing the certificates that depended on a standard."""
