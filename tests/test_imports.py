"""Who may import whom, and what must stay light."""

import ast
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[1]
AROUND_SOLVERS = ["mcs.spectra", "mcs.formats", "mcs.cli", "mcs.drawing", "rich", "typer"]
FORBIDDEN = {
    "mcs": ["generators", "instances", "harness", "tests"],
    "generators": ["instances", "harness", "tests"],
    "instances": ["harness", "tests"],
    "harness": ["tests"],
    "mcs/reference": [*AROUND_SOLVERS, "mcs.fast", "numba", "mcs._verify"],
    "mcs/fast": [*AROUND_SOLVERS, "mcs._verify"],
    "mcs/spectra": ["mcs.cli"],
    "mcs/formats": ["mcs.cli", "mcs.spectra", "mcs.reference", "mcs.fast"],
    "mcs/_verify.py": ["mcs.reference", "mcs.fast"],
}
ALLOWED = {("mcs/reference/ilp.py", "mcs._verify")}  # It must not trust its back end.
HEAVY = {"numpy", "numba", "highspy", "pulp", "networkx", "matplotlib", "distributed", "scipy"}


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("part", FORBIDDEN)
def test_imports_run_one_way(part):
    files = [PROJECT / part] if part.endswith(".py") else list((PROJECT / part).rglob("*.py"))
    found = {
        (file.relative_to(PROJECT).as_posix(), other)
        for file in files
        for name in imported_by(file)
        for other in FORBIDDEN[part]
        if f"{name}.".startswith(f"{other}.")
    }
    assert files
    assert found - ALLOWED == set()


@pytest.mark.parametrize("package", ["mcs", "harness"])
def test_the_help_imports_no_solver_library(package):
    command = [sys.executable, "-X", "importtime", "-m", package, "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert loaded & HEAVY == set()


@pytest.mark.parametrize(
    "name",
    [
        "mcs",
        "mcs.formats",
        "mcs.drawing",
        "mcs.hardness",
        "mcs.spectra",
        "mcs.spectra.scoring",
        "generators",
        "generators.strategies",
        "instances",
        "instances.examples",
        "harness",
    ],
)
def test_every_public_name_exists(name):
    module = import_module(name)
    assert module.__all__
    assert [public for public in module.__all__ if not hasattr(module, public)] == []
