"""Categories, statistics, exclusions and files of other formats."""

import pickle

import infkit
import pytest

RUN = r"HKLM,Software\Microsoft\Windows\CurrentVersion\Run"
HEAD = "[Version]\nSignature=$Chicago$\n[DefaultInstall]\nAddReg=R\n[R]\n"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "a.inf").write_text(f"{HEAD}{RUN},A,,a.exe\n{RUN},B,,%Gone%")
    (tmp_path / "autorun.inf").write_text("[AutoRun]")
    (tmp_path / "broken.inf").write_text("[Version]")
    return tmp_path


def test_a_scan_sorts_files_and_keeps_its_exclusions_in_a_pickle(folder):
    assert [it.code for it in infkit.scan(folder).errors] == ["bad-signature"]
    store = pickle.loads(pickle.dumps(infkit.scan(folder, exclude="broken.*")))
    assert (len(store.packages), len(store.errors), len(store.other_formats)) == (1, 0, 1)
    assert "bad-signature" not in {it.code for it in store.audit()}


def test_categories_and_statistics(folder):
    findings = infkit.scan(folder, exclude=["broken.inf"]).audit(category="security")
    assert {it.category for it in findings} == {infkit.Category.SECURITY}
    row = infkit.statistics(findings)[0]
    assert (row["code"], row["findings"], row["packages"]) == ("run-once", 2, 1)
    with pytest.raises(infkit.OptionError, match="category"):
        infkit.scan(folder).audit(category="safety")


def test_a_pattern_that_matches_nothing_warns(folder):
    (folder / "c.toml").write_text("[per-path-ignores]\n'gone/*' = ['run-once']")
    with pytest.warns(UserWarning, match="gone"):
        infkit.scan(folder).audit(config=folder / "c.toml")
