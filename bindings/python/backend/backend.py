"""maturin's build backend, with the command added to the wheel. maturin builds only the module.

The wheel holds the program itself, since a Python script that called the module would take many
times as long to start as a tree takes to draw.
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
SCRIPTS = Path("bindings/python/data/scripts")

# maturin would otherwise download a compiler.
if not shutil.which("cargo"):
    sys.exit("Rust is missing, and treeplot's source needs it. To get it: see https://rustup.rs")
os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"
SCRIPTS.mkdir(parents=True, exist_ok=True)


def add_command(settings: Settings) -> None:
    """In the module's profile, so that the two share their dependencies."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--profile", default="python")
    profile = parser.parse_known_args(maturin.get_maturin_pep517_args(settings))[0].profile
    build = ["cargo", "build", "--locked", "--bin=treeplot", f"--profile={profile}"]
    report = subprocess.check_output([*build, "--message-format=json-render-diagnostics"])
    built = (json.loads(line).get("executable") for line in report.splitlines())
    shutil.copy(next(path for path in built if path), SCRIPTS)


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
