"""The formats of a pickled package."""

import json
import pickle
import zlib
from typing import Any

from . import _native

FORMAT = 2


def package_state(native: _native.Package) -> dict[str, Any]:
    return {"format": FORMAT, "package": native.pack()}


def restore_package(state: dict[str, Any]) -> _native.Package:
    version = state.get("format", 1)
    if version > FORMAT:
        raise pickle.UnpicklingError(f"this pickle has format {version}; it needs a later infkit")
    return _native.Package.unpack(_repacked(state["parts"]) if version == 1 else state["package"])


def _repacked(parts: dict[str, bytes]) -> bytes:
    """Turns format 1 into 2. Its parts are each field and install, and what follows from those."""

    def text(name: str) -> bytes:
        return zlib.decompress(parts[name])

    derived = ("sections", "services", "registry", "files")
    names = (name for name in parts if "/" not in name and name not in derived)
    fields = b"".join(b'"%s":%s,' % (name.encode(), text(name)) for name in names)
    installs = (text(f"install/{index}") for index in range(len(json.loads(text("sections")))))
    package = b'{"schema":1,%s"installs":[%s]}' % (fields, b",".join(installs))
    return zlib.compress(b'{"package":%s,"lists":[],"sections":[]}' % package, level=1)
