"""Prints the notices of every crate that Cargo.lock can put in a program of ours.

To bring them up to date: python3 .ci/notices.py > licenses/CRATES.txt
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).parent.parent
NOTICE_FILE = re.compile("(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
RULE = "=" * 78
HEADING = """\
treeplot's programs are built with these crates. Each program holds some of them.
A crate that offers a choice of licences is used under the MIT licence, if that is one.
This file is made from Cargo.lock by .ci/notices.py."""

Package = dict[str, Any]


def cargo(arguments: str) -> str:
    command = ["cargo", *arguments.split(), "--all-features", "--locked"]
    return subprocess.check_output(command, cwd=CHECKOUT, encoding="utf-8")


def linked_packages() -> list[Package]:
    """For any system. Macros and build scripts only run in the compiler, so they are left out."""
    tree = cargo("tree --workspace --target all --edges normal,no-proc-macro --prefix none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(cargo("metadata --format-version 1"))["packages"]
    found = [it for it in packages if it["source"] and (it["name"], f"v{it['version']}") in linked]
    return sorted(found, key=lambda it: (it["name"], it["version"]))


def notices(package: Package) -> list[str]:
    folder = Path(package["manifest_path"]).parent
    files = sorted(it for it in folder.iterdir() if it.is_file() and NOTICE_FILE.match(it.name))
    if any("MIT" in it.name.upper() for it in files) and "AND Apache" not in package["license"]:
        files = [it for it in files if "APACHE" not in it.name.upper()]
    texts = [it.read_text(encoding="utf-8").strip("\n") for it in files]
    if all(it.name.upper().startswith("NOTICE") for it in files):
        texts.append(notice_from_metadata(package))
    return texts


def notice_from_metadata(package: Package) -> str:
    """For a crate that names its licence and was published without the text."""
    if "MIT" not in package["license"] or "AND" in package["license"]:
        sys.exit(f"{package['name']} has no licence file, and is not under MIT: add its terms here")
    names = [re.sub(" *<.*>", "", it) for it in package["authors"]]
    holders = ", ".join(names) or f"The {package['name']} authors"
    terms = (CHECKOUT / "LICENSE-MIT").read_text(encoding="utf-8").strip()
    return re.sub("(?m)^Copyright .*", f"Copyright (c) {holders}", terms)


def main() -> None:
    # By their words, since many differ only in how the lines are wrapped.
    sections: dict[str, tuple[str, list[str]]] = {}
    for package in linked_packages():
        for text in notices(package):
            _, crates = sections.setdefault(" ".join(text.split()), (text, []))
            crates.append(f"{package['name']} {package['version']}: {package['license']}")
    parts = ["\n".join([RULE, *crates, RULE, "", text]) for text, crates in sections.values()]
    sys.stdout.buffer.write(("\n\n".join([HEADING, *parts]) + "\n").encode())


if __name__ == "__main__":
    main()
