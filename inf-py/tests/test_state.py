"""What the registry holds after an install."""

import pickle
import subprocess
import sys

import infkit
import pytest

DISK = "examples/store/disk/acmedisk.inf"
FILTER = rb"""
[Version]
Signature = "$Windows NT$"
[DefaultInstall]
AddReg = Keys
Needs = Gone
[DefaultUninstall]
[Keys]
HKLM, System\Acme, Filters, 0x10008, acme
HKLM, System\Acme, Mode, 0x10003, 1
HKLM, System\Acme, Home,, %13%
"""


def test_a_state_is_applied_to_a_registry():
    package = infkit.loads(FILTER, name="a.inf").resolve()
    state = package.state(install="DefaultInstall", windows_folder=r"D:\Win", store_folder="a_1")
    assert [change.effect for change in state.changes] == ["append", "set_if_absent", "set"]
    assert [(it.kind, it.name) for it in state.not_modelled] == [("unresolved", "Gone")]

    key = r"HKEY_LOCAL_MACHINE\SYSTEM\acme"
    before = {key: {"filters": ["old"], "Mode": ("qword", 5), "Kept": b"\1"}}
    after = pickle.loads(pickle.dumps(state)).apply(before)
    assert {name: (value.type, value.data) for name, value in after[key].items()} == {
        "filters": ("multi_sz", ["old", "acme"]),
        "Mode": ("qword", 5),
        "Kept": ("binary", b"\1"),
        "Home": ("sz", r"D:\Win\System32\DriverStore\FileRepository\a_1"),
    }
    assert before[key]["filters"] == ["old"]
    assert state.apply(after) == after
    assert state.apply()[r"HKLM\System\Acme"]["Mode"].data == 1
    with pytest.warns(UserWarning, match="already there"):
        state.to_reg()


def test_wrong_arguments_are_named():
    package = infkit.loads(FILTER).resolve()
    assert [state.kind for state in package.states()] == ["default", "uninstall"]
    with pytest.raises(infkit.OptionError, match="several"):
        package.state()
    with pytest.raises(infkit.OptionError, match="no install"):
        package.state(id="ROOT\\NONE")
    with pytest.raises(infkit.OptionError, match="driver_key"):
        package.states(driver_key="x")
    with pytest.raises(infkit.OptionTypeError, match="select"):
        package.table("state", select="x")
    with pytest.raises(infkit.OptionError, match="registry"):
        package.state(install="DefaultInstall").apply({"HKLM": {"V": ("dword", "text")}})


def test_the_table_and_the_reg_file_are_those_of_the_command(command_json):
    table = infkit.scan("examples/store").table("state", driver_key="0001")
    rows = command_json("state", "examples/store", "--driver-key=0001")
    for row in rows:
        data = row["data"]
        row["data"] = "\n".join(data) if isinstance(data, list) else data
        row["data"] = str(data) if isinstance(data, int) else row["data"]
    assert list(table) == rows

    state = infkit.load(DISK).resolve().state(device_key=r"PCI\A\1", driver_key="0001")
    arguments = ["state", DISK, r"--device-key=PCI\A\1", "--driver-key=0001", "--format=reg"]
    assert state.to_reg() == subprocess.check_output([sys.executable, "-m", "infkit", *arguments])
