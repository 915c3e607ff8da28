"""Flat rows as typed Arrow columns."""

import itertools
import operator
import typing
from collections.abc import Iterable, Iterator
from typing import Any, Literal, TypeVar

from . import _native
from ._checks import Progress, callback, expect, warn
from ._enums import Flags
from ._errors import DetachedError, OptionError, OptionTypeError
from ._generated import _PackageFields
from ._html import html_table
from ._record import Record, to_json, without_none
from ._state import OPTIONS as STATE_OPTIONS
from ._state import given_options

TableKind = Literal[
    "packages", "models", "services", "registry", "state", "files", "findings", "verify"
]

_R = TypeVar("_R", bound=Record)


class Table:
    """Rows in typed Arrow columns, from `Store.table`, `Package.table` or `Table.of`.

    `polars.DataFrame`, `pandas.DataFrame.from_arrow`, `pyarrow.table` and DuckDB take it as it is.
    Iterating gives one dict for each row. An absent value is null, or `None`.
    """

    def __init__(self, native: _native.Table) -> None:
        """Use `Store.table` to make one."""
        self._native = native

    @classmethod
    def of(cls, kind: type[_R], records: Iterable[_R]) -> "Table":
        """Any results of one class, such as `Table.of(Diagnostic, store.errors)`.

        Each field is a column. One that holds an object has its JSON as text.
        """
        if not (isinstance(kind, type) and issubclass(kind, Record)):
            raise OptionTypeError(f"kind: expected a class such as infkit.Finding, not {kind!r}")
        if issubclass(kind, _PackageFields):
            raise OptionError('kind: packages have their own, `store.table("packages")`')
        rows = list(records)
        for row in rows:
            expect("records", row, kind, f"{kind.__name__} objects")
        columns = [
            (name.removesuffix("_"), "uint64" if name in kind._uint64 else _column_type(annotation))
            for name, annotation in kind._types.items()
        ]
        return cls(_native.Table.of_json(columns, to_json(rows)))

    @property
    def columns(self) -> list[str]:
        """The names of the columns. Later releases may add some."""
        return [name for name, _ in self._native.columns]

    def __arrow_c_schema__(self) -> object:
        return self._native.schema()

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        # The interface lets a producer pass over the request; the consumer then casts.
        return self._native.stream()

    def __len__(self) -> int:
        return len(self._native)

    def __iter__(self) -> Iterator[dict[str, Any]]:
        batches = map(self._native.rows, itertools.count())
        return itertools.chain.from_iterable(itertools.takewhile(bool, batches))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table) or self._native.columns != other._native.columns:
            return False
        return len(self) == len(other) and all(map(operator.eq, self, other))

    def __reduce__(self) -> tuple[Any, ...]:
        return Table, (None,), {"columns": self._native.columns, "rows": to_json(list(self))}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._native = _native.Table.of_json(state["columns"], state["rows"])

    def __repr__(self) -> str:
        return f"<Table of {len(self)} rows: {', '.join(self.columns)}>"

    def _repr_html_(self) -> str:
        return html_table(f"{len(self):,} rows", self.columns, self, len(self))


def _column_type(annotation: Any) -> str:
    kind = without_none(annotation)
    if typing.get_origin(kind) is list:
        return "list[int]" if typing.get_args(kind) == (int,) else "list[str]"
    if isinstance(kind, type) and issubclass(kind, Flags):
        return "list[str]"
    return kind.__name__ if kind in (bool, int) else "str"


def package_table(
    packages: list[_native.Package],
    kind: str,
    has_hash: bool,
    progress: Progress | None,
    **options: Any,
) -> Table:
    if has_hash and any(package.is_from_pickle() for package in packages):
        raise DetachedError("a pickle holds no shipped files; hash them where the scan runs")
    native, unread = _native.Table.of_packages(
        packages, kind, bool(has_hash), callback(progress), given_options(options)
    )
    for why in unread:
        warn(f"a file has no hash: {why}")
    return Table(native)


def check_kind(kind: str, has_hash: bool, audit_options: dict[str, Any]) -> None:
    if kind not in typing.get_args(TableKind):
        raise OptionError(f"kind: `{kind}` is not one of {', '.join(typing.get_args(TableKind))}")
    if has_hash and kind != "files":
        raise OptionError("hash: only the files have hashes")
    unknown = [name for name in audit_options if kind != "state" or name not in STATE_OPTIONS]
    if unknown and kind not in ("findings", "verify"):
        raise OptionTypeError(f"{unknown[0]}: the table of {kind} takes no such option")
