"""Natural numbers as binary trees, ready for print.

A tree is an int, a (type, order) tuple, or any text that the command takes. The options are the
command's, with `_` for `-`: `tree(996, theme="paper", max_width="8cm", highlight=[4, "path:19"])`.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _native, _objects, _text
from ._figure import Figure
from ._options import Options, _Shared, with_keywords
from ._records import Edge, Node
from ._text import Tree, Trees

if TYPE_CHECKING:
    from typing_extensions import Unpack

__version__ = _native.__version__
__all__ = [
    "Edge",
    "Figure",
    "Node",
    "Options",
    "OutOfReach",
    "labeled",
    "number",
    "pair",
    "sheet",
    "sieve",
    "stages",
    "table",
    "tree",
]


class OutOfReach(ValueError, OverflowError):
    """The number is valid, but too large to count to."""


def _figure(kind: str, texts: list[str], options: Mapping[str, object]) -> Figure:
    return Figure(_native.Figure(kind, texts, _text.options(options)))


@with_keywords("tree")
def tree(tree: Tree, /, **options: Unpack[Options]) -> Figure:
    """One tree."""
    return _figure("tree", [_text.tree(tree)], options)


@with_keywords("tree")
def labeled(
    tree: object,
    /,
    *,
    children: Callable[[Any], Iterable[Any] | None] | None = None,
    label: str | Callable[[Any], object] | None = None,
    style: str | Sequence[str] | Callable[[Any], str | None] | None = None,
    **options: Unpack[_Shared],
) -> Figure:
    """A tree of your own.

    It is text in any notation; a tuple (label, child, ...), where None is an empty place; a dict as
    in JSON; nested dicts whose keys are the nodes; a flat list in level order; or an object with
    `left` and `right`, or with `children`.

    With functions of a node it is anything: `children` gives its children, `label` its text, and
    `style` its keys, such as "circle, fill=red". As text, `label` and `style` are the options.
    """
    given: dict[str, object] = {**options, "names": True}
    given |= {name: it for name, it in [("label", label), ("style", style)] if not callable(it)}
    if children is None and (isinstance(tree, str) or _text.is_flat_list(tree)):
        if callable(label) or callable(style):
            raise TypeError("text and flat lists have no nodes to call `label` or `style` with")
        if isinstance(tree, str):
            return _figure("tree", [tree], given)
        given["from_"] = given.get("from_") or "levels"
        return _figure("tree", [_text.flat_list(tree)], given)

    unused_members: dict[str, None] = {}

    def usual_children(node: object) -> Iterable[object]:
        unused_members.update(dict.fromkeys(_objects.unused_members(node)))
        return _objects.usual_children(node)

    # The caller's functions expect the caller's own nodes, and know which members matter.
    has_functions = children is not None or callable(label) or callable(style)
    text = _objects.as_json(
        tree if has_functions else _objects.usual_root(tree),
        children or (_objects.usual_children if has_functions else usual_children),
        label if callable(label) else _objects.usual_label,
        style if callable(style) else _objects.usual_style,
    )
    if unused_members:
        names = ", ".join(map(repr, list(unused_members)[:8]))
        warnings.warn(f"ignored {names}: to draw them, pass `label` or `children`", stacklevel=2)
    return _figure("tree", [text], given | {"from_": "json"})


@with_keywords("stages")
def stages(tree: Tree, /, **options: Unpack[Options]) -> Figure:
    """A tree being numbered from its leaves."""
    return _figure("stages", [_text.tree(tree)], options)


@with_keywords("sheet")
def sheet(trees: Trees, /, **options: Unpack[Options]) -> Figure:
    """Several trees in a grid: a list, a range, or text such as "leaves:4"."""
    return _figure("sheet", _text.trees(trees), options)


@with_keywords("sieve")
def sieve(cells: SupportsIndex | str = 30, /, **options: Unpack[Options]) -> Figure:
    """The dot sieve of 1 to `cells`."""
    return _figure("sieve", [_text.tree(cells)], options)


@with_keywords("table")
def table(rows: Trees = "1..1080", /, **options: Unpack[Options]) -> Figure:
    """The table of pairs, or of other `fields`."""
    return _figure("table", _text.trees(rows), options)


def number(tree: Tree, /, *, names: bool = False) -> int:
    """A tree's number."""
    return _text.integer(_native.number(_text.tree(tree), names))


def pair(tree: Tree, /) -> tuple[int, int]:
    """The type and the order of a number above 1."""
    kind, order = _native.pair(_text.tree(tree))
    return _text.integer(kind), _text.integer(order)
