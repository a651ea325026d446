"""What a client's functions share: its transport, the graphs that it has stored, and the way to mine."""

import functools
from collections.abc import Callable, Generator, Mapping
from typing import Any, TypeVar

import pyarrow as pa

from ._calls import Caller, Restorer
from ._errors import InputError
from ._layout import Layout
from ._options import Options, ReadOptions, build, check_names
from ._report import Reporter
from ._results import Results
from ._rows import Row, Summary
from ._schema import Message
from ._source import Source, Stored, sources_of
from ._spelling import argument_name
from ._stream import Stream
from ._transport import Transport
from ._upload import upload

RowT = TypeVar("RowT", bound=Row)


class Session:
    def __init__(self, transport: Transport) -> None:
        self.transport = transport
        self.restorers: dict[str, Restorer] = {}
        """For the id of each graph that the user has stored or generated."""

    def caller(self, progress: bool | None = None) -> Caller:
        return Caller(self.transport, Reporter(progress))

    def place(self, caller: Caller, source: Source, field: Message) -> list[Restorer]:
        """Sees that the server has a graph, and names it in a request's GraphSource."""
        if isinstance(source, Stored):
            field.id = source.id
            field.read.undirected = source.undirected
            return self.restorers_of(source.id)
        first = build("UploadGraphRequest", temporary=True)
        first.read.CopyFrom(source.read)
        response, restorer = store(caller, functools.partial(upload, first=first, files=source.files))
        field.id = response.graph.id
        return [restorer]

    def restorers_of(self, graph_id: str) -> list[Restorer]:
        restorer = self.restorers.get(graph_id)
        return [] if restorer is None else [restorer]

    def mine(
        self,
        row_class: type[RowT],
        new_layout: Callable[[], Layout],
        request: Message,
        graphs: Mapping[str, object],
        options: Mapping[str, Any],
        *,
        kind: str | None = None,
        resume_token: str | None = None,
        ready_sources: Mapping[str, Source] | None = None,
    ) -> Results[RowT]:
        """Checks a call, and returns its results. The keys of `graphs` are the request's fields."""
        own_arguments = [argument_name(field.name) for field in request.DESCRIPTOR.fields]
        check_names(options, Options.__annotations__, own_arguments)
        job = {name: options.get(name) for name in ("limit", "time_budget", "threads", "ordered")}
        request.options.CopyFrom(build("JobOptions", resume_token=resume_token, **job))
        reading = {name: value for name, value in options.items() if name in ReadOptions.__annotations__}
        sources = {**sources_of(graphs, reading, kind), **(ready_sources or {})}
        return Results(row_class, lambda: _Run(self, request, sources, new_layout(), options.get("progress")))


class Commands:
    """The base of the classes that give `Client` its functions, a service each."""

    _session: Session


def store(caller: Caller, send: Callable[[Caller], Message]) -> tuple[Message, Restorer]:
    """Uploads or generates a graph. Returns the response, and what repeats the call."""
    response = send(caller)
    caller.reporter.pass_on(response.notices)
    graph_id = response.graph.id

    def restore(later_caller: Caller) -> None:
        if send(later_caller).graph.id != graph_id:
            raise InputError(f"graph {graph_id} is gone from the server, and its files have changed since the upload")

    return response, restore


class _Run:
    """Uploads a call's graphs, and streams its results."""

    def __init__(
        self, session: Session, request: Message, sources: Mapping[str, Source], layout: Layout, progress: bool | None
    ) -> None:
        self._session = session
        self._sources = sources
        self._layout = layout
        self._caller = session.caller(progress)
        self._request = type(request)()
        self._request.CopyFrom(request)
        self._stream = Stream(self._caller, self._request, layout)
        self.reporter = self._caller.reporter

    @property
    def summary(self) -> Summary | None:
        return self._stream.summary

    @property
    def resume_token(self) -> str | None:
        return self._stream.resume_token

    def schema(self) -> pa.Schema:
        return self._layout.schema()

    def tables(self) -> Generator[pa.Table, None, None]:
        restorers = []
        for field, source in self._sources.items():
            restorers += self._session.place(self._caller, source, getattr(self._request, field))
        yield from self._stream.tables(restorers)
