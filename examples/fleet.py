"""Scans many machines' driver stores on a Dask cluster, and counts where each service runs.

python examples/fleet.py STORE... [--scheduler ADDRESS]
"""

import argparse
from collections import Counter

import infkit
from dask.distributed import Client


def count_services(client: Client, paths: list[str]) -> Counter[str]:
    stores: list[infkit.Store] = client.gather(client.map(infkit.scan, paths, threads=1))
    names = ({row["name"] for row in store.records("services") if row["name"]} for store in stores)
    return Counter(name for machine in names for name in machine)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("stores", nargs="+", help="one path for each machine")
    parser.add_argument("--scheduler", help="an existing cluster; without it, a local one starts")
    arguments = parser.parse_args()
    local = {"n_workers": 2, "host": "127.0.0.1", "dashboard_address": None}
    with Client(arguments.scheduler) if arguments.scheduler else Client(**local) as client:
        for name, machines in sorted(count_services(client, arguments.stores).items()):
            print(name, machines)


if __name__ == "__main__":
    main()
