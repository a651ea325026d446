"""The lazy result of a mining function."""

import contextlib
from collections.abc import Callable, Generator, Iterator
from typing import TYPE_CHECKING, Generic, NoReturn, Protocol, TypeVar

import pyarrow as pa

from ._errors import Error
from ._preview import Preview
from ._report import Reporter
from ._rows import Row, Summary
from ._values import rows_of, values_of

if TYPE_CHECKING:
    import pandas
    import polars

RowT_co = TypeVar("RowT_co", bound=Row, covariant=True)

# A preview reads on past what it shows, so that a short result need not be searched for again.
_PREVIEW_ROWS = 100


class Run(Protocol):
    """One run of a search."""

    reporter: Reporter

    @property
    def summary(self) -> Summary | None: ...

    @property
    def resume_token(self) -> str | None: ...

    def schema(self) -> pa.Schema: ...

    def tables(self) -> Generator[pa.Table, None, None]: ...


class Results(Generic[RowT_co]):
    """The results of a search, which starts when they are first needed.

    A loop gets each result as it is found and keeps none, so leaving it cancels the search, and
    another loop searches again. `to_arrow`, `to_pandas` and `to_polars` search once, and keep the
    table for later calls and loops.
    """

    def __init__(self, row_class: type[RowT_co], new_run: Callable[[], Run]) -> None:
        self._row_class = row_class
        self._new_run = new_run
        self._table: pa.Table | None = None
        self._preview: Preview | None = None
        self._summary: Summary | None = None
        self._resume_token: str | None = None

    @property
    def summary(self) -> Summary | None:
        """How the search ended, or None if it has not run to its end."""
        return self._summary

    @property
    def resume_token(self) -> str | None:
        """Continues an enumeration that met its limit or time budget, or whose loop ended in an `Error`."""
        return self._resume_token

    def __iter__(self) -> Iterator[RowT_co]:
        if self._table is not None:
            for batch in self._table.to_batches():
                yield from rows_of(pa.Table.from_batches([batch]), self._row_class)
            return

        run = self._start()
        try:
            with contextlib.closing(run.tables()) as tables:
                while (table := _next_table(run, tables)) is not None:
                    yield from rows_of(table, self._row_class)
        except Error:
            self._resume_token = run.resume_token
            raise
        self._record_end(run)

    def to_arrow(self) -> pa.Table:
        """Returns a table with a column for each key. A side is a list of strings."""
        if self._table is None:
            self._collect()
        return self._table

    def to_pandas(self) -> "pandas.DataFrame":
        """Returns a data frame with a column for each key. A side is a Python list."""
        import pandas

        table = self.to_arrow()
        columns = {}
        for name, column in zip(table.column_names, table.columns, strict=True):
            if pa.types.is_list(column.type):
                columns[name] = pandas.Series(values_of(column), dtype=object)
            else:
                columns[name] = column.to_pandas()
        return pandas.DataFrame(columns)

    def to_polars(self) -> "polars.DataFrame":
        """Returns a data frame with a column for each key. A side is a list of strings."""
        import polars

        return polars.DataFrame(self.to_arrow())

    def __reduce__(self) -> NoReturn:
        raise TypeError("Results cannot be pickled; use to_arrow(), to_pandas() or list() first")

    def __repr__(self) -> str:
        # Debuggers and loggers call this, so unlike a notebook's display it starts no search.
        if self._preview is None:
            return f"<graphseam.Results of {self._row_class.__name__}: loop over it, or call to_pandas()>"
        return self._preview.text()

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        # With a method for each form, a notebook would run a search that fails twice, and show both errors.
        preview = self._preview or self._collect(_PREVIEW_ROWS)
        return {"text/plain": preview.text(), "text/html": preview.html()}

    def _start(self) -> Run:
        self._summary = None
        self._resume_token = None
        return self._new_run()

    def _record_end(self, run: Run) -> None:
        self._summary = run.summary
        self._resume_token = run.resume_token

    def _collect(self, most_rows: int | None = None) -> Preview:
        """Runs the search, and keeps its table unless it has over `most_rows`."""
        run = self._new_run()
        pieces = []
        rows = 0
        with run.reporter.showing_progress(), contextlib.closing(run.tables()) as tables:
            for table in tables:
                pieces.append(table)
                rows += table.num_rows
                if most_rows is not None and rows > most_rows:
                    self._preview = Preview(pa.concat_tables(pieces), None, run.reporter.overviews)
                    return self._preview
        self._table = pa.concat_tables(pieces) if pieces else run.schema().empty_table()
        self._record_end(run)
        self._preview = Preview(self._table, run.summary, run.reporter.overviews)
        return self._preview


def _next_table(run: Run, tables: Iterator[pa.Table]) -> pa.Table | None:
    """Shows progress only while the loop waits, so that it does not mix with what the loop prints."""
    with run.reporter.showing_progress():
        return next(tables, None)
