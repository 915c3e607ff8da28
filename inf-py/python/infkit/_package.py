"""Everything that one file installs."""

import functools
import itertools
import json
from collections.abc import Iterable, Iterator
from typing import Any

from . import _native
from ._audit import Rules
from ._checks import AnyPath, Paths
from ._errors import DetachedError, OptionError
from ._generated import CopiedFile, Finding, Install, RegOp, Service, Verification, _PackageFields
from ._html import html_table
from ._lazy import InstallData, PackageData
from ._lists import ReadOnlyList
from ._pickles import package_state, restore_package
from ._settings import AUDITING, Settings
from ._state import State, given_options
from ._table import Table, TableKind, check_kind, package_table
from ._verify import Verdict


def _service_at(install: Install, index: int) -> Service:
    """The index counts the install's `services`, and then its `registry_services`."""
    count = len(install.services)
    return install.services[index] if index < count else install.registry_services[index - count]


class Package(_PackageFields):
    """Everything that one file installs on one target. `Inf.resolve` and `scan` give these."""

    _data: PackageData
    _settings: Settings

    registry: list[RegOp]
    """Each registry change once, those of services, event logs and interfaces included."""
    files: list[CopiedFile]
    """Each file that is copied, once for each place that it goes to."""

    @classmethod
    def _new(cls, native: _native.Package, settings: Settings) -> "Package":
        package = cls(PackageData(native))
        vars(package)["_settings"] = settings
        return package

    @functools.cached_property
    def installs(self) -> list[Install]:  # type: ignore[override]
        """Each install section once: those of the models, then the others."""
        indexes = range(self._data.native.install_count())
        return ReadOnlyList(Install(InstallData(self._data, n)) for n in indexes)

    @functools.cached_property
    def services(self) -> list[Service]:
        """Each service once, however many installs add it. Its `via` says how it is created."""
        places = self._data.native.service_places()
        return ReadOnlyList(_service_at(self.installs[install], index) for install, index in places)

    def install(self, section: str) -> Install | None:
        """The install with this section name, such as a model's `install`."""
        return self._installs_by_name.get(section.upper())

    @functools.cached_property
    def _installs_by_name(self) -> dict[str, Install]:
        return {install.section.upper(): install for install in reversed(self.installs)}

    def states(
        self,
        *,
        install: str | None = None,
        id: str | None = None,
        windows_folder: str | None = None,
        store_folder: str | None = None,
        device_key: str | None = None,
        driver_key: str | None = None,
    ) -> Iterator[State]:
        r"""What the registry holds after each install, worked out one at a time.

        `install` keeps to one section, and `id` to the install for a device with that ID.
        `windows_folder` and `store_folder` say where dirids lead. `device_key`, such as
        `ROOT\ACME\0000`, and `driver_key`, such as "0003", replace `<device>` and `<driver>`.
        """
        given = given_options(locals())
        sections = (
            dict.fromkeys(it.section for it in self.installs) if install is id is None else {}
        )
        parts = [given | {"install": section} for section in sections] or [given]
        states = (State._from_json(_native.states(self._data.native, part)) for part in parts)
        # The first is worked out now, so that a wrong option raises here.
        return itertools.chain(next(states), itertools.chain.from_iterable(states))

    def state(self, **options: str | None) -> State:
        """The only one of `states` with these options. If there is not just one, it raises."""
        match list(itertools.islice(self.states(**options), 2)):
            case [state]:
                return state
            case []:
                raise OptionError(f"{self.path} has no install that fits")
            case _:
                raise OptionError(f"{self.path} has several installs; choose with install= or id=")

    def table(self, kind: TableKind, *, hash: bool = False, **audit_options: Any) -> Table:
        """This package's part of `Store.table`."""
        check_kind(kind, hash, audit_options)
        if kind == "findings":
            return Table.of(Finding, self.audit(**audit_options))
        if kind == "verify":
            return self.verify(**audit_options).table()
        return package_table([self._data.native], kind, hash, None, **audit_options)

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
        category: str | Iterable[str] = (),
        allow_md5: bool = False,
    ) -> list[Finding]:
        """The security and correctness findings, each once, by place.

        Every target that the file declares is checked, unless `single_target` keeps to this
        package's. `select` and `ignore` take codes from `rules()` and InfVerif's numbers. `profile`
        is default, signing, universal or isolated. `universal` also reports what a Universal INF
        may not use. `config` is an `infkit.toml`; none is read unless it is named here.
        `category` keeps to security, install, policy or style findings.
        `inline_ignores` obeys the ignore comments in the file, whose author may be the adversary.
        `baseline` leaves out what `write_baseline` recorded. `verify`, `trust` or `blocklist` add
        what `Package.verify` finds. `today`, such as "2026-01-31", fixes the day that dates are
        held against. A scanned file is read again.
        """
        settings = Settings().with_arguments(AUDITING, locals())
        return Finding._from_json(_native.audit(settings.native, self._source(), self.path))

    def verify(
        self,
        *,
        trust: Paths | None = None,
        blocklist: Paths | None = None,
        allow_md5: bool = False,
        single_target: bool = False,
    ) -> Verdict:
        """Holds the INF and each file that it ships against the package's signed catalog.

        A signer's name is only a claim without `trust`: files of certificates, in PEM, DER or
        PKCS #7, that its chain must lead to. Revocation is not checked. `blocklist` takes
        LOLDrivers' JSON and Microsoft's SiPolicy XML. `allow_md5` accepts MD5, as Windows does.
        Every architecture is checked, unless `single_target` is set.
        """
        settings = Settings().with_arguments(AUDITING, locals())
        found = _native.verify(settings.native, self._source())
        return Verdict(Verification._from_json(found), [], [])

    def _source(self) -> _native.Source:
        """The package's file, read again unless it was given to `load`."""
        file = self._settings.file
        return self._data.native.source(file._input if file else None, self._settings.native)

    def reveal_password(self, service: Service) -> str | None:
        """The password of an MSI service, if it has one that is known before install time."""
        if self._data.native.is_from_pickle():
            raise DetachedError("a pickle holds no passwords; load the package again")
        row = service.origin.row
        return None if row is None else self._data.native.reveal_password(row)

    def to_dict(self) -> dict[str, Any]:
        """The same data as `infkit resolve --format json`."""
        return dict(json.loads(self._data.native.to_json()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Package) and self._data.native.equals(other._data.native)

    def __hash__(self) -> int:
        return hash((self.path, self.target))

    def __repr__(self) -> str:
        state = "rejected" if self.rejected else f"{len(self.installs)} installs"
        return f"<Package {self.path!r} for {self.target.arch}: {state}>"

    def _repr_html_(self) -> str:
        caption = f"{self.path} for {self.target.arch}"
        if self.rejected:
            caption += f", which Windows refuses: {self.rejected.message}"
        facts = ["class", "provider", "driver_date", "driver_version", "models", "unresolved"]
        services, columns = self.table("services"), ["name", "service_type", "start_type", "binary"]
        summary = html_table(caption, facts, self.table("packages"), 1)
        return summary + html_table("Services", [*columns, "file", "line"], services, len(services))

    def __reduce__(self) -> tuple[Any, ...]:
        return Package, ({},), package_state(self._data.native) | self._settings.state()

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(vars(self._new(restore_package(state), Settings.restore(state))))
