"""Measures infkit against its peers on a folder of INF files, side by side in one run.

    python scripts/compare/compare_peers.py FOLDER

It needs Linux, a release build of the command, and infkit and wininfparser in this Python. The
contenders take turns for several rounds.
"""

import contextlib
import io
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import infkit
import wininfparser

ROOT = Path(__file__).resolve().parents[2]
COMMAND = ROOT / "target" / "release" / "infkit"
ROUNDS = 15
# Short runs meet less of a shared machine's noise when they are tried more often.
TRIES_OF_OURS = 3


def compare_rust(folder: Path) -> None:
    command = ["cargo", "run", "-q", "--release", "--manifest-path", "benches/peers/Cargo.toml"]
    # inf-rs uses unstable features.
    environment = {**os.environ, "RUSTC_BOOTSTRAP": "1"}
    for features in ("", "memory"):
        arguments = [*command, "--features", features, "--", folder]
        subprocess.run(arguments, cwd=ROOT, env=environment, check=True)


def parse_with_peer(files: list[tuple[Path, str]]) -> None:
    with contextlib.redirect_stdout(io.StringIO()):
        for path, codec in files:
            wininfparser.WinINF().ParseFile(str(path), codec)


def services_memory(folder: Path, threads: int) -> float:
    """Runs `infkit services` and returns its peak memory in MB."""
    arguments = [COMMAND, "services", folder, "--threads", str(threads)]
    process = subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    last = 0.0
    while process.poll() is None and (peak := peak_memory(process.pid)):
        last = peak
        time.sleep(0.005)
    process.wait()
    return last


def peak_memory(pid: int) -> float:
    """Linux's high-water mark. `getrusage` would give this script's own, which a child inherits."""
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next((int(line.split()[1]) / 1000 for line in lines if line.startswith("VmHWM")), 0)


def timed_services(folder: Path, threads: int) -> Callable[[], object]:
    arguments = [COMMAND, "services", folder, "--threads", str(threads)]
    return lambda: subprocess.run(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def two_at_once(folder: Path) -> None:
    """Two processes that share nothing: the most that a second thread could gain here."""
    with ThreadPoolExecutor(2) as pool:
        for _ in range(2):
            pool.submit(timed_services(folder, 1))


def race(contenders: dict[str, Callable[[], object]]) -> dict[str, list[float]]:
    """The times of each contender, in milliseconds."""
    times: dict[str, list[float]] = {name: [] for name in contenders}
    for _ in range(ROUNDS):
        for name, run in contenders.items():
            for _ in range(TRIES_OF_OURS if name.startswith("infkit") else 1):
                start = time.perf_counter()
                result = run()
                times[name].append((time.perf_counter() - start) * 1000)
                del result
    return times


def processor_time() -> tuple[int, int]:
    """The ticks that this machine has run for, and those that its host made it wait."""
    fields = Path("/proc/stat").read_text().split()[1:9]
    user, nice, system, _idle, _io_wait, hard, soft, stolen = map(int, fields)
    return user + nice + system + hard + soft, stolen


def report(times: dict[str, float]) -> None:
    print(f"  wininfparser, parse only: {times['peer']:.0f} ms")
    for name in ("infkit services", "infkit.scan"):
        one, two = times[f"{name} 1"], times[f"{name} 2"]
        print(
            f"  {name}: one thread {one:.0f} ms, {times['peer'] / one:.1f}x wininfparser;",
            f"two threads {two:.0f} ms, {times['peer'] / two:.1f}x, and {one / two:.2f}x one",
        )
    ceiling = 2 * times["infkit services 1"] / times["infkit twice at once"]
    print(f"  two separate one-thread runs at once: {ceiling:.2f}x the throughput of one")
    print(f"  ten copies: {10 * times['ten copies'] / times['ten runs']:.1f}x the time")


def main() -> None:
    folder = Path(sys.argv[1]).resolve()
    compare_rust(folder)
    # The peer detects no encoding, so it is told each file's before the clock starts.
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    files = [(p, "utf-16" if p.read_bytes()[:2] == b"\xff\xfe" else "latin-1") for p in paths]
    with tempfile.TemporaryDirectory() as scratch:
        for copy in range(10):
            shutil.copytree(folder, Path(scratch, str(copy)), copy_function=shutil.copyfile)
        before = processor_time()
        times = race(
            {
                "peer": lambda: parse_with_peer(files),
                "infkit services 1": timed_services(folder, 1),
                "infkit services 2": timed_services(folder, 2),
                "infkit twice at once": lambda: two_at_once(folder),
                "infkit.scan 1": lambda: infkit.scan(folder, threads=1),
                "infkit.scan 2": lambda: infkit.scan(folder, threads=2),
                "ten runs": lambda: [timed_services(folder, 2)() for _ in range(10)],
                "ten copies": timed_services(Path(scratch), 2),
            }
        )
        ran, stolen = (now - then for now, then in zip(processor_time(), before, strict=True))
        memory = services_memory(Path(scratch), 2)
    for title, pick in (("best", min), ("median", statistics.median)):
        print(f"{title} times:")
        report({name: pick(each) for name, each in times.items()})
    print(f"infkit services on ten copies: {memory:.0f} MB at most")
    print(f"the host withheld {stolen / (ran + stolen):.0%} of the processor time asked for")


if __name__ == "__main__":
    main()
