"""The installed wheel, held against the vectors and the command that it installs."""

import importlib.metadata
import math
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import nbclient
import nbformat
import pytest
import treeplot

CHECKOUT = Path(__file__).parents[3]
MANUALS = ["docs/python.md", "README.md", "bindings/python/README.md"]


@pytest.fixture(autouse=True)
def outside_the_checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command(*arguments):
    program = Path(sys.executable).with_name("treeplot")
    return subprocess.run([program, *arguments], check=True, capture_output=True).stdout


def test_vectors_hold_both_ways():
    files = [CHECKOUT / "tests/vectors" / name for name in ["appendix.tsv", "large.tsv"]]
    lines = [line for file in files for line in file.read_text().splitlines() if line[0] != "#"]
    rows = [row for row in (list(map(int, line.split())) for line in lines) if row[0] < 10**11]
    assert max(row[0] for row in rows) > 2**32
    for number, kind, order in rows:
        assert treeplot.pair(number) == (kind, order)
        assert treeplot.number((kind, order)) == number


def test_integers_have_any_size():
    primes = [n for n in range(2, 12000) if all(n % d for d in range(2, math.isqrt(n) + 1))]
    for count in [15, 29, len(primes)]:
        primorial = math.prod(primes[:count])
        assert treeplot.number((count + 1, 1)) == primorial
        assert treeplot.pair(primorial) == (count + 1, 1)
    assert primorial > 10**4300


@pytest.mark.parametrize(
    ("figure", "arguments"),
    [
        (lambda: treeplot.tree(27), "27"),
        (lambda: treeplot.tree((3, 64), variant=2, caption=None), "117 --variant 2"),
        (
            lambda: treeplot.tree(996, max_width="6cm", highlight=[4, "path:19"], legend=True),
            "996 --max-width 6cm --highlight 4 --highlight path:19 --legend",
        ),
        (lambda: treeplot.tree("(a,-)b", names=True), "(a,-)b --names"),
        (lambda: treeplot.tree(2, edge_labels=["a,b", "c"]), "2 --edge-labels 'a,b',c"),
        (lambda: treeplot.stages(27, theme="paper"), "stages 27 --theme paper"),
        (lambda: treeplot.sieve(12, pairs=True), "sieve 12 --pairs"),
        (lambda: treeplot.sheet(range(1, 7)), "1..6 --sheet"),
        (lambda: treeplot.sheet([4, (1, 3), "leaves:3"]), "4 5 leaves:3 --sheet"),
        (
            lambda: treeplot.table("1..9", fields=["number", "dyck"]),
            "table 1..9 --fields number,dyck",
        ),
    ],
)
def test_figures_have_the_commands_bytes(figure, arguments):
    assert figure()._repr_svg_().encode() == command(*arguments.split(), "-f", "svg")
    for extension in ["svg", "png", "pdf", "tex"]:
        figure().save(f"ours.{extension}")
        command(*arguments.split(), "-o", f"its.{extension}")
        assert Path(f"ours.{extension}").read_bytes() == Path(f"its.{extension}").read_bytes()


def test_figures_are_panels_as_in_a_figure_file():
    Path("treeplot.toml").write_text("""
        [[figure]]
        output = "its.svg"
        between = "->"
        theme = "paper"
        caption = "({letter})"
        panel = [{tree = 4}, {tree = 6, highlight = "3"}, {tree = 8, theme = "color"}]
    """)
    command("build")
    panels = [4, treeplot.tree(6, highlight=3), treeplot.tree(8, theme="color")]
    sheet = treeplot.sheet(panels, between="->", theme="paper", caption="({letter})")
    assert sheet.to_bytes() == Path("its.svg").read_bytes()

    plain = treeplot.sheet(treeplot.tree(number) for number in [4, 6])
    assert plain.to_bytes() == treeplot.sheet([4, 6]).to_bytes()


def test_a_panel_is_one_tree_without_a_size_of_its_own():
    with pytest.raises(ValueError, match="panel 2: a panel is one tree"):
        treeplot.sheet([treeplot.tree(2), treeplot.sieve()], theme="paper")
    with pytest.raises(ValueError, match="`max_width` is an option of the whole page"):
        treeplot.sheet([treeplot.tree(2, max_width="3cm")])


