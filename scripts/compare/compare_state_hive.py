"""Holds `infkit state` against a real machine's SYSTEM hive, for that machine's own INF files.

/usr/bin/python3 scripts/compare/compare_state_hive.py INFKIT HIVE OS INF...

It needs Debian's python3-hivex. OS is the machine's version, such as 6.3. It checks each device
that a file of the very same version drives, each service that the file alone owns, and its class.
"""

import collections
import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import hivex  # type: ignore[import-not-found]

Json = dict[str, Any]
SET = "HKLM\\SYSTEM\\CurrentControlSet\\"


class Hive:
    def __init__(self, path: str) -> None:
        self.file = hivex.Hivex(path)

    def node(self, key: str) -> Any:
        node = self.file.root()
        for name in ["ControlSet001", *key.split("\\")]:
            node = node and self.file.node_get_child(node, name)
        return node

    def below(self, key: str, depth: int) -> Iterator[str]:
        for child in self.file.node_children(self.node(key)):
            name = f"{key}\\{self.file.node_name(child)}"
            yield from self.below(name, depth - 1) if depth > 1 else [name]

    def value(self, key: str, name: str) -> tuple[int | None, Any]:
        node = self.node(key)
        for value in self.file.node_values(node) if node else ():
            if self.file.value_key(value).lower() == name.lower():
                code, data = self.file.value_value(value)
                texts = data.decode("utf-16-le", "replace").split("\0")
                number = int.from_bytes(data, "little")
                decoded = {1: texts[0], 2: texts[0], 4: number, 7: list(filter(None, texts))}
                return code, plain(decoded.get(code, data.hex()))
        return None, None


def plain(data: Any) -> Any:
    """Text in lower case, without the `@file.inf,%key%;` that Windows puts before a translation."""
    if isinstance(data, list):
        return list(map(plain, data))
    if not isinstance(data, str):
        return data
    return (data.partition("%;")[2] if data.startswith("@") and "%;" in data else data).lower()


def main() -> int:
    infkit, hive_path, os, *infs = sys.argv[1:]
    hive, rows = Hive(hive_path), list[Json]()

    def state(inf: str, *options: str) -> list[Json]:
        command = [infkit, "state", inf, f"--os={os}", "--format=jsonl", *options]
        output = subprocess.run(command, capture_output=True, check=False).stdout
        return [json.loads(line) for line in output.splitlines()]

    by_name = {Path(inf).name.lower(): inf for inf in infs}
    for device in hive.below("Enum", 3):
        driver = rf"Control\Class\{hive.value(device, 'Driver')[1]}"
        if inf := by_name.get(hive.value(driver, "InfPath")[1]):
            options = [f"--id={hive.value(driver, 'MatchingDeviceId')[1]}"]
            found = state(inf, *options, f"--device-key={device}", f"--driver-key={driver}")
            version = hive.value(driver, "DriverVersion")[1]
            if any((row["name"], row["data"]) == ("DriverVersion", version) for row in found):
                rows += found
    services = list(hive.below("Services", 1))
    for name, inf in by_name.items():
        owned = [
            key.split("\\")[1].lower() for key in services if hive.value(key, "Owners")[1] == [name]
        ]
        for row in state(inf):
            names = row["key"].lower().split("\\")[3:]
            is_owned = names[:1] == ["services"] and set(owned) & {*names[1:2], *names[3:4]}
            if is_owned or row["install"].lower().startswith("classinstall32"):
                rows.append(row)

    counts, agreeing = collections.Counter[str](), collections.Counter[str]()
    for row in {(row["key"], row["name"]): row for row in rows}.values():
        if row["effect"] == "set" and row["key"].lower().startswith(SET.lower()):
            key, name = row["key"][len(SET) :], row["name"] or ""
            ours, theirs = (row["type_code"], plain(row["data"])), hive.value(key, name)
            area = key.split("\\")[key.lower().startswith("control")].lower()
            counts[area] += 1
            agreeing[area] += ours == theirs
            if ours != theirs:
                print(f"{row['file']}:{row['line']} {key} {name}: {ours} here, {theirs} on Windows")
    print(", ".join(f"{area}: {agreeing[area]} of {counts[area]}" for area in counts), "agree")
    return 0 if counts and agreeing == counts else 1


if __name__ == "__main__":
    sys.exit(main())
