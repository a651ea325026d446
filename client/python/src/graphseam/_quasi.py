"""The functions of QuasiBicliqueService."""

from typing import Unpack

from . import _keys as keys
from ._columns import TEXT
from ._keys import FLAG, INTEGER, REAL
from ._layout import Layout, SkipByPosition, SkipSeen
from ._options import Labels, Options, Seconds, build, refuse, selection
from ._results import Results
from ._rows import Prediction, QuasiBiclique
from ._session import Commands
from ._source import GraphLike

_SIDE_KEYS = [keys.LEFT, keys.RIGHT, keys.plain("edges", INTEGER)]
_MISSING = keys.edges("missing", "missing_numbers")
_PREDICTION_KEYS = [
    keys.plain("rank", INTEGER),
    keys.plain("source", TEXT),
    keys.plain("target", TEXT),
    keys.plain("score", REAL),
    keys.LEFT,
    keys.RIGHT,
    keys.plain("provisional", FLAG),
]


class QuasiBicliqueCommands(Commands):
    def quasi_bicliques(
        self,
        graph: GraphLike,
        *,
        min_side: int | None = None,
        max_missing: int | None = None,
        max_missing_total: int | None = None,
        bipartite: bool = False,
        all: bool = False,
        vertices: Labels | None = None,
        largest: bool = False,
        vertex_budget: Seconds | None = None,
        resume_token: str | None = None,
        **options: Unpack[Options],
    ) -> Results[QuasiBiclique]:
        """Finds, for each vertex, the largest biclique with a few edges missing.

        Args:
            graph: As for `bicliques`. It is read as a network, unless `bipartite` is set.
            min_side: The least size of both sides. The default is 4, or 2 × max_missing + 1 if that is more.
            max_missing: How many of the other side each vertex may miss. The default is max_missing_total, or 0.
            max_missing_total: How many edges the whole may miss. The default is any number.
            bipartite: Read a bipartite graph, and keep its sides apart.
            all: List every maximal quasi-biclique.
            vertices: Search only for these vertices.
            largest: Give only the one largest.
            vertex_budget: The seconds after which a vertex gets its best so far. The default is 30.
            resume_token: With `all`, continue from the `resume_token` of earlier results.
            **options: See `graphseam.Options`.
        """
        mine = self._session.mine
        graphs = {"graph": graph}
        kind = _kind_of(bipartite, options)
        tolerance = {"min_side": min_side, "max_missing": max_missing, "max_missing_total": max_missing_total}
        vertices = selection("vertices", vertices)
        per_vertex = {"vertices": vertices, "largest": largest, "vertex_budget": vertex_budget}
        if all:
            refuse("does not go with all", **per_vertex)
            request = build("EnumerateQuasiBicliquesRequest", **tolerance)
            columns = [*_SIDE_KEYS, _MISSING]
            return mine(
                QuasiBiclique, lambda: Layout(columns), request, graphs, options, kind=kind, resume_token=resume_token
            )

        refuse("needs all=True", resume_token=resume_token)
        request = build("FindQuasiBicliquesRequest", **tolerance, **per_vertex)
        columns = [*_SIDE_KEYS, keys.OPTIMAL, keys.BEST_FOR, _MISSING]
        return mine(QuasiBiclique, lambda: SkipSeen(columns, ["left", "right"]), request, graphs, options, kind=kind)

    def predict(
        self,
        graph: GraphLike,
        *,
        top: int | None = None,
        bipartite: bool = False,
        for_: Labels | None = None,
        seed: int | None = None,
        **options: Unpack[Options],
    ) -> Results[Prediction]:
        """Lists the edges that a graph most likely lacks, best first. The summary has the self-check.

        Args:
            graph: As for `bicliques`. It is read as a network, unless `bipartite` is set.
            top: The number of edges to predict. The default is 20.
            bipartite: Read a bipartite graph, and predict only edges between its sides.
            for_: Only edges at any of these vertices. Write "left:LABEL" if both sides have it.
            seed: The same seed hides the same edges for learning, and gives the same list.
            **options: See `graphseam.Options`.
        """
        kind = _kind_of(bipartite, options)
        request = build("PredictEdgesRequest", top=top, for_vertices=selection("for_", for_), seed=seed)
        return self._session.mine(
            Prediction, lambda: SkipByPosition(_PREDICTION_KEYS), request, {"graph": graph}, options, kind=kind
        )


def _kind_of(bipartite: bool, options: Options) -> str:
    if not bipartite:
        return "network"
    refuse("does not go with bipartite", kind=options.get("kind"))
    return "bipartite"
