"""How far a long piece of work has come, for whoever watches it. Mostly nobody does."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass
class Progress:
    step: str = ""
    done: int = 0
    total: int = 0  # 0 where it is not known


_watched: ContextVar[Progress | None] = ContextVar("watched", default=None)


@contextmanager
def watching() -> Iterator[Progress]:
    token = _watched.set(progress := Progress())
    try:
        yield progress
    finally:
        _watched.reset(token)


def begin(step: str, total: int = 0) -> Progress:
    progress = _watched.get() or Progress()
    progress.step, progress.done, progress.total = step, 0, total
    return progress


def counted(items: Iterable[T], step: str, total: int) -> Iterator[T]:
    progress = begin(step, total)
    for item in items:
        yield item
        progress.done += 1
