"""Pickles, and the sharing of sections in Python and through them."""

import pickle
import shutil
import zlib
from pathlib import Path

import infkit
import pytest

STORE = "examples/store"
KINDS = ["packages", "models", "services", "registry", "files"]


def through_a_pickle(value):
    return pickle.loads(pickle.dumps(value))


def package_with_installs(count):
    """Each install and its service name the same two sections of 200 lines."""
    models = "".join(f"Device=I{n},ID{n}\n" for n in range(count))
    installs = "".join(
        f"[I{n}]\nAddReg=Own{n},R\n[Own{n}]\nHKR,,N,,{n}\n[I{n}.Services]\nAddService=s,2,S\n"
        for n in range(count)
    )
    lines = "".join(f"HKR,,Value{n},,{n}\n" for n in range(200))
    text = (
        f"[Manufacturer]\nA=M,NTamd64\n[M.NTamd64]\n{models}{installs}[S]\nAddReg=R\n[R]\n{lines}"
    )
    return infkit.loads(text).resolve()


@pytest.mark.parametrize("route", [lambda package: package, through_a_pickle])
def test_installs_that_name_one_section_hold_the_same_objects(route):
    first, second = route(package_with_installs(2)).installs
    assert [(it.registry[0].value.data, len(it.registry)) for it in (first, second)] == [
        ("0", 201),
        ("1", 201),
    ]
    assert first.registry[200] is second.registry[200]
    assert first.services[0].registry[199] is second.services[0].registry[199]
    assert (first.registry[200].relative_to, first.services[0].registry[199].relative_to) == (
        "software",
        "service",
    )


def test_a_pickle_holds_a_shared_section_once():
    package = package_with_installs(50)
    stored = zlib.decompress(package.__reduce__()[2]["package"])
    # Once for the software key, and once for the service's.
    assert stored.count(b'"Value199"') == pickle.dumps(package.installs).count(b"Value199") == 2


def test_every_shared_list_comes_back_in_its_place():
    package = infkit.load("tests/fixtures/everything.inf").resolve()
    expected = package.to_dict()
    assert through_a_pickle(through_a_pickle(package)).to_dict() == expected
    assert [install.to_dict() for install in package.installs] == expected["installs"]
    assert through_a_pickle(package.installs) == package.installs


def test_an_unpickled_store_works_as_the_original():
    store = infkit.scan(STORE, arch="arm64")
    restored = through_a_pickle(store)
    assert restored == store
    assert restored.audit() == store.audit()
    assert restored.packages[-1].audit() == store.packages[-1].audit()


def test_tables_and_matches_need_no_files(tmp_path):
    store = infkit.scan(shutil.copytree(STORE, tmp_path / "store"))
    restored = through_a_pickle(store)
    shutil.rmtree(tmp_path / "store")
    assert [restored.table(kind) for kind in KINDS] == [store.table(kind) for kind in KINDS]
    assert restored.match(r"USB\VID_AC3E&PID_0300") == store.match(r"USB\VID_AC3E&PID_0300") != []


@pytest.mark.parametrize("version", [1, 2])
def test_a_pickle_of_each_format_opens_whole(version):
    """Each holds a scan of examples/store/disk, and an empty DefaultInstall resolved for x86."""
    saved = pickle.loads(Path(f"inf-py/tests/pickles/format-{version}.pickle").read_bytes())
    install = saved["store"].packages[0].installs[0]
    assert (install.services[0], saved["start"]) == (saved["service"], infkit.StartType.BOOT)
    assert install.services[0].registry[0].value.data == 0x11
    # The service was pickled by itself, and the install inside its package.
    assert saved["service"].registry[0].effect == install.services[0].registry[0].effect == "set"
    assert [row["name"] for row in saved["store"].records("files")] == ["acmedisk.sys"]
    assert saved["inf"].resolve(arch="x86").installs[0].section == "DefaultInstall"
    assert "missing-pnp-lockdown" in [it.code for it in saved["package"].audit()]
    assert through_a_pickle(saved["store"]) == saved["store"]


def test_a_later_or_damaged_pickle_says_so():
    make, arguments, state = package_with_installs(1).__reduce__()
    with pytest.raises(pickle.UnpicklingError, match="format 3"):
        make(*arguments).__setstate__(state | {"format": 3})
    damaged = make(*arguments)
    damaged.__setstate__(state | {"package": state["package"][:-20]})
    with pytest.raises(pickle.UnpicklingError, match="cannot be read"):
        damaged.to_dict()
