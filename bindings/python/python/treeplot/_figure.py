"""A figure, and the ways out of it."""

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

_ERRNOS: dict[type[OSError], int] = {
    FileExistsError: errno.EEXIST,
    FileNotFoundError: errno.ENOENT,
    IsADirectoryError: errno.EISDIR,
    NotADirectoryError: errno.ENOTDIR,
    PermissionError: errno.EACCES,
}


def _warn(messages: list[str]) -> None:
    for message in dict.fromkeys(messages):
        warnings.warn(message, stacklevel=3)


class Figure:
    """A tree, stages, a sheet, a sieve or a table. Jupyter shows it as a picture."""

    def __init__(self, figure: _native.Figure) -> None:
        self._figure = figure

    @cached_property
    def _placed(self) -> Any:
        return json.loads(self._figure.placed())

    @cached_property
    def nodes(self) -> list[Node]:
        """The nodes of one tree where they are drawn, in preorder."""
        return records(Node, self._placed["nodes"])

    @cached_property
    def edges(self) -> list[Edge]:
        """The edges of one tree where they are drawn."""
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
            raise OSError(_ERRNOS.get(type(error), errno.EIO), str(error), str(path)) from None
        _warn(messages)

    def _repr_svg_(self) -> str:
        content, messages = self._figure.preview()
        _warn(messages)
        return content.decode()
