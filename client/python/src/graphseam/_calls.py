"""Makes RPCs, and tries them again."""

import contextlib
import random
import time
from collections.abc import Callable, Generator, Sequence
from typing import Any, TypeVar

import grpc

from ._errors import GraphNotFoundError, UnavailableError, error_of
from ._patience import Course, Patience
from ._report import Reporter
from ._schema import Message, method_of
from ._transport import Transport

T = TypeVar("T")

Restorer = Callable[["Caller"], None]
"""Gives the server a graph that it has lost."""

# A restart may come between an upload and its use, but a graph that is always gone is an error.
_MOST_RESTORATIONS = 3


class Caller:
    """Makes the RPCs of one call of a function."""

    def __init__(self, transport: Transport, reporter: Reporter) -> None:
        self.transport = transport
        self.reporter = reporter

    def invoke(self, request: Message, restorers: Sequence[Restorer] = ()) -> Message:
        """Makes a unary call, with retries."""
        # If the call breaks after its answer, the next attempt gives a second one.
        *_, response = self.retrying(lambda course: self.exchange(request, course), restorers)
        return response

    def exchange(self, request: Message, course: Course) -> Generator[Message, None, None]:
        """Makes one attempt. Every call is a stream here, so that its header can be read while it waits."""
        method = method_of(request.DESCRIPTOR.name)
        link = self.transport.link()
        start: Any = link.channel.unary_stream(method.path, response_deserializer=method.response_class.FromString)
        yield from self.receive(start(request.SerializeToString(), metadata=link.metadata), course)

    def receive(self, rpc: Any, course: Course) -> Generator[Message, None, None]:
        """Yields an RPC's responses, and cancels it however the loop ends, such as by Ctrl-C."""
        try:
            if "graphseam-waiting" in dict(rpc.initial_metadata() or ()):
                self.start_waiting(course)
            yield from rpc
        except grpc.RpcError as failure:
            raise error_of(failure) from None
        finally:
            rpc.cancel()

    def start_waiting(self, course: Course) -> None:
        if course.waiting_since is not None:
            return
        course.waiting_since = time.monotonic()
        course.was_served = True
        self.reporter.status = "waiting for a turn"
        self.reporter.warn("waiting for a turn: the server is running other jobs")

    def retrying(
        self, attempt: Callable[[Course], Generator[T, None, None]], restorers: Sequence[Restorer] = ()
    ) -> Generator[T, None, None]:
        """Yields what the attempts yield, until one succeeds or it is time to give up."""
        patience = Patience()
        restorations = 0
        while True:
            course = Course()
            try:
                with contextlib.closing(attempt(course)) as items:
                    yield from items
                return
            except GraphNotFoundError:
                if not restorers or restorations == _MOST_RESTORATIONS:
                    raise
                restorations += 1
                patience.excuse(self._restore(restorers))
            except UnavailableError as failure:
                restorations = 0
                self._pause(patience, course, failure)

    def _restore(self, restorers: Sequence[Restorer]) -> float:
        """Returns the seconds that it took."""
        started = time.monotonic()
        for restore in restorers:
            restore(self)
        return time.monotonic() - started

    def _pause(self, patience: Patience, course: Course, failure: UnavailableError) -> None:
        """Waits until the next attempt, or raises if there is to be none."""
        course.stop_waiting()
        if failure.reason != "BUSY":
            self.transport.has_lost_server = True
        is_new_failure = patience.record(course, failure)
        wait = max(patience.delay, failure._advised_delay or 0.0)
        if course.is_last or patience.spent() + wait >= self.transport.retry_for:
            raise self.transport.explain(failure) from None
        self.reporter.status = "trying again"
        if is_new_failure:
            # A failure without a reason is gRPC's own, whose text is about sockets and frames.
            cause = failure if failure.reason else "the connection to the server was lost"
            self.reporter.warn(f"trying again after: {cause}")
        # A server's clients should not all return at once. The shared generator may have the user's seed.
        time.sleep(wait * random.SystemRandom().uniform(1, 1.25))
