"""Holds `infkit state` against the keys that Wine's SetupAPI wrote for a corpus.

python scripts/compare/compare_state_wine.py INFKIT CORPUS

CORPUS has the files in `inf`, and Wine's records in `expected`: `fields.jsonl.xz` with each file's
lines, and `install.jsonl.xz` with the values under HKR and under each new service.
"""

import collections
import json
import lzma
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Values = dict[tuple[str, str], tuple[int, Any]]

SET = "hklm\\system\\currentcontrolset\\"
DRIVER, DEVICE = SET + r"control\class\{c}\0000", SET + r"enum\a\b\c"
IN_SERVICE = r"^system\\currentcontrolset\\services\\[^\\]+"
OPTIONS = ["--codepage=1252", "--os=10.0.26100", r"--driver-key={c}\0000", r"--device-key=a\b\c"]
# Wine's calls ran one section's lines, and wrote none of what Windows adds for a device.
STANDARD = (
    "infsection providername driverdate driverdatedata driverversion driverdesc "
    "matchingdeviceid classguid driver devicedesc mfg service"
)
# Windows stores the first in binary, and it is not established where it stores the second.
NOT_AS_WRITTEN = ["security", "exclusive"]
# The last was left in Wine's registry, under the service `disk`, by another package.
ONLY_WINE_ADDS = ["objectname", "preshutdowntimeout", "timeoutvalue"]
# Wine 8 does not read these entries of a service.
WINE_SKIPS = (
    "dependonservice dependongroup requiredprivileges servicesidtype delayedautostart "
    "failureactions failureactionsonnoncrashfailures bootflags triggerinfo security"
)


def plain(text: str) -> str:
    """Gives one spelling to the Windows folder, and to folders that Wine does not know."""
    text = text.lower().replace("\r", "")
    text = re.sub(r"driverstore\\filerepository\\[^*]*\*", "unknown", text)
    text = re.sub(r"^(\\systemroot\\|%systemroot%\\|(?=system32\\))", r"c:\\windows\\", text)
    text = re.sub(r"z:\\tmp\\\w+", "%1%", text.replace("%01%", "%1%").removeprefix("\\??\\"))
    # Wine cuts long fields, and ends the source folder with a backslash.
    return "%1%" if text == "%1%\\" else text[:400]


def comparable(code: int, data: Any) -> tuple[int, Any]:
    if isinstance(data, list):
        return code, [plain(text) for text in data]
    return code, plain(data) if code in (1, 2) else data


def recorded_values(recorded: list[list[Any]]) -> Values:
    values = {}
    for subkey, name, code, digits in recorded:
        raw, data = bytes.fromhex(digits), digits
        if code in (1, 2, 7):
            texts = raw.decode("utf-16-le", "replace").split("\0")
            data = list(filter(None, texts)) if code == 7 else texts[0]
        elif (code, len(raw)) in ((4, 4), (11, 8)):
            data = int.from_bytes(raw, "little")
        # Wine stores a path without a variable as plain text. Windows' hives always have type 2.
        code = 2 if (subkey, name, code) == ("", "ImagePath", 1) else code
        values[subkey.lower(), name.lower()] = comparable(code, data)
    return values


def our_values(rows: list[Json], *roots: str) -> Values:
    """What the rows leave in an empty registry, under the first of `roots` that each is in."""
    values = {}
    for row in rows:
        key = row["key"].lower() + "\\"
        root = next((root for root in roots if key.startswith(root + "\\")), None)
        creates = row["effect"] in ("set", "set_if_absent", "append") and not row["only_if_present"]
        if root and creates and row["file"] == row["path"]:
            place = key[len(root) :].strip("\\"), (row["name"] or "").lower()
            values[place] = comparable(row["type_code"], row["data"])
    return values


class Lines:
    """A file's sections, as Wine read them."""

    def __init__(self, record: Json) -> None:
        named = ((it["name"].lower().replace("$arch$", "amd64"), it) for it in record["sections"])
        self.sections = {name: section["entries"] for name, section in named}
        entries = (entry for lines in self.sections.values() for entry in lines)
        self.unrecorded = [it for it in entries if is_misread(it) or is_under_services(it)]

    def named_by(self, section: str, directive: str) -> Iterator[list[Json]]:
        for entry in self.sections.get(section.lower(), []):
            if (entry["key"] or "").lower() == directive:
                yield from filter(None, (self.sections.get(it.lower()) for it in entry["fields"]))

    def beyond_wine(self, install: str) -> set[tuple[str, str]]:
        """The values of `.CoInstallers`, and those whose lines Wine misread or did not record."""
        places = set()
        early = [it for lines in self.named_by(f"{install}.CoInstallers", "addreg") for it in lines]
        for entry in [*early, *self.unrecorded]:
            _, subkey, name = [*entry["fields"], "", ""][:3]
            places.add((re.sub(IN_SERVICE, "", subkey.lower()).strip("\\"), name.lower()))
        return places


