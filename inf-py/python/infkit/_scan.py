"""Scanning folders, driver stores and Windows images."""

import collections
from collections.abc import Iterable, Iterator, Mapping

from . import _native
from ._checks import Paths, Progress, callback, existing_paths, warn
from ._generated import Diagnostic
from ._inf import Inf
from ._lists import ReadOnlyList
from ._package import Package
from ._settings import SCANNING, Settings
from ._store import Store

_NOTHING_FOUND = "no INF or MSI files were found"


class Scan(Iterator[Package]):
    """The packages of `iter_scan`, in the order of their paths. Dropping it stops the scan."""

    def __init__(
        self, stream: _native.Stream, settings: Settings, progress: Progress | None
    ) -> None:
        """Use `iter_scan` to make one."""
        self._stream, self._settings, self._progress = stream, settings, progress
        self._total = stream.remaining()
        if not self._total:
            warn(_NOTHING_FOUND)
        self._waiting: collections.deque[_native.Package] = collections.deque()
        self._errors: list[Diagnostic] = []

    @property
    def errors(self) -> list[Diagnostic]:
        """Why each file so far gave no package, as in `Store.errors`."""
        return ReadOnlyList(self._errors)

    def __next__(self) -> Package:
        while not self._waiting:
            scanned = self._stream.next_file()
            if scanned is None:
                raise StopIteration
            self._waiting.extend(scanned[0])
            reasons = Diagnostic._from_json(scanned[1])
            self._errors.extend(it for it in reasons if it.code != "other-format")
            if self._progress is not None:
                self._progress(self._total - self._stream.remaining(), self._total)
        return Package._new(self._waiting.popleft(), self._settings)

    def __repr__(self) -> str:
        return f"<Scan: {self._stream.remaining()} of {self._total} files to go>"


def scan(
    path: Paths,
    *,
    arch: str = "amd64",
    os: str | None = None,
    product_type: str = "workstation",
    suite_mask: int = 0,
    locale: str | int | None = None,
    include_paths: Paths = (),
    includes: Iterable[Inf] = (),
    properties: Mapping[str, str] | None = None,
    codepage: int | None = None,
    limits: Mapping[str, int] | None = None,
    archives: bool = True,
    threads: int = 0,
    progress: Progress | None = None,
    exclude: str | Iterable[str] = (),
) -> Store:
    """Resolves every INF and MSI file in folders, archives, driver stores or Windows images.

    An image's `Windows/INF` and the other packages serve for `Include` without being named. The
    options are those of `load` and `Inf.resolve`; `arch="all"` gives a package for each
    architecture that a file declares. `archives=False` leaves the archives in folders, and the
    cabinets of MSI packages, closed. `threads=0` uses every core. `progress` is called now and then
    with the number of files that are done and their total. `exclude` leaves out the files and
    folders that match its patterns, as in `.gitignore`.
    """
    settings = Settings().with_arguments(SCANNING, locals())
    store = Store(existing_paths("path", path), settings, progress)
    if not store.packages and not store.errors:
        warn(_NOTHING_FOUND)
    return store


def iter_scan(
    path: Paths,
    *,
    arch: str = "amd64",
    os: str | None = None,
    product_type: str = "workstation",
    suite_mask: int = 0,
    locale: str | int | None = None,
    include_paths: Paths = (),
    includes: Iterable[Inf] = (),
    properties: Mapping[str, str] | None = None,
    codepage: int | None = None,
    limits: Mapping[str, int] | None = None,
    archives: bool = True,
    threads: int = 0,
    progress: Progress | None = None,
    exclude: str | Iterable[str] = (),
) -> Scan:
    """Like `scan`, but gives the packages one at a time and keeps none of them.

    It works only a little ahead of its reader, so any number of packages fits in memory. The files
    that gave no package gather in its `errors`.
    """
    settings = Settings().with_arguments(SCANNING, locals())
    return Scan(settings.store(path).stream(), settings, callback(progress))
