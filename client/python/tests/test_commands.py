"""Each function against the command line."""

import dataclasses
import gzip
import inspect
import json
import math
import re
import subprocess

import pyarrow
import pytest
from support import COMPLEX, PATHWAYS, PROGRAM, TISSUES, TUMOURS, command_line, crown, sides

import graphseam

CALLS = [
    ("bicliques", PATHWAYS, {}),
    ("bicliques", PATHWAYS, {"min_left": "40%", "members": "right"}),
    ("bicliques", PATHWAYS, {"max_left": 2, "max_right": 6, "min_right": 2, "members": "left", "algorithm": "imbea"}),
    ("bicliques", PATHWAYS, {"exclusive": True}),
    ("bicliques", PATHWAYS, {"maximal_itemsets": True, "min_left": 3}),
    ("bicliques", PATHWAYS, {"containing": "TP53", "transpose": True}),
    ("bicliques", PATHWAYS, {"keyword": "signalling", "format": "gmt"}),
    ("bicliques", PATHWAYS, {"summary": True}),
    ("bicliques", PATHWAYS, {"top": 4}),
    ("bicliques", PATHWAYS, {"rank": "significance", "universe": 20000, "members": "right"}),
    ("maximum", PATHWAYS, {"min_left": 3}),
    ("maximum", PATHWAYS, {"by": "vertices", "method": "search"}),
    ("maximum", "docs/samples/reads.bed", {}),
    ("maximum", "docs/samples/expression.csv", {"max_weight": -1}),
    ("hierarchy", PATHWAYS, {}),
    ("hierarchy", PATHWAYS, {"top": 5}),
    ("hierarchy", PATHWAYS, {"significance": True, "resamples": 200, "seed": 3, "null_model": "set-sizes"}),
    ("subnetworks", TISSUES, {"edges": 3, "top": 5, "list_networks": True}),
    ("subnetworks", TISSUES, {"edges": 2, "distinct": True, "rank": "frequent", "undirected": True}),
    ("subnetworks", TUMOURS, {"edges": 2, "rank": "specific", "compare": TISSUES}),
    ("subnetworks", TISSUES, {"maximal": True, "min_support": "75%"}),
    ("subnetworks", TISSUES, {"maximal": True, "min_support": 2, "greedy": True, "edges": 2}),
    ("subnetworks", TISSUES, {"measure": TUMOURS}),
    ("quasi_bicliques", COMPLEX, {"max_missing": 1, "min_side": 3}),
    ("quasi_bicliques", COMPLEX, {"max_missing_total": 1, "vertices": "CRK"}),
    ("quasi_bicliques", COMPLEX, {"max_missing": 1, "largest": True}),
    ("quasi_bicliques", PATHWAYS, {"bipartite": True, "all": True, "max_missing": 1, "min_side": 3}),
    ("predict", COMPLEX, {"top": 3, "seed": 2}),
    ("predict", PATHWAYS, {"bipartite": True, "for_": "MYC"}),
    ("degrees", PATHWAYS, {}),
    ("degrees", COMPLEX, {"undirected": True}),
]


def as_flags(arguments):
    return [f"--{name.rstrip('_').replace('_', '-')}={value}" for name, value in arguments.items()]


def as_json_line(row):
    """The command line leaves out what does not apply."""
    fields = json.loads(json.dumps(dataclasses.asdict(row)))
    absent = [name for name, value in fields.items() if value is None]
    absent += [side for side in ("left", "right") if fields.get(side) == []]
    if fields.get("provisional") is False:
        absent.append("provisional")
    if fields.get("score") == math.inf:
        fields["score"] = None
    return {name: value for name, value in fields.items() if name not in absent}


@pytest.mark.filterwarnings("ignore::graphseam.NoticeWarning")
@pytest.mark.parametrize(("function", "path", "arguments"), CALLS, ids=str)
def test_results_are_those_of_the_command_line(function, path, arguments):
    printed = command_line(function.replace("_", "-"), path, "--ordered", *as_flags(arguments))
    results = getattr(graphseam, function)(path, ordered=True, **arguments)

    assert printed
    assert [as_json_line(row) for row in results] == printed
    assert results.summary.complete
    assert set(results.to_arrow().column_names) - {"bound", "provisional"} == set(printed[0])
    assert [as_json_line(row) for row in results] == printed


@pytest.mark.filterwarnings("ignore::graphseam.NoticeWarning")
@pytest.mark.parametrize(("function", "path", "arguments"), CALLS, ids=str)
def test_frames_have_every_row_and_column(function, path, arguments):
    pytest.importorskip("pandas")
    pytest.importorskip("polars")
    results = getattr(graphseam, function)(path, **arguments)
    assert results.to_pandas().shape == results.to_polars().shape == results.to_arrow().shape


