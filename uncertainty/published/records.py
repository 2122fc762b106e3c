"""Reads the files that ship in this package."""

import json
from importlib.resources import files
from typing import Any

# Starting points for a laboratory's own methods. They are examples, and no regulations.
DEFINITIONS = ("master-meter", "k-factor", "ea-s12")


def example_names() -> list[str]:
    names = (entry.name for entry in (files("uncertainty.published") / "examples").iterdir())
    return sorted(n.removesuffix(".expected.json") for n in names if n.endswith(".expected.json"))


def example(name: str) -> dict[str, Any]:
    """A fresh copy of an example record, such as "ultrasonic-gas-field"."""
    return json.loads(read(f"examples/{name}.json"))


def expected(name: str) -> dict[str, Any]:
    """That record's results from a separate calculation."""
    return json.loads(read(f"examples/{name}.expected.json"))


def definition(name: str) -> dict[str, Any]:
    """A fresh copy of one of the `DEFINITIONS`."""
    return json.loads(read(f"definitions/{name}.json"))


def read(path: str) -> str:
    return files("uncertainty.published").joinpath(path).read_text(encoding="utf-8")
