import json
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def in_the_repository(monkeypatch):
    monkeypatch.chdir(ROOT)


@pytest.fixture
def command_json():
    """Runs the installed `infkit` command and parses its output."""

    def run(*arguments, format="json"):
        command = [Path(sys.executable).with_name("infkit"), *arguments, "--format", format]
        return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout)

    return run
