"""Runs the command on hostile files under a memory cap and a time cap. Linux only.

python scripts/checks/hostile.py INFKIT             each file must give a result or say why not
python scripts/checks/hostile.py INFKIT --archives  the same for the archives alone
python scripts/checks/hostile.py INFKIT --scaling   prints time and memory at 1x and 10x instead
"""

import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

sys.path.append(str(Path(__file__).resolve().parents[1] / "archives"))
from hostile_archives import ARCHIVES

MEMORY_CAP = 1 << 30
SECONDS_CAP = 60
HEADER = '[Version]\nSignature="$Windows NT$"\n'
DEFAULT = HEADER + "[DefaultInstall]\n"
COMMANDS = (["dump", "--format=json"], ["resolve", "--format=json"], ["registry"], ["audit"])
ON_ARCHIVES = (*COMMANDS, ["files", "--hash"])


def repeat(count: int, line: str) -> str:
    return "".join(line.format(n=n, next=n + 1) for n in range(count))


def installs(count: int, body: str) -> str:
    models = "[Manufacturer]\nA=M,NTamd64\n[M.NTamd64]\n" + repeat(count, "d=I{n},ID{n}\n")
    return HEADER + models + repeat(count, "[I{n}]\n" + body)


def doubling_needs(levels: int) -> str:
    return DEFAULT + "Needs=L0\n" + repeat(levels, "[L{n}]\nNeeds=L{next},L{next}\n")


def shared_section(count: int, lines: int) -> str:
    return installs(count, "AddReg=R\n") + "[R]\n" + repeat(lines, "HKR,,V{n},,data\n")


def long_string(uses: int, length: int) -> str:
    strings = f"[Strings]\nL={'x' * length}"
    return DEFAULT + "AddReg=R\n[R]\n" + repeat(uses, "HKLM,A,V{n},,%L%\n") + strings


def one_line(piece: str, count: int) -> str:
    return DEFAULT + "AddReg=R\n[R]\nHKLM,A,V,0x10000," + piece * count


def many_services(count: int) -> str:
    service = "[S]\nServiceType=1\nStartType=3\nErrorControl=1\nServiceBinary=%12%\\a.sys\n"
    return DEFAULT + "[DefaultInstall.Services]\n" + repeat(count, "AddService=s{n},,S\n") + service


def many_targets(count: int) -> str:
    makers = "[Manufacturer]\n" + repeat(count, "A=M,NTamd64.10.0...2{n:05}\n")
    return HEADER + makers + repeat(count, "[M.NTamd64.10.0...2{n:05}]\nd=I,ID\n") + "[I]\n"


HOSTILE: dict[str, Callable[[], str]] = {
    "Needs that double at 40 levels": lambda: doubling_needs(40),
    "Needs that double at 30 levels": lambda: doubling_needs(30),
    "5,000 installs share 50,000 lines": lambda: shared_section(5_000, 50_000),
    "a million sections": lambda: HEADER + repeat(1_000_000, "[S{n}]\nk=v\n"),
    "a million repeats of a section": lambda: DEFAULT + "[A]\nk=v\n" * 1_000_000,
    "a 50 MB value": lambda: one_line("x", 50_000_000),
    "a 50 MB line of commas": lambda: one_line(",", 50_000_000),
    "a 50 MB line of quotes": lambda: one_line('"a"b', 12_500_000),
    "50 MB of continuations": lambda: one_line("a\\\n", 16_000_000),
    "25 million lines": lambda: DEFAULT + "a\n" * 25_000_000,
    "20 million headers": lambda: HEADER + "[]\n" * 20_000_000,
    "a million open quotes": lambda: DEFAULT + 'k="\n' * 1_000_000,
    "a long string used 100,000 times": lambda: long_string(100_000, 4_000),
    "300,000 services": lambda: many_services(300_000),
    "20,000 targets": lambda: many_targets(20_000),
}

