"""What the registry holds after an install."""

import json
from collections.abc import Mapping
from typing import Any

from . import _native
from ._checks import expect, warn
from ._errors import OptionTypeError
from ._generated import RegValue, _StateFields
from ._record import to_json

OPTIONS = ("install", "id", "windows_folder", "store_folder", "device_key", "driver_key")

_Data = str | int | bytes | list[str]
_Value = RegValue | _Data | tuple[str, _Data]
_TYPE_NAMES = {str: "sz", int: "dword", bytes: "binary", list: "multi_sz"}


class State(_StateFields):
    """What the registry holds after one install. `Package.states` gives these."""

    def apply(
        self, registry: Mapping[str, Mapping[str, _Value]] | None = None
    ) -> dict[str, dict[str, RegValue]]:
        """Returns a copy of `registry` with the changes made. Without one, it starts empty.

        A registry maps full keys, in any usual spelling, to their values by name; the default
        value's name is "". A value is a `RegValue`, a pair such as `("expand_sz", "%windir%")`, or
        plain text, a number, bytes or a list for `sz`, `dword`, `binary` and `multi_sz`.
        """
        expect("registry", registry, Mapping | None, "a dict of keys")
        before = {}
        for key, values in (registry or {}).items():
            expect(f"registry[{key!r}]", values, Mapping, "a dict of values")
            before[key] = {name: _as_json(name, value) for name, value in values.items()}
        after = json.loads(_native.apply_state(to_json(self), to_json(before)))
        return {key: {name: RegValue(it) for name, it in after[key].items()} for key in after}

    def to_reg(self) -> bytes:
        """A `.reg` file as regedit writes it. What that cannot hold is a comment, and a warning."""
        file, notes = _native.state_to_reg(to_json(self))
        for note in notes:
            warn(note)
        return file

    def __repr__(self) -> str:
        counts = f"{len(self._data['changes'])} changes, {len(self.not_modelled)} not modelled"
        return f"<State of {self.path!r} [{self.install}]: {counts}>"


def _as_json(name: str, value: _Value) -> object:
    if isinstance(value, RegValue):
        return value
    if not isinstance(value, tuple):
        kinds = [kind for python, kind in _TYPE_NAMES.items() if isinstance(value, python)]
        if not kinds:
            raise OptionTypeError(f"registry: {name!r} is no text, number, bytes, list or pair")
        value = (kinds[0], value)
    kind, data = value
    return {"type": kind, "data": data.hex() if isinstance(data, bytes) else data}


def given_options(arguments: Mapping[str, Any]) -> dict[str, str]:
    """The options of a state among a function's arguments, without those that are `None`."""
    given = {name: arguments[name] for name in OPTIONS if arguments.get(name) is not None}
    for name, value in given.items():
        expect(name, value, str, "text")
    return given
