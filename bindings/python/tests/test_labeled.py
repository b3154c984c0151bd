"""Trees of one's own: Python's values, and the readers against the libraries that define them."""

import inspect
import random
import re
import subprocess
import sys
import warnings
from dataclasses import asdict, dataclass
from pathlib import Path

import binarytree
import dendropy
import nltk
import pytest
import treeplot


@pytest.fixture(autouse=True)
def outside_the_checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def nested(figure):
    """The tree as (label, child, ...), with None beside a lone child that has a side."""
    trees = {}
    for node in reversed(figure.nodes):
        children = [trees[child] for child in node.children]
        roles = [figure.nodes[child].role for child in node.children]
        if roles == ["type"]:
            children = [*children, None]
        elif roles == ["order"]:
            children = [None, *children]
        trees[node.id] = (node.label, *children)
    return trees[0]


def of_binary(node):
    if node is None:
        return None
    children = [of_binary(node.left), of_binary(node.right)]
    return (str(node.value), *(children if any(children) else []))


@pytest.mark.parametrize("seed", range(40))
def test_level_lists_and_heaps_are_binarytrees(seed):
    random.seed(seed)
    tree = binarytree.tree(height=seed % 5)
    assert nested(treeplot.labeled(str(tree.values2), from_="levels")) == of_binary(tree)
    assert nested(treeplot.labeled(str(tree.values), from_="heap")) == of_binary(tree)
    assert nested(treeplot.labeled(tree)) == of_binary(tree)
    search = binarytree.bst(height=seed % 5)
    keys = [node.value for node in search.levelorder]
    assert nested(treeplot.labeled(keys, from_="bst")) == of_binary(search)


def random_penn(depth):
    word = random.choice(["NP-SBJ", ",", "PRP$", "``", "*T*-1", "50%", "a.b", "x;", "é"])
    if depth == 0 or random.random() < 0.2:
        return word
    children = [random_penn(depth - 1) for _ in range(random.randint(1, 3))]
    return f"({word} " + random.choice([" ", "\n  "]).join(children) + ")"


@pytest.mark.parametrize("seed", range(40))
def test_penn_is_nltks(seed):
    def of_nltk(tree):
        return (tree,) if isinstance(tree, str) else (tree.label(), *map(of_nltk, tree))

    random.seed(seed)
    text = ["(S (X y) {})", "( (S (X y) {}) )"][seed % 2].format(random_penn(4))
    expected = of_nltk(nltk.Tree.fromstring(text, remove_empty_top_bracketing=True))
    assert nested(treeplot.labeled(text)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "((a:0.1,b_c:2e-3,'d, e')f:1,[&&NHX:x=1]g,(h)i)j;",
        "[&R] ((,),('it''s',x_y));",
        "(\n  A : 1 ,\n  (B,C,D,E)F\n) ;",
    ],
)
def test_newick_is_dendropys(text):
    def of_dendropy(node):
        return (node.label or "", *map(of_dendropy, node.child_nodes()))

    tree = dendropy.Tree.get(data=text, schema="newick", suppress_leaf_node_taxa=True)
    assert nested(treeplot.labeled(text)) == of_dendropy(tree.seed_node)


@dataclass(eq=False)
class Cell:
    val: object
    left: object = None
    right: object = None


def test_tuples_dicts_objects_and_functions_give_one_tree():
    expected = ("1", None, ("2", ("3",), ("4",)))
    below = {1: [None, 2], 2: [3, 4]}
    for figure in [
        treeplot.labeled((1, None, (2, 3, (4,)))),
        treeplot.labeled({"val": 1, "right": {"name": 2, "children": [{"key": 3}, 4]}}),
        treeplot.labeled(Cell(1, None, Cell(2, Cell(3), Cell(4)))),
        treeplot.labeled([1, None, 2, 3, 4]),
        treeplot.labeled("[1 [,phantom] [2 [3] [4]]]"),
        treeplot.labeled(1, children=below.get),
    ]:
        assert nested(figure) == expected
    assert nested(treeplot.labeled("[1,2,3]")) == ("1", ("2",), ("3",))


def test_functions_give_text_and_keys():
    figure = treeplot.labeled(
        Cell(1, Cell(2)),
        label=lambda cell: f'"{cell.val}"\n{{n}}',
        style=lambda cell: {1: "fill=red"}.get(cell.val),
    )
    assert [(node.label, node.fill) for node in figure.nodes] == [
        ('"1"\n{n}', "#ff0000"),
        ('"2"\n{n}', "#ffffff"),
    ]
    with pytest.raises(ValueError, match="nearest key is `circle`"):
        treeplot.labeled(Cell(1), style=lambda _: "cirlce")


