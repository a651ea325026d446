"""Reads every kind of result back from CSV, a workbook and Parquet, and compares it with the JSON Lines.

Usage: tables.py GRAPHSEAM, where GRAPHSEAM is the built command. `make check-tables` runs this.
"""

import csv
import json
import math
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from itertools import pairwise
from pathlib import Path
from typing import Any

import duckdb
import openpyxl
import pyarrow.parquet  # type: ignore[import-untyped]
from openpyxl.utils.escape import unescape

Row = dict[str, Any]

SAMPLES = Path(__file__).resolve().parent.parent / "docs" / "samples"

# Each command line runs among the samples. {scratch} has the files of write_inputs.
COMMANDS = [
    "bicliques pathways.gmt",
    "bicliques pathways.gmt --members left",
    "bicliques pathways.gmt --members right",
    "bicliques pathways.gmt --exclusive",
    "bicliques pathways.gmt --top 5",
    "bicliques pathways.gmt --top 5 --members left",
    "bicliques pathways.gmt --summary",
    "bicliques pathways.gmt --count",
    "bicliques {scratch}/hostile.csv",
    "maximum pathways.gmt",
    "maximum reads.bed",
    "maximum {scratch}/vast.bed",
    "hierarchy pathways.gmt",
    "hierarchy pathways.gmt --significance --resamples 50 --seed 1",
    "subnetworks tissues.tsv --edges 3 --top 5 --list-networks --time-budget 1h",
    "subnetworks tissues.tsv --maximal --min-support 2",
    "subnetworks tumours.tsv --edges 2 --top 2 --rank specific --compare tissues.tsv",
    "subnetworks tissues.tsv --measure tumours.tsv --list-networks",
    "subnetworks {scratch}/hostile_networks.csv --edges 2 --top 100 --list-networks",
    "quasi-bicliques complex.tsv --max-missing 1",
    "quasi-bicliques pathways.gmt --bipartite --all --max-missing 1",
    "predict complex.tsv --top 3",
    "degrees pathways.gmt",
    "degrees {scratch}/hostile.csv",
]
WITHOUT_RESULTS = "bicliques pathways.gmt --min-left 100"
CUT_SHORT = "bicliques pathways.gmt --limit 2"

HOSTILE_LABELS = [
    "=A1",
    "@sum",
    "SEPT2",
    "1e5",
    "007",
    "a, b",
    "a; b",
    "a > b",
    "ends in \\",
    '"quoted"',
    "'primed",
    "<b>&amp;",
    "_x000D_",
    "bell\a",
    "two\nlines",
    "基因🧬",
]

EDGE_LISTS = {"edges", "missing"}
# The sheet that has a list's items, if that is not named like the list.
LONG_SHEETS = {"left_members": "members", "right_members": "members", "null_counts": "null_values"}
# The column of that sheet that has them, if that is not `member`.
ITEM_COLUMNS = {
    "children": "child_id",
    "networks": "network",
    "null_values": "null_value",
    "null_counts": "null_count",
}
EXCEL_DIGITS = 15


def expect(what: str, got: object, want: object) -> None:
    if got != want:
        sys.exit(f"tables: {what}:\n got {got!r}\nwant {want!r}")


