"""The digital signature, its key and its time stamp."""
