"""What results are made of. Attributes have the names of the command line's JSON keys."""

import dataclasses
from typing import Any, Literal, TypedDict


@dataclasses.dataclass(slots=True, repr=False)
class Row:
    """An attribute that the call does not give is None. A side that `members` leaves out is empty."""

    def __repr__(self) -> str:
        values = {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}
        shown = ", ".join(f"{name}={value!r}" for name, value in values.items() if value is not None)
        return f"{type(self).__name__}({shown})"


@dataclasses.dataclass(slots=True, repr=False)
class Biclique(Row):
    """Two sets of vertices with every edge between them."""

    left: list[str]
    right: list[str]
    left_size: int | None
    """The size of the left side, if `members` leaves it out."""
    right_size: int | None
    exclusive: list[str] | None
    """The members of `right` that are in no set outside `left`."""


@dataclasses.dataclass(slots=True, repr=False)
class RankedBiclique(Biclique):
    """One of the best bicliques."""

    rank: int
    edges: int
    gain: int
    """The edges that no earlier result has."""
    covered: float
    """The share of the graph's edges that the results so far have."""
    expected: float
    """How many members random sets of the same sizes share on average."""
    log10_p: float
    log10_p_adjusted: float
    optimal: bool


@dataclasses.dataclass(slots=True, repr=False)
class SizeCount(Row):
    """The number of maximal bicliques whose sides have these sizes."""

    left: int
    right: int
    count: int


class Range(TypedDict):
    """A run of positions, with both ends included."""

    first: int
    last: int


@dataclasses.dataclass(slots=True, repr=False)
class MaximumBiclique(Row):
    """A largest biclique. For intervals, `right` is a dict of `first` and `last`."""

    left: list[str]
    right: list[str] | Range
    chromosome: str | None
    edges: int
    optimal: bool
    method: str
    bound: int | None
    """Unless optimal, the most that any biclique could have."""


@dataclasses.dataclass(slots=True, repr=False)
class HierarchyNode(Row):
    """A maximal biclique, with the ids of those directly below it."""

    id: int
    level: int
    left: list[str]
    right: list[str]
    children: list[int]


@dataclasses.dataclass(slots=True, repr=False)
class Significance(Row):
    """How the height, width or nodes of a hierarchy compare with those of random graphs."""

    statistic: str
    observed: int
    resamples: int
    p_low: float
    p_high: float
    null_values: list[int]
    null_counts: list[int]


@dataclasses.dataclass(slots=True, repr=False)
class Subnetwork(Row):
    """A set of edges, and how many networks have them all."""

    edges: list[tuple[str, str]]
    score: float
    probability: float
    support: int
    compare_support: int | None
    name: str | None
    optimal: bool | None
    bound: float | None
    networks: list[str] | None


@dataclasses.dataclass(slots=True, repr=False)
class QuasiBiclique(Row):
    """Two sets of vertices with every edge between them but those in `missing`."""

    left: list[str]
    right: list[str]
    edges: int
    optimal: bool | None
    best_for: list[str] | None
    missing: list[tuple[str, str]]


@dataclasses.dataclass(slots=True, repr=False)
class Prediction(Row):
    """A likely edge. `left` and `right` are the evidence: a biclique that lacks only this edge."""

    rank: int
    source: str
    target: str
    score: float
    left: list[str]
    right: list[str]
    provisional: bool


@dataclasses.dataclass(slots=True, repr=False)
class Degree(Row):
    """A vertex and its number of neighbours."""

    side: str
    label: str
    degree: int


@dataclasses.dataclass(frozen=True, kw_only=True)
class Summary:
    """How a search ended."""

    results: int
    search_time: float
    """In seconds."""
    ending: Literal["complete", "result_limit", "time_budget"]
    note: str | None
    """Why there is no result, where the search can tell."""
    details: dict[str, Any]
    """What only some searches report, such as a hierarchy's height or the self-check of predictions."""

    @property
    def complete(self) -> bool:
        return self.ending == "complete"


@dataclasses.dataclass(frozen=True, kw_only=True)
class Graph:
    """A graph that a server holds. Every function takes it in place of a file."""

    id: str
    name: str
    kind: str
    left: int
    right: int
    networks: int
    nodes: int
    edges: int
    template_edges: int
    network_nodes: int
    directed: bool
    class_: str | None
    """The most special class of a bipartite graph, such as "convex". Only from `get_graph`."""
    damage: str | None
    planted: tuple[tuple[str, str], ...] = ()
    """The edges that `generate_collection` has planted."""
