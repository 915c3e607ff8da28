"""Many packages at once."""

import os
from collections.abc import Iterable, Iterator
from typing import Any

from . import _native
from ._audit import Rules
from ._checks import AnyPath, Paths, Progress, callback, flag, texts
from ._generated import Diagnostic, Finding, Match, Service, Verification
from ._html import SHOWN_ROWS, html_table
from ._lists import ReadOnlyList
from ._package import Package
from ._settings import AUDITING, Settings
from ._table import Table, TableKind, check_kind, package_table
from ._verify import Verdict

# polars takes a column's type from this many rows.
_ROWS_THAT_SET_TYPES = 100


class Store:
    """The result of `scan`. Each file is in `packages`, `errors` or `other_formats`."""

    paths: list[str]
    """What was scanned."""
    packages: list[Package]
    """The packages, in the order of their paths."""
    errors: list[Diagnostic]
    """One for each file that is unreadable, past a limit, or that Windows would refuse."""
    other_formats: list[Diagnostic]
    """A note for each file that is no driver INF, but an AutoRun file or the like."""

    def __init__(self, paths: list[str], settings: Settings, progress: Progress | None) -> None:
        """Use `scan` to make one."""
        self.paths, self._settings, self._is_from_pickle = ReadOnlyList(paths), settings, False
        self._roots = [os.path.abspath(path) for path in paths]  # noqa: PTH100
        self._listing: _native.Store | None = None
        packages, errors = self._list().scan(callback(progress))
        self.packages = ReadOnlyList(Package._new(package, settings) for package in packages)
        reasons = Diagnostic._from_json(errors)
        self.errors = ReadOnlyList(it for it in reasons if it.code != "other-format")
        self.other_formats = ReadOnlyList(it for it in reasons if it.code == "other-format")

    def _list(self) -> _native.Store:
        if self._listing is None:
            self._listing = self._settings.store(self.paths)
        return self._listing

    def _natives(self) -> list[_native.Package]:
        return [package._data.native for package in self.packages]

    @property
    def services(self) -> list[Service]:
        """The services of every package, in order."""
        return ReadOnlyList(service for package in self.packages for service in package.services)

    @property
    def unseen(self) -> list[Package]:
        """The packages that install nothing on the scan's target. `arch="all"` shows most."""
        return ReadOnlyList(
            package
            for package in self.packages
            if not package.installs
            and any(it.code == "nothing-for-target" for it in package.diagnostics)
        )

    def table(
        self,
        kind: TableKind,
        *,
        hash: bool = False,
        progress: Progress | None = None,
        **audit_options: Any,
    ) -> Table:
        """The rows of the command of that name, as typed columns for any data frame library.

        `hash` adds the `sha256` of each shipped file to the files, and warns of any that cannot be
        read. The findings are those of `audit`, and take its options, as "verify" takes those
        of `verify`.
        "state" takes the options of `Package.states`.
        """
        check_kind(kind, hash, audit_options)
        if kind == "findings":
            return Table.of(Finding, self.audit(progress=progress, **audit_options))
        if kind == "verify":
            return self.verify(progress=progress, **audit_options).table()
        if hash and not self._is_from_pickle:
            self._list().hash_ahead()
        return package_table(self._natives(), kind, hash, progress, **audit_options)

    def records(
        self,
        kind: TableKind,
        *,
        hash: bool = False,
        progress: Progress | None = None,
        **audit_options: Any,
    ) -> list[dict[str, Any]]:
        """The rows of `table` as a list of dicts. Prefer `table`, which is exact and faster.

        So that `polars.DataFrame` can take this list, one row is not exact: where a column's first
        value comes after row 100, the first row has an empty value of its type instead of `None`.
        `list(store.table(kind))` has the same rows without that.
        """
        records = list(self.table(kind, hash=hash, progress=progress, **audit_options))
        _show_types(records)
        return records

    def audit(
        self,
        *,
        select: Rules = (),
        ignore: Rules = (),
        universal: bool = False,
        single_target: bool = False,
        profile: str | None = None,
        config: AnyPath | None = None,
        inline_ignores: bool | None = None,
        today: str | None = None,
        baseline: AnyPath | None = None,
        verify: bool = False,
        trust: Paths | None = None,
        blocklist: Paths | None = None,
        allow_md5: bool = False,
        progress: Progress | None = None,
        category: str | Iterable[str] = (),
    ) -> list[Finding]:
        """The findings for every file, each once. It reads the files again; see `Package.audit`."""
        settings = self._settings.with_arguments(AUDITING, locals()).native
        return Finding._from_json(_native.audit_store(settings, self._list(), callback(progress)))

    def verify(
        self,
        *,
        trust: Paths | None = None,
        blocklist: Paths | None = None,
        allow_md5: bool = False,
        single_target: bool = False,
        progress: Progress | None = None,
    ) -> Verdict:
        """Holds every package against its catalog, in parallel; see `Package.verify`.

        A path that is a kernel driver is judged by its own signatures. With `blocklist`, a blocked
        driver that no package ships is reported too.
        """
        settings = self._settings.with_arguments(AUDITING, locals()).native
        found, errors, skipped = _native.verify_store(settings, self._list(), callback(progress))
        return Verdict(Verification._from_json(found), errors, skipped)

    def match(
        self,
        ids: Iterable[str] = (),
        *,
        compatible_ids: Iterable[str] = (),
        signatures: bool = False,
        trust: Paths | None = None,
        allow_md5: bool = False,
    ) -> list[Match]:
        """The drivers for a device with these IDs, most specific first. The best comes first.

        Windows weighs signatures above all else. So does this with `signatures`, or with `trust`
        as in `Package.verify`, and it then reads the files of the packages that match.
        """
        device = texts("ids", ids), texts("compatible_ids", compatible_ids)
        unweighed = [(package, None) for package in self._natives()]
        matches = Match._from_json(_native.rank(Settings().native, unweighed, *device))
        if not flag("signatures", signatures) and trust is None:
            return matches
        settings = Settings().replaced(AUDITING, {"trust": trust, "allow_md5": allow_md5})
        paths = {match.path for match in matches}
        sources = [(it._data.native, it._source()) for it in self.packages if it.path in paths]
        return Match._from_json(_native.rank(settings.native, sources, *device))

    def __iter__(self) -> Iterator[Package]:
        return iter(self.packages)

    def __len__(self) -> int:
        return len(self.packages)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Store):
            return False
        return (self.packages, self.errors) == (other.packages, other.errors)

    def __hash__(self) -> int:
        return len(self.packages)

    def _summary(self) -> str:
        counts = f"{len(self)} packages, {len(self.errors)} errors"
        arch = self._settings.arch
        unseen = 0 if arch == "all" else len(self.unseen)
        hint = f'; {unseen} with nothing for {arch} (try arch="all")'
        return counts + hint if unseen else counts

    def __repr__(self) -> str:
        return f"<Store {self.paths}: {self._summary()}>"

    def _repr_html_(self) -> str:
        caption = f"{', '.join(self.paths)}: {self._summary()}"
        columns = ["path", "arch", "class", "provider", "driver_date", "driver_version", "services"]
        rows = package_table(self._natives()[:SHOWN_ROWS], "packages", False, None)
        return html_table(caption, columns, rows, len(self))

    def __getstate__(self) -> dict[str, Any]:
        results = {"paths": self.paths, "packages": self.packages, "errors": self.errors}
        return results | {"other_formats": self.other_formats} | self._settings.state()

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name in ("paths", "packages", "errors", "other_formats"):
            setattr(self, name, ReadOnlyList(state.get(name, ())))
        self._settings, self._is_from_pickle, self._listing = Settings.restore(state), True, None
        self._roots = []


def _show_types(records: list[dict[str, Any]]) -> None:
    head, tail = records[:_ROWS_THAT_SET_TYPES], records[_ROWS_THAT_SET_TYPES:]
    for column in head[0] if tail else ():
        if all(row[column] is None for row in head):
            later = next((row[column] for row in tail if row[column] is not None), None)
            head[0][column] = type(later)()
