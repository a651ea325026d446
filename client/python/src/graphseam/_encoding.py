"""Writes graphs from memory in formats that the server reads."""

import json
import numbers
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

import pyarrow as pa

from ._errors import ArgumentError, InputError

# These are what networkx's attribute "bipartite" holds.
LEFT_SIDE = 0
RIGHT_SIDE = 1

COLUMN_OPTIONS = ("left_column", "right_column", "weight_column", "network_column")


def is_instance(value: object, module: str, class_name: str) -> bool:
    """Is isinstance for an optional library, which must be imported already if the value is its own."""
    kind = getattr(sys.modules.get(module), class_name, None)
    return kind is not None and isinstance(value, kind)


def text_of(value: object) -> str:
    """Spells a value as the server spells it in a frame's column, so that every kind of input agrees."""
    if isinstance(value, str | int):
        return str(value)
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    # One missing value turns all the ids of a pandas column into floats.
    is_float = isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral)
    return str(value).removesuffix(".0") if is_float else str(value)


def label_of(value: object) -> str:
    text = text_of(value)
    is_missing = not isinstance(value, str) and text in ("None", "nan", "<NA>", "NaT")
    if is_missing or not text.strip():
        raise InputError(f"{value!r} cannot be the label of a vertex; drop the missing and empty values")
    return text


def distinct_labels(values: Iterable[object], what: str) -> list[str]:
    """Refuses labels that would merge two vertices, also once the server has tidied them."""
    labels = [label_of(value) for value in values]
    seen = set()
    for label in labels:
        tidied = unicodedata.normalize("NFC", label).replace("\N{NO-BREAK SPACE}", " ").strip()
        if tidied in seen:
            raise InputError(f"two {what} have the label {label!r}; give each a label of its own")
        seen.add(tidied)
    return labels


def has_threshold(options: dict[str, Any]) -> bool:
    return options.get("min_weight") is not None or options.get("max_weight") is not None


def set_format(options: dict[str, Any], written: str, *, what: str, stands_for: Sequence[str] = ()) -> None:
    """Names the format that an object is sent in. The user may only have named one that it stands for."""
    if options.get("format") not in (None, *stands_for):
        raise ArgumentError(f"format={options['format']!r} does not apply to {what}")
    options["format"] = written


def node_link_json(nodes: list[dict[str, Any]], links: Iterable[str], **facts: object) -> bytes:
    """Of the server's formats, this one keeps vertices without edges. Each of `links` is JSON already."""
    head = json.dumps({**facts, "nodes": nodes}, separators=(",", ":"))
    return f'{head.removesuffix("}")},"links":[{",".join(links)}]}}'.encode()


def parquet(table: pa.Table) -> bytes:
    # Only a frame pays for this import.
    import pyarrow.parquet

    sink = pa.BufferOutputStream()
    pyarrow.parquet.write_table(table.replace_schema_metadata(), sink, store_schema=False)
    return bytes(sink.getvalue())
