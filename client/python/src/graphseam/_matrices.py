"""Encodes a matrix as its edges, which are mostly far fewer than its cells."""

import itertools
from collections.abc import Iterable, Iterator
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from ._encoding import (
    COLUMN_OPTIONS,
    LEFT_SIDE,
    RIGHT_SIDE,
    distinct_labels,
    has_threshold,
    is_instance,
    node_link_json,
    set_format,
)
from ._errors import InputError
from ._options import number, refuse


def is_matrix(value: object) -> bool:
    return is_array(value) or _is_sparse(value)


def is_array(value: object) -> bool:
    return is_instance(value, "numpy", "ndarray")


def _is_sparse(value: object) -> bool:
    return is_instance(value, "scipy.sparse", "spmatrix") or is_instance(value, "scipy.sparse", "sparray")


def encode(matrix: Any, options: dict[str, Any]) -> bytes:
    """Labels the rows and columns by their indexes."""
    if matrix.ndim != 2 or matrix.dtype.kind not in "biuf":
        raise InputError(
            f"a matrix must have two dimensions and real numbers, not {matrix.ndim} and {matrix.dtype}; "
            "for an array of pairs, add format='edges'"
        )
    refuse("does not apply to a matrix; slice it instead", ignore_columns=options.get("ignore_columns"))
    rule = EdgeRule(options)
    columns = _sparse_columns(matrix, rule) if _is_sparse(matrix) else _dense_columns(matrix, rule)
    return encode_columns(range(matrix.shape[0]), range(matrix.shape[1]), columns, options)


def _dense_columns(matrix: Any, rule: "EdgeRule") -> Iterator[pa.Array]:
    import numpy

    # Unlike a numpy.matrix, an array has columns of one dimension.
    cells = matrix if numpy.ma.isMaskedArray(matrix) else numpy.asarray(matrix)
    for place, values in enumerate(cells.T):
        yield rule.edges_among(pa.array(_in_arrow_type(values)), f"column {place}")


def _sparse_columns(matrix: Any, rule: "EdgeRule") -> Iterator[pa.Array]:
    by_column = matrix.tocsc(copy=True)
    by_column.sum_duplicates()
    # Judging all stored cells at once is far faster than a column at a time.
    kept = rule.edges_among(pa.array(_in_arrow_type(by_column.data)), "the matrix").to_numpy()
    rows = pa.array(by_column.indices[kept])
    for start, end in itertools.pairwise(kept.astype("int64").searchsorted(by_column.indptr)):
        yield rows[start:end]


def encode_sparse_frame(frame: Any, options: dict[str, Any]) -> bytes:
    """Encodes a pandas frame of sparse columns, which might not fit in memory if it were dense."""
    rule = EdgeRule(options)
    columns = (_sparse_frame_column(series.array, rule, f"column {name!r}") for name, series in frame.items())
    return encode_columns(frame.index, frame.columns, columns, options)


def _sparse_frame_column(cells: Any, rule: "EdgeRule", owner: str) -> pa.Array:
    # Unlike scipy's, these cells have a value even where none is stored.
    fill = pa.array([cells.fill_value], from_pandas=True)
    if len(rule.edges_among(fill, owner)) > 0:
        return rule.edges_among(pa.array(_in_arrow_type(cells.to_dense())), owner)
    kept = rule.edges_among(pa.array(_in_arrow_type(cells.sp_values)), owner)
    return pa.array(cells.sp_index.to_int_index().indices).take(kept)


def _in_arrow_type(values: Any) -> Any:
    """Arrow computes with neither half nor long floats, nor another byte order."""
    if values.dtype.kind == "b":
        return values
    is_single = values.dtype.kind == "f" and values.dtype.itemsize <= 4
    return values.astype("float32" if is_single else "float64")


class EdgeRule:
    """Says which cells are edges. It takes the thresholds out of the options, since it applies them itself."""

    def __init__(self, options: dict[str, Any]) -> None:
        self._has_threshold = has_threshold(options)
        self._ignores_sign = options.pop("abs_weight", False)
        self._least = _pop_number(options, "min_weight", float("-inf"))
        self._most = _pop_number(options, "max_weight", float("inf"))

    def edges_among(self, values: pa.Array, owner: str) -> pa.Array:
        """Gives the places of the values that are edges. A missing value is none."""
        if pa.types.is_boolean(values.type) and not self._has_threshold:
            return pc.indices_nonzero(values)
        # A threshold is rounded as the values are, or a float32 of 0.7 would be below 0.7.
        kind = pa.float32() if values.type == pa.float32() else pa.float64()
        weights = values.cast(kind, safe=False)
        if self._ignores_sign:
            weights = pc.abs(weights)
        if self._has_threshold:
            is_high_enough = pc.greater_equal(weights, pa.scalar(self._least, kind))
            is_low_enough = pc.less_equal(weights, pa.scalar(self._most, kind))
            return pc.indices_nonzero(pc.and_(is_high_enough, is_low_enough))
        if (other := first_non_flag(weights)) is not None:
            raise InputError(
                f"{owner} has the value {other:g}, and a matrix with values other than 0 and 1 "
                "needs min_weight or max_weight"
            )
        return pc.indices_nonzero(pc.equal(weights, 1))


def _pop_number(options: dict[str, Any], name: str, default: float) -> float:
    value = options.pop(name, None)
    return default if value is None else number(name, value)


def first_non_flag(values: pa.Array) -> float | None:
    """Gives a value that is not 0, 1 or missing, if there is one."""
    weights = values.cast(pa.float64(), safe=False)
    is_flag = pc.or_(pc.or_(pc.equal(weights, 0), pc.equal(weights, 1)), pc.is_nan(weights))
    others = weights.filter(pc.invert(is_flag))
    return float(others[0].as_py()) if len(others) > 0 else None


def encode_columns(
    row_labels: Iterable[object], column_labels: Iterable[object], columns: Iterable[pa.Array], options: dict[str, Any]
) -> bytes:
    """Each of `columns` has the rows with which that column has an edge."""
    set_format(options, "json", what="a matrix", stands_for=["matrix"])
    chosen = {name: options.get(name) for name in COLUMN_OPTIONS}
    refuse("does not apply to a matrix", **chosen)

    nodes: list[dict[str, Any]] = []
    for label in distinct_labels(row_labels, "rows"):
        nodes.append({"id": len(nodes), "label": label, "bipartite": LEFT_SIDE})
    first_column_id = len(nodes)
    for label in distinct_labels(column_labels, "columns"):
        nodes.append({"id": len(nodes), "label": label, "bipartite": RIGHT_SIDE})

    links = []
    for column_id, rows in enumerate(columns, first_column_id):
        if len(rows) > 0:
            links.append(",".join([f"[{row},{column_id}]" for row in rows.to_pylist()]))
    return node_link_json(nodes, links, directed=True, graph={"bipartite": True})
