"""One HTML page about packages."""

import os
from typing import Any

from . import _native
from ._checks import AnyPath, Paths, Progress, callback, existing_paths, expect, path_text
from ._errors import Error, OptionTypeError
from ._generated.records import Diagnostic
from ._input import Input
from ._package import Package
from ._sides import Side, native_side, settings_for
from ._store import Store


def report(
    path: Paths | Store,
    output: AnyPath,
    *,
    against: Side | None = None,
    title: str = "Driver report",
    profile: str | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> list[Diagnostic]:
    """Writes one self-contained page about the packages at `path`, or in a store's files.

    `against` adds the changes since an older version, as `diff` finds them. `profile` and the
    option `config` choose the rules, and the other `options` are those of `scan`. It gives the
    files that could not be read or would be refused; the page names them too.
    """
    expect("title", title, str, "text")
    if isinstance(path, Input | Package):
        raise OptionTypeError(f"path: expected a path or a Store, not {path!r}")
    target = path_text("output", output)
    sides: list[object] = [path] if against is None else [path, against]
    settings = settings_for(sides, {**options, "profile": profile})
    source = path if isinstance(path, Store) else existing_paths("path", path)
    store = source._list() if isinstance(source, Store) else settings.store(source)
    old = None
    if against is not None:
        old = _name(against), native_side("against", against, source, settings)
    is_written, text = _native.report(
        settings.native, store, target, title, old, callback(progress)
    )
    failures = Diagnostic._from_json(text)
    if not is_written:
        raise Error("; ".join(["there is no package to report on", *map(str, failures[:3])]))
    return failures


def _name(side: Side) -> str:
    if isinstance(side, Store):
        return ", ".join(side.paths)
    if isinstance(side, Package):
        return side.path
    return side.name if isinstance(side, Input) else os.fsdecode(side)
