import os
import signal
import threading
import weakref
from pathlib import Path

import infkit
import pytest

STORE = "examples/store"
HEADER = "[Version]\nSignature=$Chicago$\n"


def test_each_file_is_a_package_or_an_error(tmp_path):
    (tmp_path / "broken.inf").write_text("[Version]")
    store = infkit.scan([STORE, tmp_path])
    assert len(store.packages) == 5
    assert [(Path(it.file).name, it.code) for it in store.errors] == [
        ("broken.inf", "bad-signature")
    ]
    with pytest.raises(FileNotFoundError):
        infkit.scan(tmp_path / "absent")


def test_iter_scan_gives_what_scan_does(tmp_path):
    (tmp_path / "broken.inf").write_text("[Version]")
    store, stream = (scan([tmp_path, STORE]) for scan in (infkit.scan, infkit.iter_scan))
    packages = list(stream)
    assert (packages, stream.errors) == (store.packages, store.errors)
    assert packages[-1].audit() == store.packages[-1].audit() != []
    assert store.services == [service for package in packages for service in package.services]


def test_iter_scan_reads_a_file_in_its_turn_and_keeps_no_package(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.inf").write_text(HEADER)
    stream = infkit.iter_scan(tmp_path, threads=1)
    first = weakref.ref(next(stream))
    (tmp_path / "b.inf").write_text(f"{HEADER}Class=Late")
    assert (first(), next(stream).version.class_) == (None, "Late")


@pytest.mark.parametrize(
    "call",
    [
        lambda progress: infkit.scan(STORE, progress=progress),
        lambda progress: list(infkit.iter_scan(STORE, progress=progress)),
        lambda progress: infkit.scan(STORE).audit(progress=progress),
        lambda progress: infkit.scan(STORE).table("files", hash=True, progress=progress),
        lambda progress: infkit.scan(STORE).records("findings", progress=progress),
        lambda progress: infkit.scan(STORE).verify(progress=progress),
        lambda progress: infkit.report(STORE, os.devnull, progress=progress),
        lambda progress: infkit.diff(STORE, f"{STORE}/net", progress=progress),
    ],
)
def test_progress_counts_up_to_the_total_and_can_stop_the_call(call):
    steps = []
    call(lambda done, total: steps.append((done, total)))
    assert steps == sorted(set(steps))
    assert steps[-1][0] == steps[-1][1] >= 5
    with pytest.raises(ZeroDivisionError):
        call(lambda done, total: 1 / 0)


def test_ctrl_c_stops_a_scan_that_has_released_the_gil(tmp_path):
    """The timer's thread can only run if the GIL is free. Unstopped, the scan takes minutes."""
    path = tmp_path / "slow.inf"
    path.write_text(HEADER + "[A]\n" + "; nothing\n" * 3_000_000)
    timer = threading.Timer(2, signal.raise_signal, [signal.SIGINT])
    # A process that was started in the background inherits SIGINT as ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            infkit.scan([path] * 10_000, threads=1)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    assert ".scan(" in str(caught.traceback[-1].statement)


def test_results_outlive_their_working_folder(tmp_path, monkeypatch):
    store = infkit.scan([STORE, "inf-verify/tests/fixtures/acme"])
    alone = infkit.loads(Path(f"{STORE}/net/acmenet.inf").read_bytes())
    package = alone.resolve(include_paths=f"{STORE}/net")

    def ask():
        sources = (store, store.packages[-1], package)
        return (
            [it.audit(profile="isolated") for it in sources],
            [it.table("files", hash=True) for it in sources],
            store.verify(),
            store.match(r"PCI\VEN_ACE0&DEV_0001", signatures=True),
        )

    before = ask()
    monkeypatch.chdir(tmp_path)
    assert ask() == before
    assert before[2].packages[-1].is_ok
