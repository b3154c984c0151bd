"""A figure's nodes and edges, with the fields of its JSON. Lengths are points from the top left."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any, TypeVar

Point = tuple[float, float]
Box = tuple[float, float, float, float]
"""The left, top, right and bottom."""


@dataclass(frozen=True)
class Node:
    id: int
    number: str | None
    label: str
    role: str | None
    x: float
    y: float
    box: Box
    shape: str
    fill: str | None
    stroke: str | None
    children: tuple[int, ...]
    name: str | None = None
    note: str | None = None
    note_box: Box | None = None
    folded: bool = False
    phantom: bool = False
    places: tuple[int | None, ...] | None = None
    highlight: str | None = None


@dataclass(frozen=True)
class Edge:
    from_: int
    """The parent's id. JSON calls it `from`, which Python keeps for itself."""
    to: int
    start: Point
    end: Point
    tips: str
    stroke: str | None
    points: tuple[Point, ...] = ()
    label: str | None = None
    label_box: Box | None = None
    highlight: str | None = None


Record = TypeVar("Record", Node, Edge)


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def records(kind: type[Record], entries: list[dict[str, Any]]) -> list[Record]:
    names = {field.name.rstrip("_"): field.name for field in fields(kind)}
    return [kind(**{names[key]: _frozen(it) for key, it in entry.items()}) for entry in entries]
