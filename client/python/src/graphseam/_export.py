"""Writes a graph to a file."""

import secrets
from collections.abc import Generator, Sequence
from pathlib import Path

import pyarrow as pa

from ._calls import Caller, Restorer
from ._errors import ArgumentError
from ._options import PathName, build
from ._patience import Course
from ._schema import Message
from ._source import Files, Source

_COMPRESSIONS = {".gz": "gzip", ".zst": "zstd"}
_EDGE_LIST_EXTENSIONS = ("", "tsv", "tab", "txt")
# Each of these but the first is also its extension.
_FORMATS = (
    *("edges", "bmat", "csv", "cxt", "el", "fimi", "gmt"),
    *("graphml", "json", "matrix", "mtx", "parquet", "sif", "xlsx"),
)


def request_for(out: PathName, to: str | None) -> Message:
    if to is None:
        to = _format_of(Path(out))
    if to not in _FORMATS:
        raise ArgumentError(f"{to!r} is no format that can be written; to must be one of {', '.join(_FORMATS)}")
    return build("ExportGraphRequest", format=to)


def _format_of(path: Path) -> str:
    if path.suffix.lower() in _COMPRESSIONS:
        path = path.with_suffix("")
    extension = path.suffix.lower().removeprefix(".")
    return "edges" if extension in _EDGE_LIST_EXTENSIONS else extension


def check_not_input(out: PathName, source: Source) -> None:
    path = Path(out).expanduser()
    if not isinstance(source, Files) or not path.exists():
        return
    for file in source.files:
        if isinstance(file.content, Path) and path.samefile(file.content):
            raise ArgumentError(f"out would replace the input {file.name}")


def write(caller: Caller, request: Message, restorers: Sequence[Restorer], out: PathName) -> None:
    compression = _COMPRESSIONS.get(Path(out).suffix.lower())
    path = Path(out).expanduser().resolve()
    if path.exists() and not path.is_file():
        raise ArgumentError(f"out must be a file, and {out} is not")
    if not path.parent.is_dir():
        raise FileNotFoundError(f"out: there is no folder {path.parent}")
    partial = path.with_name(f".graphseam-{secrets.token_hex(8)}.partial")

    def attempt(course: Course) -> Generator[Message, None, None]:
        """Writes the file from its start, and only then yields the notices, so that a retry repeats none."""
        notices = []
        caller.reporter.status = "writing"
        with pa.output_stream(str(partial), compression=compression) as file:
            for piece in caller.exchange(request, course):
                course.was_served = True
                file.write(piece.data)
                notices += piece.notices
        yield from notices

    try:
        notices = list(caller.retrying(attempt, restorers))
        partial.replace(path)
    except ArgumentError as failure:
        # The request's format is the one to write, where the argument of that name is the one to read.
        if failure.argument == "format":
            failure.argument = "to"
            failure.args = (str(failure).replace("format:", "to:", 1),)
        raise
    finally:
        partial.unlink(missing_ok=True)
    caller.reporter.pass_on(notices)
