"""Turns Arrow columns into Python's values."""

import contextlib
import dataclasses
import gc
import itertools
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

import pyarrow as pa

from ._rows import Row

RowT = TypeVar("RowT", bound=Row)


def rows_of(table: pa.Table, row_class: type[RowT]) -> Iterator[RowT]:
    columns = [_attribute(table, field.name) for field in dataclasses.fields(row_class)]
    return map(row_class, *columns)


def _attribute(table: pa.Table, name: str) -> Iterable[Any]:
    if name in table.column_names:
        return values_of(table[name])
    if name in ("left", "right"):
        return ([] for _ in range(table.num_rows))
    return itertools.repeat(None)


def values_of(column: pa.ChunkedArray) -> list[Any]:
    """Is to_pylist, but edges are tuples, and equal labels are one object, which is far smaller and faster."""
    if not pa.types.is_list(column.type):
        return list(column.to_pylist())
    chunks = [chunk for chunk in column.chunks if len(chunk) > 0]
    items = _items_of(pa.chunked_array([chunk.flatten() for chunk in chunks], column.type.value_type))
    lists = []
    with _collector_paused():
        for chunk in chunks:
            offsets = list(itertools.accumulate(_integers(chunk.value_lengths()), initial=0))
            # A slice takes no more memory than it needs, unlike a list that grows from an iterator.
            flat = list(itertools.islice(items, offsets[-1]))
            lists += [flat[start:end] for start, end in itertools.pairwise(offsets)]
    return lists


def _items_of(flat: pa.ChunkedArray) -> Iterator[Any]:
    if pa.types.is_struct(flat.type):
        return zip(*map(_items_of, flat.flatten()), strict=True)
    chunks = [chunk for chunk in flat.dictionary_encode().chunks if len(chunk) > 0]
    if not chunks:
        return iter(())
    # All chunks have the same dictionary.
    distinct = chunks[-1].dictionary.to_pylist()
    indexes = itertools.chain.from_iterable(_integers(chunk.indices) for chunk in chunks)
    return map(distinct.__getitem__, indexes)


def _integers(array: pa.Int32Array) -> Iterable[int]:
    return memoryview(array.buffers()[1]).cast("B").cast("i")[array.offset : array.offset + len(array)]


@contextlib.contextmanager
def _collector_paused() -> Iterator[None]:
    """The collector would search millions of new lists again and again, for cycles that they cannot have."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
