"""Times a file's maximal bicliques into an Arrow table, against the command line printing them.

    python client/python/benchmark.py FILE

The two run in turn, as new processes, with the installed package's own binary. The command line prints
into a pipe that `wc -l` reads. Python has two times: that of the call, which starts the server and reads
the file, and that of the whole process, which also imports pyarrow and gRPC.
"""

import argparse
import collections
import statistics
import subprocess
import sys
import time

from graphseam._schema import BUNDLED

TO_ARROW = """
import graphseam, sys, time
started = time.perf_counter()
table = graphseam.bicliques(sys.argv[1]).to_arrow()
print(table.num_rows, time.perf_counter() - started)
"""


def print_all(path: str) -> int:
    command = [str(BUNDLED / "graphseam"), "bicliques", path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as search:
        lines = subprocess.check_output(["wc", "-l"], stdin=search.stdout)
    if search.returncode != 0:
        raise SystemExit(f"{' '.join(command)} has failed")
    return int(lines)


def load_all(path: str) -> tuple[int, float]:
    """Returns the number of rows, and the seconds of the call."""
    rows, seconds = subprocess.check_output([sys.executable, "-c", TO_ARROW, path]).split()
    return int(rows), float(seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("file")
    parser.add_argument("--runs", type=int, default=7)
    arguments = parser.parse_args()

    times: dict[str, list[float]] = collections.defaultdict(list)
    for _ in range(arguments.runs):
        started = time.perf_counter()
        lines = print_all(arguments.file)
        times["command line"].append(time.perf_counter() - started)

        started = time.perf_counter()
        rows, seconds = load_all(arguments.file)
        times["Python, process"].append(time.perf_counter() - started)
        times["Python, call"].append(seconds)
        if rows != lines:
            raise SystemExit(f"the table has {rows} rows, but the command line has printed {lines}")

    print(f"{rows:,} results; the median of {arguments.runs} runs, their range, and the ratio to the command line")
    baseline = statistics.median(times["command line"])
    for name, taken in times.items():
        median = statistics.median(taken)
        print(f"{name:<16} {median:.2f} s  {min(taken):.2f} to {max(taken):.2f}  {median / baseline:.2f}×")


if __name__ == "__main__":
    main()
