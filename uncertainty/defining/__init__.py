"""A laboratory's own method: its definition as data, and the model that it describes."""
