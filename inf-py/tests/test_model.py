import pickle
import subprocess
import sys
from pathlib import Path

import infkit
import pytest

EVERYTHING = "tests/fixtures/everything.inf"
NET = Path("examples/store/net/acmenet.inf")
SERVICE = "[DefaultInstall]\n[DefaultInstall.Services]\nAddService=a,{flags},S\n[S]\n{entries}"
IDT = b"ServiceInstall\tName\tPassword\ns72\nServiceInstall\nRow\tagent\tswordfish\n"


def records_in(value):
    if isinstance(value, list):
        for item in value:
            yield from records_in(item)
    elif isinstance(value, infkit.Record):
        yield value
        for name in value._fields:
            yield from records_in(getattr(value, name))


def test_a_package_is_typed():
    package = infkit.load(NET).resolve(arch="arm64")
    service = package.services[-1]
    assert service.start_type is infkit.StartType.DEMAND
    assert infkit.ServiceFlags.ASSOCSERVICE in service.flags
    assert service.event_log.types_supported == 7
    assert service.binary_source == r"arm64\acmenet.sys"
    assert package.install(package.models[0].install).kind is infkit.InstallKind.DEVICE
    assert package.version.class_ == getattr(package.version, "class") == "Net"
    assert package.services[0].origin.via == ["BusFilter.Services", "Trace.Services"]
    assert "name='acmenet'" in repr(service)
    with pytest.raises(AttributeError, match="read-only"):
        service.name = "other"


def test_to_dict_equals_the_commands_json(command_json):
    inf = infkit.load(EVERYTHING)
    assert inf.resolve().to_dict() == command_json("resolve", EVERYTHING)
    assert inf.dump().to_dict() == command_json("dump", EVERYTHING)


def test_each_field_of_the_json_converts_and_pickles(tmp_path):
    (tmp_path / "ServiceInstall.idt").write_bytes(IDT)
    for table, columns, row in [
        ("ServiceControl", "Name\tEvent", "agent\t187"),
        ("MsiLockPermissionsEx", "LockObject\tTable\tSDDLText", "Row\tServiceInstall\tD:"),
    ]:
        (tmp_path / f"{table}.idt").write_text(f"{table}\t{columns}\ns72\n{table}\nKey\t{row}\n")
    exported = infkit.load(tmp_path / "ServiceInstall.idt").resolve()
    assert exported.services[0].controls[0].events == 187
    package, store = infkit.load(EVERYTHING).resolve(), infkit.scan("examples/store")
    parts = [package.target, package.version, package.control_flags, package.models]
    more = [exported.installs, store.match(r"USB\VID_AC3E&PID_0300")]
    others = [package.diagnostics, infkit.load(NET).dump(), infkit.rules()]
    seen = set()
    for record in records_in([parts, package.installs, more, others]):
        seen.add(type(record).__name__)
        fields = {name.removesuffix("_") for name in record._fields}
        extra = {"data"} if isinstance(record, infkit.RegValue) else set()
        optional = {"expanded", "type_code"} if extra else set()
        assert fields | extra == record.to_dict().keys() - {"schema"} | optional
        assert pickle.loads(pickle.dumps(record)) == record
    assert {"ServiceControl", "ServicePermission", "PowerValue", "DumpEntry", "Match"} <= seen


def test_the_generated_classes_are_current():
    subprocess.run([sys.executable, "scripts/generate/generate_python.py", "--check"], check=True)


def test_every_architecture_at_once(command_json):
    packages = infkit.load(NET).resolve(arch="all")
    assert packages == [infkit.load(NET).resolve(arch=arch) for arch in ("x86", "amd64", "arm64")]
    store = infkit.scan(NET.parent, arch="all")
    assert list(store.table("services")) == command_json("services", NET.parent, "--arch", "all")
    assert list(infkit.iter_scan(NET.parent, arch="all")) == store.packages


def test_a_store_says_which_packages_its_target_misses():
    store = infkit.scan(NET, arch="arm")
    assert store.unseen == store.packages != []
    assert '1 with nothing for arm (try arch="all")' in repr(store)
    assert infkit.scan(NET).unseen == []


