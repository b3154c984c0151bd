"""The Python package's build backend, which pyproject.toml names and pip calls.

It is maturin's backend with one more step. maturin builds only the extension module, so this also
builds the `treeplot` command and adds it to the wheel. The wheel holds the program itself, since a
Python script that called the module would take many times as long to start as a tree takes to draw.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import maturin
from maturin import build_sdist, prepare_metadata_for_build_wheel

__all__ = ["build_editable", "build_sdist", "build_wheel", "prepare_metadata_for_build_wheel"]

Settings = Mapping[str, Any] | None
# maturin puts the files in this directory in the wheel, to be installed as commands.
SCRIPTS = Path("bindings/python/data/scripts")

# maturin would otherwise download a compiler.
if not shutil.which("cargo"):
    sys.exit("Rust is missing, and treeplot's source needs it. To get it: see https://rustup.rs")
os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"
SCRIPTS.mkdir(parents=True, exist_ok=True)


def cargo_profile(settings: Settings) -> str:
    """The Cargo profile with which maturin will build the module."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--profile", default="python")
    arguments, _ = parser.parse_known_args(maturin.get_maturin_pep517_args(settings))
    return str(arguments.profile)


def add_command(settings: Settings) -> None:
    """Builds the command for the wheel. It has the module's profile, to share its dependencies."""
    profile = cargo_profile(settings)
    build = ["cargo", "build", "--locked", "--bin=treeplot", f"--profile={profile}"]
    report = subprocess.check_output([*build, "--message-format=json-render-diagnostics"])

    messages = (json.loads(line) for line in report.splitlines())
    executable = next(message["executable"] for message in messages if message.get("executable"))
    shutil.copy(executable, SCRIPTS)


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    add_command(config_settings)
    return maturin.build_wheel(wheel_directory, config_settings, metadata_directory)


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    add_command(config_settings)
    return maturin.build_editable(wheel_directory, config_settings, metadata_directory)
