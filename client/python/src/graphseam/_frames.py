"""Encodes a pandas, polars or Arrow table: as a matrix if it is one, and otherwise as Parquet."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from . import _matrices
from ._encoding import COLUMN_OPTIONS, has_threshold, is_instance, parquet, text_of
from ._errors import ArgumentError, InputError
from ._options import labels
from ._report import Reporter


class _Column(NamedTuple):
    name: str
    values: pa.Array


def is_frame(value: object) -> bool:
    is_polars = is_instance(value, "polars", "DataFrame") or is_instance(value, "polars", "LazyFrame")
    return is_polars or is_instance(value, "pandas", "DataFrame") or isinstance(value, pa.Table | pa.RecordBatch)


def encode(frame: Any, options: dict[str, Any]) -> bytes:
    index = None
    if is_instance(frame, "pandas", "DataFrame"):
        if _is_sparse_matrix(frame, options):
            return _matrices.encode_sparse_frame(frame, options)
        index = frame.index
        columns = [_Column(text_of(name), _from_pandas(series)) for name, series in frame.items()]
    else:
        table = _to_arrow(frame)
        columns = [
            _Column(name, _plain(values)) for name, values in zip(table.column_names, table.columns, strict=True)
        ]
    if not columns:
        raise InputError("the frame has no columns")

    kept = _without(columns, labels(options.get("ignore_columns")))
    if _is_matrix(kept, index, options):
        _warn_if_index_may_be_edges(index, kept, options)
        options["ignore_columns"] = None
        return _encode_matrix(kept, index, options)

    if index is not None and _needs_index(index, kept, options):
        columns = _levels_of(index) + columns
    else:
        _warn_if_index_may_be_left(index, kept, options)
    is_pairs = len(columns) == 2 and not any(pa.types.is_nested(column.values.type) for column in columns)
    if is_pairs and not options.get("format") and not options.get("split"):
        # A file's cell may hold several members, but a frame's label with a comma is one label.
        options["format"] = "edges"
        _check_whole(columns)
    return parquet(pa.table([column.values for column in columns], names=[column.name for column in columns]))


def _is_sparse_matrix(frame: Any, options: dict[str, Any]) -> bool:
    if options.get("format") not in (None, "matrix") or options.get("ignore_columns") is not None:
        return False
    are_sparse = [is_instance(dtype, "pandas", "SparseDtype") and dtype.kind in "biuf" for dtype in frame.dtypes]
    return len(are_sparse) > 0 and all(are_sparse)


def _to_arrow(frame: Any) -> pa.Table:
    if is_instance(frame, "polars", "LazyFrame"):
        frame = frame.collect()
    if isinstance(frame, pa.RecordBatch):
        return pa.Table.from_batches([frame])
    return frame if isinstance(frame, pa.Table) else frame.to_arrow()


def _from_pandas(series: Any) -> pa.Array:
    if is_instance(series.dtype, "pandas", "SparseDtype"):
        series = series.sparse.to_dense()
    if series.dtype == object:
        series = series.map(_ordered)
    try:
        return _plain(pa.array(series, from_pandas=True))
    except (pa.ArrowInvalid, pa.ArrowTypeError):
        # Labels of mixed types, such as the gene 7157 among symbols.
        return pa.array(series.map(_as_text, na_action="ignore"), from_pandas=True)


def _ordered(cell: object) -> object:
    """A set's order differs from run to run."""
    return sorted(cell, key=str) if isinstance(cell, set | frozenset) else cell


def _as_text(cell: object) -> str | list[str]:
    return [text_of(member) for member in cell] if isinstance(cell, list | tuple) else text_of(cell)


def _plain(values: pa.Array | pa.ChunkedArray) -> pa.Array:
    if pa.types.is_dictionary(values.type):
        values = values.cast(values.type.value_type)
    return values.combine_chunks() if isinstance(values, pa.ChunkedArray) else values


def _without(columns: list[_Column], ignored: Sequence[str]) -> list[_Column]:
    names = [column.name for column in columns]
    dropped = set()
    for name in ignored:
        if name in names:
            dropped.add(names.index(name))
        elif name.isdecimal() and 1 <= int(name) <= len(columns):
            dropped.add(int(name) - 1)
        else:
            raise ArgumentError(f"ignore_columns: the frame has no column {name!r}")
    if len(dropped) == len(columns):
        raise ArgumentError("ignore_columns leaves no column")
    return [column for place, column in enumerate(columns) if place not in dropped]


def _is_numeric(column: _Column) -> bool:
    kind = column.values.type
    return bool(pa.types.is_boolean(kind) or pa.types.is_integer(kind) or pa.types.is_floating(kind))


def _is_flags(column: _Column) -> bool:
    if pa.types.is_boolean(column.values.type):
        return True
    return _is_numeric(column) and _matrices.first_non_flag(column.values) is None


