"""The records in `Figure.nodes` and `Figure.edges`, which have the fields of the library's JSON.

Positions are in points from the figure's top left corner.
"""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any, TypeVar

Point = tuple[float, float]
Box = tuple[float, float, float, float]
"""The left, top, right and bottom."""


@dataclass(frozen=True)
class Note:
    """A small text beside a node."""

    text: str
    box: Box


@dataclass(frozen=True)
class Node:
    """A node as it is drawn."""

    id: int
    """Its index in `Figure.nodes`."""
    number: str | None
    label: str
    role: str | None
    """Which child it is: "type" or "order" of two, "only" of one, or "child" of more."""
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
    """If some of three or more children are missing, each one's ID or None."""
    highlight: str | None = None
    notes: tuple[Note, ...] = ()
    """All its notes. `note` and `note_box` are those of the last."""
    cells: tuple[Box, ...] = ()


@dataclass(frozen=True)
class Edge:
    """An edge from a parent to its child, as it is drawn."""

    from_: int
    """The parent's ID. JSON calls it `from`, which is a reserved word in Python."""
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
    """The value with each list, at any depth, turned into a tuple, and each object into a note."""
    if isinstance(value, dict):
        return Note(value["text"], _frozen(value["box"]))
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def records(record_class: type[Record], objects: list[dict[str, Any]]) -> list[Record]:
    """Makes a record from each JSON object."""
    field_for_key = {field.name.rstrip("_"): field.name for field in fields(record_class)}
    return [
        record_class(**{field_for_key[key]: _frozen(value) for key, value in members.items()})
        for members in objects
    ]
