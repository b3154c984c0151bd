"""The public `Figure` class, which the package's drawing functions return.

It wraps the extension module's figure, and adds what is Python's own: warnings, `OSError`s with an
`errno`, records of the nodes and edges, and display in Jupyter.
"""

from __future__ import annotations

import errno
import json
import os
import warnings
from functools import cached_property
from pathlib import Path
from typing import Any

from . import _native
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


class Figure:
    """A tree, stages, a sheet, a sieve or a table. Jupyter shows it as a picture."""

    def __init__(self, figure: _native.Figure) -> None:
        self._figure = figure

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
