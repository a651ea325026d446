"""Tells the user what a call is doing: by warnings, the log and a line of progress."""

import contextlib
import inspect
import logging
import sys
import threading
import time
import warnings
from collections.abc import Iterable, Iterator

from ._errors import NoticeWarning
from ._schema import Message
from ._spelling import spell

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.25

_log = logging.getLogger("graphseam")


class Reporter:
    """Reports on one call."""

    def __init__(self, progress: bool | None = None) -> None:
        self.status = "starting"
        self.overviews: list[str] = []
        self._shows_progress = _has_viewer() if progress is None else progress
        self._started = time.monotonic()
        self._drawing = threading.Lock()
        self._drawn_width = 0

    def pass_on(self, notices: Iterable[Message]) -> None:
        for notice in notices:
            place = f"{notice.file}:{notice.line}" if notice.line else notice.file
            text = spell(notice.template) or notice.message
            if place:
                text = f"{place}: {text}"
            if notice.overview:
                self.overviews.append(text)
                _log.info("%s", text)
            else:
                self.warn(text)

    def warn(self, text: str) -> None:
        self._draw("")
        warnings.warn(text, NoticeWarning, stacklevel=_level_of_caller())

    @contextlib.contextmanager
    def showing_progress(self) -> Iterator[None]:
        """Shows the status while a block takes long. A thread draws it, since the block waits for the server."""
        if not self._shows_progress:
            yield
            return
        done = threading.Event()
        painter = threading.Thread(target=self._draw_until, args=(done,), daemon=True)
        painter.start()
        try:
            yield
        finally:
            done.set()
            painter.join()
            self._draw("")

    def _draw_until(self, done: threading.Event) -> None:
        done.wait(_QUIET_SECONDS)
        while not done.is_set():
            self._draw(f"graphseam: {self.status} ({time.monotonic() - self._started:.0f} s)")
            done.wait(_REDRAW_SECONDS)

    def _draw(self, line: str) -> None:
        with self._drawing:
            if not line and not self._drawn_width:
                return
            # A notebook knows the carriage return, but no code that erases a line.
            padded = line.ljust(self._drawn_width)
            print(f"\r{padded}", end="" if line else "\r", file=sys.stderr, flush=True)
            self._drawn_width = len(line)


def _has_viewer() -> bool:
    in_notebook = "ipykernel" in sys.modules
    on_terminal = sys.stderr is not None and sys.stderr.isatty()
    return in_notebook or on_terminal


def _level_of_caller() -> int:
    """Gives the stacklevel at which a warning names the user's own line."""
    level = 0
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    return level
