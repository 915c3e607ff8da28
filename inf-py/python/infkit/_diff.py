"""What differs between two versions of a package, or between two stores."""

import json
from collections.abc import Iterator
from typing import Any

from . import _native
from ._checks import Progress, callback
from ._errors import Error
from ._generated.records import Change, DiffFields
from ._html import html_table
from ._sides import Side, is_taken_as_is, native_side, settings_for
from ._store import Store
from ._table import Table


class Diff(DiffFields):
    """The result of `diff`. Iterating gives its `changes`.

    It is true if anything changed or a file could not be read, as when `infkit diff --exit-code`
    exits with 1.
    """

    def table(self) -> Table:
        """The changes as typed columns. A value that is not text is there as JSON."""
        return Table.of(Change, self.changes)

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
    the rules whose findings are compared, as in `Package.audit`.

    The files of a `Package` or `Store` are read again for their findings, signers and contents.
    Those are `unknown` instead if it was unpickled, or if the other side is of the same files.
    """
    settings = settings_for([old, new], {**options, "profile": profile})
    pair = native_side("old", old, new, settings), native_side("new", new, old, settings)
    data = json.loads(_native.diff(settings.native, *pair, callback(progress)))
    for store, other in (old, new), (new, old):
        if isinstance(store, Store) and is_taken_as_is(store, other):
            errors = (error.to_dict() for error in store.errors)
            data["failures"] += [error for error in errors if error not in data["failures"]]
    result = Diff(data)
    if not result.paired and not result.changes:
        raise Error("; ".join(["there is no package to compare", *map(str, result.failures[:3])]))
    return result
