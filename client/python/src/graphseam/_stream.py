"""Runs one mining call, over all its attempts."""

import contextlib
import time
from collections.abc import Generator, Sequence
from typing import Any, cast

import pyarrow as pa

from ._calls import Caller, Restorer
from ._columns import Batch, LabelTables
from ._errors import Error
from ._layout import Layout
from ._patience import Course
from ._rows import Summary
from ._schema import Message, enum_words, message_class, seconds_of


class Stream:
    def __init__(self, caller: Caller, request: Message, layout: Layout) -> None:
        self.summary: Summary | None = None
        self._caller = caller
        self._request = request
        self._layout = layout
        self._has_notified = False
        self._yielded = 0
        # The token gives the results that follow the first _yielded_at_token.
        self._token: str = request.options.resume_token
        self._yielded_at_token = 0
        # This is the time of the attempts that an enumeration has resumed from.
        self._earlier_seconds = 0.0

    @property
    def resume_token(self) -> str | None:
        """The token for exactly the results that have not been yielded, if there is one."""
        if not self._has_exact_token():
            return None
        return self._token or None

    def tables(self, restorers: Sequence[Restorer]) -> Generator[pa.Table, None, None]:
        yield from self._caller.retrying(self._attempt, restorers)
        if (held_back := self._layout.finish()) is not None:
            yield held_back
        assert self.summary is not None
        if self.summary.ending == "time_budget":
            self._caller.reporter.warn("the search is incomplete: the time budget ran out")
        if self.summary.note:
            self._caller.reporter.warn(self.summary.note)

    def _has_exact_token(self) -> bool:
        return self._layout.resumes and self._yielded == self._yielded_at_token

    def _attempt(self, course: Course) -> Generator[pa.Table, None, None]:
        resumed_after = self._yielded if self._layout.resumes else 0
        if resumed_after > 0 and resumed_after == self._request.options.limit:
            # Only the summary was lost, and a limit of 0 would ask for everything.
            self._summarize(message_class("Summary")(ending="ENDING_RESULT_LIMIT"), resumed_after)
            return

        self._layout.start_attempt()
        self._caller.reporter.status = "searching"
        parts = _Parts()
        drops_notices = self._has_notified
        started = time.monotonic()
        searched = 0.0
        try:
            with contextlib.closing(self._caller.exchange(self._next_request(), course)) as responses:
                for response in responses:
                    self._track_progress(response, course)
                    if course.waiting_since is None:
                        searched = time.monotonic() - started - course.waited
                    if response.notices and not drops_notices:
                        self._has_notified = True
                        self._caller.reporter.pass_on(response.notices)
                    yield from self._deliver(parts.add(response), course)
                    self._keep_token(response, course)
                    if response.HasField("summary"):
                        self._summarize(response.summary, resumed_after)
        except Error:
            # After the summary nothing can be lost, however the stream ends.
            if self.summary is not None:
                return
            if self._layout.resumes:
                self._earlier_seconds += searched
                course.is_last = not self._has_exact_token()
            raise
        if self.summary is None:
            raise Error("the stream ended without a summary")

    def _next_request(self) -> Message:
        """Gives the caller's request, less what an enumeration has used up."""
        request = type(self._request)()
        request.CopyFrom(self._request)
        options = request.options
        options.columnar = True
        if not self._layout.resumes:
            return request
        options.resumable = self._caller.transport.retry_for > 0
        options.resume_token = self._token
        if options.limit:
            options.limit -= self._yielded
        if options.HasField("time_budget") and self._earlier_seconds:
            remaining = max(seconds_of(options.time_budget) - self._earlier_seconds, 0.001)
            options.time_budget.FromNanoseconds(round(remaining * 1e9))
        return request

    def _track_progress(self, response: Message, course: Course) -> None:
        progress = response.progress
        if progress.waiting:
            self._caller.start_waiting(course)
            return
        course.stop_waiting()
        if response.HasField("progress"):
            course.was_served = True
            found = max(progress.results, self._yielded)
            self._caller.reporter.status = f"{found:,} results, {progress.share_done:.0%} done"

    def _deliver(self, batch: Batch | None, course: Course) -> Generator[pa.Table, None, None]:
        if batch is None:
            return
        table = self._layout.accept(batch)
        if table.num_rows > 0:
            self._yielded += table.num_rows
            course.has_advanced = True
            yield table

    def _keep_token(self, response: Message, course: Course) -> None:
        if response.resume_token not in ("", self._token):
            course.has_advanced = True
        # A summary without a token says that nothing remains, so it clears the last one.
        if response.resume_token or response.HasField("summary"):
            self._token = response.resume_token
            self._yielded_at_token = self._yielded

    def _summarize(self, summary: Message, resumed_after: int) -> None:
        details = summary.WhichOneof("details")
        self.summary = Summary(
            results=self._layout.count(resumed_after + summary.results),
            search_time=self._earlier_seconds + seconds_of(summary.search_time),
            ending=cast(Any, enum_words("Ending")[summary.ending].replace("-", "_")),
            # After a retry, a note would speak of the last attempt alone.
            note=summary.note if summary.note and resumed_after == 0 else None,
            details=_plain(getattr(summary, details)) if details else {},
        )


class _Parts:
    """Gathers one attempt's labels, and the parts of a result that is too large for a message."""

    def __init__(self) -> None:
        self._labels = LabelTables()
        self._unfinished: Batch | None = None

    def add(self, response: Message) -> Batch | None:
        """Returns the results that a message completes."""
        if getattr(response, response.DESCRIPTOR.fields_by_number[1].name):
            raise Error("the server is too old to send columns, which this package needs")
        self._labels.extend(response.labels)
        if not response.HasField("columns"):
            return None
        batch = Batch(response.columns, self._labels)
        if self._unfinished is not None:
            self._unfinished.join(batch)
            batch = self._unfinished
        self._unfinished = batch if response.continues else None
        return None if response.continues else batch


def _plain(value: Any) -> Any:
    """Turns a summary's details into dicts and lists."""
    if isinstance(value, str | int | float):
        return value
    if not hasattr(value, "DESCRIPTOR"):
        return [_plain(item) for item in value]
    fields = {}
    for field in value.DESCRIPTOR.fields:
        if field.name.endswith("_numbers"):
            continue
        is_unset = field.has_presence and not value.HasField(field.name)
        fields[field.name] = None if is_unset else _plain(getattr(value, field.name))
    return fields
