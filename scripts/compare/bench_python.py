#!/usr/bin/env python3
"""Times common work in Python as a multiple of the scan that it includes.

    bench_python.py FOLDER [--rounds N]

Each round runs each job in a fresh process, on one thread. The figures are the medians of processor
time, without imports, and of the process's peak memory. It needs a release build, and polars.
"""

import argparse
import json
import os
import pickle
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Callable

import infkit


def scan(folder: str) -> infkit.Store:
    return infkit.scan(folder, threads=1)


def services_of_every_install(folder: str) -> object:
    installs = [install for package in scan(folder) for install in package.installs]
    return [(it.name, it.start_type) for install in installs for it in install.services]


def registry_of_every_install(folder: str) -> object:
    return [install.registry for package in scan(folder) for install in package.installs]


def registry_rows_into_polars(folder: str) -> object:
    return sys.modules["polars"].DataFrame(scan(folder).table("registry"))


def pickle_and_load(folder: str) -> infkit.Store:
    store: infkit.Store = pickle.loads(pickle.dumps(scan(folder)))
    return store


def pickle_load_and_use_every_package(folder: str) -> object:
    return pickle_and_load(folder).table("services")


def iter_scan(folder: str) -> object:
    return sum(len(package.services) for package in infkit.iter_scan(folder, threads=1))


JOBS: dict[str, Callable[[str], object]] = {
    job.__name__: job
    for job in (
        scan,
        services_of_every_install,
        registry_of_every_install,
        registry_rows_into_polars,
        pickle_and_load,
        pickle_load_and_use_every_package,
        iter_scan,
    )
}

TARGETS = {
    "services_of_every_install": "4x, 400 MB",
    "registry_rows_into_polars": "2.5x",
    "pickle_and_load": "5x",
}


def measure(job: str, folder: str) -> tuple[float, float]:
    """Seconds and megabytes."""
    if "polars" in job:
        __import__("polars")
    start = time.process_time()
    result = JOBS[job](folder)
    seconds = time.process_time() - start
    del result
    unit = 1 if sys.platform == "darwin" else 1024
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder")
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--job", choices=JOBS, help="run only this job, once, in this process")
    arguments = parser.parse_args()
    if arguments.job:
        print(json.dumps(measure(arguments.job, arguments.folder)))
        return
    environment = os.environ | {"POLARS_MAX_THREADS": "1"}
    runs: dict[str, list[list[float]]] = {job: [] for job in JOBS}
    for _ in range(arguments.rounds):
        for job in JOBS:
            command = [sys.executable, __file__, arguments.folder, "--job", job]
            runs[job].append(json.loads(subprocess.check_output(command, env=environment)))
    medians = {job: [*map(statistics.median, zip(*it, strict=True))] for job, it in runs.items()}
    for job, (seconds, megabytes) in medians.items():
        ratio = seconds / medians["scan"][0]
        figures = f"{seconds * 1e3:6.0f} ms{ratio:6.1f}x{megabytes:6.0f} MB"
        target = f"   at most {TARGETS[job]}" if job in TARGETS else ""
        print(f"{job.replace('_', ' '):36}{figures}{target}")


if __name__ == "__main__":
    main()
