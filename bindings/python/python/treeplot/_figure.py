"""A figure, and the ways out of it."""

from __future__ import annotations

import os
import shutil
import uuid
import warnings
from pathlib import Path

from . import _native


def _warn(messages: list[str]) -> None:
    for message in dict.fromkeys(messages):
        warnings.warn(message, stacklevel=3)


class Figure:
    """A tree, stages, a sheet, a sieve or a table. Jupyter shows it as a picture."""

    def __init__(self, figure: _native.Figure) -> None:
        self._figure = figure

    def to_bytes(self, format: str = "svg") -> bytes:
        """The figure in any of the command's formats."""
        content, messages = self._figure.render(format.lower(), None)
        _warn(messages)
        return content

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write a file, whole or not at all. Without `format`, the extension decides.

        Where the format holds one picture and the figure has several pages, they become NAME-1,
        NAME-2 and so on.
        """
        file = Path(path)
        word = (format or file.suffix[1:]).lower()
        if not word:
            raise ValueError(f"cannot tell the format from the name {file}: give format=")
        count = self._figure.file_count(word)
        if count == 1:
            _warn(self._replace(file, word, None))
            return
        messages = []
        for page in range(count):
            messages += self._replace(file.with_stem(f"{file.stem}-{page + 1}"), word, page)
        _warn(messages)

    def _replace(self, file: Path, format: str, page: int | None) -> list[str]:
        if file.exists() and not file.is_file():
            return self._figure.write(format, page, file)
        file = file.resolve()
        if file.exists():
            _refuse_to_lose(file)
        scratch = file.with_name(f".treeplot-{uuid.uuid4().hex}.tmp")
        try:
            scratch.touch(exist_ok=False)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(file)) from None
        try:
            messages = self._figure.write(format, page, scratch)
            if file.exists():
                shutil.copymode(file, scratch)
            scratch.replace(file)
        finally:
            scratch.unlink(missing_ok=True)
        return messages

    def _repr_svg_(self) -> str:
        first_page = 0 if self._figure.file_count("svg") > 1 else None
        content, messages = self._figure.render("svg", first_page)
        _warn(messages)
        return content.decode()


def _refuse_to_lose(file: Path) -> None:
    if not os.access(file, os.W_OK):
        raise PermissionError(f"{file} is read-only")
    if file.suffix.lower() != ".tex":
        return
    text = file.read_bytes()
    # One of our own has treeplot's remark as the first thing in its body.
    body = text.partition(b"\\begin{document}")[2].replace(b"\\begin{treeplotpage}%", b"")
    is_ours = b" by treeplot. Needs " in body.lstrip().partition(b"\n")[0]
    if b"\\documentclass" in text and not is_ours:
        raise FileExistsError(f"{file} is a LaTeX document that treeplot did not write")
