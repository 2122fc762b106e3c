"""The preview of the laboratory's own look, on made-up work."""
