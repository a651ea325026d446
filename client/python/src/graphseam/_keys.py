"""The kinds of column that a table of results has, and how each is made from a batch."""

from collections.abc import Callable
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from ._columns import TEXT, Batch, text_array
from ._schema import enum_words

INTEGER = pa.int64()
REAL = pa.float64()
FLAG = pa.bool_()
_EDGE = pa.struct([("source", TEXT), ("target", TEXT)])
_RANGE = pa.struct([("first", INTEGER), ("last", INTEGER)])


class Key(NamedTuple):
    name: str
    kind: pa.DataType
    read: Callable[[Batch], pa.Array]


def plain(name: str, kind: pa.DataType, field: str | None = None) -> Key:
    return Key(name, kind, lambda batch: batch.values(field or name, kind))


def listed(name: str, kind: pa.DataType) -> Key:
    return Key(name, pa.list_(kind), lambda batch: batch.lists(name, kind))


def word(name: str, enum_name: str) -> Key:
    """An enum's value as its name."""
    words = enum_words(enum_name)

    def read(batch: Batch) -> pa.Array:
        by_number = text_array([words.get(number, "") for number in range(max(words) + 1)])
        return by_number.take(batch.values(name, INTEGER))

    return Key(name, TEXT, read)


def members(name: str, side: str) -> Key:
    def read(batch: Batch) -> pa.Array:
        numbers = batch.lists(f"{name}_numbers", pa.uint32())
        return pa.ListArray.from_arrays(numbers.offsets, batch.labels.look_up(side, numbers.values))

    return Key(name, pa.list_(TEXT), read)


def edges(name: str, field: str) -> Key:
    """A list of edges, whose two ends come in turn."""

    def read(batch: Batch) -> pa.Array:
        numbers = batch.lists(field, pa.uint32())
        pairs = pa.FixedSizeListArray.from_arrays(numbers.values, 2)
        sources = batch.labels.look_up("left", pc.list_element(pairs, 0))
        targets = batch.labels.look_up("right", pc.list_element(pairs, 1))
        offsets = pc.divide(numbers.offsets, 2).cast(pa.int32())
        return pa.ListArray.from_arrays(offsets, pa.StructArray.from_arrays([sources, targets], fields=list(_EDGE)))

    return Key(name, pa.list_(_EDGE), read)


def bound(kind: pa.DataType) -> Key:
    """A result that is optimal has none."""

    def read(batch: Batch) -> pa.Array:
        return pc.if_else(batch.values("optimal", FLAG), pa.nulls(batch.size, kind), batch.values("bound", kind))

    return Key("bound", kind, read)


def _read_best_for(batch: Batch) -> pa.Array:
    left = batch.lists("best_for_left", TEXT)
    right = batch.lists("best_for_right", TEXT)
    owners = pa.concat_arrays([left.value_parent_indices(), right.value_parent_indices()])
    # The sort is stable, so each result's left vertices stay before its right ones.
    vertices = pa.concat_arrays([left.values, right.values]).take(pc.sort_indices(owners))
    return pa.ListArray.from_arrays(pc.add(left.offsets, right.offsets), vertices)


def _read_range(batch: Batch) -> pa.Array:
    ends = [batch.values("range.first", INTEGER), batch.values("range.last", INTEGER)]
    return pa.StructArray.from_arrays(ends, fields=list(_RANGE))


LEFT = members("left", "left")
RIGHT = members("right", "right")
OPTIMAL = plain("optimal", FLAG)
BEST_FOR = Key("best_for", pa.list_(TEXT), _read_best_for)
RIGHT_RANGE = Key("right", _RANGE, _read_range)
