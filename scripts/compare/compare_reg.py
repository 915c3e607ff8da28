"""Imports `infkit state --format reg` with Wine and with hivex, and reads the values back.

/usr/bin/python3 scripts/compare/compare_reg.py INFKIT

It needs Debian's wine, wine64, libwin-hivex-perl and python3-hivex.
"""

import os
import re
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

import hivex  # type: ignore[import-not-found]

# Each key under TOP in upper case, with the type and bytes of each value.
Keys = dict[str, dict[str, tuple[int, bytes]]]

TOP = r"SYSTEM\CurrentControlSet\Services\acme"
ROOT = "HKEY_LOCAL_MACHINE"


def wide(*texts: str) -> bytes:
    return "".join(text + "\0" for text in texts).encode("utf-16le")


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""').replace("%", "%%") + '"'


# The fields of an AddReg line from its flags on, and the type and bytes that they stand for.
TYPES = {
    "": ("0,default", 1, wide("default")),
    "empty": ('0,""', 1, wide("")),
    "expand": ("0x20000,%%SystemRoot%%\\a", 2, wide("%SystemRoot%\\a")),
    "binary": ("1," + ",".join(f"{n:x}" for n in range(256)), 3, bytes(range(256))),
    "no bytes": ("1", 3, b""),
    "dword": ("0x10001,0xfffffffe", 4, b"\xfe\xff\xff\xff"),
    "short qword": ("0xb0001,1,2", 11, b"\1\2"),
    "list": ('0x10000,a,"b,c"', 7, wide("a", "b,c", "")),
    "empty list": ("0x10000", 7, wide("")),
    "qword": ("0xb0001,0x102030405060708", 11, bytes(range(8, 0, -1))),
    "none": ("0x20001,1,2", 0, b"\1\2"),
    "custom": ("0x380001,7", 0x38, b"\7"),
}
# Each of these is the name of a key, the name of a value, and data.
HOSTILE = [
    'quote"=-',
    'a"="b',
    "@",
    "-",
    "; comment",
    "a]",
    f"] [-{ROOT}",
    "=dword:00000001",
    " spaces ",
    "tab\there",
    "Ger\xe4t \u8bbe\u5907 \U0001f5b4",
    "line\u2028separator",
    "Windows Registry Editor Version 5.00",
    "REGEDIT4",
    "n" * 255,
]
# No key's name can hold these.
BACKSLASHES = ["ends\\", 'a\\"b', "a\\nb\\0", "\\\\"]
BREAKS_OUT = f'x"\r[{ROOT}\\{TOP}\\Added]\r"y'


def packages() -> tuple[list[list[str]], Keys]:
    """The lines of two packages that are installed in turn, and the keys that they leave."""
    first = ["HKR,Gone\\Below,n,,1", "HKR,,Gone,,1", "HKR,,Kept,,old"]
    lines = ["HKR,Gone,,4", "HKR,,Gone,4", 'HKR,,Kept,2,"new\\"', "HKR,Empty\\Key,,0x10"]
    own = {"Kept": (1, wide("old")), "Type": (4, b"\1\0\0\0"), "Start": (4, b"\0\0\0\0")}
    own["ErrorControl"] = (4, b"\1\0\0\0")
    own["ImagePath"] = (2, wide(r"System32\drivers\acme.sys"))
    keys: Keys = {"": own, "\\EMPTY": {}, "\\EMPTY\\KEY": {}}
    for name, (fields, kind, data) in TYPES.items():
        lines.append(f"HKR,,{quoted(name)},{fields}")
        own[name] = (kind, data)
    for text in HOSTILE + BACKSLASHES:
        key = text if text in HOSTILE else "Backslashes"
        lines.append(f"HKR,{quoted(key)},{quoted(text)},,{quoted(text)}")
        keys.setdefault("\\" + key.upper(), {})[text] = (1, wide(text))
    # Data can hold a line end. A name that holds one is left out, with a note.
    text = quoted(BREAKS_OUT)
    lines += [f"HKR,,Lines,,{text}", f"HKR,,{text},,1", f"HKR,{text},n,,1", f"HKR,,Kept,2,{text}"]
    own["Lines"] = (1, wide(BREAKS_OUT))
    return [first, lines], keys


def export(infkit: str, lines: list[str], path: Path) -> Path:
    start = r"""[Version]
        Signature = "$Windows NT$"
        [DefaultInstall]
        [DefaultInstall.Services]
        AddService = acme,,Service
        [Service]
        ServiceType = 1
        StartType = 0
        ErrorControl = 1
        ServiceBinary = %12%\acme.sys
        AddReg = Lines
        [Lines]"""
    path.write_bytes("\n".join([start, *lines, ""]).encode("utf-16"))
    command = [infkit, "state", str(path), "--format", "reg"]
    result = subprocess.run(command, capture_output=True, check=True)
    path.with_suffix(".reg").write_bytes(result.stdout)
    return path.with_suffix(".reg")


