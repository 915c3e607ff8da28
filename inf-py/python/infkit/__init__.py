"""Reads Windows driver INF files on any OS and says exactly what they install.

`load` reads one file and `scan` a folder, archive, driver store or Windows image. Results are
read-only objects whose attributes have the names of the `infkit` command's JSON.

>>> import infkit
>>> inf = infkit.loads(b"[DefaultInstall]\\n[DefaultInstall.Services]\\nAddService = acme,, S\\n"
...                    b"[S]\\nStartType = 3")
>>> inf.resolve(arch="arm64").services[0].start_type is infkit.StartType.DEMAND
True
"""

import typing as _typing

# `x as x` tells a type checker that the name is part of the package's interface.
from ._audit import explain as explain
from ._audit import parse_sddl as parse_sddl
from ._audit import rules as rules
from ._audit import statistics as statistics
from ._audit import to_sarif as to_sarif
from ._audit import write_baseline as write_baseline
from ._diff import Diff as Diff
from ._diff import diff as diff
from ._diff import report as report
from ._errors import ArchiveError as ArchiveError
from ._errors import DetachedError as DetachedError
from ._errors import EditError as EditError
from ._errors import Error as Error
from ._errors import LimitError as LimitError
from ._errors import MsiError as MsiError
from ._errors import OptionError as OptionError
from ._errors import OptionTypeError as OptionTypeError
from ._generated import *  # noqa: F403
from ._inf import Inf as Inf
from ._inf import Msi as Msi
from ._load import load as load
from ._load import loads as loads
from ._native import VERSION as _VERSION
from ._package import Package as Package
from ._record import Record as Record
from ._scan import Scan as Scan
from ._scan import iter_scan as iter_scan
from ._scan import scan as scan
from ._state import State as State
from ._store import Store as Store
from ._table import Table as Table
from ._tree import Entry as Entry
from ._tree import Section as Section
from ._tree import Token as Token
from ._verify import Verdict as Verdict

__version__: str = _VERSION

if not _typing.TYPE_CHECKING:
    __all__ = [name for name in dir() if not name.startswith("_")]

    # Pickles and reprs name the package, not its private modules, which are free to change.
    for _name in __all__:
        if isinstance(_item := globals()[_name], type):
            _item.__module__ = __name__
