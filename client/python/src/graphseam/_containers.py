"""Encodes graphs that are given as dicts, lists or networkx graphs."""

import json
import numbers
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import Any

import pyarrow as pa

from ._encoding import distinct_labels, has_threshold, is_instance, label_of, node_link_json, parquet, set_format
from ._errors import InputError
from ._rows import Subnetwork


def is_networkx(value: object) -> bool:
    return is_instance(value, "networkx", "Graph")


def is_mapping(value: object) -> bool:
    """A pandas Series counts, since groupby gives one of lists."""
    return isinstance(value, Mapping) or is_instance(value, "pandas", "Series")


def encode_networkx(graph: Any, options: dict[str, Any]) -> bytes:
    set_format(options, "json", what="a networkx graph")
    ids = {node: place for place, node in enumerate(graph)}
    nodes = []
    for label, (node, side) in zip(distinct_labels(graph, "nodes"), graph.nodes(data="bipartite"), strict=True):
        nodes.append({"id": ids[node], "label": label, "bipartite": int(side) if side in (0, 1) else None})
    links = [json.dumps({"source": ids[u], "target": ids[v], **weight}) for u, v, weight in _edges_of(graph, options)]
    options["weight_column"] = None
    return node_link_json(nodes, links, directed=graph.is_directed())


def encode_mapping(mapping: Any, options: dict[str, Any]) -> bytes:
    """Encodes sets by name or, where a collection is needed, networks by name."""
    if options.get("kind") == "collection":
        return _encode_collection(mapping.items(), options)
    if is_instance(mapping, "pandas", "Series") and not any(map(_is_members, mapping)) and len(mapping) > 0:
        raise InputError("a Series must hold lists or sets; to read its index and values as edges, use reset_index()")
    set_format(options, "json", what="a dict", stands_for=["sets"])
    return _encode_sets(mapping.items())


def encode_list(items: list[Any], options: dict[str, Any]) -> bytes:
    """Encodes edges, baskets or networks. Baskets and networks are numbered from 0."""
    rows = [_row_of(item) for item in items]
    if options.get("kind") == "collection" and all(map(_is_network, rows)):
        return _encode_collection(enumerate(rows), options)
    if any(is_networkx(row) or isinstance(row, Subnetwork) for row in rows):
        raise InputError("a list of networks is a collection, which needs subnetworks() or kind='collection'")
    if options.get("format") == "baskets" or all(isinstance(row, AbstractSet) for row in rows):
        set_format(options, "json", what="a list of sets", stands_for=["baskets"])
        return _encode_sets(enumerate(rows))
    return _encode_edges(rows, options)


def _row_of(item: object) -> Any:
    if is_networkx(item) or isinstance(item, Subnetwork | AbstractSet):
        return item
    if isinstance(item, str | bytes | Mapping) or not isinstance(item, Iterable):
        raise InputError(f"a list must hold only pairs, only sets or only paths, and this one has {item!r:.60}")
    return list(item)


def _is_network(row: Any) -> bool:
    if is_networkx(row) or isinstance(row, Subnetwork):
        return True
    return all(isinstance(edge, tuple | list) for edge in row)


def _is_members(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _has_weights(members: object) -> bool:
    return isinstance(members, Mapping) and any(isinstance(value, numbers.Real) for value in members.values())


def _encode_sets(named_sets: Iterable[tuple[object, Any]]) -> bytes:
    sets: dict[str, list[str]] = {}
    for name, members in named_sets:
        if not _is_members(members):
            raise InputError(f"the members of {name!r} must be a list or a set, not {members!r:.60}")
        if _has_weights(members):
            raise InputError(f"the members of {name!r} have weights; give a list of (set, member, weight), or a frame")
        listed = list(members)
        if is_networkx(members) or any(isinstance(member, tuple | list) for member in listed):
            raise InputError(
                f"{name!r} has edges in place of members; networks need subnetworks() or kind='collection'"
            )
        labels = [label_of(member) for member in listed]
        if isinstance(members, AbstractSet):
            # A set's order differs from run to run, and so would the graph's id and the results' order.
            labels.sort()
        sets.setdefault(label_of(name), []).extend(labels)
    return json.dumps(sets).encode()


def _encode_edges(rows: list[Any], options: dict[str, Any]) -> bytes:
    names = _column_names(rows, options)
    for place, row in enumerate(rows):
        fits = isinstance(row, list) and len(row) == len(names)
        if not fits or (names[-1] == "weight" and not isinstance(row[-1], numbers.Real)):
            raise InputError(
                f"item {place} is {row!r:.60}, where each must be a pair, or each a pair and its weight; "
                "for lists of items, add format='baskets'"
            )
    columns = {}
    for place, name in enumerate(names):
        convert = float if name == "weight" else label_of
        columns[name] = [convert(row[place]) for row in rows]
    if options.get("format") != "intervals":
        set_format(options, "edges", what="a list of pairs", stands_for=["edges"])
    return parquet(pa.table(columns))


def _column_names(rows: list[Any], options: dict[str, Any]) -> list[str]:
    if options.get("format") == "intervals":
        return ["label", "first", "last"]
    if len(rows[0]) != 3:
        return ["source", "target"]
    if options.get("kind") == "collection":
        return ["network", "source", "target"]
    return ["source", "target", "weight"]


def _encode_collection(networks: Iterable[tuple[object, Any]], options: dict[str, Any]) -> bytes:
    set_format(options, "json", what="a collection of networks")
    named = list(networks)
    names = distinct_labels((name for name, _ in named), "networks")
    directions = {network.is_directed() for _, network in named if is_networkx(network)}
    if len(directions) > 1 and not options.get("undirected"):
        raise InputError("some networks are directed and some are not; undirected=True drops all directions")

    links = []
    for name, (_, network) in zip(names, named, strict=True):
        for source, target, weight in _edges_of(network, options):
            link = {"network": name, "source": label_of(source), "target": label_of(target), **weight}
            links.append(json.dumps(link))
    options["weight_column"] = None
    return node_link_json([], links, directed=False not in directions, networks=names)


def _edges_of(network: Any, options: dict[str, Any]) -> Iterable[tuple[object, object, dict[str, float]]]:
    """Gives each edge's ends, and its weight if it has one that is needed."""
    if is_networkx(network):
        edges = network.edges(data=options.get("weight_column") or "weight")
    elif isinstance(network, Subnetwork):
        edges = network.edges
    elif isinstance(network, Iterable):
        edges = sorted(network, key=repr) if isinstance(network, AbstractSet) else network
    else:
        raise InputError(f"a network must be a list of pairs or a networkx graph, not {network!r:.60}")

    for edge in edges:
        if not isinstance(edge, tuple | list) or len(edge) not in (2, 3):
            raise InputError(f"a network must be a list of pairs or a networkx graph, and one has {edge!r:.60}")
        weight = edge[2] if len(edge) == 3 and has_threshold(options) else None
        yield edge[0], edge[1], _weight_entry(weight)


def _weight_entry(weight: Any) -> dict[str, Any]:
    if weight is None:
        return {}
    # As text, since JSON has no NaN and no infinity.
    return {"weight": str(weight)}
