"""The functions of BicliqueService."""

from collections.abc import Sequence
from typing import Literal, TypeAlias, Unpack, overload

import pyarrow as pa

from . import _keys as keys
from ._columns import TEXT, Batch
from ._keys import INTEGER, REAL, Key
from ._layout import KeepLast, Layout, SkipByPosition
from ._options import Labels, Minimum, Options, build, minimums, refuse
from ._results import Results
from ._rows import Biclique, HierarchyNode, MaximumBiclique, RankedBiclique, Significance, SizeCount
from ._session import Commands
from ._source import GraphLike

Members: TypeAlias = Literal["both", "left", "right"]
Rank: TypeAlias = Literal["cover", "edges", "significance"]
Algorithm: TypeAlias = Literal["auto", "mbea", "imbea"]
Method: TypeAlias = Literal["auto", "search", "matching", "convex", "biconvex", "permutation"]
NullModel: TypeAlias = Literal["edges", "set-sizes", "degrees"]


# These spare each overload a copy of its function's arguments.
class _Minimums(Options, total=False):
    min_left: Minimum | None
    min_right: Minimum | None


class _Sizes(_Minimums, total=False):
    max_left: int | None
    max_right: int | None
    containing: Labels | None


class _Ranking(_Sizes, total=False):
    members: Members | None
    universe: int | None


class _Enumeration(_Sizes, total=False):
    exclusive: bool
    maximal_itemsets: bool
    algorithm: Algorithm | None


_RANKING_KEYS = [
    keys.plain("edges", INTEGER),
    keys.plain("gain", INTEGER),
    keys.plain("covered", REAL),
    keys.plain("expected", REAL),
    keys.plain("log10_p", REAL),
    keys.plain("log10_p_adjusted", REAL),
    keys.OPTIMAL,
]
_SIZE_KEYS = [keys.plain("left", INTEGER), keys.plain("right", INTEGER), keys.plain("count", INTEGER)]
_NODE_KEYS = [
    keys.plain("id", INTEGER),
    keys.plain("level", INTEGER),
    keys.LEFT,
    keys.RIGHT,
    keys.listed("children", INTEGER),
]
_SIGNIFICANCE_KEYS = [
    keys.word("statistic", "Statistic"),
    keys.plain("observed", INTEGER),
    keys.plain("resamples", INTEGER),
    keys.plain("p_low", REAL),
    keys.plain("p_high", REAL),
    keys.listed("null_values", INTEGER),
    keys.listed("null_counts", INTEGER),
]


