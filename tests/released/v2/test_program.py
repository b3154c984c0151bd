"""A program written against the second release's Python package. It is never edited."""

import errno
from pathlib import Path

import pytest
import treeplot


def test_every_function(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert isinstance(treeplot.__version__, str)
    assert treeplot.number((3, 64)) == 117
    assert treeplot.number("((a,b)c,d)e;", names=True) == 4
    assert treeplot.pair(996) == (4, 275)

    figure = treeplot.tree(27, fold=["root.T"], highlight=[3], edge_labels=["T", "O"], width=None)
    assert isinstance(figure, treeplot.Figure)
    assert figure.to_bytes(format="newick") == b"(2,((1,(1,1)2)3,1)6)27;\n"
    assert figure.to_bytes().startswith(b"<svg") and figure._repr_svg_().startswith("<svg")
    assert figure.save("27.PNG") is None
    figure.save(Path("27.out"), format="tikz")
    assert Path("27.PNG").read_bytes().startswith(b"\x89PNG")
    assert "tikzpicture" in Path("27.out").read_text()

    assert b"(e)" in treeplot.stages(27).to_bytes("text")
    assert b"Sheet of 3" in treeplot.sheet([4, (1, 3), "6"], columns=2).to_bytes()
    assert b"(3, 1)" in treeplot.sieve(6, pairs=True).to_bytes("txt")
    table = treeplot.table(range(1, 3), fields=["number", "nodes"])
    assert table.to_bytes("csv") == b"number,nodes\n1,1\n2,3\n"
    treeplot.table().save("t.svg")
    assert Path("t-9.svg").exists()


def test_every_exception(tmp_path):
    assert issubclass(treeplot.OutOfReach, ValueError)
    assert issubclass(treeplot.OutOfReach, OverflowError)
    with pytest.raises(treeplot.OutOfReach):
        treeplot.pair(10**19 + 3)
    with pytest.raises(ValueError):
        treeplot.tree(0)
    with pytest.raises(TypeError):
        treeplot.tree(2, colour="red")
    with pytest.raises(FileNotFoundError) as raised:
        treeplot.tree(2).save(tmp_path / "absent" / "2.svg")
    assert raised.value.errno == errno.ENOENT and raised.value.filename.endswith("2.svg")
    (tmp_path / "paper.tex").write_text("\\documentclass{article}")
    with pytest.raises(FileExistsError):
        treeplot.tree(2).save(tmp_path / "paper.tex")
