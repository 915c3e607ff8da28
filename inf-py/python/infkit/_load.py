"""Reading one file."""

import os
from collections.abc import Mapping
from typing import Any

from . import _native
from ._checks import AnyPath, expect, path_text
from ._errors import OptionTypeError
from ._inf import Inf, Msi
from ._settings import READING, Settings


def _wrap(native: _native.Input, name: str, settings: Settings) -> Inf | Msi:
    if native.is_inf():
        return Inf(native, native.path() or name, settings)
    return Msi(native, name, settings)


# `| Any` spares callers who know their kind of file a check before they use its methods.
def load(
    path: AnyPath, *, codepage: int | None = None, limits: Mapping[str, int] | None = None
) -> Inf | Any:
    """Reads an INF file, or an MSI package (`.msi`, `.msm`, `.idt`), which gives an `Msi`.

    The path may lead into an archive, as in `a.zip!/x64/a.inf`, or be an archive with one INF in
    it. An `Msi` has only the services of its tables: `scan` also finds the drivers that it carries.

    `codepage` is for 8-bit files without a byte-order mark; without it, theirs is guessed.
    `limits` changes limits on untrusted input, as in `{"file_size": 200_000_000}`. A file that
    Windows would refuse raises nothing: see `Inf.rejected`.
    """
    name, settings = path_text("path", path), Settings().with_arguments(READING, locals())
    return _wrap(_native.Input.open(name, settings.native), name, settings)


def loads(
    data: bytes | bytearray | memoryview | str,
    *,
    name: str = "memory.inf",
    codepage: int | None = None,
    limits: Mapping[str, int] | None = None,
) -> Inf | Any:
    """Parses a file's bytes, as `load` does. Text is taken as UTF-8.

    Origins and `Include` know the file by `name`.
    """
    expect("name", name, str, "text")
    if isinstance(data, os.PathLike | int | None):
        raise OptionTypeError(f"data: expected bytes or text, not {data!r}; `load` takes a path")
    if isinstance(data, str):
        data, codepage = data.encode(), 65001
    settings = Settings().with_arguments(READING, locals())
    return _wrap(
        _native.Input.from_bytes(name, bytes(memoryview(data)), settings.native), name, settings
    )
