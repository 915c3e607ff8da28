"""Whether packages are what their publishers signed."""

from typing import Any

from ._generated import Verification, VerifiedFile
from ._html import html_table
from ._lists import ReadOnlyList
from ._table import Table


class Verdict(ReadOnlyList[VerifiedFile]):
    """The result of `verify`: a list with a row for each file of each package.

    It is true only if `is_ok`, so that `if package.verify():` means what it seems to.
    """

    packages: list[Verification]
    """The same rows by package, with its catalogs and notes."""
    errors: list[str]
    """Why each other INF file could not be verified."""
    skipped: list[str]
    """The MSI files, which have no catalog. Packages inside them are verified."""

    def __init__(self, packages: list[Verification], errors: list[str], skipped: list[str]) -> None:
        """Use `Package.verify` or `Store.verify` to make one."""
        super().__init__(file for package in packages for file in package.files)
        self.packages = ReadOnlyList(packages)
        self.errors, self.skipped = ReadOnlyList(errors), ReadOnlyList(skipped)

    @property
    def is_ok(self) -> bool:
        """Whether something was verified and all is well, as when `infkit verify` exits with 0."""
        return bool(self.packages) and not self.errors and all(it.is_ok for it in self.packages)

    def table(self) -> Table:
        """The rows as typed columns."""
        return Table.of(VerifiedFile, self)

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
        return html_table(self._summary(), columns, self.table(), len(self))