def empty_hive() -> bytes:
    """A hive file that holds a root key and its security cell."""
    nothing = 0xFFFFFFFF
    fields = [0, 0, 0, 0, nothing, nothing, 0, nothing, 0x78, nothing, 0, 0, 0, 0, 0]
    root = struct.pack("<i2sHQ15IHH8s", -88, b"nk", 0x2C, 0, *fields, 4, 0, b"ROOT")
    security = struct.pack("<i2s2x4I24s", -48, b"sk", 0x78, 0x78, 1, 20, b"\1\0\0\x80")
    cells = struct.pack("<4sII20x", b"hbin", 0, 4096) + root + security
    cells += struct.pack("<i", 4096 - len(cells))
    header = struct.pack("<4sIIQ7I", b"regf", 1, 1, 0, 1, 5, 0, 1, 0x20, 4096, 1).ljust(508, b"\0")
    checksum = 0
    for (word,) in struct.iter_unpack("<I", header):
        checksum ^= word
    return (header + struct.pack("<I", checksum)).ljust(4096, b"\0") + cells.ljust(4096, b"\0")


def through_hivex(files: list[Path], scratch: Path) -> Keys:
    path = scratch / "hive"
    path.write_bytes(empty_hive())
    for file in files:
        # Its manual asks for UTF-8.
        text = file.read_bytes().decode("utf-16").encode()
        command = ["hivexregedit", "--merge", "--prefix", ROOT + r"\SYSTEM", str(path)]
        subprocess.run(command, input=text, check=True)
    hive = hivex.Hivex(str(path))
    top = hive.root()
    for name in TOP.split("\\")[1:]:
        [top] = [it for it in hive.node_children(top) if hive.node_name(it) == name]
    keys, waiting = {}, [("", top)]
    for key, node in waiting:
        keys[key] = {hive.value_key(it): hive.value_value(it) for it in hive.node_values(node)}
        waiting += [(f"{key}\\{hive.node_name(it).upper()}", it) for it in hive.node_children(node)]
    return keys


def through_wine(files: list[Path], scratch: Path) -> Keys:
    # Wine would offer to download Mono and Gecko, and add menu entries to the desktop.
    overrides = "mscoree,mshtml,winemenubuilder.exe="
    environment = {"PATH": os.environ["PATH"], "HOME": str(scratch), "LC_ALL": "C.UTF-8"}
    environment |= {"WINEDEBUG": "-all", "WINEDLLOVERRIDES": overrides}
    environment["WINEPREFIX"] = os.environ.get("WINEPREFIX", str(scratch / "wine"))
    commands = [["import", file.name] for file in files]
    commands += [["export", f"{ROOT}\\{TOP}", "back.reg"], ["delete", f"{ROOT}\\{TOP}", "/f"]]
    try:
        for command in commands:
            subprocess.run(["wine", "reg", *command], cwd=scratch, env=environment, check=True)
    finally:
        subprocess.run(["wineserver", "--wait"], env=environment, check=False)
    return read_export((scratch / "back.reg").read_bytes().decode("utf-16"))


def read_export(text: str) -> Keys:
    def unquoted(text: str) -> str:
        escapes = {"r": "\r", "n": "\n", "0": "\0"}
        return re.sub(r"\\(.)", lambda it: escapes.get(it[1], it[1]), text[1:-1])

    keys: Keys = {}
    for line in filter(None, text.replace("\\\r\n  ", "").split("\r\n")[1:]):
        if line.startswith("["):
            values = keys.setdefault(line[len(f"[{ROOT}\\{TOP}") : -1].upper(), {})
            continue
        [(name, data)] = re.findall(r'^(@|"(?:[^"\\]|\\.)*")=(.*)', line)
        kind, _, digits = data.partition(":")
        if data.startswith('"'):
            value = (1, wide(unquoted(data)))
        elif kind == "dword":
            value = (4, bytes.fromhex(digits)[::-1])
        else:
            value = (int(kind[4:-1] or "3", 16), bytes.fromhex(digits.replace(",", "")))
        values[unquoted(name)] = value
    return keys


def agrees(tool: str, found: Keys, expected: Keys) -> bool:
    for key in sorted(found.keys() | expected.keys()):
        if key not in found or key not in expected:
            print(f"{tool}: the key {key!r} is {'extra' if key in found else 'missing'}")
            continue
        for name in found[key].keys() | expected[key].keys():
            if (got := found[key].get(name)) != (wanted := expected[key].get(name)):
                print(f"{tool}: {name!r} in {key!r} is {got}, and not {wanted}")
    count = sum(map(len, found.values()))
    print(f"{tool}: read back {count} values in {len(found)} keys")
    return found == expected


def main() -> int:
    all_lines, expected = packages()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        files = [export(sys.argv[1], it, scratch / f"{n}.inf") for n, it in enumerate(all_lines)]
        importers = {"hivex": through_hivex, "Wine": through_wine}
        results = [agrees(name, run(files, scratch), expected) for name, run in importers.items()]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
