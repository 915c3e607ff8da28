import hashlib
import json
import pickle
import shutil
from pathlib import Path

import infkit
import pandas
import polars
import pytest

SIGNED = Path("inf-verify/tests/fixtures/acme")
ROOT = SIGNED.with_name("root.pem")


@pytest.fixture
def changed(tmp_path):
    folder = shutil.copytree(SIGNED, tmp_path / "changed")
    (folder / "acme.inf").write_bytes((SIGNED / "acme.inf").read_bytes() + b"; more")
    return folder


def test_the_rows_are_the_commands(command_json):
    store = infkit.scan(SIGNED)
    expected = command_json("verify", SIGNED, "--trust", ROOT)
    for source in (store, store.packages[0], infkit.load(SIGNED / "acme.inf").resolve()):
        verdict = source.verify(trust=ROOT)
        assert [file.to_dict() for file in verdict] == expected
        assert (bool(verdict), verdict.is_ok) == (True, True)
    assert polars.DataFrame(verdict.table())["trusted"].to_list() == [True, True]
    assert pickle.loads(pickle.dumps(verdict)).packages == verdict.packages


def test_nothing_is_trusted_without_certificates():
    assert [file.trusted for file in infkit.scan(SIGNED).verify()] == [None, None]
    with pytest.raises(infkit.OptionError, match=r"^trust: "):
        infkit.scan(SIGNED).verify(trust=SIGNED.glob("*.pem"))


def test_a_changed_file_fails_the_verdict_and_the_audit(changed):
    store = infkit.scan([SIGNED, changed])
    verdict = store.verify()
    assert not verdict
    assert [(it.name, it.status) for it in verdict if not it.is_ok] == [
        ("acme.inf", infkit.FileStatus.NOT_IN_CATALOG)
    ]
    assert "1 of 2 packages failed" in repr(verdict)
    assert "<td>not_in_catalog</td>" in verdict._repr_html_()
    found = set(store.audit(verify=True)) - set(store.audit())
    errors = [(it.code, it.package) for it in found if it.code != "will-not-load"]
    assert errors == [("changed-file", str(changed / "acme.inf"))]
    assert sorted(it.package_status for it in verdict) == ["changed", "changed", "ok", "ok"]
    assert sorted(it.status for it in verdict.packages) == ["changed", "ok"]


def test_nothing_verified_is_not_ok(tmp_path):
    with pytest.warns(UserWarning, match="no INF"):
        assert not infkit.scan(tmp_path).verify()


def test_a_block_list_names_the_driver(tmp_path):
    digest = hashlib.sha256((SIGNED / "acme.sys").read_bytes()).hexdigest()
    entry = {"Id": "1", "CVE": ["CVE-0000-0001"], "KnownVulnerableSamples": [{"SHA256": digest}]}
    (tmp_path / "list.json").write_text(json.dumps([entry]))
    store = infkit.scan(SIGNED)
    verdict = store.verify(blocklist=tmp_path / "list.json")
    assert (verdict.is_ok, verdict[1].blocked[0].cves) == (False, ["CVE-0000-0001"])
    findings = store.packages[0].audit(blocklist=tmp_path / "list.json")
    assert "vulnerable-driver" in [it.code for it in findings]


def test_a_signed_driver_beats_a_newer_one(changed):
    path = changed / "acme.inf"
    infkit.load(path).set("Version", "DriverVer", ["01/01/2024", "2.0.0.0"]).save(path)
    store, device = infkit.scan([SIGNED, changed]), r"PCI\VEN_ACE0&DEV_0001"
    assert [it.driver_version for it in store.match(device)] == ["2.0.0.0", "1.2.3.4"]
    for options in ({"signatures": True}, {"trust": ROOT}):
        ranked = [(it.driver_version, it.signature_score) for it in store.match(device, **options)]
        assert ranked == [("1.2.3.4", 0), ("2.0.0.0", 0x80)]


def test_a_verdict_that_fails_still_has_its_rows(changed):
    store = infkit.scan(changed)
    verdict = store.verify()
    statuses = ["not_in_catalog", "ok"]
    assert not verdict
    for rows in (verdict, store.table("verify"), store.packages[0].table("verify")):
        assert polars.DataFrame(rows)["status"].to_list() == statuses
        assert pandas.DataFrame.from_arrow(rows)["status"].to_list() == statuses
        assert len(pandas.DataFrame(rows)) == 2
    assert [row["trusted"] for row in store.table("verify", trust=ROOT)] == [False, True]

    first, last = verdict
    assert verdict == verdict[:] == verdict.copy() == [first, last]
    assert (verdict[-1], verdict.index(last), verdict.count(last)) == (last, 1, 1)
    assert verdict + verdict == [first, last] * 2


def test_a_table_warns_of_what_has_no_row(changed):
    (changed / "more.rar").write_bytes(b"Rar!\x1a\x07\x01\0")
    with pytest.warns(UserWarning, match="more.rar"):
        assert len(infkit.scan(changed).table("verify")) == 2


def test_a_driver_tells_whether_it_loads_and_who_signed_it():
    driver = infkit.scan(SIGNED).verify(trust=ROOT, allow_md5=True)[1]
    assert (driver.package_status, driver.loads) == (infkit.PackageStatus.OK, infkit.Loads.NO)
    assert [(it.signer, it.trusted) for it in driver.embedded_signatures] == [
        ("Acme Devices", True)
    ]


def test_drivers_outside_any_package_are_checked(tmp_path, command_json):
    folder = shutil.copytree(SIGNED, tmp_path / "package")
    loose = folder / "loose.sys"
    loose.write_bytes((SIGNED / "acme.sys").read_bytes() + b"more")
    entry = {"KnownVulnerableSamples": [{"SHA256": hashlib.sha256(loose.read_bytes()).hexdigest()}]}
    (tmp_path / "list.json").write_text(json.dumps([entry]))
    verdict = infkit.scan(folder).verify(blocklist=tmp_path / "list.json")
    assert [it.package_status for it in verdict] == ["ok", "ok", "blocked"]
    alone = infkit.scan(SIGNED / "acme.sys").verify()
    assert [it.to_dict() for it in alone] == command_json("verify", SIGNED / "acme.sys")
