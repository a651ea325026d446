"""Decides how long a failing call is tried again, by the same rules as the Go client."""

import dataclasses
import time

from ._errors import Error

_FIRST_DELAY = 0.02
_LONGEST_DELAY = 3.0
# This is more restarts than a job should meet between two results, and still ends one that brings its
# server down every time.
_MOST_FRESH_STARTS = 10


@dataclasses.dataclass
class Course:
    """How one attempt went."""

    has_advanced: bool = False
    """It got further than any before it: to a new result, token or byte of a file."""
    was_served: bool = False
    """The server worked on it, or held a place for it."""
    is_last: bool = False
    """Another attempt would repeat what the caller has had."""
    waiting_since: float | None = None
    waited: float = 0.0

    def stop_waiting(self) -> None:
        if self.waiting_since is not None:
            self.waited += time.monotonic() - self.waiting_since
            self.waiting_since = None


class Patience:
    """Measures how long a call has been failing."""

    def __init__(self) -> None:
        self.delay = _FIRST_DELAY
        self._failing_since: float | None = None
        self._fresh_starts = 0
        self._was_refused_midway = False

    def spent(self) -> float:
        if self._failing_since is None:
            return 0.0
        return time.monotonic() - self._failing_since

    def excuse(self, seconds: float) -> None:
        if self._failing_since is not None:
            self._failing_since += seconds

    def record(self, course: Course, failure: Error) -> bool:
        """Takes in an attempt that has failed, and reports whether the patience starts anew."""
        # The server cuts off only a call that it was serving, however long ago that was.
        was_served = course.was_served or failure.reason == "STALLED"
        is_refused_midway = was_served and failure.reason == "BUSY"
        # A job that outgrows the server's free memory makes the same progress, in vain, on every attempt.
        is_refused_again = is_refused_midway and self._was_refused_midway

        if course.has_advanced or self._failing_since is None:
            self._fresh_starts = 0
        elif was_served and not is_refused_again and self._fresh_starts < _MOST_FRESH_STARTS:
            self._fresh_starts += 1
        else:
            self.excuse(course.waited)
            self.delay = min(2 * self.delay, _LONGEST_DELAY)
            return False
        self._failing_since = time.monotonic()
        self.delay = _FIRST_DELAY
        self._was_refused_midway = is_refused_midway
        return True
