"""Forks and open files."""

import hashlib
import os
import random
import signal
import sys
import threading
import zipfile
from pathlib import Path

import infkit
import pytest

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="these need fork and /proc"),
    pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning"),
]

DRIVER = random.Random(0).randbytes(2000) * 20
NAMES = [f"{number}.sys" for number in range(10)]


@pytest.fixture
def archive(tmp_path):
    head = "[Version]\nSignature=$Chicago$\n[DefaultInstall]\nCopyFiles=List\n[List]\n"
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as packed:
        packed.writestr("a.inf", head + "\n".join(NAMES))
        for name in NAMES:
            packed.writestr(name, DRIVER)
    return tmp_path / "a.zip"


def has_right_hashes(store):
    hashes = [row["sha256"] for row in store.table("files", hash=True)]
    return hashes == [hashlib.sha256(DRIVER).hexdigest()] * len(NAMES)


def holds_in_a_child(check):
    child = os.fork()
    if not child:
        # Only a child that hangs lives this long.
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(60)
        has_held = False
        try:
            has_held = check()
        finally:
            os._exit(not has_held)
    return os.waitpid(child, 0)[1] == 0


def test_a_child_reads_the_archive_that_a_thread_of_its_parent_was_reading(archive):
    stores, is_done = [infkit.scan(archive)], threading.Event()

    def read():
        while not is_done.is_set():
            stores[0] = infkit.scan(archive)
            has_right_hashes(stores[0])

    reader = threading.Thread(target=read)
    reader.start()
    try:
        for _ in range(20):
            assert holds_in_a_child(
                lambda: has_right_hashes(stores[0]) and has_right_hashes(infkit.scan(archive))
            )
    finally:
        is_done.set()
        reader.join()


def test_a_child_is_told_that_it_cannot_go_on_with_a_scan(archive):
    scan = infkit.iter_scan(archive)

    def is_refused():
        with pytest.raises(RuntimeError, match="forked"):
            next(scan)
        return True

    assert holds_in_a_child(is_refused)
    assert len(list(scan)) == 1


def test_no_archive_stays_open(archive):
    def open_files():
        return {link.resolve() for link in Path("/proc/self/fd").iterdir()}

    with archive.open():
        assert archive.resolve() in open_files()
    fixtures = Path("inf-model/tests/archives/fixtures")
    for path in (archive, fixtures / "lzx.cab", fixtures / "embedded.msi"):
        store = infkit.scan(path)
        assert any(row["sha256"] for row in store.table("files", hash=True))
        assert path.resolve() not in open_files()
        del store
        assert path.resolve() not in open_files()
