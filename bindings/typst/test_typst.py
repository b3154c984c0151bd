"""The built package, in the real compiler. TYPST_PACKAGES is the directory that it was built in."""

import os
import re
import subprocess
import tomllib
from pathlib import Path
from typing import NamedTuple

import pytest
import typst

HERE = Path(__file__).parent
PACKAGES = os.environ["TYPST_PACKAGES"]


class Word(NamedTuple):
    """A word on a page, with its bounding box."""

    text: str
    left: float
    top: float
    right: float
    bottom: float


def compiled(source, format="pdf"):
    source = '#import "@local/treeplot:0.1.0": *\n' + source
    return typst.compile(source.encode(), format=format, package_path=PACKAGES)


def poppler(source, *command):
    return subprocess.run(command, input=compiled(source), capture_output=True, check=True).stdout


def words(source):
    page = poppler(source, "pdftotext", "-bbox", "-", "-").decode()
    found = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', page)
    return [Word(text, *map(float, bounds)) for *bounds, text in found]


def texts(source):
    return [word.text for word in words(source)]


def test_numbers_are_the_vectors():
    lines = (HERE / "../../tests/vectors/large.tsv").read_text().splitlines()
    rows = [line.split() for line in lines if line[0] != "#"]
    rows = [row for row in rows if int(row[0]) < 10**10][::5] + [["614889782588491410", "16", "1"]]
    assert any(2**32 < int(row[0]) < 2**53 for row in rows)
    checks = [
        f'#assert.eq(pair("{number}"), ("{kind}", "{order}"))'
        f'#assert.eq(number(({kind}, {order})), "{number}")'
        for number, kind, order in rows
    ]
    assert texts("".join(checks) + "done") == ["done"]


def test_labels_are_text_in_the_documents_font_and_colour():
    source = '#set text(font: "DejaVu Sans Mono", fill: rgb("#123456"))\n#tree(27)'
    assert sorted(texts(source)) == sorted("27 2 6 3 2 1 1 1 1 1 1".split())
    fonts = poppler(source, "pdffonts", "-").decode().splitlines()[2:]
    assert len(fonts) == 1 and "DejaVuSansMono" in fonts[0]
    assert set(re.findall(rb'(?:fill|stroke)="(#\w+)"', compiled(source, "svg"))) == {
        b"#123456",
        b"#ffffff",
    }


def test_a_wide_font_gets_more_space():
    check = """#context {
      let width(font) = measure(text(font: font, tree("(little,list)i", names: true))).width
      assert(width("DejaVu Sans Mono") > 1.2 * width("New Computer Modern"))
    } done"""
    assert texts(check)[0] == "done"


@pytest.mark.parametrize("font", ["Libertinus Serif", "DejaVu Sans Mono"])
def test_a_tree_fits_its_container(font):
    source = f'#set page(margin: 0pt)\n#set text(font: "{font}")\n#block(width: 200pt, tree(97102))'
    found = words(source)
    assert "97102" in [word.text for word in found]
    assert all(
        0 < left and right < 200 and bottom - top > 6 for _, left, top, right, bottom in found
    )


def test_an_inline_tree_stays_in_its_line():
    found = words("before #tree(4, inline: true) between $#tree(2, inline: true)$ after")
    assert len(found) == 3 and len({word.top for word in found}) == 1


def test_styles_links_and_a_description_reach_the_page():
    source = """#tree(2, alt: "Two leaves", link: "root.T -> root.O: dotted, label=next",
      style: ("root: ellipse, fill=#123456, content={one\\ntwo}", "leaves: label=leaf"))"""
    assert {"one", "two", "next", "leaf"} <= set(texts(source))
    assert b"#123456" in compiled(source, "svg")
    assert re.search(rb"/Alt ?\(Two leaves\)", compiled(source))


def test_labels_of_any_content_get_their_space():
    source = """#labeled(([*top*], none, ("plain", box(width: 90pt)[wide #h(1fr) end], ($x^2$, 7))),
      style: "all: rectangle", font: "sans")"""
    found = {word.text: word for word in words(source.replace(', font: "sans"', ""))}
    assert found["end"].right - found["wide"].left == pytest.approx(90, abs=1)
    assert found["end"].right + 10 < found["7"].left and found["top"].left < found["plain"].left
    assert "top" in texts(source)


@pytest.mark.parametrize("tree", ['"[a [b] [c]]"', '"(a (b) (c))"', "`[a,b,c]`", '("a", "b", "c")'])
def test_any_notation_is_a_tree(tree):
    assert sorted(texts(f"#labeled({tree})")) == ["a", "b", "c"]


def test_text_stays_text():
    assert "#panic()" in texts('#tree(2, caption: "#panic() *a*")')


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("#tree(0)", "zero"),
        ('#tree(2, theme: "pink")', "circles"),
        ('#tree(2, colour: "red")', "not an option"),
        ('#pair("1e17+3")', r"10\^16"),
        ('#tree("(a,b)")', "`names: true`"),
        ("#tree(2, max-width: 2mm)", ": `max-width` "),
        ("#tree(2.5)", "an integer"),
    ],
)
def test_an_error_has_our_message(source, message):
    with pytest.raises(typst.TypstError, match=message):
        compiled(source)


def test_the_manual_compiles():
    source = (HERE / "../../docs/typst.md").read_text().split("```typst")[1].split("```")[0]
    assert {"117", "(3,", "64),"} <= set(texts(source))


def test_the_package_is_whole_by_the_rules_of_typst_universe():
    (folder,) = Path(PACKAGES).glob("preview/treeplot/*")
    manifest = tomllib.loads((folder / "typst.toml").read_text())["package"]
    assert (manifest["name"], manifest["version"]) == ("treeplot", folder.name)
    assert manifest["authors"] and manifest["license"] and 1 <= len(manifest["categories"]) <= 3
    assert re.fullmatch(r".{39,59}\.", manifest["description"])
    assert (folder / "LICENSE").is_file() and not list(folder.rglob("*.[ot]tf"))

    readme = (folder / "README.md").read_text()
    functions = re.findall(r"(?m)^#let ([a-z-]+)\(", (folder / manifest["entrypoint"]).read_text())
    assert len(functions) == 8 and all(f"`{name}`" in readme for name in functions)
    assert all((folder / link).is_file() for link in re.findall(r"\]\((?!https:)(.*?)\)", readme))
    example = readme.split("```typst")[1].split("```")[0]
    assert f'"@preview/treeplot:{folder.name}"' in example
    assert {"117.", "sleeps"} <= set(texts(example))
    for name, value in re.findall(r"(?m)^\| `([a-z-]+)`[^|]* \| `([^`]*)` \|", readme):
        assert "done" in texts(f"#tree(996, {name}: {value}) done")


@pytest.mark.parametrize(
    ("release", "expected"),
    [
        ("v2", {"996", "275", "left", "apes", "42", "78", "Order"}),
        # Its first tree is in the sans font, which is drawn as outlines and so has no words.
        ("v3", {"sleeps", "three", "10", "strong", "leaf", "77", "becomes"}),
    ],
)
def test_a_document_of_an_earlier_release_compiles(release, expected):
    source = (HERE / "../../tests/released" / release / "document.typ").read_text()
    assert expected <= set(texts(source))


def test_the_example_is_one_page():
    source = (HERE / "example.typ").read_text()
    assert re.search(rb"Pages: +1\n", poppler(source, "pdfinfo", "-"))
    assert {"117.", "3680669"} <= set(texts(source))
