"""Natural numbers as binary trees, ready for print.

Every number above 1 has a pair of numbers, its type and its order, which are its two children.
A tree is an int, a (type, order) tuple, or any text that the `treeplot` command takes. `labeled`
draws a tree of your own. The drawing functions return a `Figure`, which can be saved or shown.

The options are the command's, with `_` for `-`:
`tree(996, theme="paper", max_width="8cm", highlight=[4, "path:19"])`.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _native, _objects, _text
from ._figure import Figure, Request, sheet_of_panels
from ._options import Options, _Shared, with_keywords
from ._records import Edge, Node, Note
from ._text import Tree, Trees

if TYPE_CHECKING:
    from typing_extensions import Unpack

__version__ = _native.__version__
__all__ = [
    "Edge",
    "Figure",
    "Node",
    "Note",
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

# A warning names at most this many members that were not drawn.
_MAX_LISTED_MEMBERS = 8


class OutOfReach(ValueError, OverflowError):
    """The number is valid, but too large to count to."""


def _figure(kind: str, texts: list[str], options: Mapping[str, object]) -> Figure:
    request = Request(kind, texts, _text.from_options(options))
    return Figure(_native.Figure(*request), request)


@with_keywords("tree")
def tree(tree: Tree, /, **options: Unpack[Options]) -> Figure:
    """One tree."""
    return _figure("tree", [_text.from_tree(tree)], options)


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

    It is text in any notation; a tuple (label, child, ...), where None is a missing child; a dict
    as in JSON; nested dicts whose keys are the nodes; a flat list in level order; or an object with
    `left` and `right`, or with `children`.

    Any other value can be drawn with functions of a node: `children` gives its children, `label`
    its text, and `style` its keys, such as "circle, fill=red". If `label` and `style` are text,
    they are the options of those names.
    """
    given: dict[str, object] = {**options, "names": True}
    if not callable(label):
        given["label"] = label
    if not callable(style):
        given["style"] = style

    if children is None and (isinstance(tree, str) or _text.is_flat_list(tree)):
        if callable(label) or callable(style):
            raise TypeError("text and flat lists have no nodes to call `label` or `style` with")
        if isinstance(tree, str):
            return _figure("tree", [tree], given)
        given["from_"] = given.get("from_") or "levels"
        return _figure("tree", [_text.from_flat_list(tree)], given)

    if children is None and not callable(label) and not callable(style):
        text = _json_by_default_rules(tree)
    else:
        # The caller's functions expect the caller's own nodes, and know which members matter. So
        # the root is not converted, and there is no warning about ignored members.
        text = _objects.as_json(
            tree,
            children or _objects.default_children,
            label if callable(label) else _objects.default_label,
            style if callable(style) else _objects.default_style,
        )
    given["from_"] = "json"
    return _figure("tree", [text], given)


def _json_by_default_rules(tree: object) -> str:
    """The JSON of a tree that came without functions. Warns about members that are not drawn."""
    # A dict serves as a set that keeps its order.
    ignored: dict[str, None] = {}

    def children(node: object) -> Iterable[object]:
        ignored.update(dict.fromkeys(_objects.ignored_members(node)))
        return _objects.default_children(node)

    root = _objects.default_root(tree)
    text = _objects.as_json(root, children, _objects.default_label, _objects.default_style)
    if ignored:
        names = ", ".join(map(repr, list(ignored)[:_MAX_LISTED_MEMBERS]))
        # The stack level is that of the code that called `labeled`.
        warnings.warn(f"ignored {names}: to draw them, pass `label` or `children`", stacklevel=3)
    return text


@with_keywords("stages")
def stages(tree: Tree, /, **options: Unpack[Options]) -> Figure:
    """A tree being numbered from its leaves."""
    return _figure("stages", [_text.from_tree(tree)], options)


@with_keywords("sheet")
def sheet(trees: Trees | Iterable[Figure | Tree], /, **options: Unpack[Options]) -> Figure:
    """Several trees in a grid: a list, a range, or text such as "leaves:4".

    The list may hold figures of one tree each, as panels that keep their own options.
    """
    if isinstance(trees, (str, range)) or not isinstance(trees, Iterable):
        return _figure("sheet", _text.from_trees(trees), options)

    items: Any = trees if isinstance(trees, tuple) else list(trees)
    if any(isinstance(item, Figure) for item in items):
        return sheet_of_panels(items, _text.from_options(options))
    return _figure("sheet", _text.from_trees(items), options)


@with_keywords("sieve")
def sieve(cells: SupportsIndex | str = 30, /, **options: Unpack[Options]) -> Figure:
    """The dot sieve of 1 to `cells`."""
    return _figure("sieve", [_text.from_tree(cells)], options)


@with_keywords("table")
def table(rows: Trees = "1..1080", /, **options: Unpack[Options]) -> Figure:
    """The table of pairs, or of other `fields`."""
    return _figure("table", _text.from_trees(rows), options)


def number(tree: Tree, /, *, names: bool = False) -> int:
    """A tree's number."""
    return _text.to_integer(_native.number(_text.from_tree(tree), names))


def pair(tree: Tree, /) -> tuple[int, int]:
    """The type and the order of a number above 1."""
    kind, order = _native.pair(_text.from_tree(tree))
    return _text.to_integer(kind), _text.to_integer(order)
