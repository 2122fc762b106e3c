"""Reads the files that ship in this package."""

import json
from importlib.resources import files
from typing import Any


def example_names() -> list[str]:
    names = (entry.name for entry in (files("uncertainty.published") / "examples").iterdir())
    return sorted(n.removesuffix(".expected.json") for n in names if n.endswith(".expected.json"))


def example(name: str) -> dict[str, Any]:
    """A fresh copy of an example record, such as "ultrasonic-gas-field"."""
    return json.loads(read(f"examples/{name}.json"))


def expected(name: str) -> dict[str, Any]:
    """That record's results from a separate calculation."""
    return json.loads(read(f"examples/{name}.expected.json"))


def read(path: str) -> str:
    return files("uncertainty.published").joinpath(path).read_text(encoding="utf-8")
