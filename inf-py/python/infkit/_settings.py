"""Keyword arguments: their types are checked here, and the Rust library knows what they mean."""

import functools
from collections.abc import Callable, Mapping
from typing import Any

from . import _native
from ._checks import (
    AnyPath,
    Paths,
    existing_paths,
    expect,
    flag,
    number,
    one_or_many,
    path_text,
    texts,
)
from ._errors import OptionError, OptionTypeError


class Opened:
    """A file that has been read, but not resolved for a target."""

    name: str
    """The path or name that the file was given."""

    def __init__(self, native: _native.Input, name: str, settings: "Settings") -> None:
        """Use `load` or `loads` to make one."""
        self._input, self.name, self._settings = native, name, settings

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name!r}>"


def locale_text(name: str, locale: str | int | None) -> str | None:
    expect(name, locale, str | int | None, 'a language ID such as "0407" or 0x407')
    return f"{number(name, locale, 16):04x}" if isinstance(locale, int) else locale


def _text(what: str) -> Callable[[str, object], str]:
    def check(name: str, value: object) -> str:
        expect(name, value, str, what)
        return str(value)

    return check


def _limits(name: str, limits: Mapping[str, int]) -> dict[str, int]:
    expect(name, limits, Mapping, "a dict of names and numbers")
    return {str(key): number(f"{name}[{key!r}]", value, 64) for key, value in limits.items()}


def _includes(name: str, given: object) -> list[Opened]:
    files = [given] if isinstance(given, Opened) else one_or_many(given)
    for file in files:
        expect(name, file, Opened, "a list of files from `load` or `loads`")
    return files


def _properties(name: str, given: object) -> dict[str, str]:
    # A value may be a password, so the error shows none.
    if isinstance(given, Mapping) and all(isinstance(it, str) for it in [*given, *given.values()]):
        return dict(given)
    raise OptionTypeError(f"{name}: expected a dict whose names and values are text")


def _rules(name: str, given: object) -> list[str]:
    rules = one_or_many(given)
    for rule in rules:
        expect(name, rule, str | int, "a rule's name or an InfVerif number")
    return [str(rule) for rule in rules]


def _file(name: str, path: AnyPath) -> str:
    return existing_paths(name, path_text(name, path))[0]


def _files(name: str, given: Paths) -> list[str]:
    """Refuses an empty list, because a glob that found nothing must not turn a check off."""
    if files := existing_paths(name, given):
        return files
    raise OptionError(f"{name}: expected at least one file, or None to check without")


# Each option has a function that checks its value and returns it in a plain form that pickles.
Checks = Mapping[str, Callable[[str, Any], object]]
READING: Checks = {"codepage": number, "limits": _limits}
RESOLVING: Checks = {
    "arch": _text('a name such as "amd64"'),
    "os": _text('a version as text, such as "10.0.22621"'),
    "product_type": _text('a name such as "server"'),
    "suite_mask": number,
    "locale": locale_text,
    "include_paths": existing_paths,
    "includes": _includes,
    "properties": _properties,
}
SCANNING: Checks = {**READING, **RESOLVING, "archives": flag, "exclude": texts, "threads": number}
RULES: Checks = {
    "profile": _text('a name such as "signing"'),
    "config": _file,
    "today": _text('a date as text, such as "2026-01-31"'),
}
AUDITING: Checks = {
    **RULES,
    "select": _rules,
    "ignore": _rules,
    "category": texts,
    "universal": flag,
    "single_target": flag,
    "inline_ignores": flag,
    "baseline": _file,
    "verify": flag,
    "trust": _files,
    "blocklist": _files,
    "allow_md5": flag,
}


class Settings:
    """The options that a result was made with, kept so that its files can be read again."""

    def __init__(
        self, options: Mapping[str, Any] | None = None, file: Opened | None = None
    ) -> None:
        self.options, self.file = dict(options or {}), file

    def replaced(self, checks: Checks, options: Mapping[str, Any]) -> "Settings":
        """Returns a copy with these options changed. `checks` has those that the call accepts."""
        if unknown := options.keys() - checks.keys():
            raise OptionTypeError(f"{min(unknown)}: there is no such option")
        return self.with_arguments(checks, options)

    def with_arguments(self, checks: Checks, arguments: Mapping[str, Any]) -> "Settings":
        """Like `replaced`, but takes a function's `locals()` and skips what is not an option."""
        given = ((name, arguments[name]) for name in checks if name in arguments)
        checked = {name: None if it is None else checks[name](name, it) for name, it in given}
        return Settings(self.options | checked)

    @property
    def arch(self) -> str:
        return str(self.options.get("arch") or "amd64").lower()

    @functools.cached_property
    def native(self) -> _native.Settings:
        return _native.Settings(self.options)

    def store(self, path: Paths) -> _native.Store:
        return _native.Store(existing_paths("path", path), self.native)

    def state(self) -> dict[str, Any]:
        """What a pickle holds. It leaves out properties and MSI files, which may have passwords."""
        kept = {k: v for k, v in self.options.items() if k != "properties" and v is not None}
        return {
            "reading": {name: kept[name] for name in READING if name in kept},
            "resolving": {name: kept[name] for name in RESOLVING if name in kept},
            "file": self.file if self.file and self.file._input.is_inf() else None,
            "archives": kept.get("archives", True),
            "exclude": kept.get("exclude", []),
        }

    @classmethod
    def restore(cls, state: dict[str, Any]) -> "Settings":
        # The scans in pickles of format 1 opened no archives.
        options = state["reading"] | state["resolving"] | {"archives": state.get("archives", False)}
        options["exclude"] = state.get("exclude")
        # Earlier releases stored a locale as it was given, which may be a number.
        options["locale"] = locale_text("locale", options.get("locale"))
        return cls(options, state.get("file"))
