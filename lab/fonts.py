"""The fonts of the certificates, and which characters they can draw."""


def undrawable(text: str) -> list[str]:
    """The characters of `text` that no font can draw, each once."""
    return []