@pytest.mark.parametrize("command", ["bicliques", "maximum", "hierarchy", "subnetworks", "quasi-bicliques", "predict"])
def test_each_flag_is_an_argument(command):
    usage = subprocess.check_output([PROGRAM, command, "--help"], text=True).partition("Using a server")[0]
    flags = {name.replace("-", "_") for name in re.findall(r"^ {2,6}--([a-z-]+)", usage, re.MULTILINE)}
    parameters = inspect.signature(getattr(graphseam, command.replace("-", "_"))).parameters
    arguments = {name.rstrip("_") for name in [*parameters, *graphseam.Options.__annotations__]}

    assert flags - arguments <= {"out", "output", "merge_edges"}
    assert arguments - flags == {"graph", "options", "progress"}


def test_an_arrow_table_needs_no_other_library():
    pairs = pyarrow.table({"set": ["a", "a", "b"], "gene": ["x", "y", "x"]})
    one_hot = pyarrow.table({"set": ["a", "b"], "x": [1, 1], "y": [1, 0]})
    for table in (pairs, one_hot):
        assert sides(graphseam.bicliques(table)) == [(["a"], ["x", "y"]), (["a", "b"], ["x"])]


def test_count():
    assert graphseam.bicliques(crown(10), count=True) == 2**10 - 2


def test_a_share_may_be_a_float():
    assert sides(graphseam.bicliques(crown(10), min_left=0.7)) == sides(graphseam.bicliques(crown(10), min_left=7))


def test_a_range_of_sizes():
    found = graphseam.subnetworks(TISSUES, edges=range(2, 5), top=1)
    assert [len(subnetwork.edges) for subnetwork in found] == [2, 3, 4]


def test_earlier_results_can_be_measured():
    found = graphseam.subnetworks(TUMOURS, edges=2, top=3, compare=TISSUES, ordered=True)
    measured = graphseam.subnetworks(TISSUES, measure=found)
    assert [s.support for s in measured] == [s.compare_support for s in found]


def test_summaries_have_details():
    nodes = graphseam.hierarchy(crown(4))
    nodes.to_arrow()
    assert nodes.summary.details == {"nodes": 14, "arcs": 24, "roots": 4, "leaves": 4, "height": 3, "width": 6}

    sizes = graphseam.bicliques(crown(4), summary=True)
    sizes.to_arrow()
    assert sizes.summary.details["edge_maximum"] == [{"left": 2, "right": 2, "count": 6}]

    quasi = graphseam.quasi_bicliques(COMPLEX, max_missing=1)
    most_edges = max(result.edges for result in quasi)
    assert quasi.summary.details["largest"]["edges"] == most_edges


def test_stored_graphs():
    graph = graphseam.upload_graph(PATHWAYS, name="pathways")
    assert (graph.name, graph.kind, graph.left, graph.right, graph.edges) == ("pathways", "bipartite", 7, 26, 72)
    assert graph in graphseam.list_graphs()
    assert graphseam.get_graph(graph.id).class_ == "general"
    assert sides(graphseam.bicliques(graph)) == sides(graphseam.bicliques(PATHWAYS))
    assert sides(graphseam.bicliques(f"id:{graph.id}")) == sides(graphseam.bicliques(PATHWAYS))

    graphseam.delete_graph(graph)
    assert graph not in graphseam.list_graphs()
    for use in (graphseam.get_graph, graphseam.delete_graph, lambda gone: list(graphseam.bicliques(gone))):
        with pytest.raises(graphseam.GraphNotFoundError):
            use(graph)


def test_generated_graphs_are_those_of_the_command_line(tmp_path):
    graph = graphseam.generate_bipartite(left=20, right=30, density="20%", seed=1)
    with pytest.warns(graphseam.NoticeWarning, match="drops the right vertices without edges"):
        graphseam.convert(graph, tmp_path / "random.tsv.gz")
    flags = ["--left=20", "--right=30", "--density=20%", "--seed=1"]
    printed = subprocess.check_output([PROGRAM, "generate", "bipartite", *flags])
    assert gzip.decompress((tmp_path / "random.tsv.gz").read_bytes()) == printed


def test_a_planted_subnetwork_is_in_the_collection():
    collection = graphseam.generate_collection(COMPLEX, networks=20, planted_edges=4, planted_share=1.0)
    [planted] = graphseam.subnetworks(collection, measure=[collection.planted])
    assert (len(planted.edges), planted.support) == (4, 20)


@pytest.mark.parametrize("name", ["sets.graphml", "sets.xlsx", "sets.json.zst", "sets.CSV"])
def test_a_converted_graph_reads_back(tmp_path, name):
    graphseam.convert(PATHWAYS, tmp_path / name)
    assert sides(graphseam.bicliques(tmp_path / name)) == sides(graphseam.bicliques(PATHWAYS))


def test_a_failed_conversion_loses_nothing(tmp_path):
    older = tmp_path / "sets.gmt"
    older.write_text("a\tabout\tx\n")
    with pytest.raises(graphseam.ArgumentError, match="would replace the input"):
        graphseam.convert(older, older)
    with pytest.raises(graphseam.Error, match="^to: gmt cannot hold"):
        graphseam.convert({"a\tb": ["x"]}, older)
    with pytest.raises(graphseam.ArgumentError, match="no format that can be written"):
        graphseam.convert(PATHWAYS, tmp_path / "sets.pdf")
    assert list(tmp_path.iterdir()) == [older]
    assert older.read_text() == "a\tabout\tx\n"