def test_pages_become_files_and_style_sheets_are_read():
    treeplot.table(range(1, 200)).save("t.svg")
    assert sorted(path.name for path in Path().iterdir()) == ["t-1.svg", "t-2.svg"]
    Path("a.css").write_text(".leaf { fill: gold }")
    assert b"#FFD700" in treeplot.tree(2, css=Path("a.css")).to_bytes()


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: treeplot.tree(0), ValueError, "zero"),
        (lambda: treeplot.tree(-5), ValueError, "-5"),
        (lambda: treeplot.tree(2.5), TypeError, "float"),
        (lambda: treeplot.tree(True), TypeError, "bool"),
        (lambda: treeplot.tree(1 << 10**7), ValueError, "1,000,000 digits"),
        (lambda: treeplot.tree(2, colour="red"), TypeError, "not an option"),
        (lambda: treeplot.tree(2, pairs=True), TypeError, "pairs"),
        (lambda: treeplot.tree(2, theme="pink"), ValueError, "circles"),
        (lambda: treeplot.tree(10**19 + 3), treeplot.OutOfReach, r"10\^18"),
        (lambda: treeplot.pair(10**19 + 3), treeplot.OutOfReach, r"10\^18"),
        (lambda: treeplot.number((1, 10**17)), treeplot.OutOfReach, r"10\^18"),
        (lambda: treeplot.tree(10**19 + 3), treeplot.OutOfReach, "`no_numbers=True`"),
        (lambda: treeplot.tree(2, max_width="2mm"), ValueError, "^`max_width` 2mm"),
        (lambda: treeplot.tree(2, font_size="2"), ValueError, "^`font_size`: "),
        (lambda: treeplot.tree(2, maxwidth="2cm"), TypeError, "`max_width`, "),
        (lambda: treeplot.tree("(a,b)"), ValueError, "`names=True`"),
        (lambda: treeplot.pair(1), ValueError, "no pair"),
        (lambda: treeplot.number("1..3"), ValueError, "3 trees"),
        (lambda: treeplot.sheet([]), ValueError, "at least one"),
        (lambda: treeplot.tree(2).save("a.docx"), ValueError, "docx"),
        (lambda: treeplot.tree(2).save("no/a.svg"), FileNotFoundError, "a.svg"),
    ],
)
def test_mistakes_are_ordinary_exceptions(call, kind, words):
    with pytest.raises(kind, match=words) as raised:
        call()
    assert "--" not in str(raised.value)
    assert list(Path().iterdir()) == []


def test_no_file_is_lost():
    Path("a.png").write_text("old")
    with pytest.raises(ValueError, match="limit"):
        treeplot.tree(27, dpi=20000).save("a.png")
    assert Path("a.png").read_text() == "old"
    for number in [2, 3]:
        treeplot.tree(number, standalone=True).save("ours.tex")
    os.link("ours.tex", "twin.tex")
    treeplot.tree(5).save("ours.tex")
    assert Path("twin.tex").read_bytes() == command("5", "-f", "tikz")
    assert len(list(Path().iterdir())) == 3


@pytest.mark.parametrize("name", ["paper.tex", "paper.ltx", "PAPER.TEX"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_an_authors_paper_is_replaced_only_by_force(name, encoding):
    figure = treeplot.tree(2).to_bytes("tikz").decode()
    paper = f"\\documentclass{{article}}\n\\begin{{document}}\n{figure}Mine.\n\\end{{document}}\n"
    Path(name).write_text(paper, encoding=encoding)
    with pytest.raises(FileExistsError, match="`force=True`"):
        treeplot.tree(27).save(name, "tikz")
    assert Path(name).read_text(encoding=encoding) == paper
    treeplot.tree(27).save(name, "tikz", force=True)
    assert Path(name).read_bytes() == command("27", "-f", "tikz")


def test_small_labels_give_a_warning():
    with pytest.warns(UserWarning, match="too small.*`max_width`"):
        treeplot.tree(123456789, width="3cm").to_bytes()


@pytest.mark.parametrize(
    "work",
    [lambda: treeplot.tree(10**16 - 63), lambda: treeplot.table("1..1e10").save("t.csv")],
)
def test_another_thread_runs_during_long_work_and_ctrl_c_ends_it(work):
    # A shell's background job starts with SIGINT ignored, and Python leaves it so.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # Other tests' libraries may have threads of their own.
    main, before = threading.get_ident(), set(Path("/proc/self/task").iterdir())
    threading.Timer(0.3, signal.pthread_kill, [main, signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        work()
    deadline = time.monotonic() + 60
    while set(Path("/proc/self/task").iterdir()) - before:
        assert time.monotonic() < deadline, "the work goes on"
        time.sleep(0.05)
    assert list(Path().iterdir()) == []
    assert treeplot.pair(996) == (4, 275)


def test_styles_and_links_are_the_commands():
    styles, link = ["all: edge={-, red}", "leaves: rectangle, label=x"], "root.T -> root: dashed"
    figure = treeplot.tree(2, style=styles, link=link, alt="Two", font="sans")
    flags = ["--style", styles[0], "--style", styles[1], "--link", link, "--alt", "Two"]
    figure.save("a.svg")
    assert Path("a.svg").read_bytes() == command("2", *flags, "--font", "sans", "-f", "svg")


def test_the_wheel_needs_nothing_and_has_its_types():
    assert importlib.metadata.requires("treeplot-figures") is None
    names = {file.name for file in importlib.metadata.files("treeplot-figures")}
    assert {"py.typed", "_native.pyi", "GUST-FONT-LICENSE.txt", "OFL.txt", "CRATES.txt"} <= names
    assert command("--version").decode() == f"treeplot {treeplot.__version__}\n"


def test_the_manual_runs_as_a_notebook_and_shows_a_picture():
    pages = [(CHECKOUT / name).read_text() for name in MANUALS]
    blocks = [rest.split("```")[0] for page in pages for rest in page.split("```python\n")[1:]]
    cells = [nbformat.v4.new_code_cell(block) for block in blocks]
    notebook = nbformat.v4.new_notebook(cells=cells)
    nbclient.NotebookClient(notebook, kernel_name="python3").execute()
    assert "<svg" in notebook.cells[0].outputs[0].data["image/svg+xml"]
