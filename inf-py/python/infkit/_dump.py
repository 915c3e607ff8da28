"""A file as SetupAPI would give it."""

from ._common import Diagnostic
from ._record import Record


class DumpEntry(Record):
    """An entry of a `Dump`."""

    key: str | None
    """What stands before the `=`."""
    fields: list[str]
    """The fields."""
    line: int
    """The line that it starts on."""


class DumpSection(Record):
    """A section of a `Dump`."""

    name: str
    """Its name."""
    entries: list[DumpEntry]
    """Its entries."""


class Dump(Record):
    """A file's sections, keys and fields as SetupAPI would give them: repeated sections are merged
    and strings are substituted. Dirids and `$ARCH$` stay as written.
    """

    _shown = ("path", "encoding")

    path: str
    """The file, as it was given."""
    encoding: str | None
    """The name of its `Encoding`, unless it could not be read."""
    rejected: Diagnostic | None
    """Why Windows would refuse the file, if it would."""
    diagnostics: list[Diagnostic]
    """What is wrong with its syntax and strings."""
    sections: list[DumpSection]
    """The sections, in order of first appearance."""
