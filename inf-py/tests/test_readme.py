"""The examples in the README and the docstrings run, and print what they say."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import infkit


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", Path("README.md").read_text("utf-8"), re.DOTALL)


def test_the_python_examples_run():
    one_file, boot_start = (
        subprocess.check_output([sys.executable, "-c", code], text=True)
        for code in blocks("python")
    )
    assert r"Services\acmedisk Start set RegValue(type='dword', data=0) examples/" in one_file
    assert boot_start == "acmedisk examples/store/disk/acmedisk.inf 34\n"


def test_the_rust_example_runs():
    assert blocks("rust")[0] in Path("examples/state.rs").read_text()
    output = subprocess.check_output(["cargo", "run", "-q", "--example", "state"], text=True)
    assert output.splitlines()[-1].endswith("Dword(17)) examples/store/disk/acmedisk.inf:46")


def test_the_first_screen_is_what_the_commands_print():
    runs = blocks("console")[0].split("$ infkit ")[1:]
    for run in runs:
        line, shown = run.split("\n", 1)
        command = [sys.executable, "-m", "infkit", *line.split()]
        printed = subprocess.run(command, capture_output=True, text=True, check=False).stdout
        assert printed.startswith(shown.rstrip().removesuffix("..."))
    assert len(runs) == 3


def test_the_docstring_examples_run():
    runner = doctest.DocTestRunner()
    for item in (infkit, infkit.Inf, infkit.parse_sddl):
        runner.run(doctest.DocTestParser().get_doctest(item.__doc__, {}, item.__name__, None, 0))
    assert (runner.failures, runner.tries > 4) == (0, True)
