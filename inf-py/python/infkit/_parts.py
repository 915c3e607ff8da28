"""A package's JSON, a piece at a time: from the native package, or from a pickle."""

import functools
import json
import zlib
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from . import _native

FIELDS = (
    "path",
    "target",
    "rejected",
    "diagnostics",
    "version",
    "control_flags",
    "models",
    "store_folder",
    "published_names",
)
TABLES = ("packages", "services", "registry", "files")
_LISTS = ("sections", "services", "registry", "files")


class Parts(Mapping[str, Any]):
    """Maps the name of a field, a distinct list, `install/N` or `rows/TABLE` to its data."""

    def __init__(self, source: _native.Package | dict[str, bytes]) -> None:
        self.source = source

    def text(self, name: str) -> bytes:
        if isinstance(self.source, dict):
            return zlib.decompress(self.source[name])
        kind, _, which = name.partition("/")
        if kind == "install":
            return self.source.install(int(which))
        if kind == "rows":
            return self.source.rows(which)
        text = self.source.part(name)
        if text is None:
            raise KeyError(name)
        return text

    def compressed(self) -> dict[str, bytes]:
        if isinstance(self.source, dict):
            return self.source
        return {name: zlib.compress(self.text(name), 1) for name in self}

    def __getitem__(self, name: str) -> Any:
        return json.loads(self.text(name))

    def __iter__(self) -> Iterator[str]:
        yield from (*FIELDS, *_LISTS)
        yield from (f"rows/{table}" for table in TABLES)
        yield from (f"install/{index}" for index in range(len(self["sections"])))

    def __len__(self) -> int:
        return sum(1 for _ in self)


class Deferred(Mapping[str, Any]):
    """A mapping with some keys known, whose other keys are loaded on first use."""

    def __init__(self, known: dict[str, Any], load: Callable[[], dict[str, Any]]) -> None:
        self._known, self._load = known, load

    @functools.cached_property
    def _all(self) -> dict[str, Any]:
        return self._load()

    def __getitem__(self, key: str) -> Any:
        return self._known[key] if key in self._known else self._all[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._all)

    def __len__(self) -> int:
        return len(self._all)