def _has_fraction(column: _Column) -> bool:
    if not pa.types.is_floating(column.values.type):
        return False
    weights = column.values.cast(pa.float64())
    return bool(pc.any(pc.less(pc.floor(weights), weights)).as_py())


def _has_row_labels(columns: list[_Column]) -> bool:
    """Whether the first column names the rows: it is text, or ids before columns of booleans."""
    first, *others = columns
    if not _is_numeric(first):
        return True
    are_booleans = all(pa.types.is_boolean(column.values.type) for column in others)
    return len(others) > 0 and are_booleans and pa.types.is_integer(first.values.type)


def _is_labelled(index: Any) -> bool:
    """Whether a pandas index says more than where a row is, or was before a filter."""
    return index is not None and (index.name is not None or index.dtype.kind not in "iu")


def _is_matrix(columns: list[_Column], index: Any, options: dict[str, Any]) -> bool:
    if options.get("format"):
        return bool(options["format"] == "matrix")
    if any(options.get(name) is not None for name in COLUMN_OPTIONS) or options.get("kind") == "collection":
        return False
    if {"source", "target"} <= {column.name.lower() for column in columns}:
        return False
    cells = columns[1:] if _has_row_labels(columns) else columns
    if not cells or not all(map(_is_numeric, cells)):
        return False
    if all(pa.types.is_boolean(column.values.type) for column in cells):
        return True
    if len(cells) == 1:
        return False
    is_all_real = all(pa.types.is_floating(column.values.type) for column in cells)
    # Ids too are floats in pandas, if one is missing.
    is_of_weights = is_all_real and (has_threshold(options) or all(map(_has_fraction, cells)))
    is_indexed = len(cells) == len(columns) and _is_labelled(index)
    return all(map(_is_flags, cells)) or is_indexed or is_of_weights


def _encode_matrix(columns: list[_Column], index: Any, options: dict[str, Any]) -> bytes:
    if _has_row_labels(columns):
        rows = columns[0].values.to_pylist()
        columns = columns[1:]
    else:
        rows = range(len(columns[0].values)) if index is None else index
    for column in columns:
        if not _is_numeric(column):
            raise InputError(f"column {column.name!r} of the matrix holds no numbers; ignore_columns leaves it out")
    rule = _matrices.EdgeRule(options)
    edges = (rule.edges_among(column.values, f"column {column.name!r}") for column in columns)
    return _matrices.encode_columns(rows, [column.name for column in columns], edges, options)


def _needs_index(index: Any, columns: list[_Column], options: dict[str, Any]) -> bool:
    """Whether an option names the index, or the columns alone are too few to make edges."""
    is_named = any(options[name] in index.names for name in COLUMN_OPTIONS if options.get(name) is not None)
    if is_named or len(columns) == 1:
        return True
    needed_labels = 3 if options.get("kind") == "collection" else 2
    if has_threshold(options) and _is_numeric(columns[-1]):
        columns = columns[:-1]
    label_columns = [column for column in columns if not _has_fraction(column)]
    return _is_labelled(index) and len(label_columns) < needed_labels


def _warn_if_index_may_be_edges(index: Any, columns: list[_Column], options: dict[str, Any]) -> None:
    """A groupby on set and gene leaves numbers under a MultiIndex, which also looks like a matrix."""
    has_index_of_pairs = index is not None and index.nlevels > 1
    if not has_index_of_pairs or options.get("format") or _has_row_labels(columns):
        return
    Reporter().warn(
        "the frame is read as a matrix, with the tuples of its MultiIndex as the left side; if the index has "
        "the edges, name its levels in left_column and right_column, and otherwise give format='matrix'"
    )


def _warn_if_index_may_be_left(index: Any, columns: list[_Column], options: dict[str, Any]) -> None:
    """Whole numbers in the second column may be ids, or counts for the edges from the index to the first."""
    is_settled = any(options.get(name) is not None for name in ("format", *COLUMN_OPTIONS))
    if is_settled or not _is_labelled(index) or options.get("kind") == "collection":
        return
    first, second = columns[:2]
    if not _is_numeric(first) and _is_numeric(second) and not _has_fraction(second):
        Reporter().warn(
            f"the frame's index is not used, so the numbers in {second.name!r} may be taken for labels; "
            "left_column and right_column choose the ends of the edges, and may name the index"
        )


def _levels_of(index: Any) -> list[_Column]:
    return [
        _Column(str(name or f"level_{level}"), _from_pandas(index.get_level_values(level).to_series()))
        for level, name in enumerate(index.names)
    ]


def _check_whole(ends: list[_Column]) -> None:
    for name, values in ends:
        if values.null_count > 0:
            raise InputError(f"column {name!r} has missing values, and an edge needs both ends; drop those rows")