def test_every_flag_has_the_bit_that_rust_gives_it():
    """With each bit set in turn, a name that differs or has another value cannot come back."""
    template = Path(EVERYTHING).read_text()
    for bit in (1 << shift for shift in range(20)):
        text = template
        for old, new in [
            ("widget, 2,", "widget, {},"),
            ("ServiceType   = 1", "ServiceType = {}"),
            ("= 0x14", "= {}"),
            ("0x10001, 7", "0x10001, {}"),
            (",, 0x4002", ",, {}"),
            ("old.sys,,,1", "old.sys,,,{}"),
            ("control.dll, 3", "control.dll, {}"),
            ("Widget Panel, 1", "Widget Panel, {}"),
            ("= 0x84", "= {}"),
            ("7, 0x8,", "7, {},"),
            ("Blob, 1, 0x80", "Blob, {}, 0x80"),
        ]:
            text = text.replace(old, new.format(bit))
        text += f"[Dev.NT.HW]\nAddReg=H\n[H]\nHKR,,DeviceCharacteristics,0x10001,{bit}"
        install = infkit.loads(text).resolve().installs[0]
        service = install.services[0]
        assert {
            *(service.flags, service.service_type, service.boot_flags),
            *(service.event_log.types_supported, install.network.characteristics),
            *(install.files[0].flags, install.deleted_files[0].flags, install.dlls[0].flags),
            *(install.profile_items[0].flags, install.properties[1].flags),
            *(install.registry[1].flags, install.device_settings.characteristics),
        } == {bit}


def test_unknown_codes_are_kept():
    service = infkit.loads(SERVICE.format(flags=0, entries="StartType=9")).resolve().services[0]
    assert isinstance(service.start_type, infkit.StartType)
    assert pickle.loads(pickle.dumps(service.start_type)) == 9


def test_binary_data_is_bytes():
    value = infkit.load(EVERYTHING).resolve().installs[0].registry[0].value
    assert (value.type, value.data, value.to_dict()["data"]) == ("binary", b"\x01\xff", "01ff")


def test_includes_come_from_memory_or_folders(tmp_path):
    main = infkit.loads(NET.read_bytes(), name="acmenet.inf")
    assert [it.kind for it in main.resolve().installs[0].unresolved][:2] == ["include", "needs"]
    in_memory = [infkit.loads(path.read_bytes(), name=path.name) for path in NET.parent.iterdir()]
    assert len(main.resolve(includes=in_memory).services) == 3
    assert len(main.resolve(include_paths=NET.parent).services) == 3
    with pytest.raises(FileNotFoundError):
        main.resolve(include_paths=[tmp_path / "absent"])


def test_equality_and_hashing_follow_the_contents():
    first, second = (infkit.load(NET).resolve() for _ in range(2))
    assert first == second != infkit.load(NET).resolve(arch="x86")
    assert len({*first.services, *second.services, first, second}) == 4


def test_errors_are_where_python_users_expect_them(tmp_path):
    with pytest.raises(FileNotFoundError) as caught:
        infkit.load(tmp_path / "absent.inf")
    assert caught.value.filename == str(tmp_path / "absent.inf")
    with pytest.raises(IsADirectoryError):
        infkit.load(tmp_path)
    with pytest.raises(infkit.LimitError, match="file-size"):
        infkit.load(NET, limits={"file_size": 10})
    with pytest.raises(infkit.MsiError, match="not an MSI package"):
        infkit.loads(b"text", name="a.msi")
    for options in ({"arch": "mips"}, {"os": "ten"}, {"locale": "german"}):
        with pytest.raises(infkit.OptionError):
            infkit.load(NET).resolve(**options)
    with pytest.raises(TypeError):
        infkit.load(NET).resolve("arm64")
    assert issubclass(infkit.OptionError, infkit.Error)
    assert "cabinet" in infkit.loads(b"MSCF\0\0\0\0").rejected.message


def test_a_password_takes_an_explicit_call():
    package = infkit.loads(IDT).resolve()
    service = package.services[0]
    assert service.password.stored
    assert package.reveal_password(service) == "swordfish"
    restored = pickle.loads(pickle.dumps(package))
    assert "swordfish" not in repr([restored.to_dict(), restored.services, package.audit()])
    with pytest.raises(infkit.DetachedError):
        restored.reveal_password(service)