def write_inputs(scratch: Path) -> None:
    labels = HOSTILE_LABELS
    pairs = list(pairwise(labels))
    with open(scratch / "hostile.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("source", "target"), *pairs, *zip(labels, labels, strict=True)])
    with open(scratch / "hostile_networks.csv", "w", encoding="utf-8", newline="") as file:
        edges = [(network, *pair) for network in labels for pair in pairs]
        csv.writer(file).writerows([("network", "source", "target"), *edges])
    # The number of edges has more digits than Excel keeps.
    (scratch / "vast.bed").write_text("".join(f"chr1\t0\t{10**12}\tread{i}\n" for i in range(2000)))


def from_json(line: str) -> Row:
    """Returns the row that a table should have for a line of JSON Lines, without its nulls."""
    row = json.loads(line)
    if isinstance(row, int):
        return {"count": row}
    for side in ("left", "right"):
        match row.pop(side, None):
            case list(members):
                row[f"{side}_members"] = members
                row[f"{side}_size"] = len(members)
            case int(size):
                row[f"{side}_size"] = size
            case {"first": first, "last": last}:
                row["right_first"] = first
                row["right_last"] = last
    if "exclusive" in row:
        row["exclusive_size"] = len(row["exclusive"])
    if "target" in row:
        row.setdefault("provisional", False)
    # JSON has no infinity.
    if "score" in row and row["score"] is None:
        row["score"] = math.inf
    for name, value in row.items():
        if name in EDGE_LISTS and isinstance(value, list):
            row[name] = [{"source": source, "target": target} for source, target in value]
    return dict(row)


def without_nulls(rows: list[Row]) -> list[Row]:
    return [{name: value for name, value in row.items() if value is not None} for row in rows]


def lists_of(rows: list[Row]) -> list[str]:
    return [name for name, value in rows[0].items() if isinstance(value, list)] if rows else []


def split(text: str, separator: str) -> list[str]:
    """Splits a text at each separator that has no backslash, and leaves the escapes in."""
    pieces = [""]
    for token in re.findall(rf"\\.|{separator}|.", text, re.DOTALL):
        if token == separator:
            pieces.append("")
        else:
            pieces[-1] += token
    return pieces


def parse_item(name: str, text: str) -> object:
    def label(escaped: str) -> str:
        return re.sub(r"\\(.)", r"\1", escaped)

    if name in EDGE_LISTS:
        source, target = split(text, " > ")
        return {"source": label(source), "target": label(target)}
    if name in ("children", "null_values", "null_counts"):
        return int(text)
    return label(text)


def parse_cell(name: str, text: str, like: object) -> object:
    """Reads the text of a cell as a value of the same type as `like`."""
    match like:
        case list():
            return [parse_item(name, item) for item in split(text, "; ")] if text else []
        case bool():
            return {"true": True, "false": False}[text]
        case int() | float():
            return int(text) if text.isdigit() else float(text)
        case None:
            return text or None
    return text


def check_parquet(path: Path, want: list[Row]) -> list[str]:
    """Returns the names of the columns."""
    table = pyarrow.parquet.read_table(path)
    expect("pyarrow", without_nulls(table.to_pylist()), want)

    names: list[str] = table.column_names
    database = duckdb.connect()
    keywords = database.sql("SELECT keyword_name FROM duckdb_keywords() WHERE keyword_category <> 'unreserved'")
    expect("keywords as names", set(names) & {word for (word,) in keywords.fetchall()}, set())
    database.read_parquet(str(path)).create_view("results")
    rows = database.sql(f"SELECT {', '.join(names)} FROM results").fetchall()
    expect("DuckDB", without_nulls([dict(zip(names, row, strict=True)) for row in rows]), want)
    for name in lists_of(want):
        items = database.sql(f"SELECT unnest({name}) FROM results").fetchall()
        expect(f"unnest({name})", [item for (item,) in items], [item for row in want for item in row[name]])
    return names


def check_csv(path: Path, names: list[str], want: list[Row]) -> None:
    with open(path, encoding="utf-8", newline="") as file:
        header, *lines = csv.reader(file, strict=True)
    expect("the CSV header", header, names)
    formulas = [text for line in lines for text in line if re.match(r"[=+@]|-\D", text)]
    expect("formulas in CSV", formulas, [])
    got = []
    for line, like in zip(lines, want, strict=True):
        cells = zip(names, line, strict=True)
        got.append({name: parse_cell(name, text.removeprefix("'"), like.get(name)) for name, text in cells})
    expect("CSV", without_nulls(got), want)


def read_sheet(book: openpyxl.Workbook, name: str) -> list[Row]:
    sheet = book[name]
    formulas = [cell.value for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    expect(f"formulas in the sheet {name}", formulas, [])
    header, *rows = sheet.values
    # openpyxl leaves escapes such as _x0007_ to its caller.
    plain = [[unescape(value) if isinstance(value, str) else value for value in row] for row in rows]
    return [dict(zip(map(str, header), row, strict=True)) for row in plain]


def parse_workbook_cell(name: str, value: Any, like: object) -> object:
    is_beyond_excel = isinstance(like, int | float) and like >= 10**EXCEL_DIGITS
    if is_beyond_excel:
        expect(f"the type of {name}", type(value), str)
    if is_beyond_excel or isinstance(like, list):
        return parse_cell(name, value or "", like)
    return value


def read_long_sheet(book: openpyxl.Workbook, name: str) -> dict[int, list[object]]:
    """Returns the items of a list, by the number of their result."""
    items = defaultdict(list)
    for row in read_sheet(book, LONG_SHEETS.get(name, name)):
        if name.endswith("_members") and name != row["side"] + "_members":
            continue
        number = row.pop("result")
        items[number].append(row if name in EDGE_LISTS else row[ITEM_COLUMNS.get(name, "member")])
    return items


def check_workbook(path: Path, names: list[str], want: list[Row]) -> None:
    book = openpyxl.load_workbook(path)
    header = [cell.value for cell in book["results"][1]]
    expect("the workbook's header", [name for name in header if name != "result"], names)
    rows = read_sheet(book, "results")
    got = []
    for row, like in zip(rows, want, strict=True):
        got.append({name: parse_workbook_cell(name, row[name], like.get(name)) for name in names})
    expect("openpyxl", without_nulls(got), want)
    for name in lists_of(want):
        items = read_long_sheet(book, name)
        expect(f"the long sheet of {name}", [items[row["result"]] for row in rows], [row[name] for row in want])


def check_records(stem: Path, is_complete: bool) -> None:
    record = json.loads(pyarrow.parquet.read_metadata(stem.with_suffix(".parquet")).metadata[b"graphseam"])
    expect("complete in Parquet", record["complete"], is_complete)
    rows = read_sheet(openpyxl.load_workbook(stem.with_suffix(".xlsx")), "record")
    expect("Incomplete in the workbook", rows[0]["name"] == "Incomplete", not is_complete)
    expect("the facts of the two records", rows[-len(record["facts"]) :], record["facts"])


def check(graphseam: Path, command: str, scratch: Path) -> list[Row]:
    """Returns the results of a command line, on which all formats agree."""
    print("tables:", command, flush=True)
    arguments = [argument.format(scratch=scratch) for argument in command.split()]
    stem = Path(tempfile.mkdtemp(dir=scratch)) / "results"
    for suffix in (".jsonl", ".csv", ".xlsx", ".parquet"):
        call = [str(graphseam), *arguments, "--out", str(stem.with_suffix(suffix))]
        run = subprocess.run(call, check=False, cwd=SAMPLES, capture_output=True, text=True)
        expect(f"the status, after {run.stderr}", run.returncode, 0)
    with open(stem.with_suffix(".jsonl"), encoding="utf-8") as file:
        want = [from_json(line) for line in file]
    expect("whether there are results", bool(want), command != WITHOUT_RESULTS)
    names = check_parquet(stem.with_suffix(".parquet"), want)
    check_csv(stem.with_suffix(".csv"), names, want)
    check_workbook(stem.with_suffix(".xlsx"), names, want)
    check_records(stem, is_complete=command != CUT_SHORT)
    return want


def main() -> None:
    graphseam = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        write_inputs(scratch)
        results = {command: check(graphseam, command, scratch) for command in [*COMMANDS, WITHOUT_RESULTS, CUT_SHORT]}
    labels = {row["label"] for row in results["degrees {scratch}/hostile.csv"]}
    expect("the hostile labels that were read", labels, set(HOSTILE_LABELS))
    expect("the edges of vast.bed", results["maximum {scratch}/vast.bed"][0]["edges"], 2000 * 10**12)
    print("tables: ok")


if __name__ == "__main__":
    main()
