"""Python's values as the text that the library reads, and back."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import SupportsIndex, Union

Tree = Union[SupportsIndex, str, tuple["Tree", "Tree"]]  # noqa: UP007
Trees = Union[Tree, Iterable[Tree]]  # noqa: UP007

# A little over the library's million digits. Writing out a longer number would take minutes.
_MOST_BITS = 3_400_000


def digits(number: SupportsIndex) -> str:
    if isinstance(number, bool) or not isinstance(number, SupportsIndex):
        raise TypeError(f"a tree is an int, a str or a pair, not {type(number).__name__}")
    whole = operator.index(number)
    if whole.bit_length() > _MOST_BITS:
        raise ValueError("the number is too long: the limit is 1,000,000 digits")
    # str() and int() refuse more than 4300 digits, and Decimal does not.
    return str(Decimal(whole))


def integer(text: str) -> int:
    return int(Decimal(text))


def tree(value: Tree) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, tuple):
        if len(value) != 2:
            raise TypeError("a tuple is a (type, order) pair: put several trees in a list")
        return f"({tree(value[0])},{tree(value[1])})"
    return digits(value)


def trees(values: Trees) -> list[str]:
    if isinstance(values, range) and values.step == 1 and values:
        return [f"{digits(values[0])}..{digits(values[-1])}"]
    if isinstance(values, (str, tuple)) or not isinstance(values, Iterable):
        return [tree(values)]
    return [tree(value) for value in values]


def options(given: Mapping[str, object]) -> list[tuple[str, list[str]]]:
    def text(value: object) -> str:
        return os.fspath(value) if isinstance(value, os.PathLike) else str(value)

    return [
        (name.rstrip("_"), list(map(text, value if isinstance(value, (list, tuple)) else [value])))
        for name, value in given.items()
        if value is not None
    ]
