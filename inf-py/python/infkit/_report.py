"""One HTML page about packages."""

import os
import types
from pathlib import Path
from typing import Any

from . import _native
from ._checks import AnyPath, Paths, Progress, callback, existing_paths, expect, path_text
from ._errors import Error, OptionTypeError
from ._generated.records import Diagnostic
from ._input import Input
from ._package import Package
from ._sides import Side, Sides
from ._store import Store


def report(
    path: Paths | Store,
    output: AnyPath,
    *,
    against: Side | None = None,
    title: str = "Driver report",
    profile: str = "default",
    progress: Progress | None = None,
    **options: Any,
) -> list[Diagnostic]:
    """Writes one self-contained page about the packages at `path`, or in a store's files.

    `against` adds the changes since an older version, as `diff` finds them. `profile` chooses the
    rules, and `options` are those of `scan`. It gives the files that could not be read or would be
    refused; the page names them too.
    """
    expect("title", title, str, "text")
    expect("profile", profile, str, 'a name such as "signing"')
    if isinstance(path, Input | Package):
        raise OptionTypeError(f"path: expected a path or a Store, not {path!r}")
    target = Path(path_text("output", output))
    sides = Sides.of([path] if against is None else [path, against], options)
    source = path if isinstance(path, Store) else existing_paths("path", path)
    store = source._list() if isinstance(source, Store) else sides.recipe.listing(source)
    old = None if against is None else (_name(against), sides.native("against", against, source))
    page = types.SimpleNamespace(output=target, title=title, profile=profile, against=old)
    threads = sides.recipe.threads
    html, count, text = _native.report(store, page, sides.arch, threads, callback(progress))
    failures = Diagnostic._from_json(text)
    if not count:
        raise Error("; ".join(["there is no package to report on", *map(str, failures[:3])]))
    target.write_bytes(html.encode())
    return failures


def _name(side: Side) -> str:
    if isinstance(side, Store):
        return ", ".join(side.paths)
    if isinstance(side, Package):
        return side.path
    return side.name if isinstance(side, Input) else os.fsdecode(side)
