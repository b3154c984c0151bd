"""A program written against the third release's Python package. It is never edited."""

import inspect
from dataclasses import asdict
from pathlib import Path
from types import SimpleNamespace

import pytest
import treeplot


def test_every_kind_of_labeled_tree():
    children = {1: [None, 2], 2: [3, 4]}
    two = SimpleNamespace(val=2, children=[3, 4])
    for figure in [
        treeplot.labeled("[1 [,phantom] [2 [3] [4]]]"),
        treeplot.labeled((1, None, (2, 3, 4))),
        treeplot.labeled({"val": 1, "right": {"name": 2, "children": [{"key": 3}, 4]}}),
        treeplot.labeled([1, None, 2, 3, 4]),
        treeplot.labeled([1, None, 2, None, None, 3, 4], from_="heap"),
        treeplot.labeled(SimpleNamespace(val=1, left=None, right=two)),
        treeplot.labeled(1, children=children.get),
    ]:
        assert figure.to_bytes("newick") == b"(-,(3,4)2)1;\n"


def test_labels_and_styles_as_functions_and_as_text():
    figure = treeplot.labeled(
        1, children={1: [2]}.get, label=lambda node: node * 10, style={1: "fill=red"}.get
    )
    assert [node.label for node in figure.nodes] == ["10", "20"]
    assert figure.nodes[0].fill == "#ff0000"

    figure = treeplot.labeled(("a", "b"), label="{n}!", style=["leaves: rectangle"])
    assert (figure.nodes[1].label, figure.nodes[1].shape) == ("b!", "rectangle")


def test_every_field_of_nodes_and_edges():
    figure = treeplot.tree(6, style="3: label=x, forked edge, edge label=y", highlight="path:3")
    node = figure.nodes[1]
    assert isinstance(node, treeplot.Node)
    assert (node.id, node.number, node.label, node.role) == (1, "3", "3", "type")
    assert (node.shape, node.note, node.children) == ("circle", "x", (2, 3))
    assert node.box[0] < node.x < node.box[2] and node.box[1] < node.y < node.box[3]
    assert not node.folded and not node.phantom and len(node.note_box) == 4
    assert {"fill", "stroke", "name", "places", "highlight"} <= set(asdict(node))

    edge = figure.edges[0]
    assert isinstance(edge, treeplot.Edge)
    assert (edge.from_, edge.to, edge.label, edge.tips) == (0, 1, "y", "->")
    assert edge.start[1] < edge.end[1] and len(edge.points) == len(edge.label_box) == 4
    assert {"stroke", "highlight"} <= set(asdict(edge))


def test_every_option():
    options: treeplot.Options = {"link": "root.T -> root.O: dashed", "alt": "Two", "font": "sans"}
    assert b"<desc>Two</desc>" in treeplot.tree(2, theme="textbook", **options).to_bytes()
    assert b"becomes" in treeplot.sheet([2, 3], between="becomes", theme="plain").to_bytes("tikz")
    assert {"from_", "style", "link"} <= set(inspect.signature(treeplot.tree).parameters)


def test_force_replaces_a_document(tmp_path):
    paper = Path(tmp_path, "paper.tex")
    paper.write_text("\\documentclass{article}")
    with pytest.raises(FileExistsError):
        treeplot.tree(2).save(paper)
    treeplot.tree(2).save(paper, force=True)
    assert "tikzpicture" in paper.read_text()