SCALING: dict[str, Callable[[int], str]] = {
    "sections": lambda scale: HEADER + repeat(scale * 100_000, "[S{n}]\nk=v\n"),
    "installs that share a section": lambda scale: shared_section(scale * 200, 500),
    "lines of a shared section": lambda scale: shared_section(100, scale * 1_000),
    "length of one line": lambda scale: one_line("x", scale * 5_000_000),
    "uses of a long string": lambda scale: long_string(scale * 5_000, 4_000),
    "services": lambda scale: many_services(scale * 5_000),
}


class Outcome(NamedTuple):
    is_good: bool
    seconds: float
    slowest_run: str


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def check_file(infkit: str, name: str, path: Path, is_archive: bool) -> Outcome:
    is_good, outcomes, runs = True, [], []
    for command in ON_ARCHIVES if is_archive else COMMANDS:
        start = processor_seconds()
        # Only an audit reports a limit on standard output, and its output is small.
        out = subprocess.PIPE if command == ["audit"] else subprocess.DEVNULL
        run = subprocess.run(
            [infkit, *command, path],
            stdout=out,
            stderr=subprocess.PIPE,
            timeout=SECONDS_CAP,
            preexec_fn=cap_memory,
        )
        said = (run.stderr + (run.stdout or b"")).decode(errors="replace")
        reason = said.partition("exceeds the ")[2].partition(" limit")[0]
        if is_archive and not reason and "error" in said:
            reason = "refused"
        allowed = (0, 1) if reason or command == ["audit"] else (0,)
        is_fine = run.returncode in allowed and "panicked" not in said
        is_good &= is_fine
        outcome = (reason or "done") if is_fine else f"FAILED {run.returncode} {said[-200:]}"
        seconds = processor_seconds() - start
        outcomes.append(f"{command[0]} {outcome} {seconds:.1f}s")
        runs.append((seconds, f"{command[0]} on {name}"))
    print(f"{name}: {'; '.join(outcomes)}", flush=True)
    return Outcome(is_good, *max(runs))


def check(infkit: str, path: Path) -> bool:
    outcomes = []
    for name, make in () if "--archives" in sys.argv else HOSTILE.items():
        path.write_text(make())
        outcomes.append(check_file(infkit, name, path, is_archive=False))
    for name, pack in ARCHIVES.items():
        path.with_suffix("").write_bytes(pack())
        outcomes.append(check_file(infkit, name, path.with_suffix(""), is_archive=True))
    slowest = max(outcomes, key=lambda outcome: outcome.seconds)
    print(f"slowest, in processor time: {slowest.seconds:.1f} s for {slowest.slowest_run}")
    return all(outcome.is_good for outcome in outcomes)


def cost(infkit: str, path: Path) -> tuple[float, float]:
    """The best seconds and peak MB of `dump` and `resolve` together. Needs GNU time."""
    seconds, megabytes = 0.0, 0.0
    for command in COMMANDS[:2]:
        tries = []
        for _ in range(3):
            start = time.perf_counter()
            arguments = ["/usr/bin/time", "-f", "%M", infkit, *command, "--quiet", str(path)]
            run = subprocess.run(
                arguments, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True
            )
            tries.append((time.perf_counter() - start, int(run.stderr.split()[-1]) / 1000))
        seconds, megabytes = seconds + min(tries)[0], max(megabytes, min(tries)[1])
    return seconds, megabytes


def report_scaling(infkit: str, path: Path) -> None:
    for name, make in SCALING.items():
        costs = []
        for scale in (1, 10):
            path.write_text(make(scale))
            costs.append(cost(infkit, path))
        (small_time, small_memory), (time_taken, memory) = costs
        ratios = f"{time_taken / small_time:.1f}x the time, {memory / small_memory:.1f}x the memory"
        print(f"10x the {name}: {ratios} ({time_taken:.2f} s, {memory:.0f} MB)")


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "hostile.inf")
        if "--scaling" in sys.argv:
            report_scaling(sys.argv[1], path)
            return 0
        return 0 if check(sys.argv[1], path) else 1


if __name__ == "__main__":
    sys.exit(main())
