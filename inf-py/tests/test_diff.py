"""`diff` and `report`."""

import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import infkit
import polars
import pytest

OLD = Path("examples/store/net")
EARLIER_START = [("service", "acmenet", "start_type", "demand", "boot", "earlier_start")]


def start_at_boot(folder):
    path = folder / "acmenet.inf"
    infkit.load(path).set("Adapter.Service", "StartType", "0").save(path)
    return folder


@pytest.fixture
def new(tmp_path):
    return start_at_boot(shutil.copytree(OLD, tmp_path / "new"))


def services(diff):
    rows = (it for it in diff if it.kind == "service")
    return [(it.kind, it.name, it.field, it.old, it.new, it.risk) for it in rows]


def test_the_changes_are_the_commands(new, command_json):
    diff = infkit.diff(OLD, new)
    assert [change.to_dict() for change in diff] == command_json("diff", OLD, new)
    assert (services(diff), bool(diff), diff.paired) == (EARLIER_START, True, 3)
    assert diff.changes[0].new_origin.line == 66
    assert polars.DataFrame(diff.table())["new"][0] == "boot"
    assert "<td>earlier_start</td>" in diff._repr_html_()
    assert pickle.loads(pickle.dumps(diff)) == diff
    assert not infkit.diff(OLD, OLD)


SIDES = {
    "path": lambda folder: folder / "acmenet.inf",
    "inf": lambda folder: infkit.load(folder / "acmenet.inf"),
    "package": lambda folder: infkit.load(folder / "acmenet.inf").resolve(),
    "store": lambda folder: infkit.scan(folder / "acmenet.inf"),
    "pickle": lambda folder: pickle.loads(pickle.dumps(infkit.scan(folder / "acmenet.inf"))),
}


@pytest.mark.parametrize("old_side", SIDES)
@pytest.mark.parametrize("new_side", SIDES)
def test_any_side_is_compared_with_any_other(old_side, new_side, new):
    assert services(infkit.diff(SIDES[old_side](OLD), SIDES[new_side](new))) == EARLIER_START


def test_a_scan_stays_the_old_version_when_its_folder_is_updated(tmp_path):
    folder = shutil.copytree(OLD, tmp_path / "live")
    before = infkit.scan(folder)
    start_at_boot(folder)
    after = infkit.scan(folder)
    for pair in [(before, after), (before, folder), (before.packages[1], after.packages[1])]:
        diff = infkit.diff(*pair)
        assert services(diff) == EARLIER_START
        assert "findings" in [it.kind for it in diff.unknown]


def test_a_pickle_needs_no_files_and_keeps_its_errors(new):
    (new / "broken.inf").write_text("[Manufacturer]")
    saved = pickle.dumps(infkit.scan(new))
    shutil.rmtree(new)
    diff = infkit.diff(OLD, pickle.loads(saved))
    assert (services(diff), [it.code for it in diff.failures]) == (EARLIER_START, ["bad-signature"])


def test_the_architectures_are_those_asked_for(new):
    def architectures(*sides, **options):
        return infkit.diff(*sides, **options).changes[0].architectures

    assert architectures(OLD, new) == ["amd64"]
    assert architectures(OLD, new, arch="all") == ["x86", "amd64", "arm64"]
    assert architectures(infkit.scan(OLD, arch="x86"), new, threads=1) == ["x86"]
    package = infkit.load(OLD / "acmenet.inf").resolve(arch="all")[-1]
    assert architectures(package, new / "acmenet.inf") == ["arm64"]
    with pytest.raises(infkit.OptionError, match=r"^arch: .*arm64.*amd64"):
        infkit.diff(package, infkit.scan(new))


def test_risks_sort_with_the_most_pressing_first():
    assert sorted([infkit.Risk.EARLIER_START, infkit.Risk.REJECTED]) == [
        "rejected",
        "earlier_start",
    ]


def test_nothing_to_compare_is_not_no_change(tmp_path):
    with pytest.raises(infkit.Error, match="no package to compare"):
        infkit.diff(tmp_path, tmp_path)
    with pytest.raises(FileNotFoundError):
        infkit.diff(OLD, tmp_path / "absent")
    for argument, arguments, options in [
        ("old", (3, OLD), {}),
        ("colour", (OLD, OLD), {"colour": True}),
        ("os", (infkit.scan(OLD),) * 2, {"os": "6.1"}),
    ]:
        with pytest.raises(infkit.OptionError, match=f"^{argument}: "):
            infkit.diff(*arguments, **options)


def test_the_report_is_the_commands(new, tmp_path):
    page, options = tmp_path / "page.html", ["--against", OLD, "--title", "Geräte", "--output", "-"]
    expected = subprocess.check_output([sys.executable, "-m", "infkit", "report", new, *options])
    for source in (new, infkit.scan(new)):
        assert infkit.report(source, page, against=OLD, title="Geräte") == []
        assert page.read_bytes() == expected


def test_a_report_names_failures_and_overwrites_no_input(new, tmp_path):
    (new / "broken.inf").write_text("[Manufacturer]")
    assert [it.code for it in infkit.report(new, tmp_path / "a.html")] == ["bad-signature"]
    inf = new / "acmenet.inf"
    for source, against in [(new, None), (OLD, inf)]:
        with pytest.raises(infkit.OptionError, match=r"^output: "):
            infkit.report(source, inf, against=against)
    assert infkit.load(inf).rejected is None
    archive = shutil.make_archive(tmp_path / "packed" / "a", "zip", new)
    for source, against in [(tmp_path / "packed", None), (new, f"{archive}!/acmenet.inf")]:
        with pytest.raises(infkit.OptionError, match=r"^output: "):
            infkit.report(source, archive, against=against)


def test_a_profile_chooses_the_findings(new, tmp_path):
    path = new / "acmenet.inf"
    infkit.load(path).set("Version", "Provider", "Microsoft").save(path)
    for profile, expected in ("default", False), ("signing", True):
        findings = [it.new for it in infkit.diff(OLD, new, profile=profile) if it.kind == "finding"]
        assert any(it and 1204 in it["infverif"] for it in findings) == expected
    with pytest.raises(infkit.OptionError, match="profile"):
        infkit.report(new, tmp_path / "a.html", profile="strict")


UPDATES = Path("inf-cli/tests/updates")


def test_the_gate_and_the_risks_of_signing_are_the_commands(tmp_path, command_json):
    old, renewed, root = UPDATES / "old", UPDATES / "renewed", UPDATES / "root.pem"
    assert not infkit.diff(old, renewed).passes()
    trusted = infkit.diff(infkit.scan(old), infkit.scan(renewed), trust=root)
    assert (trusted.passes("risky"), trusted.passes("any")) == (True, False)
    assert [it.to_dict() for it in trusted] == command_json("diff", old, renewed, "--trust", root)
    with pytest.raises(infkit.OptionError, match=r"^fail_on: "):
        trusted.passes("some")

    digest = next(it.new for it in trusted if it.field == "sha256")
    blocklist = tmp_path / "list.json"
    blocklist.write_text(f'[{{"Id": "7", "KnownVulnerableSamples": [{{"SHA256": "{digest}"}}]}}]')
    assert infkit.diff(old, renewed, blocklist=blocklist).changes[0].risk == "blocked"
    infkit.report(renewed, tmp_path / "a.html", blocklist=blocklist)
    assert ">blocked</mark>" in (tmp_path / "a.html").read_text("utf-8")
