"""Follows each page of the docs as a reader would, in a scratch folder with a copy of examples/.

In a `console` block, a line that starts with `$ ` is a command, and a backslash continues it. It
must exit with 0, or with the status in a closing comment such as `# exits 1`. The lines under it
must appear in its output (stdout, then stderr) in that order, spacing aside; `...` stands for
anything. A block opened as ```yaml title="PATH" is written to PATH.
"""

import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import valman as api
from helpers.interface import commands
from helpers.support import ROOT, valman
from valman.cli.main import COMMANDS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
WITH_COMMANDS = [page for page in PAGES if "```console" in page.read_text(encoding="utf-8")]
BLOCK = re.compile(r'^```(\w*)(?: title="([^"]+)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)


def execute(command):
    """Return the exit status and output. Plain `valman` commands run in this process."""
    words = shlex.split(command, comments=True)
    needs_shell = re.search(r"[|&;<>$*~`]", command)
    if words[0] == "cd" and not needs_shell:
        os.chdir(words[1])
        return 0, ""
    if words[0] == "valman" and not needs_shell:
        outcome = valman(*words[1:])
        return outcome.status, outcome.out + outcome.err
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        capture_output=True,
        text=True,
        env={**os.environ, "PATH": path},
    )
    return done.returncode, done.stdout + done.stderr


def check_output(command, shown, output):
    printed = iter(" ".join(line.split()) for line in output.splitlines())
    for line in shown.splitlines():
        if line.strip() not in ("", "..."):
            pattern = ".*".join(map(re.escape, " ".join(line.split()).split("...")))
            found = any(re.fullmatch(pattern, candidate) for candidate in printed)
            assert found, f"`{command}` did not print\n{line}\nIt printed:\n{output}"


def follow(page):
    """Run the page's commands in the current folder, and return how many there were."""
    count = 0
    for language, file, body in BLOCK.findall(page):
        if file:
            Path(file).parent.mkdir(parents=True, exist_ok=True)
            Path(file).write_text(body, encoding="utf-8")
        elif language == "console":
            for step in re.split(r"^\$ ", body.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
                command, _, shown = step.partition("\n")
                expected = re.search(r"# exits (\d+)$", command)
                status, output = execute(command)
                assert status == (int(expected[1]) if expected else 0), f"{command}\n{output}"
                check_output(command, shown, output)
                count += 1
    return count


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    for name in ("VALMAN_KEYS", "VALMAN_KEY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", WITH_COMMANDS, ids=lambda path: path.stem)
def test_a_page_does_what_it_says(page, scratch):
    left_by_runs = shutil.ignore_patterns("out", "impact", ".valman")
    shutil.copytree(ROOT / "examples", scratch / "examples", ignore=left_by_runs)

    assert follow(page.read_text(encoding="utf-8")) > 0


@pytest.mark.parametrize("step", ["$ echo 27\n25\n", "$ false\n", "$ true  # exits 1\n"])
def test_a_page_that_misreports_a_command_fails(step, scratch):
    with pytest.raises(AssertionError):
        follow(f"```console\n{step}```\n")


def test_the_reference_pages_name_every_command_and_function():
    listed = (ROOT / "docs/commands.md").read_text(encoding="utf-8").splitlines()
    functions = (ROOT / "docs/python-api.md").read_text(encoding="utf-8")

    for name in commands():
        assert f"### {name}" in listed
    assert [name for name in api.__all__ if f"`{name}`" not in functions] == []


def test_the_help_and_the_page_of_commands_have_the_same_groups():
    page, shown = (ROOT / "docs/commands.md").read_text(encoding="utf-8"), valman("--help").out
    listed = dict(re.findall(r"^## (.+)\n((?:(?!## ).*\n)+)", page, re.M))
    panels = dict(re.findall(r"─ ([\w ]+) ─+.\n((?:│.*\n)+)", re.sub(r"\x1b\[[\d;]*m", "", shown)))

    for name, job in COMMANDS.items():
        assert re.search(rf"`{name}[ `]", listed[job]) and f"│ {name} " in panels[job], name


def test_the_generated_pages_are_current():
    pages = runpy.run_path(str(ROOT / "docs/generate.py"))["pages"]()

    stale = [path.name for path, text in pages.items() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "Run `python docs/generate.py`."


def test_every_option_that_a_page_shows_exists():
    known, unknown = commands(), []
    for page in PAGES:
        shown = re.findall(
            r"(?:^|[`$] ?)valman ([^`|#\n]+)", page.read_text(encoding="utf-8"), re.M
        )
        for words in map(str.split, shown):
            options = known.get(" ".join(words[:2])) or known.get(words[0])
            given = {re.match(r"--[\w-]*", w)[0] for w in words if w.startswith("--")}
            if options is not None and given - options - {"--help"}:
                unknown.append((page.name, *words))

    assert unknown == []
