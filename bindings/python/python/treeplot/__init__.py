"""Natural numbers as binary trees, ready for print.

A tree is an int, a (type, order) tuple, or any text that the command takes. The options are the
command's, with `_` for `-`: `tree(996, theme="paper", max_width="8cm", highlight=[4, "path:19"])`.
"""

from __future__ import annotations

from typing import SupportsIndex

from . import _native, _text
from ._figure import Figure
from ._text import Tree, Trees

__version__ = _native.__version__
__all__ = ["Figure", "OutOfReach", "number", "pair", "sheet", "sieve", "stages", "table", "tree"]


class OutOfReach(ValueError, OverflowError):
    """The number is valid, but too large to count to."""


def _figure(kind: str, texts: list[str], options: dict[str, object]) -> Figure:
    return Figure(_native.Figure(kind, texts, _text.options(options)))


def tree(tree: Tree, /, **options: object) -> Figure:
    """One tree."""
    return _figure("tree", [_text.tree(tree)], options)


def stages(tree: Tree, /, **options: object) -> Figure:
    """A tree being numbered from its leaves."""
    return _figure("stages", [_text.tree(tree)], options)


def sheet(trees: Trees, /, **options: object) -> Figure:
    """Several trees in a grid: a list, a range, or text such as "leaves:4"."""
    return _figure("sheet", _text.trees(trees), options)


def sieve(cells: SupportsIndex | str = 30, /, **options: object) -> Figure:
    """The dot sieve of 1 to `cells`."""
    return _figure("sieve", [_text.tree(cells)], options)


def table(rows: Trees = "1..1080", /, **options: object) -> Figure:
    """The table of pairs, or of other `fields`."""
    return _figure("table", _text.trees(rows), options)


def number(tree: Tree, /, *, names: bool = False) -> int:
    """A tree's number."""
    return _text.integer(_native.number(_text.tree(tree), names))


def pair(tree: Tree, /) -> tuple[int, int]:
    """The type and the order of a number above 1."""
    kind, order = _native.pair(_text.tree(tree))
    return _text.integer(kind), _text.integer(order)
