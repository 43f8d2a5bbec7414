"""Every code block of the README and the docs runs.

A page's blocks run in order, in one empty folder that holds a copy of docs/. `python` blocks share
a namespace, `pycon` blocks are doctests, and `sh` blocks go to bash. Others are shown output.
A comment on the line before a block changes that: `file: NAME` writes the block to a file, and
`needs: download` leaves it out.
"""

import doctest
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[1]
PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]
BLOCK = re.compile(
    r"^(?:<!-- (?P<key>\w+): (?P<value>.+) -->\n)?```(?P<language>\w*)\n(?P<code>(?s:.*?))^```$",
    re.MULTILINE,
)
SHOWN_ONLY = {"text", "json"}

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def run_shell(code):
    """Dask's usual port is swapped for a free one, and background jobs end with the block."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        code = code.replace("8786", str(probe.getsockname()[1]))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    with tempfile.TemporaryFile("w+") as output:
        shell = subprocess.Popen(
            ["bash", "-e", "-o", "pipefail", "-c", code],
            env={**os.environ, "PATH": path},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
        try:
            shell.wait(timeout=240)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)
        output.seek(0)
        assert shell.returncode == 0, f"{code}\n{output.read()}"


def run_doctest(code, namespace, name):
    test = doctest.DocTestParser().get_doctest(code, {}, name, name, 0)
    test.globs = namespace
    report = []
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS, verbose=False)
    assert not runner.run(test, out=report.append, clear_globs=False).failed, "".join(report)


@each_page
def test_code_blocks_run(page, tmp_path, monkeypatch):
    shutil.copytree(PROJECT / "docs", tmp_path / "docs")
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    text, namespace = page.read_text(encoding="utf-8"), {"__name__": "__docs__"}
    blocks = list(BLOCK.finditer(text))
    assert 2 * len(blocks) == len(re.findall(r"^\s*```", text, re.MULTILINE)), "a block was missed"
    for block in blocks:
        language, code = block["language"], block["code"]
        if block["key"] == "file":
            (tmp_path / block["value"]).write_text(code, encoding="utf-8")
        elif block["key"]:
            assert (block["key"], block["value"]) == ("needs", "download")
        elif language == "python":
            exec(compile(code, page.name, "exec"), namespace)
        elif language == "pycon":
            run_doctest(code, namespace, page.name)
        elif language == "sh":
            run_shell(code)
        else:
            assert language in SHOWN_ONLY, f"a {language!r} block would never be run"


@each_page
def test_links_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