class BicliqueCommands(Commands):
    @overload
    def bicliques(self, graph: GraphLike, *, count: Literal[True], **options: Unpack[_Enumeration]) -> int: ...

    @overload
    def bicliques(
        self, graph: GraphLike, *, summary: Literal[True], **options: Unpack[_Enumeration]
    ) -> Results[SizeCount]: ...

    @overload
    def bicliques(
        self, graph: GraphLike, *, top: int, rank: Rank | None = None, **options: Unpack[_Ranking]
    ) -> Results[RankedBiclique]: ...

    @overload
    def bicliques(self, graph: GraphLike, *, rank: Rank, **options: Unpack[_Ranking]) -> Results[RankedBiclique]: ...

    @overload
    def bicliques(
        self,
        graph: GraphLike,
        *,
        top: int | None = None,
        members: Members | None = None,
        resume_token: str | None = None,
        **options: Unpack[_Enumeration],
    ) -> Results[Biclique]: ...

    def bicliques(
        self,
        graph: GraphLike,
        *,
        top: int | None = None,
        rank: Rank | None = None,
        universe: int | None = None,
        containing: Labels | None = None,
        min_left: Minimum | None = None,
        min_right: Minimum | None = None,
        max_left: int | None = None,
        max_right: int | None = None,
        members: Members | None = None,
        exclusive: bool = False,
        maximal_itemsets: bool = False,
        count: bool = False,
        summary: bool = False,
        algorithm: Algorithm | None = None,
        resume_token: str | None = None,
        **options: Unpack[Options],
    ) -> Results[Biclique] | Results[SizeCount] | int:
        """Lists the maximal bicliques of a bipartite graph, or only the best.

        Args:
            graph: A path or several, a dict of sets, a list of pairs, a data frame, a matrix, a
                networkx graph, or a stored `Graph`.
            top: Give only so many of the best, best first. Both minimums are then 2 by default.
            rank: What makes them the best. The default is "cover". Alone, it gives the top 20.
            universe: For a ranking's p, the number of right vertices that there could be.
            containing: Vertices that every result must have. Write "left:LABEL" if both sides have it.
            min_left, min_right: The least size of a side: a count, or a share such as 0.3 or "30%".
            max_left, max_right: The greatest size of a side.
            members: The sides to list. Of one that is left out, a result has only the size.
            exclusive: For each combination of sets, list the members that are in exactly those.
            maximal_itemsets: Keep only results whose right side lies in no other's.
            count: Search at once, and return just the number of bicliques.
            summary: Give the number of bicliques of each size.
            algorithm: "mbea" and "imbea" are the paper's searches.
            resume_token: Continue from the `resume_token` of earlier results.
            **options: See `graphseam.Options`.
        """
        mine = self._session.mine
        graphs = {"graph": graph}
        fields = minimums(min_left=min_left, min_right=min_right)
        fields.update(max_left=max_left, max_right=max_right, containing=containing)
        enumeration = {"exclusive": exclusive, "maximal_itemsets": maximal_itemsets, "algorithm": algorithm}

        if top is not None or rank is not None:
            refuse("does not go with top or rank", count=count, summary=summary, resume_token=resume_token)
            refuse("does not go with top or rank", **enumeration)
            request = build("RankBicliquesRequest", top=top, rank=rank, universe=universe, members=members, **fields)
            ranked_keys = [keys.plain("rank", INTEGER), *_side_keys(members), *_RANKING_KEYS]
            return mine(RankedBiclique, lambda: SkipByPosition(ranked_keys), request, graphs, options)

        refuse("needs top or rank: only a ranking has p-values", universe=universe)
        if count or summary:
            refuse("does not go with count or summary", members=members, resume_token=resume_token)
            refuse("does not go with count", summary=count and summary)
            request = build("SummarizeBicliquesRequest", count_only=count, **enumeration, **fields)
            sizes = mine(SizeCount, lambda: SkipByPosition(_SIZE_KEYS), request, graphs, options)
            return _total_of(sizes) if count else sizes

        request = build("EnumerateBicliquesRequest", members=members, **enumeration, **fields)
        listed_keys = _side_keys(members)
        if exclusive:
            listed_keys.append(keys.members("exclusive", "right"))
        return mine(Biclique, lambda: Layout(listed_keys), request, graphs, options, resume_token=resume_token)

    def maximum(
        self,
        graph: GraphLike,
        *,
        by: Literal["edges", "vertices"] = "edges",
        min_left: Minimum | None = None,
        min_right: Minimum | None = None,
        containing: Labels | None = None,
        method: Method | None = None,
        **options: Unpack[Options],
    ) -> Results[MaximumBiclique]:
        """Finds one biclique with the most edges or vertices, or for a BED file one on each chromosome.

        Args:
            graph: As for `bicliques`, or intervals.
            by: What to have most of.
            min_left, min_right: The least size of a side: a count, or a share such as 0.3 or "30%".
            containing: Vertices that the result must have.
            method: Force a method. The default is the quickest that the graph allows.
            **options: See `graphseam.Options`.
        """
        sizes = minimums(min_left=min_left, min_right=min_right)
        request = build("FindMaximumBicliqueRequest", by=by, containing=containing, method=method, **sizes)
        return self._session.mine(MaximumBiclique, _MaximumLayout, request, {"graph": graph}, options)

    @overload
    def hierarchy(
        self,
        graph: GraphLike,
        *,
        significance: Literal[True],
        max_nodes: int | None = None,
        resamples: int | None = None,
        null_model: NullModel | None = None,
        seed: int | None = None,
        **options: Unpack[_Minimums],
    ) -> Results[Significance]: ...

    @overload
    def hierarchy(
        self,
        graph: GraphLike,
        *,
        top: int | None = None,
        containing: Labels | None = None,
        max_nodes: int | None = None,
        **options: Unpack[_Minimums],
    ) -> Results[HierarchyNode]: ...

    def hierarchy(
        self,
        graph: GraphLike,
        *,
        top: int | None = None,
        containing: Labels | None = None,
        min_left: Minimum | None = None,
        min_right: Minimum | None = None,
        max_nodes: int | None = None,
        significance: bool = False,
        resamples: int | None = None,
        null_model: NullModel | None = None,
        seed: int | None = None,
        **options: Unpack[Options],
    ) -> Results[HierarchyNode] | Results[Significance]:
        """Arranges the maximal bicliques by how they nest, parents first. The summary has the shape.

        Args:
            graph: As for `bicliques`.
            top: Arrange only so many of the best bicliques.
            containing: Vertices that every node must have.
            min_left, min_right: The least size of a side: a count, or a share such as 0.3 or "30%".
            max_nodes: Refuse a hierarchy with more nodes. The default is 1,000,000.
            significance: In place of the nodes, compare the shape with those of random graphs.
            resamples: The number of random graphs. The default is 1,000.
            null_model: What they keep of this graph. The default is "edges".
            seed: The same seed gives the same random graphs.
            **options: See `graphseam.Options`.
        """
        mine = self._session.mine
        graphs = {"graph": graph}
        sizes = minimums(min_left=min_left, min_right=min_right)
        resampling = {"resamples": resamples, "null_model": null_model, "seed": seed}
        if significance:
            refuse("does not go with significance", top=top, containing=containing)
            request = build("ResampleHierarchyRequest", max_nodes=max_nodes, **resampling, **sizes)
            return mine(Significance, lambda: KeepLast(_SIGNIFICANCE_KEYS, per="statistic"), request, graphs, options)

        refuse("needs significance=True", **resampling)
        request = build("BuildHierarchyRequest", top=top, containing=containing, max_nodes=max_nodes, **sizes)
        return mine(HierarchyNode, lambda: SkipByPosition(_NODE_KEYS), request, graphs, options)


