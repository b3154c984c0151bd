"""The public `Figure` class, which the package's drawing functions return.

It wraps the extension module's figure, and adds what is Python's own: warnings, `OSError`s with an
`errno`, records of the nodes and edges, and display in Jupyter.
"""

from __future__ import annotations

import errno
import json
import os
import warnings
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from . import _native, _text
from ._records import Edge, Node, records

# The extension module reports only the class of an error, so its `errno` is restored from this.
_ERRNOS: dict[type[OSError], int] = {
    FileExistsError: errno.EEXIST,
    FileNotFoundError: errno.ENOENT,
    IsADirectoryError: errno.EISDIR,
    NotADirectoryError: errno.ENOTDIR,
    PermissionError: errno.EACCES,
}


def _warn(messages: list[str]) -> None:
    """Warns once of each distinct message, at the line that called the figure's method."""
    for message in dict.fromkeys(messages):
        warnings.warn(message, stacklevel=3)


# The name of each option, with its values as text.
GivenOptions = list[tuple[str, list[str]]]


class Request(NamedTuple):
    """What a figure is made from, in the form that the extension module takes."""

    kind: str
    texts: list[str]
    options: GivenOptions


class Figure:
    """A tree, stages, a sheet, a sieve or a table. Jupyter shows it as a picture."""

    def __init__(self, figure: _native.Figure, request: Request | None = None) -> None:
        self._figure = figure
        # A panel is made again from this, if it inherits options from its sheet.
        self._request = request

    @cached_property
    def _placed(self) -> Any:
        """The parsed JSON of a single tree, with the positions of its nodes and edges."""
        return json.loads(self._figure.placed())

    @cached_property
    def nodes(self) -> list[Node]:
        """A single tree's nodes with their positions, in preorder."""
        return records(Node, self._placed["nodes"])

    @cached_property
    def edges(self) -> list[Edge]:
        """A single tree's edges with their positions."""
        return records(Edge, self._placed["edges"])

    def to_bytes(self, format: str = "svg") -> bytes:
        """The figure in any of the command's formats."""
        content, messages = self._figure.render(format)
        _warn(messages)
        return content

    def save(
        self, path: str | os.PathLike[str], format: str | None = None, *, force: bool = False
    ) -> None:
        """Write a file, whole or not at all. Without `format`, the extension decides.

        Where the format holds one picture and the figure has several pages, they become NAME-1,
        NAME-2 and so on. A LaTeX document that treeplot did not write is replaced only with
        `force`.
        """
        try:
            messages = self._figure.save(Path(path), format or None, force)
        except OSError as error:
            code = _ERRNOS.get(type(error), errno.EIO)
            raise OSError(code, str(error), str(path)) from None
        _warn(messages)

    def _repr_svg_(self) -> str:
        """The first page, which Jupyter asks for."""
        content, messages = self._figure.preview()
        _warn(messages)
        return content.decode()


def sheet_of_panels(panels: Iterable[Figure | _text.Tree], options: GivenOptions) -> Figure:
    """A sheet of figures and trees, each of which inherits the options that are not the page's."""
    page = [(name, values) for name, values in options if _native.is_for_whole_page(name)]
    inherited = [option for option in options if option not in page]

    figures = []
    for panel in panels:
        if not isinstance(panel, Figure):
            figures.append(_native.Figure("tree", [_text.from_tree(panel)], inherited))
        elif inherited and panel._request and panel._request.kind == "tree":
            # A later value replaces an earlier one, or adds to it if the option can be repeated.
            kind, texts, own = panel._request
            figures.append(_native.Figure(kind, texts, inherited + own))
        else:
            figures.append(panel._figure)
    return Figure(_native.Figure.from_panels(figures, page))
