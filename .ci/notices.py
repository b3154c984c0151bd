"""Prints the licence notices of every crate that Cargo.lock can put in one of treeplot's programs.

Crates with the same notice share a section. The output is shipped with each program.
To bring it up to date: python3 .ci/notices.py > licenses/CRATES.txt
"""

import json
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).parent.parent
NOTICE_FILE = re.compile("(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
RULE = "=" * 78
HEADING = """\
treeplot's programs are built with these crates. Each program holds some of them.
A crate that offers a choice of licences is used under the MIT licence, if that is one.
This file is made from Cargo.lock by .ci/notices.py."""

# An entry of `packages` in the output of `cargo metadata`.
Package = dict[str, Any]


@dataclass
class Section:
    """One notice, and a line for each crate that has it."""

    notice: str
    crates: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return "\n".join([RULE, *self.crates, RULE, "", self.notice])


def cargo(arguments: str) -> str:
    command = ["cargo", *arguments.split(), "--all-features", "--locked"]
    return subprocess.check_output(command, cwd=CHECKOUT, encoding="utf-8")


def linked_packages() -> list[Package]:
    """The third-party crates that are linked on any system, sorted by name and version.

    Macros and build scripts only run in the compiler, so they are left out.
    """
    tree = cargo("tree --workspace --target all --edges normal,no-proc-macro --prefix none")
    # Each line starts with a name and a version, as in "itoa v1.0.15".
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}

    packages = []
    for package in json.loads(cargo("metadata --format-version 1"))["packages"]:
        is_third_party = bool(package["source"])
        if is_third_party and (package["name"], f"v{package['version']}") in linked:
            packages.append(package)
    return sorted(packages, key=lambda package: (package["name"], package["version"]))


def notice_files(package: Package) -> list[Path]:
    """A crate's licence and notice files, without Apache's licence if MIT may be chosen instead."""
    folder = Path(package["manifest_path"]).parent
    files = sorted(
        path for path in folder.iterdir() if path.is_file() and NOTICE_FILE.match(path.name)
    )
    has_mit = any("MIT" in file.name.upper() for file in files)
    if has_mit and "AND Apache" not in package["license"]:
        return [file for file in files if "APACHE" not in file.name.upper()]
    return files


def notices(package: Package) -> list[str]:
    files = notice_files(package)
    texts = [file.read_text(encoding="utf-8").strip("\n") for file in files]
    has_licence_file = any(not file.name.upper().startswith("NOTICE") for file in files)
    if not has_licence_file:
        texts.append(notice_from_metadata(package))
    return texts


def notice_from_metadata(package: Package) -> str:
    """The MIT licence's text, for a crate that names that licence but was published without it."""
    if "MIT" not in package["license"] or "AND" in package["license"]:
        sys.exit(f"{package['name']} has no licence file, and is not under MIT: add its terms here")

    names = [re.sub(" *<.*>", "", author) for author in package["authors"]]
    holders = ", ".join(names) or f"The {package['name']} authors"
    terms = (CHECKOUT / "LICENSE-MIT").read_text(encoding="utf-8").strip()
    return re.sub("(?m)^Copyright .*", f"Copyright (c) {holders}", terms)


def main() -> None:
    sections: dict[str, Section] = {}
    for package in linked_packages():
        for notice in notices(package):
            # Many notices differ only in how their lines are wrapped, so only the words count.
            words = " ".join(notice.split())
            section = sections.setdefault(words, Section(notice))
            section.crates.append(f"{package['name']} {package['version']}: {package['license']}")

    output = "\n\n".join([HEADING, *map(str, sections.values())]) + "\n"
    # Bytes keep the encoding and the line endings the same on every system.
    sys.stdout.buffer.write(output.encode())


if __name__ == "__main__":
    main()
