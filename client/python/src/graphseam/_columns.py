"""Turns the packed arrays of a message into Arrow arrays, with no loop over results.

Nothing here calls pyarrow.array, which imports pandas if that is installed.
"""

import array
import itertools
from collections.abc import Sequence

import pyarrow as pa
import pyarrow.compute as pc

from ._schema import Message, enum_words

# With 32-bit offsets, a column of over 2 GB of labels could be neither sorted nor joined into one piece.
TEXT = pa.large_string()

_PACKED_TYPES = {
    "bool": pa.uint8(),
    "uint32": pa.uint32(),
    "uint64": pa.uint64(),
    "int64": pa.int64(),
    "double": pa.float64(),
}


def text_array(texts: Sequence[str]) -> pa.Array:
    encoded = [text.encode() for text in texts]
    offsets = array.array("q", itertools.accumulate(map(len, encoded), initial=0))
    return pa.Array.from_buffers(TEXT, len(encoded), [None, pa.py_buffer(offsets), pa.py_buffer(b"".join(encoded))])


class LabelTables:
    """The label of each vertex number. A network has one table for both sides."""

    def __init__(self) -> None:
        self._pieces: dict[str, list[pa.Array]] = {"left": [], "right": [], "nodes": []}

    def extend(self, labels: Message) -> None:
        for side, pieces in self._pieces.items():
            if texts := getattr(labels, side):
                pieces.append(text_array(texts))

    def look_up(self, side: str, numbers: pa.Array) -> pa.Array:
        pieces = self._pieces[side] or self._pieces["nodes"] or [text_array([])]
        if len(pieces) > 1:
            pieces[:] = [pa.concat_arrays(pieces)]
        # This is nearly all of a table's memory. Arrow's own pool takes more of it, and longer to get it.
        return pc.take(pieces[0], numbers, memory_pool=pa.system_memory_pool())


class Batch:
    """The results of one message, as an array for each field that any of them sets."""

    def __init__(self, columns: Message, labels: LabelTables) -> None:
        self.size: int = columns.results
        self.labels = labels
        self._arrays = {column.name: _decode(column) for column in columns.columns}

    def has(self, field: str) -> bool:
        return field in self._arrays

    def values(self, field: str, kind: pa.DataType) -> pa.Array:
        if field in self._arrays:
            return self._arrays[field].cast(kind)
        return _zeros(kind, self.size)

    def lists(self, field: str, kind: pa.DataType) -> pa.ListArray:
        if field in self._arrays:
            return self._arrays[field].cast(pa.list_(kind))
        return pa.ListArray.from_arrays(_zeros(pa.int32(), self.size + 1), _zeros(kind, 0))

    def join(self, part: "Batch") -> None:
        """Adds the next part of a large result, which has this batch to itself."""
        for field, more in part._arrays.items():
            if field not in self._arrays:
                self._arrays[field] = more
                continue
            values = pa.concat_arrays([self._arrays[field].values, more.values])
            offsets = _unpack(array.array("i", [0, len(values)]).tobytes(), pa.int32())
            self._arrays[field] = pa.ListArray.from_arrays(offsets, values)


def _decode(column: Message) -> pa.Array:
    packing = enum_words("ColumnType")[column.type]
    if packing == "text":
        offsets = _unpack(column.text_offsets or bytes(4), pa.int32())
        buffers = [None, offsets.buffers()[1], pa.py_buffer(column.values)]
        decoded = pa.Array.from_buffers(pa.string(), len(offsets) - 1, buffers).cast(TEXT)
    else:
        decoded = _unpack(column.values, _PACKED_TYPES[packing])
    if list_offsets := column.list_offsets:
        decoded = pa.ListArray.from_arrays(_unpack(list_offsets, pa.int32()), decoded)
    # Arrow trusts offsets, and would read past a buffer if they were wrong.
    decoded.validate(full=True)
    return decoded


def _unpack(packed: bytes, kind: pa.DataType) -> pa.Array:
    return pa.Array.from_buffers(kind, len(packed) // kind.byte_width, [None, pa.py_buffer(packed)])


def _zeros(kind: pa.DataType, size: int) -> pa.Array:
    """Gives 0, False or empty text."""
    zeros = pa.py_buffer(bytes(8 * (size + 1)))
    return pa.Array.from_buffers(kind, size, [None] + [zeros] * (kind.num_buffers - 1))
