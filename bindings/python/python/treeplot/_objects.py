"""Turns a tree of Python objects into the JSON that the library reads, for `treeplot.labeled`.

`as_json` walks a tree with three functions, which give a node's children, label and style. The
`default_` functions here stand in for those that the caller leaves out. They understand:

- a record: a dict or an object with members such as `name` and `children`, or `left` and `right`;
- a tuple or a list, (label, child, ...);
- nested dicts whose keys are the nodes, such as {"src": {"a.rs": {}}};
- any other value, as a leaf.

A child that is None is an empty place: it is not drawn, but it keeps its siblings on their sides.
Nothing here recurses, so a tree may be deeper than Python's recursion limit.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from typing import Any

from . import _native

ChildrenFunction = Callable[[Any], Iterable[Any] | None]
LabelFunction = Callable[[Any], object]
StyleFunction = Callable[[Any], str | None]

# The first of these members that a record has is its label.
_LABEL_KEYS = ("name", "label", "title", "value", "val", "key", "data")
_CHILD_KEYS = ("children", "left", "right")
_COLLECTIONS = (Mapping, Set, list, tuple)
# The library's limit. It also stops a `children` function that would make an endless tree.
_MAX_NODES = 2_500_000
# Each node takes two steps to write: one opens it and one closes it.
_MAX_STEPS = 2 * _MAX_NODES
_NO_MORE_CHILDREN = object()


@dataclass
class _Entry:
    """A node of a tree of nested dicts: one key, and the value under it."""

    key: object
    value: object


def _member(node: object, key: str) -> Any:
    """A dict's item or an object's attribute, or None if it is missing."""
    if isinstance(node, Mapping):
        return node.get(key)
    return getattr(node, key, None)


def _is_record(value: object) -> bool:
    """Whether a node's label and children are to be looked up among its members."""
    return isinstance(value, Mapping) or any(hasattr(value, key) for key in _CHILD_KEYS)


def _has_node_fields(value: object) -> bool:
    """Whether `value` is a dict such as {"name": "a"}, whose keys are fields and not nodes."""
    if not isinstance(value, Mapping):
        return False
    labels = [value[key] for key in _LABEL_KEYS if value.get(key) is not None]
    has_label = any(not isinstance(label, _COLLECTIONS) for label in labels)
    return has_label or any(key in value for key in _CHILD_KEYS)


def default_root(tree: object) -> object:
    """The root node. A dict such as {"src": {"a.rs": {}}} becomes a tree of its keys."""
    if not isinstance(tree, Mapping) or not tree or _has_node_fields(tree):
        return tree
    if len(tree) > 1:
        return _Entry(".", tree)

    ((key, value),) = tree.items()
    # As in JSON, {"root": {"name": "a"}} only wraps the root.
    return value if _has_node_fields(value) else _Entry(key, value)


def _entries_under(value: object) -> list[_Entry]:
    """The children of the key that has this value, in a tree of nested dicts."""
    items = value if isinstance(value, (Set, list, tuple)) else [value]
    entries = []
    for item in items:
        if isinstance(item, Mapping):
            entries += [_Entry(key, below) for key, below in item.items()]
        elif item is not None:
            entries.append(_Entry(item, None))
    return entries


def _record_children(record: object) -> Iterable[object]:
    children = _member(record, "children")
    if children is None:
        return _member(record, "left"), _member(record, "right")
    if callable(children):
        children = children()
    return list(children.values() if isinstance(children, Mapping) else children)


def _record_label(record: object) -> object:
    for key in _LABEL_KEYS:
        label = _member(record, key)
        if label is not None:
            return label
    return None


def default_children(node: object) -> Iterable[object]:
    if isinstance(node, _Entry):
        return _entries_under(node.value)
    if _is_record(node):
        return _record_children(node)
    if isinstance(node, (tuple, list)):
        return node[1:]
    return ()


def default_label(node: object) -> object:
    if isinstance(node, _Entry):
        return node.key
    if _is_record(node):
        return _record_label(node)
    if isinstance(node, (tuple, list)):
        return next(iter(node), None)
    return node


def default_style(node: object) -> str | None:
    style = node.get("style") if isinstance(node, Mapping) else None
    return style if isinstance(style, str) else None


def ignored_members(node: object) -> list[str]:
    """The keys of a dict that look like a node's label or children, but are not read as either."""
    if not isinstance(node, Mapping):
        return []

    has_label = default_label(node) is not None
    ignored = []
    for key, value in node.items():
        if value is None or key in (*_LABEL_KEYS, "children", "style", "parent"):
            continue
        if key in ("left", "right"):
            is_lost = node.get("children") is not None
        else:
            items = value if isinstance(value, (list, tuple)) else [value]
            is_lost = not has_label or any(map(_has_node_fields, items))
        if is_lost:
            ignored.append(str(key))
    return ignored


def _identity(node: object) -> int:
    """An ID that is the same each time that the walk reaches this node."""
    # An entry is created again on each visit, so only its value can reveal a cycle.
    if isinstance(node, _Entry) and isinstance(node.value, _COLLECTIONS):
        return id(node.value)
    return id(node)


@dataclass
class _OpenNode:
    """A node whose children are being written."""

    node: object
    """Held so that no other object can take its ID."""
    remaining_children: Iterator[object]


def _opening(name: str, style_keys: str) -> str:
    """A node's JSON, up to its first child."""
    style = f'"style":{json.dumps(style_keys)},' if style_keys else ""
    return f'{{"name":{json.dumps(name)},{style}"children":['


def as_json(
    root: object, children: ChildrenFunction, label: LabelFunction, style: StyleFunction
) -> str:
    """The tree as JSON with trailing commas, which the library accepts."""
    if root is None:
        raise ValueError("None is an empty place, and no tree")

    fragments: list[str] = []
    # The path from the root to the current node, by identity. It serves as a stack.
    path: dict[int, _OpenNode] = {}
    checked_styles: set[str] = set()
    node = root

    for _ in range(_MAX_STEPS):
        if node is _NO_MORE_CHILDREN:
            path.popitem()
            fragments.append("]},")
        elif node is None:
            fragments.append("null,")
        else:
            node_label = label(node)
            name = "" if node_label is None else str(node_label)
            style_keys = style(node) or ""

            identity = _identity(node)
            if identity in path:
                raise ValueError(f"this is no tree: it has a cycle through the node {name!r}")
            if style_keys not in checked_styles:
                _native.check_keys(style_keys)
                checked_styles.add(style_keys)

            fragments.append(_opening(name, style_keys))
            node_children = children(node)
            path[identity] = _OpenNode(node, iter(() if node_children is None else node_children))

        if not path:
            return "".join(fragments)
        parent = next(reversed(path.values()))
        node = next(parent.remaining_children, _NO_MORE_CHILDREN)

    raise ValueError(f"too many nodes: the limit is {_MAX_NODES:,}")
