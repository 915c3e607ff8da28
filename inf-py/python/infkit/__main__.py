"""The `infkit` command."""

import signal
import sys

from ._native import run_command


def main() -> int:
    # The command does not return to Python while it works, so Python's handler would never run.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run_command(["infkit", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