def is_under_services(entry: Json) -> bool:
    """The recording sent HKLM to a scratch key, so a line that names a service's key is lost."""
    return len(entry["fields"]) > 2 and bool(re.match(IN_SERVICE, entry["fields"][1].lower()))


def is_misread(entry: Json) -> bool:
    """Wine does not append to a value that is absent, and reads a byte with `0x` as zero."""
    if len(fields := entry["fields"]) < 5 or not re.fullmatch(
        r"0[xX][\da-fA-F]+|[1-9]\d*", fields[3]
    ):
        return False
    flags, data = int(fields[3], 0), fields[4:]
    is_bytes = flags & 1 and (flags >> 16 != 1 or len(data) > 1)
    return bool(flags & 8 or (is_bytes and "x" in "".join(data).lower()))


def pairs(rows: list[Json], recorded: Json, lines: Lines) -> Iterator[tuple[str, Any, Any]]:
    """Each value that either side has for one install: its place, ours and Wine's."""
    section, parts = recorded["section"], []
    if not section.lower().startswith("defaultinstall"):
        hardware = our_values(rows, DEVICE + r"\device parameters", DEVICE)
        parts.append(("", our_values(rows, DRIVER), recorded["software"], STANDARD.split(), []))
        parts.append((".HW", hardware, recorded["hardware"], STANDARD.split(), NOT_AS_WRITTEN))
    for service in recorded["services"]:
        ours = our_values(rows, SET + "services\\" + service["name"].lower())
        parts.append((".Services", ours, service["values"], WINE_SKIPS.split(), ONLY_WINE_ADDS))
    beyond_wine = lines.beyond_wine(section)
    for suffix, ours, written, only_ours, only_wine in parts:
        # Wine's calls did not follow Needs.
        if written is None or any(lines.named_by(section + suffix, "needs")):
            continue
        theirs = recorded_values(written)
        for place in sorted((ours.keys() | theirs.keys()) - beyond_wine):
            own, other, name = (
                ours.get(place),
                theirs.get(place),
                place[0].split("\\")[0] or place[1],
            )
            is_excused = name in only_ours if other is None else name in only_wine and own != other
            # For a line that names no value, Wine writes an empty default value.
            if not is_excused and (place[1], own, other) != ("", None, (1, "")):
                yield f"[{section}{suffix}] {place}", own, other


def main() -> int:
    infkit, corpus = sys.argv[1], Path(sys.argv[2])
    fields, installs = (
        map(
            json.loads,
            lzma.decompress((corpus / f"expected/{name}.jsonl.xz").read_bytes()).splitlines(),
        )
        for name in ("fields", "install")
    )
    by_section = collections.defaultdict(list)
    for parsed, record in zip(fields, installs, strict=True):
        if "error" not in parsed:
            lines, path = Lines(parsed), str(corpus / "inf" / record["path"])
            for install in record.get("installs", []):
                by_section[install["section"].lower()].append((path, install, lines))

    found: list[bool] = []

    def compare(section: str) -> list[tuple[str, Any, Any]]:
        command = [infkit, "state", *OPTIONS, "--format=jsonl", f"--install={section}"]
        paths = dict.fromkeys(path for path, _, _ in by_section[section])
        output = subprocess.run([*command, *paths], capture_output=True, check=False).stdout
        rows = collections.defaultdict(list)
        for row in map(json.loads, output.splitlines()):
            if row["install"].lower() == section:
                rows[row["path"]].append(row)
        # A model for another version of Windows names an install that the target does not have.
        found.extend(bool(rows[path]) for path in paths)
        return [
            (f"{path} {place}", ours, theirs)
            for path, install, lines in by_section[section]
            if rows[path] or section.startswith("defaultinstall")
            for place, ours, theirs in pairs(rows[path], install, lines)
        ]

    values = [value for section in by_section for value in compare(section)]
    differing = [value for value in values if value[1] != value[2]]
    for place, ours, theirs in differing:
        print(f"{place}: {ours} here, {theirs} in Wine")
    print(f"{sum(found)} of {len(found)} recorded installs are for the target and have values")
    print(f"{len(values) - len(differing)} of {len(values)} values agree")
    return 1 if differing or not values else 0


if __name__ == "__main__":
    sys.exit(main())
