"""Sends the files of a graph."""

import dataclasses
import io
import threading
from collections.abc import Generator, Iterator, Sequence
from pathlib import Path
from typing import Any, BinaryIO

from ._calls import Caller
from ._errors import Error
from ._patience import Course
from ._schema import Message, message_class, method_of

_CHUNK_BYTES = 256 << 10


@dataclasses.dataclass
class File:
    name: str
    content: Path | bytes
    read: dict[str, Any] = dataclasses.field(default_factory=dict)
    """The fields of ReadOptions that are for this file alone."""
    is_homology: bool = False

    def open(self) -> BinaryIO:
        if isinstance(self.content, bytes):
            return io.BytesIO(self.content)
        return self.content.open("rb")


def upload(caller: Caller, first: Message, files: Sequence[File]) -> Message:
    """Returns the UploadGraphResponse. `first` says how to read and keep the graph."""
    *_, response = caller.retrying(_Uploader(caller, first, files).attempt)
    return response


class _Uploader:
    def __init__(self, caller: Caller, first: Message, files: Sequence[File]) -> None:
        self._caller = caller
        self._first = first
        self._files = files
        self._most_sent = 0
        self._unreadable: OSError | None = None

    def attempt(self, course: Course) -> Generator[Message, None, None]:
        method = method_of("UploadGraphRequest")
        link = self._caller.transport.link()
        start: Any = link.channel.stream_stream(method.path, response_deserializer=method.response_class.FromString)
        has_started = threading.Event()

        # gRPC runs this on a thread of its own.
        def requests() -> Iterator[bytes]:
            try:
                yield from self._encoded_requests(course)
            except OSError as failure:
                self._unreadable = failure
                # Just to end would store a part of the graph.
                has_started.wait()
                rpc.cancel()

        rpc = start(requests(), metadata=link.metadata)
        has_started.set()
        try:
            yield from self._caller.receive(rpc, course)
        except Error:
            if self._unreadable is not None:
                raise self._unreadable from None
            raise

    def _encoded_requests(self, course: Course) -> Iterator[bytes]:
        request_class = message_class("UploadGraphRequest")
        sent = 0
        for file in self._files:
            start = request_class()
            if file is self._files[0]:
                start.CopyFrom(self._first)
            # Without content, if only empty, the server would take the name for a path.
            start.file.CopyFrom(message_class("File")(name=file.name, data=b"", homology=file.is_homology))
            start.file.read.CopyFrom(message_class("ReadOptions")(**file.read))
            with file.open() as content:
                yield start.SerializeToString()
                while chunk := content.read(_CHUNK_BYTES):
                    yield request_class(data=chunk).SerializeToString()
                    sent += len(chunk)
                    self._record(sent, course)

    def _record(self, sent: int, course: Course) -> None:
        self._caller.reporter.status = f"reading the graph, {sent / 1e6:,.0f} MB so far"
        if sent > self._most_sent:
            self._most_sent = sent
            course.has_advanced = True