def test_a_cycle_is_an_error_and_a_long_chain_is_not():
    chain = last = Cell(0)
    for number in range(1, 100_000):
        chain = Cell(number, chain)
    assert treeplot.labeled(chain).to_bytes("newick").count(b"(") == 99_999
    last.right = chain
    with pytest.raises(ValueError, match="cycle through the node '99999'"):
        treeplot.labeled(chain)


def test_records_have_the_fields_of_json():
    figure = treeplot.tree(6, style="3: label=x, forked edge, edge label=y", highlight="path:3")
    edge = figure.edges[0]
    assert (edge.from_, edge.to, edge.label, len(edge.points)) == (0, 1, "y", 4)
    assert asdict(figure.nodes[1]).items() >= {"number": "3", "note": "x", "role": "type"}.items()
    with pytest.raises(ValueError, match="one tree"):
        _ = treeplot.sheet([1, 2]).nodes


def test_what_a_source_loses_is_a_warning():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        treeplot.labeled("[a, my style [b]]").to_bytes()
    assert [str(warning.message) for warning in caught] == ["the tree is drawn without `my style`"]


def test_every_option_is_a_typed_and_documented_keyword():
    keywords = set()
    for function in [
        treeplot.tree,
        treeplot.stages,
        treeplot.sheet,
        treeplot.sieve,
        treeplot.table,
    ]:
        keywords |= set(list(inspect.signature(function).parameters)[1:])
    assert keywords == set(treeplot.Options.__annotations__)
    assert "max_width: Fit the figure" in treeplot.labeled.__doc__
    Path("a.py").write_text("import treeplot\ntreeplot.tree(2, theme='pink', colour=1)\n")
    checked = subprocess.run([sys.executable, "-m", "mypy", "a.py"], capture_output=True, text=True)
    assert len(re.findall(r'error: .*"(theme|colour)"', checked.stdout)) == 2, checked.stdout


def test_the_manuals_decision_tree_has_no_overlapping_boxes():
    manual = (Path(__file__).parents[3] / "docs/python.md").read_text()
    scope = {"treeplot": treeplot}
    example = next(block for block in manual.split("```") if "sklearn" in block)
    exec(example.removeprefix("python"), scope)
    boxes = [node.box for node in scope["figure"].nodes]
    assert len(boxes) == scope["model"].node_count > 10
    for index, (left, top, right, bottom) in enumerate(boxes):
        for other_left, other_top, other_right, other_bottom in boxes[:index]:
            is_beside = left > other_right or other_left > right
            assert is_beside or top > other_bottom or other_top > bottom


def test_nested_dicts_are_a_tree_of_their_keys():
    folders = {"src": {"a.rs": {}, "data": None}, "docs": ["a.md", {"images": "b.png"}]}
    assert nested(treeplot.labeled(folders)) == (
        ".",
        ("src", ("a.rs",), ("data",)),
        ("docs", ("a.md",), ("images", ("b.png",))),
    )
    assert nested(treeplot.labeled({"a": {"b": 1, "c": 1}})) == ("a", ("b", ("1",)), ("c", ("1",)))
    assert nested(treeplot.labeled({"root": {"name": "a"}})) == ("a",)

    cycle = {}
    cycle["again"] = cycle
    with pytest.raises(ValueError, match="cycle"):
        treeplot.labeled(cycle)


@pytest.mark.parametrize(
    ("tree", "member"),
    [
        ({"name": "a", "left": {"name": "b"}, "children": ["c"]}, "left"),
        ({"name": "a", "kids": [{"name": "b"}]}, "kids"),
        ({"text": "a", "children": ["b"]}, "text"),
    ],
)
def test_a_member_that_is_not_drawn_gets_a_warning(tree, member):
    with pytest.warns(UserWarning, match=f"ignored '{member}'"):
        treeplot.labeled(tree)


def test_a_flat_list_keeps_quotes_and_backslashes():
    labels = ['say "a"', r"b\c", "d\\"]
    assert [node.label for node in treeplot.labeled(labels).nodes] == labels


@pytest.mark.parametrize("value", [lambda n: n, str, {"a": 1}, {"a"}, b"a", object(), [["a"]]])
def test_an_option_refuses_a_value_that_has_no_text(value):
    with pytest.raises(TypeError, match="`label` takes text"):
        treeplot.tree(70, label=value)
