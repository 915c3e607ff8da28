"""What differs between two versions of a package or two stores, and a page that reports it."""

import json
import os
from collections.abc import Iterator
from typing import Any

from . import _native
from ._checks import AnyPath, Paths, Progress, callback, existing_paths, expect, path_text
from ._errors import Error, OptionTypeError
from ._generated import Change, Diagnostic, _DiffFields
from ._html import html_table
from ._inf import Input
from ._package import Package
from ._sides import Side, is_taken_as_is, native_side, settings_for
from ._store import Store
from ._table import Table


class Diff(_DiffFields):
    """The result of `diff`. Iterating gives its `changes`.

    It is true if anything changed or a file could not be read, as when `infkit diff --exit-code`
    exits with 1.
    """

    def table(self) -> Table:
        """The changes as typed columns. A value that is not text is there as JSON."""
        return Table.of(Change, self.changes)

    def passes(self, fail_on: str = "risky") -> bool:
        """Whether there is no `"risky"` change, or not `"any"`, and nothing failed or could not be
        compared or checked: as when `infkit diff --fail-on` exits with 0.
        """
        expect("fail_on", fail_on, str, '"risky" or "any"')
        return _native.diff_passes(json.dumps(self.to_dict()), fail_on)

    def __iter__(self) -> Iterator[Change]:
        return iter(self.changes)

    def __len__(self) -> int:
        return len(self.changes)

    def __bool__(self) -> bool:
        return bool(self.changes or self.failures)

    def _summary(self) -> str:
        return f"{len(self)} changes, {len(self.unknown)} unknown, {len(self.failures)} failures"

    def __repr__(self) -> str:
        return f"<Diff: {self._summary()}>"

    def _repr_html_(self) -> str:
        risky = sorted((it for it in self if it.risk), key=lambda it: it.risk or "")
        rows = Table.of(Change, risky + [it for it in self if not it.risk])
        columns = ["risk", "change", "kind", "name", "field", "old", "new", "package"]
        return html_table(self._summary(), columns, rows, len(self))


def diff(
    old: Side,
    new: Side,
    *,
    profile: str | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> Diff:
    """What an update changes on the machine, whatever happened to the text.

    A side is an `Inf`, `Msi`, `Package` or `Store`, or the path of a file, folder, archive, image
    or saved `infkit resolve` JSON. `options` are those of `scan`, for a side that is not
    a result yet; the rest are those of the other side. `profile` and the option `config` choose
    the rules whose findings are compared, as in `Package.audit`. The options `trust`, `blocklist`
    and `allow_md5` are those of `Package.verify`.

    The files of a `Package` or `Store` are read again for their findings, signers and contents.
    Those are `unknown` instead if it was unpickled, or if the other side is of the same files.
    """
    settings = settings_for([old, new], {**options, "profile": profile})
    pair = native_side("old", old, new), native_side("new", new, old)
    data = json.loads(_native.diff(settings.native, *pair, callback(progress)))
    for store, other in (old, new), (new, old):
        if isinstance(store, Store) and is_taken_as_is(store, other):
            errors = (error.to_dict() for error in store.errors)
            data["failures"] += [error for error in errors if error not in data["failures"]]
    result = Diff(data)
    if not result.paired and not result.changes:
        raise Error("; ".join(["there is no package to compare", *map(str, result.failures[:3])]))
    return result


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
    option `config` choose the rules, and `trust`, `blocklist` and `allow_md5` are those of
    `Package.verify`. The other `options` are those of `scan`. It gives the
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
        old = _name(against), native_side("against", against, source)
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
