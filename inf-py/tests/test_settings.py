"""The same options mean the same to the command and to Python."""

import json
import subprocess
import sys
import warnings

import infkit
import pytest

SIGNED = "inf-verify/tests/fixtures/acme"
ROOT_CERTIFICATE = "inf-verify/tests/fixtures/root.pem"
# Only Windows builds from 22000 on get the section that starts a program at logon.
NEW = r"""[Version]
Signature = "$Windows NT$"
DriverVer = 06/01/2024,1.0.0.0
[Manufacturer]
Acme = Models, NTamd64, NTamd64.10.0...22000, NTarm64
[Models.NTamd64]
Widget = Plain, ROOT\WIDGET
[Models.NTamd64.10.0...22000]
Widget = Tray, ROOT\WIDGET
[Models.NTarm64]
Widget = Plain, ROOT\WIDGET
[Plain]
[Tray]
AddReg = Keys
[Keys]
HKLM, Software\Microsoft\Windows\CurrentVersion\Run, Tray,, "%11%\tray.exe"
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "new.inf").write_text(NEW)
    (tmp_path / "old.inf").write_text(NEW.replace("AddReg = Keys", ""))
    (tmp_path / "rules.toml").write_text('profile = "signing"\nignore = ["run-once"]')
    return tmp_path


def command(*arguments, **options):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    line = [sys.executable, "-m", "infkit", *arguments, *flags]
    return subprocess.run(line, capture_output=True, check=False)


@pytest.mark.parametrize(
    ("options", "reports_the_program"),
    [
        ({}, True),
        ({"os": "10.0.19041"}, False),
        ({"os": "10.0.22621", "product_type": "server"}, True),
        ({"today": "2020-01-01"}, True),
        ({"arch": "arm64"}, False),
        ({"arch": "all", "threads": 1}, True),
        ({"config": "rules.toml"}, False),
        ({"config": "rules.toml", "profile": "default"}, False),
        ({"profile": "isolated", "locale": "0407", "codepage": 1252}, True),
    ],
)
def test_the_same_options_give_the_same_results(options, reports_the_program, folder, monkeypatch):
    monkeypatch.chdir(folder)
    rules = {name: options[name] for name in options.keys() & {"config", "profile", "today"}}
    store = infkit.scan("new.inf", **{name: options[name] for name in options.keys() - rules})
    findings = store.audit(single_target=bool(options.keys() & {"arch", "os"}), **rules)
    printed = command("audit", "new.inf", format="json", **options).stdout
    assert [it.to_dict() for it in findings] == json.loads(printed)
    assert ("run-once" in [it.code for it in findings]) == reports_the_program

    changes = infkit.diff("old.inf", "new.inf", **options)
    printed = command("diff", "old.inf", "new.inf", format="json", **options).stdout
    assert [it.to_dict() for it in changes] == json.loads(printed)
    assert ("run-once" in [it.name for it in changes]) == reports_the_program

    printed = command("report", "new.inf", output="-", **options).stdout
    assert (b"run-once" in printed) == reports_the_program
    for source, keywords in ("new.inf", options), (store, rules):
        infkit.report(source, "page.html", **keywords)
        assert (folder / "page.html").read_bytes() == printed


@pytest.mark.parametrize(
    ("rule", "needs"), [("vulnerable-driver", "blocklist"), ("untrusted-signer", "trust")]
)
def test_a_rule_that_would_check_nothing_is_refused(rule, needs):
    refusal = command("audit", SIGNED, select=rule)
    assert (refusal.returncode, f"without --{needs}" in refusal.stderr.decode()) == (2, True)
    store = infkit.scan(SIGNED)
    for audited in store, store.packages[0]:
        with pytest.raises(infkit.OptionError, match=f"^select: {rule} .* without {needs}$"):
            audited.audit(select=rule)
        with pytest.warns(UserWarning, match=f"{rule} checks nothing") as caught:
            audited.audit(select=[rule, "run-once"])
        assert caught[0].filename == __file__


def test_a_rule_that_has_its_file_runs_without_a_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert infkit.scan(SIGNED).audit(select="untrusted-signer", trust=ROOT_CERTIFICATE) == []


def test_a_driver_is_from_the_future_only_before_its_date():
    package = infkit.loads(NEW).resolve()
    before, after = (package.audit(today=day) for day in ("2020-01-01", "2025-01-01"))
    assert [it.line for it in before if it not in after] == [3]
