"""Keyword arguments, kept in a form that pickles and that makes the native builders."""

import dataclasses
import errno
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native

if TYPE_CHECKING:
    from ._inf import Inf

AnyPath = str | bytes | os.PathLike[str] | os.PathLike[bytes]

_T = TypeVar("_T")


def one_or_many(given: _T | Iterable[_T]) -> list[_T]:
    """A single string or path counts as a list of one, not as its characters."""
    if isinstance(given, Iterable) and not isinstance(given, (str, bytes)):
        return list(given)
    return [given]


def existing_paths(given: AnyPath | Iterable[AnyPath]) -> list[str]:
    paths: list[AnyPath] = one_or_many(given)
    names = [os.fsdecode(path) for path in paths]
    for name in names:
        if not Path(name).exists():
            raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), name)
    return names


def locale_text(locale: str | int | None) -> str | None:
    return f"{locale:04x}" if isinstance(locale, int) else locale


@dataclasses.dataclass(frozen=True)
class Reading:
    """How to read a file."""

    codepage: int | None = None
    limits: Mapping[str, int] | None = None

    def native(self) -> _native.Options:
        return _native.Options(self.codepage, dict(self.limits or {}))

    def state(self) -> dict[str, Any]:
        return {"codepage": self.codepage, "limits": dict(self.limits or {})}


@dataclasses.dataclass(frozen=True)
class Resolving:
    """What to resolve a file for, and with."""

    arch: str = "amd64"
    os: str | None = None
    product_type: str = "workstation"
    suite_mask: int = 0
    locale: str | int | None = None
    include_paths: Iterable[str] = ()
    includes: "Iterable[Inf]" = ()
    properties: Mapping[str, str] | None = dataclasses.field(default=None, repr=False)

    def native(self) -> _native.Resolver:
        target = (self.arch, self.os, self.product_type, self.suite_mask, locale_text(self.locale))
        includes = [inf._input for inf in self.includes]
        properties = dict(self.properties or {})
        return _native.Resolver(target, list(self.include_paths), includes, properties)

    def state(self) -> dict[str, Any]:
        """Leaves out the properties, which may be passwords."""
        return {name: value for name, value in vars(self).items() if name != "properties"}
