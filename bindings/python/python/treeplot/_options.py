"""The options, as keywords that an editor can complete and a type checker can check.

The package's drawing functions take `**options`. `Options` describes those to static tools, and
`with_keywords` describes them at run time. The library itself parses and checks the values.
"""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable, Sequence
from typing import Literal, TypedDict, TypeVar

from . import _native

Function = TypeVar("Function", bound=Callable[..., object])


class _Shared(TypedDict, total=False):
    """Every option but `label` and `style`, which `labeled` also accepts as functions."""

    names: bool | None
    """Your own trees, whose labels are names."""
    from_: (
        Literal[
            "newick",
            "forest",
            "qtree",
            "penn",
            "levels",
            "heap",
            "bst",
            "json",
            "tikz",
            "brackets",
            "outline",
            "paths",
        ]
        | None
    )
    """Their notation."""
    preamble: str | os.PathLike[str] | Sequence[str | os.PathLike[str]] | None
    """Files with the LaTeX macros, styles and colours that they use."""
    strict: bool | None
    """Raise an error for a figure that has a warning."""
    fields: str | Sequence[str] | None
    """A table's columns."""
    variant: Literal[1, 2, "1", "2"] | None
    """With 2, each child is tagged T for type or O for order."""
    no_numbers: bool | None
    """Hide the numbers."""
    depth: int | None
    """Only the root and this many levels under it."""
    fold: int | str | Sequence[int | str] | None
    """Nodes to draw as triangles."""
    layout: Literal["auto", "tidy", "compact", "outline"] | None
    """How the nodes are placed."""
    sibling_sep: str | None
    """The minimum space between neighbouring nodes, such as "4pt"."""
    level_sep: str | None
    """The space between one level and the next."""
    direction: Literal["down", "up", "left", "right"] | None
    """The direction from the root to the leaves."""
    step: int | None
    """Draw only this many levels of a tree, this stage, or this step of a sieve."""
    reveal: bool | None
    """A page for each step."""
    pairs: bool | None
    """Write each number's pair in its cell of a sieve."""
    columns: int | None
    """Trees, panels, cells or column groups per row."""
    between: str | None
    """What is drawn between the trees of a sheet. "->" is an arrow."""
    theme: Literal["circles", "paper", "color", "dark", "textbook", "plain"] | None
    """The shapes and colours of nodes and edges."""
    width: str | None
    """The figure's width, such as "8cm"."""
    height: str | None
    """The figure's height."""
    max_width: str | None
    """A width to fit the figure to. It is never enlarged."""
    max_height: str | None
    """A height to fit the figure to."""
    font: str | os.PathLike[str] | None
    """A family's name, such as "sans", or a font file."""
    font_size: str | None
    """The labels' size."""
    dpi: float | None
    """A PNG's resolution."""
    background: str | None
    """A colour, or "transparent"."""
    caption: str | None
    """Text under the figure. "{n}" is the tree's number."""
    alt: str | None
    """What a screen reader says."""
    edge_labels: str | Sequence[str] | None
    """Text on the edges to first children, and on those to second ones."""
    link: str | Sequence[str] | None
    """Curves between nodes, such as "6 -> root: dashed"."""
    highlight: int | str | Sequence[int | str] | None
    """Nodes, paths and subtrees to make stand out, such as "path:6=red"."""
    legend: bool | None
    """A key to the colours in use."""
    math: bool | None
    """Whether "$...$" in text is mathematics."""
    inline: bool | None
    """A tree of dots, the size of a symbol."""
    baseline: Literal["root", "center", "top", "bottom"] | None
    """What sits on the line of text around the figure."""
    css: str | os.PathLike[str] | None
    """A style sheet's file."""
    text: Literal["outlines", "live"] | None
    """Whether an SVG's labels are outlines or editable text."""
    standalone: bool | None
    """LaTeX as a whole document."""


class Options(_Shared, total=False):
    """Every option of the command. Each kind of figure takes those that apply to it."""

    label: str | None
    """Each node's text, with fields such as "{n}", "{factors}" and "{depth}"."""
    style: str | Sequence[str] | None
    """Styles for selected nodes, such as "leaves: rectangle, fill=gray!20"."""


def _keyword_name(option: str) -> str:
    """The keyword for one of the command's options. `from` is a reserved word in Python."""
    return "from_" if option == "from" else option.replace("-", "_")


def _keyword_parameter(name: str) -> inspect.Parameter:
    # Annotations are not evaluated in this module, so this is the type's source text.
    annotation = Options.__annotations__[name].__forward_arg__
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation
    )


def with_keywords(kind: str) -> Callable[[Function], Function]:
    """A decorator that lists the options for a kind of figure, such as "tree" or "table".

    They go in the function's signature and docstring, which notebooks read.
    """

    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        parameters = [
            parameter
            for parameter in signature.parameters.values()
            if parameter.kind != inspect.Parameter.VAR_KEYWORD
        ]
        doc_lines = [inspect.cleandoc(function.__doc__ or ""), "", "Options:"]

        for option, help_text in _native.settings(kind):
            name = _keyword_name(option)
            if name not in signature.parameters:
                parameters.append(_keyword_parameter(name))
                doc_lines.append(f"    {name}: {help_text}")

        function.__doc__ = "\n".join(doc_lines)
        vars(function)["__signature__"] = signature.replace(parameters=parameters)
        return function

    return decorate
