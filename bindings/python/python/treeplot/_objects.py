"""Turns Python's own trees into the JSON that the library reads. Nothing here recurses."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from typing import Any

from . import _native

_TEXT_KEYS = ("name", "label", "title", "value", "val", "key", "data")
_CHILD_KEYS = ("children", "left", "right")
_COLLECTIONS = (Mapping, Set, list, tuple)
# The library's limit, which also ends a tree that `children` would make for ever.
_MOST_NODES = 2_500_000
_END = object()


@dataclass
class _Entry:
    """A node of a tree of keys: one key of a dict, and the value under it."""

    key: object
    value: object


def _member(node: object, key: str) -> Any:
    return node.get(key) if isinstance(node, Mapping) else getattr(node, key, None)


def _is_a_node(value: object) -> bool:
    return isinstance(value, Mapping) or any(hasattr(value, key) for key in _CHILD_KEYS)


def _describes_a_node(value: object) -> bool:
    """Whether it is a dict such as {"name": "a"}, whose keys are fields and not nodes."""
    if not isinstance(value, Mapping):
        return False
    texts = [value[key] for key in _TEXT_KEYS if value.get(key) is not None]
    has_text = any(not isinstance(text, _COLLECTIONS) for text in texts)
    return has_text or any(key in value for key in _CHILD_KEYS)


def _contents(node: object) -> object:
    """The object that holds a node's children."""
    return node.value if isinstance(node, _Entry) and isinstance(node.value, _COLLECTIONS) else node


def usual_root(tree: object) -> object:
    """The root node. A dict such as {"src": {"a.rs": {}}} becomes a tree of its keys."""
    if not isinstance(tree, Mapping) or not tree or _describes_a_node(tree):
        return tree
    if len(tree) > 1:
        return _Entry(".", tree)
    ((key, value),) = tree.items()
    # As in JSON, {"root": {"name": "a"}} only wraps the root.
    return value if _describes_a_node(value) else _Entry(key, value)


def _entries_under(value: object) -> list[_Entry]:
    items = value if isinstance(value, (Set, list, tuple)) else [value]
    entries = []
    for item in items:
        if isinstance(item, Mapping):
            entries += [_Entry(key, below) for key, below in item.items()]
        elif item is not None:
            entries.append(_Entry(item, None))
    return entries


def usual_children(node: object) -> Iterable[object]:
    if isinstance(node, _Entry):
        return _entries_under(node.value)
    if not _is_a_node(node):
        return node[1:] if isinstance(node, (tuple, list)) else ()
    children = _member(node, "children")
    if children is None:
        return _member(node, "left"), _member(node, "right")
    children = children() if callable(children) else children
    return list(children.values() if isinstance(children, Mapping) else children)


def usual_label(node: object) -> object:
    if isinstance(node, _Entry):
        return node.key
    if not _is_a_node(node):
        return next(iter(node), None) if isinstance(node, (tuple, list)) else node
    return next((text for key in _TEXT_KEYS if (text := _member(node, key)) is not None), None)


def unused_members(node: object) -> list[str]:
    """The keys of a dict that look like a node's text or children, and are not read as either."""
    if not isinstance(node, Mapping):
        return []
    has_text = usual_label(node) is not None
    unused = []
    for key, value in node.items():
        if value is None or key in (*_TEXT_KEYS, "children", "style", "parent"):
            continue
        if key in ("left", "right"):
            is_lost = node.get("children") is not None
        else:
            items = value if isinstance(value, (list, tuple)) else [value]
            is_lost = not has_text or any(map(_describes_a_node, items))
        if is_lost:
            unused.append(str(key))
    return unused


def usual_style(node: object) -> str | None:
    style = node.get("style") if isinstance(node, Mapping) else None
    return style if isinstance(style, str) else None


def as_json(
    root: object,
    children: Callable[[Any], Iterable[Any] | None],
    label: Callable[[Any], object],
    style: Callable[[Any], str | None],
) -> str:
    if root is None:
        raise ValueError("None is an empty place, and no tree")
    parts: list[str] = []
    # The nodes on the way from the root, by their ids, each with the children still to write.
    way: dict[int, tuple[object, Iterator[object]]] = {}
    checked: set[str] = set()
    node, count = root, 0
    while True:
        count += 1
        if count > 2 * _MOST_NODES:
            raise ValueError(f"too many nodes: the limit is {_MOST_NODES:,}")
        if node is _END:
            way.popitem()
            parts.append("]},")
        elif node is None:
            parts.append("null,")
        else:
            shown = label(node)
            text, keys = "" if shown is None else str(shown), style(node) or ""
            # An entry is made anew on each visit, so only its value can show a cycle.
            identity = id(_contents(node))
            if identity in way:
                raise ValueError(f"this is no tree: it has a cycle through the node {text!r}")
            if keys not in checked:
                _native.check_keys(keys)
                checked.add(keys)
            parts.append(f'{{"name":{json.dumps(text)},')
            parts.append(f'"style":{json.dumps(keys)},"children":[' if keys else '"children":[')
            below = children(node)
            way[identity] = node, iter(() if below is None else below)
        if not way:
            return "".join(parts)
        node = next(way[next(reversed(way))][1], _END)