def _side_keys(members: Members | None) -> list[Key]:
    if members == "left":
        return [keys.LEFT, keys.plain("right_size", INTEGER)]
    if members == "right":
        return [keys.RIGHT, keys.plain("left_size", INTEGER)]
    return [keys.LEFT, keys.RIGHT]


def _total_of(sizes: Results[SizeCount]) -> int:
    sizes.to_arrow()
    assert sizes.summary is not None
    return sizes.summary.results


def _maximum_keys(right: Sequence[Key]) -> list[Key]:
    # The edges of intervals can pass 63 bits.
    edges = keys.plain("edges", pa.uint64())
    return [keys.LEFT, *right, edges, keys.OPTIMAL, keys.word("method", "Method"), keys.bound(pa.uint64())]


class _MaximumLayout(KeepLast):
    """Only the results tell whether the graph is intervals, and whether those have chromosomes."""

    def __init__(self) -> None:
        super().__init__(_maximum_keys([keys.RIGHT]))

    def accept(self, batch: Batch) -> pa.Table:
        if batch.has("range.chromosome"):
            self.keys = _maximum_keys([keys.RIGHT_RANGE, keys.plain("chromosome", TEXT, "range.chromosome")])
            self.per = "chromosome"
        elif not batch.has("right_numbers"):
            self.keys = _maximum_keys([keys.RIGHT_RANGE])
        return super().accept(batch)
