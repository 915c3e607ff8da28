"""A file that has been read: resolving it, and an INF file's tree and edits."""

import functools
import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from . import _native
from ._checks import AnyPath, Paths, number, path_text, texts, warn
from ._generated import Diagnostic, Dump, Finding, Target
from ._lists import ReadOnlyList
from ._package import Package
from ._settings import AUDITING, RESOLVING, Opened, Settings, locale_text
from ._tree import Section, Token


class Input(Opened):
    """A file that can be resolved for a target."""

    # `| Any` spares callers who name one architecture a check before they use the package.
    def resolve(
        self,
        *,
        arch: str = "amd64",
        os: str | None = None,
        product_type: str = "workstation",
        suite_mask: int = 0,
        locale: str | int | None = None,
        include_paths: Paths = (),
        includes: "Iterable[Input]" = (),
        properties: Mapping[str, str] | None = None,
    ) -> Package | Any:
        """What the file installs on one machine.

        `arch` is x86, amd64, arm, arm64 or ia64; "all" gives a list, with a package for each one
        that the file declares. `os` is a version such as "10.0.22621"; the default is the newest.
        `locale` is a language ID such as "0407". Included files are looked for by name in
        `includes`, then in `include_paths`, then beside the file. `properties` are for MSI.
        """
        settings = self._settings.with_arguments(RESOLVING, locals())
        settings.file = self
        packages = [Package._new(it, settings) for it in self._input.resolve(settings.native)]
        return packages if settings.arch == "all" else packages[0]


class Msi(Input):
    """The tables of an MSI package or IDT export that describe its services."""

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("an Msi may hold passwords; pickle the package that it resolves to")


