"""Whether packages are what their publishers signed."""

from collections.abc import Iterable, Iterator
from typing import Any, overload

from ._checks import warn
from ._generated import Verification, VerifiedFile
from ._html import html_table
from ._lists import ReadOnly, ReadOnlyList
from ._table import Table


class Verdict(ReadOnly):
    """The result of `verify`: a row for each file of each package, used as a list or a `Table` is.

    It is true only if `is_ok`, so that `if package.verify():` means what it seems to. That is why
    it is no `list` or `Sequence`: libraries such as polars take a false one for an empty one.
    """

    packages: list[Verification]
    """The same rows by package, with its catalogs and notes."""
    errors: list[str]
    """Why each other INF file could not be verified."""
    skipped: list[str]
    """The files that are no driver INFs. Packages inside an MSI file are verified."""

    def __init__(self, packages: list[Verification], errors: list[str], skipped: list[str]) -> None:
        """Use `Package.verify` or `Store.verify` to make one."""
        self._rows = [file for package in packages for file in package.files]
        self.packages = ReadOnlyList(packages)
        self.errors, self.skipped = ReadOnlyList(errors), ReadOnlyList(skipped)

    @property
    def is_ok(self) -> bool:
        """Whether something was verified and all is well, as when `infkit verify` exits with 0."""
        return bool(self.packages) and not self.errors and all(it.is_ok for it in self.packages)

    def table(self) -> Table:
        """The rows as typed columns. It warns of each of the `errors`, which have no row."""
        for why in self.errors:
            warn(f"a file was not verified, and has no row: {why}")
        return Table.of(VerifiedFile, self)

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self.table().__arrow_c_stream__(requested_schema)

    def copy(self) -> list[VerifiedFile]:
        """The rows as an ordinary list."""
        return self._rows.copy()

    def count(self, row: VerifiedFile, /) -> int:
        """How many rows equal this one."""
        return self._rows.count(row)

    def index(self, row: VerifiedFile, /, *bounds: int) -> int:
        """The place of the first row that equals this one."""
        return self._rows.index(row, *bounds)

    @overload
    def __getitem__(self, index: int) -> VerifiedFile: ...
    @overload
    def __getitem__(self, index: slice) -> list[VerifiedFile]: ...
    def __getitem__(self, index: int | slice) -> VerifiedFile | list[VerifiedFile]:
        return self._rows[index]

    def __iter__(self) -> Iterator[VerifiedFile]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, (Verdict, list)) and self._rows == list(other)

    def __add__(self, other: Iterable[VerifiedFile]) -> list[VerifiedFile]:
        return [*self, *other]

    def __radd__(self, other: Iterable[VerifiedFile]) -> list[VerifiedFile]:
        return [*other, *self]

    def __bool__(self) -> bool:
        return self.is_ok

    def __reduce__(self) -> tuple[Any, ...]:
        return Verdict, (self.packages, self.errors, self.skipped)

    def _summary(self) -> str:
        failed = sum(not package.is_ok for package in self.packages)
        others = f"{len(self.errors)} errors, {len(self.skipped)} skipped"
        return f"{failed} of {len(self.packages)} packages failed, {others}"

    def __repr__(self) -> str:
        return f"<Verdict on {len(self)} files: {self._summary()}>"

    def _repr_html_(self) -> str:
        columns = ["path", "name", "status", "signature", "signer", "trusted", "blocked"]
        return html_table(self._summary(), columns, Table.of(VerifiedFile, self), len(self))
