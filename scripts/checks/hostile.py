"""Runs every command on hostile files under a memory cap and a time cap. Linux only.

python scripts/checks/hostile.py INFKIT             each file must give a result or say why not
python scripts/checks/hostile.py INFKIT --archives  the same for the archives alone
python scripts/checks/hostile.py INFKIT --scaling   prints time and memory at 1x and 10x instead
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

sys.path.append(str(Path(__file__).resolve().parents[1] / "archives"))
from hostile_archives import ARCHIVES

MEMORY_CAP = 1 << 30
SECONDS_CAP = 60
HEADER = '[Version]\nSignature="$Windows NT$"\n'
DEFAULT = HEADER + "[DefaultInstall]\n"
# What each command is given after the file. OLD stands for an earlier version of that file.
COMMANDS = {
    "dump": ["--format=json"],
    "resolve": ["--format=json"],
    "packages": [],
    "services": [],
    "registry": [],
    "files": ["--hash"],
    "models": [],
    "state": ["--format=json"],
    "match": ["--id=ID", "--id=ID0", "--signatures"],
    "verify": [],
    "audit": [],
    "diff": ["OLD"],
    "report": ["--against", "OLD", "--output=-"],
    "edit": ["--set=Version.Class=Net"],
}
# These hold two versions of a file, or a package together with its outcome.
HOLDS_TWO_FORMS = {"diff", "report", "edit", "state"}
READS_NO_PACKAGE = {"rules", "explain", "completions", "man", "help"}
# The other commands open an archive exactly as one of these does.
ON_ARCHIVES = ("dump", "files", "verify", "audit", "report", "edit")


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
    "600,000 AddReg lines": lambda: shared_section(1, 600_000),
    "3,000 OS decorations": lambda: many_targets(3_000),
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
    seconds: float
    command: str
    is_good: bool
    words: str


def run_capped(infkit: str, command: str, path: Path, old: Path) -> Outcome:
    options = [old if it == "OLD" else it for it in COMMANDS[command]]
    memory = MEMORY_CAP * (4 if command in HOLDS_TWO_FORMS else 1)
    with tempfile.TemporaryFile() as log:
        # Only an audit reports a limit on standard output, and its output is small.
        out = log if command == "audit" else subprocess.DEVNULL
        caps = ["timeout", str(SECONDS_CAP), "prlimit", f"--as={memory}"]
        arguments = [*caps, infkit, command, path, *options]
        with subprocess.Popen(arguments, stdout=out, stderr=log) as process:
            _, status, usage = os.wait4(process.pid, 0)
        log.seek(0)
        said, code = log.read().decode(errors="replace"), os.waitstatus_to_exitcode(status)
    reason = said.partition("exceeds the ")[2].partition(" limit")[0]
    if path.suffix != ".inf" and not reason and "error" in said:
        reason = "refused"
    allowed = (0, 1) if reason or command in ("audit", "verify") else (0,)
    is_good = code in allowed and "panicked" not in said
    words = (reason or "done") if is_good else f"FAILED {code} {said[-200:]}"
    return Outcome(usage.ru_utime + usage.ru_stime, command, is_good, words)


def check_commands_are_listed(infkit: str) -> None:
    usage = subprocess.run([infkit, "--help"], capture_output=True, text=True, check=True).stdout
    offered = set(re.findall(r"^  ([a-z]+) ", usage, re.MULTILINE))
    if differing := offered ^ (COMMANDS.keys() | READS_NO_PACKAGE):
        sys.exit(f"COMMANDS and the command differ in: {', '.join(sorted(differing))}")


def check(infkit: str, path: Path) -> bool:
    check_commands_are_listed(infkit)
    runs: list[tuple[Outcome, str]] = []

    def check_file(name: str, commands: Iterable[str], file: Path, old: Path) -> None:
        with ThreadPoolExecutor(min(4, len(os.sched_getaffinity(0)))) as pool:
            outcomes = list(pool.map(lambda it: run_capped(infkit, it, file, old), commands))
        shown = (f"{it.command} {it.words} {it.seconds:.1f}s" for it in outcomes)
        print(f"{name}: {'; '.join(shown)}", flush=True)
        runs.extend((outcome, name) for outcome in outcomes)

    old, archive = path.with_name("old.inf"), path.with_suffix("")
    for name, make in () if "--archives" in sys.argv else HOSTILE.items():
        text = make()
        path.write_text(text)
        # Every value differs, and no comparison can stop at finding the same bytes.
        old.write_text(text.replace(",data", ",was") + "\n[Old]\n")
        check_file(name, COMMANDS, path, old)
    old.write_text(DEFAULT)
    for name, pack in ARCHIVES.items():
        archive.write_bytes(pack())
        check_file(name, ON_ARCHIVES, archive, old)
    slowest, name = max(runs)
    print(f"{len(runs)} runs took {sum(it.seconds for it, _ in runs):.0f} s of processor time")
    print(f"slowest, in processor time: {slowest.seconds:.1f} s for {slowest.command} on {name}")
    return all(outcome.is_good for outcome, _ in runs)


def cost(infkit: str, path: Path) -> tuple[float, float]:
    """The best seconds and peak MB of `dump` and `resolve` together. Needs GNU time."""
    seconds, megabytes = 0.0, 0.0
    for command in ("dump", "resolve"):
        tries = []
        for _ in range(3):
            start = time.perf_counter()
            arguments = ["/usr/bin/time", "-f", "%M", infkit, command, "--format=json", "-q", path]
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
