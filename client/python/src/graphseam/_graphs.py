"""The functions of GraphService."""

import functools
from collections.abc import Callable, Mapping
from typing import Any, Unpack

from . import _export
from . import _keys as keys
from ._calls import Caller
from ._columns import TEXT
from ._errors import ArgumentError, GraphNotFoundError
from ._layout import SkipByPosition
from ._options import Options, PathName, ReadOptions, build, check_names, share
from ._patience import Course
from ._results import Results
from ._rows import Degree, Graph
from ._schema import Message, enum_words
from ._session import Commands, store
from ._source import GraphLike, Source, Stored, sources_of, stored_id
from ._upload import upload

_DEGREE_KEYS = [keys.word("side", "Side"), keys.plain("label", TEXT), keys.plain("degree", keys.INTEGER)]


class GraphCommands(Commands):
    def degrees(self, graph: GraphLike, **options: Unpack[Options]) -> Results[Degree]:
        """Lists the degree of every vertex. The arguments are as for `bicliques`."""
        request = build("ListDegreesRequest")
        return self._session.mine(Degree, lambda: SkipByPosition(_DEGREE_KEYS), request, {"graph": graph}, options)

    def upload_graph(self, graph: GraphLike, *, name: str | None = None, **options: Unpack[ReadOptions]) -> Graph:
        """Stores a graph, so that many searches read it only once.

        The client uploads it again if the server loses it. An upload cannot know its use, so give
        `kind` for a network or a collection.

        Args:
            graph: As for `bicliques`.
            name: The name to list it under. The default is that of the first file.
            **options: See `graphseam.ReadOptions`.
        """
        source = _source_of(graph, options)
        if isinstance(source, Stored):
            raise ArgumentError("the graph is stored already")
        first = build("UploadGraphRequest", name=name)
        first.read.CopyFrom(source.read)
        return _graph_of(self._keep(functools.partial(upload, first=first, files=source.files)).graph)

    def get_graph(self, graph: Graph | str) -> Graph:
        """Describes a stored graph, given as itself or by its id."""
        request = build("GetGraphRequest", id=_id_of(graph))
        caller = self._session.caller()
        with caller.reporter.showing_progress():
            try:
                return _graph_of(caller.invoke(request).graph)
            except GraphNotFoundError:
                # Unless the server may have restarted, someone has deleted the graph.
                if not caller.transport.has_lost_server:
                    raise
            return _graph_of(caller.invoke(request, self._session.restorers_of(request.id)).graph)

    def list_graphs(self) -> list[Graph]:
        """Lists the stored graphs."""
        caller = self._session.caller()
        request = build("ListGraphsRequest")
        graphs = []
        while True:
            page = caller.invoke(request)
            graphs += [_graph_of(info) for info in page.graphs]
            if not page.next_page_token:
                return graphs
            request.page_token = page.next_page_token

    def delete_graph(self, graph: Graph | str) -> None:
        """Removes a stored graph, given as itself or by its id."""
        request = build("DeleteGraphRequest", id=_id_of(graph))
        was_ours = self._session.restorers.pop(request.id, None) is not None
        caller = self._session.caller()
        attempts = 0

        def attempt(course: Course) -> Any:
            nonlocal attempts
            attempts += 1
            return caller.exchange(request, course)

        try:
            list(caller.retrying(attempt))
        except GraphNotFoundError:
            # An attempt whose answer was lost may have deleted it, or a restart.
            is_explained = attempts > 1 or (was_ours and caller.transport.has_lost_server)
            if not is_explained:
                raise

    def convert(
        self, graph: GraphLike, out: PathName, *, to: str | None = None, **options: Unpack[ReadOptions]
    ) -> None:
        """Writes a graph to a file, which gets its name only when it is whole.

        Args:
            graph: As for `bicliques`.
            out: The file, which is compressed if its name ends in .gz or .zst.
            to: The format. The default is that of the file's extension.
            **options: See `graphseam.ReadOptions`.
        """
        request = _export.request_for(out, to)
        source = _source_of(graph, options)
        _export.check_not_input(out, source)
        caller = self._session.caller()
        with caller.reporter.showing_progress():
            restorers = self._session.place(caller, source, request.graph)
            _export.write(caller, request, restorers, out)

    def generate_bipartite(
        self,
        *,
        left: int = 300,
        right: int = 300,
        density: float | str = 0.1,
        variation: float | None = None,
        seed: int = 0,
    ) -> Graph:
        """Draws a random bipartite graph, which `convert` can write to a file.

        Args:
            left, right: The number of vertices on each side.
            density: The share of pairs that are edges.
            variation: Give the right vertices log-normal degrees with this coefficient of variation.
            seed: The same seed gives the same graph.
        """
        model = build("BipartiteModel", left=left, right=right, density=share("density", density), variation=variation)
        request = build("GenerateGraphRequest", seed=seed, temporary=True)
        request.bipartite.CopyFrom(model)
        return _graph_of(self._keep(lambda caller: caller.invoke(request)).graph)

    def generate_collection(
        self,
        base: GraphLike,
        *,
        networks: int = 100,
        mutation_rate: float | str = 0.1,
        planted_edges: int = 0,
        planted_share: float | str = 0.7,
        seed: int = 0,
        **options: Unpack[ReadOptions],
    ) -> Graph:
        """Draws rewired copies of a network, which `convert` can write to a file.

        Args:
            base: The network to copy.
            networks: The number of copies.
            mutation_rate: The share of edges to rewire in each, keeping every degree.
            planted_edges: The size of a random subnetwork to keep whole. The result has it as `planted`.
            planted_share: The share of copies that keep it.
            seed: The same seed gives the same collection.
            **options: See `graphseam.ReadOptions`.
        """
        model = build(
            "CollectionModel",
            networks=networks,
            mutation_rate=share("mutation_rate", mutation_rate),
            planted_edges=planted_edges,
            planted_share=share("planted_share", planted_share),
        )
        request = build("GenerateGraphRequest", seed=seed, temporary=True)
        request.collection.CopyFrom(model)
        source = _source_of(base, options, "network")

        def generate(caller: Caller) -> Message:
            restorers = self._session.place(caller, source, request.collection.base)
            return caller.invoke(request, restorers)

        response = self._keep(generate)
        return _graph_of(response.graph, tuple((edge.source, edge.target) for edge in response.planted))

    def _keep(self, send: Callable[[Caller], Message]) -> Message:
        """Stores a graph, and remembers how."""
        caller = self._session.caller()
        with caller.reporter.showing_progress():
            response, restorer = store(caller, send)
        self._session.restorers[response.graph.id] = restorer
        return response


def _source_of(graph: GraphLike, options: Mapping[str, Any], kind: str | None = None) -> Source:
    check_names(options, ReadOptions.__annotations__)
    return sources_of({"graph": graph}, options, kind)["graph"]


def _id_of(graph: Graph | str) -> str:
    return stored_id(graph) or str(graph)


def _graph_of(info: Message, planted: tuple[tuple[str, str], ...] = ()) -> Graph:
    return Graph(
        id=info.id,
        name=info.name,
        kind=enum_words("GraphKind").get(info.kind, ""),
        left=info.left,
        right=info.right,
        networks=info.networks,
        nodes=info.nodes,
        edges=info.edges,
        template_edges=info.template_edges,
        network_nodes=info.network_nodes,
        directed=info.directed,
        class_=enum_words("GraphClass").get(info.graph_class),
        damage=info.damage or None,
        planted=planted,
    )
