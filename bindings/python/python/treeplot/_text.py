"""Converts the arguments of the package's functions to text, and the resulting digits to ints.

The extension module takes trees and options only as text, in the syntax of the `treeplot` command.
"""

from __future__ import annotations

import json
import operator
import os
from collections.abc import Iterable, Iterator, Mapping, Set
from decimal import Decimal
from typing import SupportsIndex, TypeGuard, Union

Tree = Union[SupportsIndex, str, tuple["Tree", "Tree"]]  # noqa: UP007
Trees = Union[Tree, Iterable[Tree]]  # noqa: UP007

# A little over the library's million digits. Writing out a longer number would take minutes.
_MAX_BITS = 3_400_000


def _digits(number: SupportsIndex) -> str:
    if isinstance(number, bool) or not isinstance(number, SupportsIndex):
        raise TypeError(f"a tree is an int, a str or a pair, not {type(number).__name__}")
    integer = operator.index(number)
    if integer.bit_length() > _MAX_BITS:
        raise ValueError("the number is too long: the limit is 1,000,000 digits")
    # str() and int() refuse more than 4300 digits, and Decimal does not.
    return str(Decimal(integer))


def to_integer(text: str) -> int:
    return int(Decimal(text))


def from_tree(value: Tree) -> str:
    """The text of one tree. A tuple holds the root's two children, called its type and order."""
    if isinstance(value, str):
        return value
    if isinstance(value, tuple):
        if len(value) != 2:
            raise TypeError("a tuple is a (type, order) pair: put several trees in a list")
        kind, order = value
        return f"({from_tree(kind)},{from_tree(order)})"
    return _digits(value)


def from_trees(values: Trees) -> list[str]:
    """The texts of one tree or of several. A range stays a range, since it may be very long."""
    if isinstance(values, range) and values.step == 1 and values:
        return [f"{_digits(values[0])}..{_digits(values[-1])}"]
    if isinstance(values, (str, tuple)) or not isinstance(values, Iterable):
        return [from_tree(values)]
    return [from_tree(value) for value in values]


def is_flat_list(value: object) -> TypeGuard[list[object]]:
    """Whether `value` is a list of labels and Nones, with nothing nested in it."""
    return isinstance(value, list) and all(
        isinstance(item, int | float | str | None) for item in value
    )


def from_flat_list(items: Iterable[object]) -> str:
    """A list in level order. In its text a quote is doubled, and a backslash is not an escape."""
    words = []
    for item in items:
        if isinstance(item, str):
            words.append('"' + item.replace('"', '""') + '"')
        else:
            words.append(json.dumps(item))
    return f"[{', '.join(words)}]"


def _option_value(name: str, value: object) -> str:
    """One value as text. Values whose `str` only describes a Python object are refused."""
    if isinstance(value, os.PathLike):
        return str(os.fspath(value))
    if callable(value):
        raise TypeError(f"`{name}` takes text here, not a function: only `labeled` calls functions")

    has_no_text = type(value).__repr__ is object.__repr__ and type(value).__str__ is object.__str__
    is_container = isinstance(value, (bytes, list, tuple, range, Iterator, Mapping, Set))
    if has_no_text or is_container or value is None:
        raise TypeError(f"`{name}` takes text, a number or a list, not {type(value).__name__}")
    return str(value)


def from_options(given: Mapping[str, object]) -> list[tuple[str, list[str]]]:
    """The name of each option that is not None, with its values as text."""
    options = []
    for name, value in given.items():
        if value is None:
            continue
        values = value if isinstance(value, (list, tuple)) else [value]
        texts = [_option_value(name, item) for item in values]
        # The keyword `from_` is the option `from`.
        options.append((name.rstrip("_"), texts))
    return options
