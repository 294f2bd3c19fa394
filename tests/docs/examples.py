"""Runs a page's examples in order, in the current folder.

console  Each `$` line is a command, whose output goes to a pipe. The lines under it, if any, are that output:
         spacing is free, and `...` stands for anything. It must succeed, unless `$ echo $?` comes next.
python   A script or a `>>>` session. A page's blocks share their names.
toml     Saved, if its first line is a comment with a file's path.
"""

import doctest
import os
import re
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

from tests.docs.pages import tokens

_COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
_STATUS = "echo $?"
_SHELL = 'avvisi() { "$PYTHON" -m avvisi "$@"; }; python() { "$PYTHON" "$@"; }; '
_LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_examples(text):
    names = {}
    for block in (token for token in tokens(text) if token.type == "fence"):
        if block.info == "console":
            _run_commands(block.content)
        elif block.info == "python":
            _run_python(block.content, names, f"the example at line {block.map[0] + 1}")
        elif block.info == "toml" and (named := re.match(r"# ([\w/-]+\.toml)\n", block.content)):
            Path(named[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(named[1]).write_text(block.content, "utf-8")


def _run_commands(session):
    assert session.startswith("$ "), f"a console block opens with a command:\n{session}"
    for (command, shown), (following, status) in pairwise([*_COMMAND.findall(session), ("", "")]):
        if command == _STATUS:
            continue
        done = subprocess.run(
            ["bash", "-c", _SHELL + command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            env=os.environ | {"PYTHON": sys.executable, "COLUMNS": "100"},
        )
        account = f"$ {command}\n{done.stdout}[exit status {done.returncode}]"
        assert done.returncode == (int(status) if following == _STATUS else 0), account
        assert not shown.strip() or _agrees(shown, done.stdout), f"{account}\nThe page shows:\n{shown}"


def _agrees(shown, printed):
    # A rule is as long as the terminal is wide.
    shown, printed = (re.sub("─+", "─", text.strip()) for text in (shown, printed))
    return doctest.OutputChecker().check_output(shown, printed, _LOOSELY)


def _run_python(source, names, place):
    if not source.startswith(">>> "):
        exec(compile(source, place, "exec"), names)
        return
    session, report = doctest.DocTestParser().get_doctest(source, names, place, None, 0), []
    result = doctest.DocTestRunner(verbose=False, optionflags=_LOOSELY).run(
        session, out=report.append, clear_globs=False
    )
    assert not result.failed, "".join(report)
    names.update(session.globs)
