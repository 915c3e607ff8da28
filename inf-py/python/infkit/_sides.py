"""What `diff` and `report` take: paths, files that were loaded, and results."""

import itertools
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _native
from ._checks import AnyPath, existing_paths, expect, one_or_many
from ._errors import OptionError
from ._inf import Input
from ._package import Package
from ._settings import AUDITING, RULES, SCANNING, Settings
from ._store import Store

Side = AnyPath | Input | Package | Store

_PATH_TYPES = (str, bytes, os.PathLike)
# These say what packages are held to, not how they are read, so they also apply to results.
_JUDGING = {
    name: check
    for name, check in AUDITING.items()
    if name in {*RULES, "trust", "blocklist", "allow_md5"}
}


def settings_for(sides: list[object], options: Mapping[str, Any]) -> Settings:
    """A side that is not a result yet is read as the other side was, except as `options` say."""
    results = [side for side in sides if isinstance(side, Package | Store)]
    if len(results) == len(sides) and (unused := options.keys() - {"threads", *_JUDGING}):
        raise OptionError(f"{min(unused)}: a result keeps the options of its own scan")
    # A store that was scanned for amd64 names no architecture, as that is the default. A package in
    # it that has nothing for amd64 is then seen for its own architectures.
    named = [_arch(it) for it in results if isinstance(it, Package) or _arch(it) != "amd64"]
    settings = results[0]._settings if results else Settings()
    settings = settings.replaced(
        {**SCANNING, **_JUDGING}, {"arch": next(iter(named), None), **options}
    )
    if others := {_arch(result) for result in results} - {settings.arch}:
        raise OptionError(f"arch: one side is for {settings.arch}, and the other for {min(others)}")
    return settings


def native_side(argument: str, side: Side, other: object) -> "_native._Side":
    if isinstance(side, Store):
        return side._natives() if is_taken_as_is(side, other) else side._list()
    if isinstance(side, Package):
        return [side._data.native] if is_taken_as_is(side, other) else side._source()
    if isinstance(side, Input):
        return side._input
    expect(argument, side, _PATH_TYPES, "a path, Inf, Msi, Package or Store")
    return existing_paths(argument, side)[0]


def is_taken_as_is(result: Package | Store, other: object) -> bool:
    """Whether its files must not be read again: they may be another machine's by now, or be the
    very files of the other side, which would hide all that changed between two scans.
    """
    if isinstance(result, Store) and result._is_from_pickle:
        return True
    if isinstance(result, Package) and result._data.native.is_from_pickle():
        return True
    pairs = itertools.product(_roots(result), _roots(other))
    return any(one.is_relative_to(two) or two.is_relative_to(one) for one, two in pairs)


def _roots(side: object) -> list[Path]:
    """The files and folders that a side would be read from. A loaded file has its own text."""
    if isinstance(side, Store):
        return [Path(root).resolve() for root in side._roots]
    if isinstance(side, Package):
        return [] if side._settings.file else [Path(side.path).resolve()]
    paths = [] if isinstance(side, Input) else one_or_many(side)
    return [Path(os.fsdecode(it)).resolve() for it in paths if isinstance(it, _PATH_TYPES)]


def _arch(result: Package | Store) -> str:
    if isinstance(result, Package):
        return str(result.target.arch)
    return result._settings.arch
