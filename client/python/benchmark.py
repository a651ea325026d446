"""Times a file's maximal bicliques into an Arrow table, against the command line printing them.

    python client/python/benchmark.py FILE

Both are whole processes, run in turn, with the installed package's own binary. So Python's time
includes its start, its imports and the start of the server. The command line prints into a pipe that
`wc -l` reads.
"""

import argparse
import statistics
import subprocess
import sys
import time
from collections.abc import Callable

from graphseam._schema import BUNDLED

TO_ARROW = "import graphseam, sys; print(graphseam.bicliques(sys.argv[1]).to_arrow().num_rows)"


def print_all(path: str) -> int:
    command = [str(BUNDLED / "graphseam"), "bicliques", path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as search:
        lines = subprocess.check_output(["wc", "-l"], stdin=search.stdout)
    if search.returncode != 0:
        raise SystemExit(f"{' '.join(command)} has failed")
    return int(lines)


def load_all(path: str) -> int:
    return int(subprocess.check_output([sys.executable, "-c", TO_ARROW, path]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("file")
    parser.add_argument("--runs", type=int, default=7)
    arguments = parser.parse_args()

    ways: dict[str, Callable[[str], int]] = {"command line": print_all, "to_arrow": load_all}
    times: dict[str, list[float]] = {name: [] for name in ways}
    counts = set()
    for _ in range(arguments.runs):
        for name, run in ways.items():
            started = time.perf_counter()
            counts.add(run(arguments.file))
            times[name].append(time.perf_counter() - started)
    if len(counts) != 1:
        raise SystemExit(f"the runs disagree on the number of results: {sorted(counts)}")

    print(f"{counts.pop():,} results; the median of {arguments.runs} runs, and their range")
    for name, taken in times.items():
        print(f"{name:<13} {statistics.median(taken):.2f} s ({min(taken):.2f} to {max(taken):.2f})")
    print(f"{'ratio':<13} {statistics.median(times['to_arrow']) / statistics.median(times['command line']):.2f}")


if __name__ == "__main__":
    main()
