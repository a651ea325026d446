"""Decides which of a stream's results reach the caller, and as which columns."""

import hashlib
from collections.abc import Sequence

import pyarrow as pa

from ._columns import Batch
from ._keys import Key


class Layout:
    """Lays out the results of one call. This one suits an enumeration, which a retry resumes from a token."""

    resumes = True

    def __init__(self, keys: Sequence[Key]) -> None:
        self.keys = keys

    def schema(self) -> pa.Schema:
        return pa.schema([(key.name, key.kind) for key in self.keys])

    def start_attempt(self) -> None:
        pass

    def accept(self, batch: Batch) -> pa.Table:
        """Returns the results that the caller is to get now."""
        return pa.Table.from_arrays([key.read(batch) for key in self.keys], schema=self.schema())

    def finish(self) -> pa.Table | None:
        """Returns any results that were held back until the end."""
        return None

    def count(self, found: int) -> int:
        """Gives the summary's number of results, from the server's."""
        return found


class SkipByPosition(Layout):
    """For a search that a retry starts again, and whose stream is the same each time."""

    resumes = False
    _received = 0
    _passed = 0

    def start_attempt(self) -> None:
        self._received = 0

    def accept(self, batch: Batch) -> pa.Table:
        repeated = min(batch.size, self._passed - self._received)
        self._received += batch.size
        self._passed = max(self._passed, self._received)
        return super().accept(batch).slice(repeated)


class SkipSeen(Layout):
    """For a search that a retry starts again, and whose results differ in the columns of `identity`."""

    resumes = False

    def __init__(self, keys: Sequence[Key], identity: list[str]) -> None:
        super().__init__(keys)
        self._identity = identity
        self._passed: list[pa.Table] = []
        self._seen: set[bytes] = set()

    def start_attempt(self) -> None:
        # Only a retry pays for looking at results one by one.
        for table in self._passed:
            self._seen.update(_digests(table))
        self._passed.clear()

    def accept(self, batch: Batch) -> pa.Table:
        table = super().accept(batch)
        if self._seen:
            is_new = [digest not in self._seen for digest in _digests(table.select(self._identity))]
            table = table.filter(pa.array(is_new, pa.bool_()))
        self._passed.append(table.select(self._identity))
        return table


class KeepLast(Layout):
    """For a search that sends better and better answers. The last for each value of `per` is final."""

    resumes = False

    def __init__(self, keys: Sequence[Key], per: str | None = None) -> None:
        super().__init__(keys)
        self.per = per
        self._answers: dict[object, pa.Table] = {}

    def start_attempt(self) -> None:
        self._answers.clear()

    def accept(self, batch: Batch) -> pa.Table:
        table = super().accept(batch)
        subjects = table[self.per].to_pylist() if self.per else [None] * batch.size
        for row, subject in enumerate(subjects):
            self._answers[subject] = table.slice(row, 1)
        return table.slice(0, 0)

    def finish(self) -> pa.Table | None:
        if not self._answers:
            return None
        return pa.concat_tables(self._answers.values())

    def count(self, found: int) -> int:
        return len(self._answers)


def _digests(table: pa.Table) -> list[bytes]:
    return [hashlib.sha256(repr(row).encode()).digest() for row in table.to_pylist()]
