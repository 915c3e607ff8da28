"""What every kind of result shares."""

from ._codes import Arch, ProductType, Severity
from ._record import Record


class Origin(Record):
    """The line that an item comes from."""

    _shown = ("file", "line", "section", "row")

    file: str
    """The file, as it was named when it was opened."""
    line: int | None
    """The line, from 1. A row of an MSI database has none."""
    section: str
    """The section, or the MSI table."""
    via: list[str]
    """The sections named by `Needs` that led here, outermost first."""
    row: str | None
    """The primary key of the MSI row."""

    def __str__(self) -> str:
        return self.file if self.line is None else f"{self.file}:{self.line}"


class Diagnostic(Record):
    """Something wrong or surprising, and where. Findings of an audit are these too."""

    _shown = ("code", "severity", "message", "file", "line")

    code: str
    """The stable, kebab-case name of its rule."""
    severity: Severity
    """How much it matters."""
    message: str
    """The cause."""
    file: str
    """The file."""
    line: int | None
    """The line, from 1, unless it is about a whole file or an MSI row."""
    column: int | None
    """The first character of the span, from 1. Only INF files have columns."""
    end_column: int | None
    """The column just past the span. `None` means the rest of the line."""
    help: str
    """What to do about it."""

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        return f"{place}: {self.severity}: {self.message} [{self.code}]"


class Target(Record):
    """The machine that a package was resolved for."""

    _shown = ("arch", "os", "locale")

    arch: Arch
    """The architecture."""
    os: str
    """The Windows version."""
    product_type: ProductType
    """The edition."""
    suite_mask: int
    """The `VER_SUITE_*` bits that the machine has."""
    locale: str | None
    """The language whose `[Strings.xxxx]` to use. `None` uses plain `[Strings]`."""
