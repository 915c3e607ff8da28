"""The data of packages and installs, fetched from Rust when it is first read."""

import collections
import functools
import json
from collections.abc import Iterator, Mapping
from typing import Any

from . import _native
from ._generated import _PackageFields
from ._lists import SharedList, SharedSection


class PackageData(Mapping[str, Any]):
    def __init__(self, native: _native.Package) -> None:
        self.native = native
        self._sections: dict[int, SharedSection] = {}

    def __getitem__(self, name: str) -> Any:
        return json.loads(self.native.field(name))

    def __iter__(self) -> Iterator[str]:
        return iter(_PackageFields._fields)

    def __len__(self) -> int:
        return len(_PackageFields._fields)

    def shared_list(self, native: _native.Sections) -> SharedList:
        """A section has one address throughout the package, so its lists get the same object."""
        addresses = native.addresses()
        for index, address in enumerate(addresses):
            if address not in self._sections:
                self._sections[address] = SharedSection(functools.partial(native.section, index))
        return SharedList([self._sections[address] for address in addresses])


class InstallData(collections.UserDict[str, Any]):
    def __init__(self, package: PackageData, index: int) -> None:
        self._package, self._index = package, index

    @functools.cached_property
    def data(self) -> dict[str, Any]:  # type: ignore[override]
        text, lists = self._package.native.install(self._index)
        data: dict[str, Any] = json.loads(text)
        for path, native in lists.items():
            *steps, last = path.split("/")
            holder: Any = data
            for step in steps:
                holder = holder[int(step) if step.isdecimal() else step]
            holder[last] = self._package.shared_list(native)
        return data