class Inf(Input):
    """A parsed INF file. It never changes: each edit returns a new `Inf`.

    An edit keeps every byte that it does not concern, and quotes new text as needed. `%` is left
    alone, so `%name%` stays a string token. An `entry` is a key, or an index in the section.

    >>> import infkit
    >>> inf = infkit.loads(b"[Version]\\nClass = Net ; adapters\\n")
    >>> inf["version"]["class"].fields
    ['Net']
    >>> inf.set("Version", "Class", "Ports").to_bytes()
    b'[Version]\\nClass = Ports ; adapters\\n'
    """

    @property
    def text(self) -> str:
        """The decoded text, without a byte-order mark."""
        return self._input.text()

    @property
    def encoding(self) -> str:
        """`ascii`, `utf-8`, `utf-16le`, `utf-16be`, or `windows-` and a code page's number."""
        return self._input.encoding()[0]

    @property
    def has_bom(self) -> bool:
        """Whether the file starts with a byte-order mark."""
        return self._input.encoding()[1]

    @property
    def rejected(self) -> Diagnostic | None:
        """Why Windows would refuse to open the file, if it would."""
        why = json.loads(self._input.diagnostics())[0]
        return None if why is None else Diagnostic(why)

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """The syntax diagnostics, errors first."""
        return [Diagnostic(item) for item in json.loads(self._input.diagnostics())[1]]

    @functools.cached_property
    def sections(self) -> list[Section]:
        """The sections in order of first appearance. Those that share a name are one section."""
        return ReadOnlyList(Section(self, *found) for found in self._input.sections())

    def section(self, name: str) -> Section | None:
        """The section called `name`, in any letter case."""
        found = self._input.section(name)
        return None if found is None else Section(self, *found)

    def tokens(self) -> list[Token]:
        """Every token in order. Together they are exactly the text."""
        return [Token(*token) for token in self._input.tokens()]

    def targets(self) -> list[Target]:
        """One target for each decoration that the file has: the oldest machine that it fits."""
        return [Target(item) for item in json.loads(self._input.targets())[0]]

    def locales(self) -> list[str]:
        """The languages that the file has a `[Strings.xxxx]` section for."""
        return list(json.loads(self._input.targets())[1])

    def dump(self, *, locale: str | int | None = None) -> Dump:
        """The entries as SetupAPI would give them, with strings substituted."""
        return Dump(json.loads(self._input.dump(locale_text("locale", locale))))

    def to_bytes(self) -> bytes:
        """The file, byte for byte."""
        return self._input.to_bytes()

    def save(self, path: AnyPath) -> None:
        """Writes the file in one step: after a failure, what was there is still whole."""
        self._input.save(path_text("path", path))

    def set(self, section: str, entry: str | int, fields: str | Iterable[str]) -> "Inf":
        """Replaces an entry's fields. A missing key is added, with its section if need be."""
        return self._edited(self._input.set_entry(_place(section, entry), texts("fields", fields)))

    def insert_entry(
        self,
        section: str,
        fields: str | Iterable[str],
        *,
        key: str | None = None,
        index: int | None = None,
    ) -> "Inf":
        """Adds an entry at `index`, or last. A missing section is added."""
        place = None if index is None else number("index", index)
        return self._edited(self._input.insert_entry(section, place, key, texts("fields", fields)))

    def remove_entry(self, section: str, entry: str | int) -> "Inf":
        """Removes an entry's line, with the comment on it."""
        return self._edited(self._input.remove_entry(_place(section, entry)))

    def set_field(self, section: str, entry: str | int, index: int, value: str) -> "Inf":
        """Replaces the field at `index`, from 0."""
        return self._edited(
            self._input.set_field(_place(section, entry), number("index", index), value)
        )

    def insert_field(self, section: str, entry: str | int, index: int, value: str) -> "Inf":
        """Adds a field so that it is at `index`, from 0."""
        return self._edited(
            self._input.insert_field(_place(section, entry), number("index", index), value)
        )

    def remove_field(self, section: str, entry: str | int, index: int) -> "Inf":
        """Removes the field at `index`, from 0."""
        return self._edited(
            self._input.remove_field(_place(section, entry), number("index", index))
        )

    def insert_section(self, name: str) -> "Inf":
        """Adds an empty section at the end."""
        return self._edited(self._input.insert_section(name))

    def rename_section(self, name: str, new_name: str) -> "Inf":
        """Renames a section in each of its headers. Lines that refer to it are not changed."""
        return self._edited(self._input.rename_section(name, new_name))

    def remove_section(self, name: str) -> "Inf":
        """Removes a section, from each of its headers to the last entry under it."""
        return self._edited(self._input.remove_section(name))

    def fix(
        self, *, include_paths: Paths = (), **audit_options: Any
    ) -> tuple["Inf", list[Finding]]:
        """Mends the findings whose repair cannot change what was meant. Nothing is written.

        It gives the new file and what was mended, and takes the options of `Package.audit`. Any
        edit breaks the signature in the package's catalog, and a warning says so.
        """
        settings = Settings().with_arguments(RESOLVING, locals()).replaced(AUDITING, audit_options)
        native, mended = _native.fix(settings.native, self._input)
        if findings := Finding._from_json(mended):
            warn(f"{self.name}: an edited INF no longer matches its catalog; sign it again")
        return self._edited(native), findings

    def _edited(self, native: _native.Input) -> "Inf":
        return Inf(native, self.name, self._settings)

    def __getitem__(self, name: str) -> Section:
        section = self.section(name)
        if section is None:
            raise KeyError(name)
        return section

    def __contains__(self, name: str) -> bool:
        return self.section(name) is not None

    def __iter__(self) -> Iterator[Section]:
        return iter(self.sections)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Inf) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[str, bytes]:
        return self.name, self.to_bytes()

    def __getstate__(self) -> dict[str, Any]:
        state = {
            "name": self.name,
            "data": self.to_bytes(),
            "is_on_disk": self._input.path() is not None,
        }
        return {**state, "reading": self._settings.options}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.name, self._settings = state["name"], Settings(state["reading"])
        options = self._settings.native
        self._input = _native.Input.restore(self.name, state["data"], state["is_on_disk"], options)


def _place(section: str, entry: str | int) -> tuple[str, str | int]:
    return section, entry if isinstance(entry, str) else number("entry", entry)
