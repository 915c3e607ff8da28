"""Many packages at once."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Literal

from . import _native
from ._audit import auditor
from ._common import Diagnostic
from ._errors import DetachedError, OptionError
from ._inf import Inf
from ._install import Match
from ._package import Package, Recipe
from ._parts import TABLES
from ._settings import AnyPath, Reading, Resolving, existing_paths, one_or_many

# polars takes a column's type from this many rows.
_ROWS_THAT_SET_TYPES = 100


class Store:
    """The result of `scan`. Each file is in either `packages` or `errors`."""

    paths: list[str]
    """What was scanned."""
    packages: list[Package]
    """The packages, in the order of their paths."""
    errors: list[Diagnostic]
    """One for each file that is unreadable, past a limit, or that Windows would refuse."""

    def __init__(self, paths: list[str], recipe: Recipe, threads: int) -> None:
        """Use `scan` to make one."""
        self.paths, self._recipe, self._threads = paths, recipe, threads
        self._listing: _native.Store | None = None
        packages, errors = self._list().scan()
        self.packages = [Package._new(package, recipe) for package in packages]
        self.errors = Diagnostic._from_json(errors)

    def _list(self) -> _native.Store:
        if self._listing is None:
            resolver, options = self._recipe.resolving.native(), self._recipe.reading.native()
            paths = existing_paths(self.paths)
            self._listing = _native.Store(paths, resolver, options, self._threads)
        return self._listing

    def records(
        self, kind: Literal["packages", "services", "registry", "files"], *, hash: bool = False
    ) -> list[dict[str, Any]]:
        """The rows of the command of that name, ready for `pandas.DataFrame` or `polars.DataFrame`.

        `hash` adds the `sha256` of each shipped file to the files. An absent value is `None`,
        with one exception for polars: where a column's first value comes after row 100, the first
        row has an empty value of its type instead.
        """
        if kind not in TABLES:
            raise OptionError(f"`{kind}` is not one of {', '.join(TABLES)}")
        if hash and kind != "files":
            raise OptionError("only the files have hashes")
        records = []
        for package in self.packages:
            columns, cells = package._data[f"rows/{kind}"]
            rows = [dict(zip(columns, row, strict=True)) for row in cells]
            if hash:
                for row, digest in zip(rows, _native_of(package).hashes(), strict=True):
                    row["sha256"] = digest
            records += rows
        _show_types(records)
        return records

    def audit(
        self,
        *,
        select: Iterable[str] = (),
        ignore: Iterable[str] = (),
        universal: bool = False,
        single_target: bool = False,
    ) -> list[Diagnostic]:
        """The findings for every file, each once. It reads the files again; see `Package.audit`."""
        checks = auditor(select, ignore, universal, single_target)
        return Diagnostic._from_json(self._list().audit(checks))

    def match(self, ids: Iterable[str] = (), *, compatible_ids: Iterable[str] = ()) -> list[Match]:
        """The drivers for a device with these IDs, most specific first. The best comes first.

        Signatures are not weighed, though Windows weighs them above all else. An unpickled store
        reads its files again.
        """
        sources = [package._data.source for package in self.packages]
        packages = [source for source in sources if isinstance(source, _native.Package)]
        if len(packages) < len(sources):
            packages = self._list().scan()[0]
        return Match._from_json(
            _native.Store.rank(packages, one_or_many(ids), one_or_many(compatible_ids))
        )

    def __iter__(self) -> Iterator[Package]:
        return iter(self.packages)

    def __len__(self) -> int:
        return len(self.packages)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Store) and (self.packages, self.errors) == (
            other.packages,
            other.errors,
        )

    def __hash__(self) -> int:
        return len(self.packages)

    def __repr__(self) -> str:
        return f"<Store {self.paths}: {len(self.packages)} packages, {len(self.errors)} errors>"

    def __getstate__(self) -> dict[str, Any]:
        return {
            "paths": self.paths,
            "packages": self.packages,
            "errors": self.errors,
            "reading": self._recipe.reading.state(),
            "resolving": self._recipe.resolving.state(),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.paths, self.packages, self.errors = state["paths"], state["packages"], state["errors"]
        self._recipe = Recipe(Reading(**state["reading"]), Resolving(**state["resolving"]))
        self._threads, self._listing = 0, None


def _native_of(package: Package) -> _native.Package:
    if not isinstance(package._data.source, _native.Package):
        raise DetachedError("a pickle holds no shipped files; hash them where the scan runs")
    return package._data.source


def _show_types(records: list[dict[str, Any]]) -> None:
    head, tail = records[:_ROWS_THAT_SET_TYPES], records[_ROWS_THAT_SET_TYPES:]
    for column in head[0] if tail else ():
        if all(row[column] is None for row in head):
            later = next((row[column] for row in tail if row[column] is not None), None)
            head[0][column] = type(later)()


def scan(
    path: AnyPath | Iterable[AnyPath],
    *,
    arch: str = "amd64",
    os: str | None = None,
    product_type: str = "workstation",
    suite_mask: int = 0,
    locale: str | int | None = None,
    include_paths: AnyPath | Iterable[AnyPath] = (),
    includes: Iterable[Inf] = (),
    properties: Mapping[str, str] | None = None,
    codepage: int | None = None,
    limits: Mapping[str, int] | None = None,
    threads: int = 0,
) -> Store:
    """Resolves every INF and MSI file in folders, driver stores or Windows images.

    An image's `Windows/INF` and the other packages serve for `Include` without being named. The
    options are those of `load` and `Inf.resolve`; `threads=0` uses every core.
    """
    folders = existing_paths(include_paths)
    resolving = Resolving(
        str(arch), os, str(product_type), suite_mask, locale, folders, list(includes), properties
    )
    return Store(existing_paths(path), Recipe(Reading(codepage, limits), resolving), threads)
