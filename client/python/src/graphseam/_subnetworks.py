"""The function of SubnetworkService."""

import functools
from collections.abc import Callable
from typing import Any, Literal, Unpack

from . import _keys as keys
from ._columns import TEXT
from ._errors import ArgumentError
from ._keys import INTEGER, REAL, Key
from ._layout import Layout, SkipByPosition, SkipSeen
from ._options import Minimum, Options, build, minimums, refuse
from ._results import Results
from ._rows import Subnetwork
from ._session import Commands
from ._source import GraphLike, sources_of


class SubnetworkCommands(Commands):
    def subnetworks(
        self,
        graph: GraphLike,
        *,
        edges: int | range | None = None,
        top: int | None = None,
        rank: Literal["probable", "frequent", "specific"] | None = None,
        algorithm: Literal["auto", "sis"] | None = None,
        distinct: bool = False,
        maximal: bool = False,
        min_support: Minimum | None = None,
        greedy: bool = False,
        measure: GraphLike | None = None,
        compare: GraphLike | None = None,
        list_networks: bool = False,
        resume_token: str | None = None,
        **options: Unpack[Options],
    ) -> Results[Subnetwork]:
        """Finds the connected subnetworks that recur in a collection of networks.

        Args:
            graph: Files or a folder, a table of network, source and target, a dict or list of
                networks that are lists of pairs or networkx graphs, or a stored `Graph`.
            edges: The size of a subnetwork, or a `range` of sizes. The default is 10.
            top: The number of results for each size. The default is 10.
            rank: What to rank by. The default is "probable", and "specific" needs `compare`.
            algorithm: "sis" is the paper's search.
            distinct: Make each result the best among the edges that earlier ones did not use.
            maximal: List every frequent subnetwork that no edge can extend.
            min_support: With `maximal`, the networks that must have it: a count, or a share such as
                0.8 or "80%". The default is all.
            greedy: With `maximal`, only extend the `top` most probable subnetworks of `edges` edges.
            measure: Only give the support of these subnetworks: earlier results, or a collection.
            compare: A second collection, in which each result is measured too.
            list_networks: Name the networks that have each result.
            resume_token: With `maximal`, continue from the `resume_token` of earlier results.
            **options: See `graphseam.Options`. Those for reading apply to `compare` too.
        """
        ranking = {"rank": rank, "algorithm": algorithm, "distinct": distinct}
        if not maximal:
            refuse("needs maximal=True", min_support=min_support, greedy=greedy, resume_token=resume_token)

        to_measure = {}
        new_layout: Callable[[list[Key]], Layout] = functools.partial(SkipSeen, identity=["edges"])
        columns = _common_keys(has_compare=compare is not None)
        if measure is not None:
            refuse("does not go with measure", maximal=maximal, edges=edges, top=top, **ranking)
            request = build("MeasureSubnetworksRequest", list_networks=list_networks)
            to_measure["subnetworks"] = sources_of({"measure": measure}, {}, "collection")["measure"]
            columns.append(keys.plain("name", TEXT))
            new_layout = SkipByPosition
        elif maximal:
            refuse("does not go with maximal", **ranking)
            if greedy:
                refuse("does not go with greedy", resume_token=resume_token)
            else:
                refuse("goes with maximal only for greedy=True", edges=edges, top=top)
                new_layout = Layout
            fields = minimums(min_support=min_support)
            fields.update(greedy=greedy, edges=edges, top=top, list_networks=list_networks)
            request = build("EnumerateMaximalSubnetworksRequest", **fields)
        else:
            request = build("FindSubnetworksRequest", top=top, list_networks=list_networks, **_sizes(edges), **ranking)
            columns += [keys.OPTIMAL, keys.bound(REAL)]
        if list_networks:
            columns.append(keys.listed("networks", TEXT))

        graphs = {"graph": graph} if compare is None else {"graph": graph, "compare": compare}
        return self._session.mine(
            Subnetwork,
            lambda: new_layout(columns),
            request,
            graphs,
            options,
            kind="collection",
            resume_token=resume_token,
            ready_sources=to_measure,
        )


def _common_keys(*, has_compare: bool) -> list[Key]:
    columns = [
        keys.edges("edges", "edge_numbers"),
        keys.plain("score", REAL),
        keys.plain("probability", REAL),
        keys.plain("support", INTEGER),
    ]
    if has_compare:
        columns.append(keys.plain("compare_support", INTEGER))
    return columns


def _sizes(edges: int | range | None) -> dict[str, Any]:
    if not isinstance(edges, range):
        return {"edges": edges}
    if not edges or edges.step != 1:
        raise ArgumentError(f"edges must be a range that is not empty and has a step of 1, not {edges}")
    return {"edges": edges[0], "max_edges": edges[-1]}
