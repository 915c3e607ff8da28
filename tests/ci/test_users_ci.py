"""Runs the action's last step and the pre-commit hook in a user's repository.

INFKIT names the command, unless it is the debug build.
"""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[2]
INFKIT = Path(os.environ.get("INFKIT", ROOT / "target/debug/infkit")).resolve()
ACTION = yaml.safe_load((ROOT / "action.yml").read_text())
CLEAN = "[Version]\nSignature=$Chicago$\n[DefaultInstall]\nAddReg=R\n[R]\nHKLM,A,V,,1\n"
FAULTY = CLEAN + "HKLM,A,W,,%Gone%\n"


@pytest.fixture(autouse=True)
def repository(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("my drivers").mkdir()
    Path("my drivers/Faulty.INF").write_text(FAULTY)
    Path("-clean.inf").write_text(CLEAN)


def run(*command, **variables):
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)


def action(**given):
    inputs = {name: about["default"] for name, about in ACTION["inputs"].items()}
    inputs |= {"command": str(INFKIT)} | {key.replace("_", "-"): it for key, it in given.items()}
    values = {f"${{{{ inputs.{name} }}}}": value for name, value in inputs.items()}
    step = ACTION["runs"]["steps"][-1]
    variables = {name: values[expression] for name, expression in step["env"].items()}
    return run("bash", "-eo", "pipefail", "-c", step["run"], **variables)


@pytest.mark.parametrize("paths", [".", "my drivers", "-clean.inf\nmy*/*.INF\n"])
def test_the_action_marks_the_line_and_fails(paths):
    result = action(paths=paths, sarif="my log.sarif")
    assert result.returncode == 1
    assert "::error file=my drivers/Faulty.INF,line=7," in result.stdout
    findings = json.loads(Path("my log.sarif").read_text())["runs"][0]["results"]
    assert "undefined-string" in [finding["ruleId"] for finding in findings]


def test_each_input_of_the_action_reaches_the_audit():
    Path("my settings.toml").write_text("ignore = ['undefined-string']")
    run(INFKIT, "audit", ".", "--baseline=my known.json", "--write-baseline")
    for inputs, status in [
        ({"paths": "-clean.inf"}, 0),
        ({"paths": "-clean.inf", "profile": "isolated"}, 1),
        ({"fail_on": "never"}, 0),
        ({"select": "run-once, bad-guid"}, 0),
        ({"ignore": "undefined-string"}, 0),
        ({"config": "my settings.toml"}, 0),
        ({"baseline": "my known.json"}, 0),
        ({"paths": "absent", "fail_on": "never"}, 1),
        ({"paths": "-clean.inf", "sarif": "absent/log.sarif"}, 1),
        ({"profile": "$(true)default", "sarif": "log.sarif"}, 2),
    ]:
        assert action(**inputs).returncode == status, inputs


def test_two_stars_reach_every_depth_and_includes_are_found():
    Path("my drivers/x/y").mkdir(parents=True)
    Path("my drivers/Faulty.INF").rename("my drivers/x/y/Faulty.INF")
    assert "file=my drivers/x/y/Faulty.INF," in action(paths="**/*.INF").stdout
    Path("a.inf").write_text(CLEAN + "[DefaultUninstall]\nInclude=faulty.inf\n")
    assert "missing-include" in action(paths="a.inf").stdout
    assert "missing-include" not in action(paths="a.inf", include_paths="my drivers/x/y\n").stdout


def test_the_hook_stops_a_commit_until_the_file_is_mended(tmp_path_factory):
    hooks = tmp_path_factory.mktemp("hooks")
    shutil.copy(ROOT / ".pre-commit-hooks.yaml", hooks)
    programs = tmp_path_factory.mktemp("programs")
    (programs / "infkit").symlink_to(INFKIT)
    commit = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m."]
    Path("-clean.inf").rename("notes.txt")
    for command in [["init"], ["add", "."], commit]:
        for folder in [hooks, "."]:
            run("git", "-C", folder, *command).check_returncode()

    def hook():
        command = ["pre-commit", "try-repo", hooks, "infkit-audit-installed", "--all-files"]
        return run(*command, PATH=f"{programs}{os.pathsep}{os.environ['PATH']}")

    result = hook()
    assert result.returncode == 1
    assert "my drivers/Faulty.INF:7" in result.stdout
    assert " in 1 file" in result.stdout
    Path("my drivers/Faulty.INF").write_text(CLEAN)
    assert "Passed" in hook().stdout
    Path("my drivers/Faulty.INF").write_text(CLEAN + "[Strings]\na=1\na=2\n")
    result = hook()
    assert (result.returncode, "warning[duplicate-string]" in result.stdout) == (0, True)
