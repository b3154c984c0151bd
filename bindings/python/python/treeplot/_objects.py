"""Python's own trees as the JSON that the library reads. Nothing here recurses."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from . import _native

_TEXT_KEYS = ("name", "label", "title", "value", "val", "key", "data")
# The library's limit, which also ends a tree that `children` would make for ever.
_MOST_NODES = 2_500_000
_END = object()


def _member(node: object, key: str) -> Any:
    return node.get(key) if isinstance(node, Mapping) else getattr(node, key, None)


def _is_a_node(value: object) -> bool:
    keys = ("children", "left", "right")
    return isinstance(value, Mapping) or any(hasattr(value, key) for key in keys)


def usual_children(node: object) -> Iterable[object]:
    if not _is_a_node(node):
        return node[1:] if isinstance(node, (tuple, list)) else ()
    children = _member(node, "children")
    if children is None:
        return _member(node, "left"), _member(node, "right")
    children = children() if callable(children) else children
    return list(children.values() if isinstance(children, Mapping) else children)


def usual_label(node: object) -> object:
    if not _is_a_node(node):
        return next(iter(node), None) if isinstance(node, (tuple, list)) else node
    return next((it for key in _TEXT_KEYS if (it := _member(node, key)) is not None), None)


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
            if id(node) in way:
                raise ValueError(f"this is no tree: it has a cycle through the node {text!r}")
            if keys not in checked:
                _native.check_keys(keys)
                checked.add(keys)
            parts.append(f'{{"name":{json.dumps(text)},')
            parts.append(f'"style":{json.dumps(keys)},"children":[' if keys else '"children":[')
            below = children(node)
            way[id(node)] = node, iter(() if below is None else below)
        if not way:
            return "".join(parts)
        node = next(way[next(reversed(way))][1], _END)
