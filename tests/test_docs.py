"""Every example in the manual runs, page by page in an empty folder, and every link leads somewhere."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[1]
PAGES = sorted((CHECKOUT / "docs").glob("*.md"))
FENCE = re.compile(r"^(?:<!-- (file|exit|shows): (.+?) -->\n)?```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
RUNNERS = {"sh": ["sh", "-ec"], "python": [sys.executable, "-c"]}


def blocks(page):
    return FENCE.findall(page.read_text(encoding="utf-8"))


@pytest.mark.ngspice
@pytest.mark.parametrize("page", [p for p in PAGES if any(b[2] in RUNNERS for b in blocks(p))], ids=lambda p: p.name)
def test_the_examples_run(page, tmp_path):
    shutil.copytree(CHECKOUT / "examples", tmp_path / "examples")
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for mark, argument, language, text in blocks(page):
        if mark == "file":
            (tmp_path / argument).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / argument).write_text(text, encoding="utf-8")
        elif mark != "shows" and language in RUNNERS:
            command = [*RUNNERS[language], text]
            run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
            assert run.returncode == (int(argument) if mark == "exit" else 0), f"{text}\n{run.stdout}\n{run.stderr}"


@pytest.mark.parametrize("page", [CHECKOUT / "README.md", *PAGES], ids=lambda page: page.name)
def test_links_and_quoted_files_are_current(page):
    for mark, argument, _, text in blocks(page):
        if mark == "shows":
            assert text in (CHECKOUT / argument).read_text(encoding="utf-8")
    prose = FENCE.sub("", page.read_text(encoding="utf-8"))
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)$", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
