import io
import os
import threading

import networkx
import numpy
import pandas
import polars
import pyarrow
import pytest
import scipy.sparse
from mlxtend.frequent_patterns import fpgrowth, fpmax
from support import PATHWAYS, command_line, sides

import graphseam

pytestmark = pytest.mark.filterwarnings("ignore:the graph is a directed network")

PAIRS = [("a", "x"), ("a", "y"), ("b", "x")]
EDGES = {"set": ["a", "a", "b"], "gene": ["x", "y", "x"]}
FOUND = [(["a"], ["x", "y"]), (["a", "b"], ["x"])]
CELLS = [[1, 1], [1, 0]]
FOUND_BY_INDEX = [(["0"], ["0", "1"]), (["0", "1"], ["0"])]
ONE_HOT = pandas.DataFrame(CELLS, index=["a", "b"], columns=["x", "y"])


def two_sided_networkx():
    graph = networkx.Graph()
    graph.add_nodes_from("xy", bipartite=1)
    graph.add_nodes_from("ab", bipartite=0)
    graph.add_edges_from(PAIRS)
    return graph


GRAPHS = {
    "dict of lists": {"a": ["x", "y"], "b": ["x"]},
    "dict of sets": {"a": {"x", "y"}, "b": frozenset("x")},
    "pairs": PAIRS,
    "set of pairs": set(PAIRS),
    "zip": zip(*EDGES.values(), strict=True),
    "pandas edges": pandas.DataFrame(EDGES),
    "pandas edges after a filter": pandas.DataFrame(EDGES, index=[7, 3, 5]),
    "pandas categories": pandas.DataFrame(EDGES, dtype="category"),
    "pandas without column names": pandas.DataFrame(PAIRS),
    "pandas lists": pandas.DataFrame({"set": ["a", "b"], "genes": [["x", "y"], ["x"]]}),
    "pandas sets by index": pandas.DataFrame({"genes": [{"x", "y"}, {"x"}]}, index=["a", "b"]),
    "pandas groups": pandas.DataFrame(EDGES).groupby("set")["gene"].apply(list),
    "pandas counted pairs": pandas.DataFrame(EDGES).value_counts().to_frame(),
    "pandas one-hot": ONE_HOT,
    "pandas booleans": ONE_HOT.astype(bool),
    "pandas with missing cells": ONE_HOT.replace(0, numpy.nan),
    "pandas sparse": ONE_HOT.astype(pandas.SparseDtype(bool, False)),
    "pandas sparse with missing cells": ONE_HOT.replace(0, numpy.nan).astype(pandas.SparseDtype(float)),
    "pandas sparse that stores its zeros": ONE_HOT.astype(pandas.SparseDtype(int, 1)),
    "pandas scored members by index": pandas.DataFrame(EDGES).assign(p=0.5).set_index("set"),
    "pandas crosstab": pandas.crosstab(*map(pandas.Series, EDGES.values())),
    "arrow record batch": pyarrow.record_batch(EDGES),
    "polars edges": polars.DataFrame(EDGES),
    "polars categories": polars.DataFrame(EDGES).cast(polars.Categorical),
    "polars lazy lists": polars.DataFrame(EDGES).lazy().group_by("set").agg("gene"),
    "polars one-hot": polars.DataFrame({"set": ["a", "b"], "x": [1, 1], "y": [1, 0]}),
    "arrow": pyarrow.table(EDGES),
    "networkx with sides": two_sided_networkx(),
    "networkx directed": networkx.DiGraph(PAIRS),
}

MATRICES = {
    "ints": numpy.array(CELLS),
    "booleans": numpy.array(CELLS, dtype=bool),
    "half floats": numpy.array(CELLS, dtype="float16"),
    "masked": numpy.ma.masked_array([[1, 1], [1, 1]], mask=[[0, 0], [0, 1]]),
    "todense": scipy.sparse.csr_matrix(CELLS).todense(),
    "csr matrix": scipy.sparse.csr_matrix(CELLS),
    "coo with a stored zero": scipy.sparse.coo_array(([1, 1, 1, 0], ([0, 0, 1, 1], [0, 1, 0, 1]))),
    "unlabelled frame": pandas.DataFrame(CELLS),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_each_kind_of_input(name):
    assert sides(graphseam.bicliques(GRAPHS[name])) == FOUND


@pytest.mark.parametrize("name", MATRICES)
def test_a_matrix_is_labelled_by_its_indexes(name):
    assert sides(graphseam.bicliques(MATRICES[name])) == FOUND_BY_INDEX


def test_baskets():
    expected = [(["0"], ["x", "y"]), (["0", "1"], ["x"])]
    assert sides(graphseam.bicliques([{"x", "y"}, {"x"}])) == expected
    assert sides(graphseam.bicliques([["x", "y"], ["x"]], format="baskets")) == expected


@pytest.mark.parametrize("shape", [dict, list, pandas.DataFrame, networkx.DiGraph])
def test_labels_stay_whole(shape):
    labels = ["1,2-diol", "1,3-diol", "a;b", "# x", '"q"', "a\tb", "a\nb", "=A1", "007", "β 😀", "[1, 2]", "gene"]
    pairs = [("source", label) for label in labels]
    graph = {"source": labels} if shape is dict else shape(pairs)
    [found] = graphseam.bicliques(graph)
    assert (found.left, found.right) == (["source"], labels)


def test_labels_of_other_types_become_text():
    frame = pandas.DataFrame({"set": [1, 1], "gene": ["TP53", 7157]})
    for graph in (frame, {1: ["TP53", 7157]}, [(1, "TP53"), (numpy.int64(1), 7157)]):
        assert sides(graphseam.bicliques(graph)) == [(["1"], ["7157", "TP53"])]


def test_ids_that_pandas_has_made_floats_stay_whole():
    frame = pandas.DataFrame({"set": ["a", "a", "b"], "gene": [7157, 1.5, None]}).dropna()
    grouped = frame.groupby("set")["gene"].apply(set)
    crossed = pandas.crosstab(frame["set"], frame["gene"])
    for graph in (frame, grouped, crossed, frame.itertuples(index=False)):
        assert sides(graphseam.bicliques(graph, containing=frame["gene"][0])) == [(["a"], ["1.5", "7157"])]


def test_bytes_are_text():
    graph = {b"a": numpy.array([b"x", "β".encode()])}
    assert sides(graphseam.bicliques(graph, containing=b"x")) == [(["a"], ["x", "β"])]


def test_an_array_of_pairs():
    assert sides(graphseam.bicliques(numpy.array(PAIRS), format="edges")) == FOUND
    assert sides(graphseam.bicliques(numpy.array([[1, 8], [1, 9]]), format="edges")) == [(["1"], ["8", "9"])]


def test_a_sparse_frame_is_not_made_dense(monkeypatch):
    frame = ONE_HOT.astype(pandas.SparseDtype(int, 0))
    assert sides(graphseam.bicliques(frame, max_weight=0)) == [(["b"], ["y"])]
    monkeypatch.setattr(pandas.arrays.SparseArray, "to_dense", None)
    assert sides(graphseam.bicliques(frame)) == FOUND


def test_an_index_is_used_where_the_columns_are_too_few():
    counted = pandas.DataFrame({"set": list("aabb"), "gene": list("xyxy"), "reads": [5, 6, 7, 1]})
    assert sides(graphseam.bicliques(counted.set_index("set"), min_weight=5)) == FOUND
    scored = counted.assign(reads=counted["reads"] + 0.5, p=0.1).set_index(["set", "gene"])
    assert sides(graphseam.bicliques(scored, weight_column="reads", min_weight=5)) == FOUND
    assert sides(graphseam.bicliques(pandas.DataFrame(EDGES, index=["e1", "e2", "e3"]))) == FOUND

    networks = pandas.DataFrame({"network": ["liver", "lung"], "source": "a", "target": "b"})
    [best] = graphseam.subnetworks(networks.set_index("network"), edges=1, list_networks=True)
    assert best.networks == ["liver", "lung"]


def test_a_multiindex_that_may_be_edges_gives_a_warning():
    frame = pandas.DataFrame(EDGES).assign(up=1, down=[1, 0, 0]).set_index(["set", "gene"])
    with pytest.warns(graphseam.NoticeWarning, match="read as a matrix.*left_column"):
        guessed = sides(graphseam.bicliques(frame))
    assert sides(graphseam.bicliques(frame, format="matrix")) == guessed
    assert sides(graphseam.bicliques(frame, left_column="set", right_column="gene")) == FOUND


def test_counts_that_are_taken_for_labels_give_a_warning():
    frame = pandas.DataFrame(EDGES).assign(reads=[5, 6, 7]).set_index("set")
    with pytest.warns(graphseam.NoticeWarning, match="index is not used, so the numbers in 'reads'"):
        guessed = sides(graphseam.bicliques(frame))
    assert sides(graphseam.bicliques(frame, left_column="gene", right_column="reads")) == guessed
    assert sides(graphseam.bicliques(frame, left_column="set", right_column="gene")) == FOUND


def test_thresholds():
    weighted = [("a", "x", 0.7), ("a", "y", -0.9), ("b", "x", 2), ("b", "y", 0.1)]
    frame = pandas.DataFrame(weighted, columns=["set", "gene", "score"])
    matrix = frame.pivot(index="set", columns="gene", values="score")
    network = networkx.DiGraph()
    network.add_weighted_edges_from(weighted)
    for graph in (weighted, frame, matrix, matrix.astype("float32"), matrix.reset_index(), network):
        assert sides(graphseam.bicliques(graph, min_weight=0.7, abs_weight=True)) == FOUND
    for graph in (matrix.to_numpy(), scipy.sparse.csr_array(matrix.to_numpy())):
        assert sides(graphseam.bicliques(graph, max_weight=0)) == [(["0"], ["1"])]


def test_columns_can_be_chosen():
    frame = pandas.DataFrame({"year": [1, 2, 3], "gene": EDGES["gene"], "set": EDGES["set"]})
    assert sides(graphseam.bicliques(frame, left_column="set", right_column=2)) == FOUND
    assert sides(graphseam.bicliques(frame.set_index("set"), left_column="set", right_column="gene")) == FOUND
    assert sides(graphseam.bicliques(ONE_HOT.assign(year=[2020, 2021]), ignore_columns="year")) == FOUND
    assert sides(graphseam.bicliques(ONE_HOT.T, transpose=True)) == FOUND


def test_a_share_counts_rows_without_edges():
    graph = numpy.array([[1, 1, 0], [1, 0, 0], [0, 0, 0], [0, 0, 0]])
    assert sides(graphseam.bicliques(graph, min_left=0.5)) == [(["0", "1"], ["0"])]
    stored = graphseam.upload_graph(graph)
    assert (stored.left, stored.right) == (4, 3)


def test_an_adjacency_matrix_is_a_network():
    network = networkx.complete_bipartite_graph(4, 4)
    [found] = graphseam.quasi_bicliques(networkx.to_numpy_array(network))
    assert sides([found]) == sides(graphseam.quasi_bicliques(network))
    assert found.edges == 16


def test_collections():
    networks = {"liver v1.2": [("a", "b"), ("b", "c")], "lung/left": [("a", "b")], "empty": []}
    triples = [(name, *edge) for name, edges in networks.items() for edge in edges]
    for graph in (
        networks,
        {name: networkx.DiGraph(edges) for name, edges in networks.items()},
        triples,
        pandas.DataFrame(triples, columns=["network", "source", "target"]),
    ):
        [best] = graphseam.subnetworks(graph, edges=1, top=1, list_networks=True)
        assert (best.edges, best.networks) == ([("a", "b")], ["liver v1.2", "lung/left"])

    undirected = [networkx.Graph([("a", "b")]), networkx.Graph([("b", "a")]), networkx.Graph()]
    [best] = graphseam.subnetworks(undirected, edges=1, list_networks=True)
    assert (best.networks, best.probability) == (["0", "1"], pytest.approx(2 / 3))


def test_intervals():
    [found] = graphseam.maximum([("a", -5, 0), ("b", -4, 1)], format="intervals")
    assert (found.left, found.right, found.edges) == (["a", "b"], {"first": -4, "last": 0}, 10)


@pytest.mark.filterwarnings("ignore::graphseam.NoticeWarning")
def test_several_files_with_thresholds_of_their_own():
    files = [PATHWAYS, "docs/samples/mouse_screen.tsv"]
    homology = "docs/samples/homology.tsv"
    found = graphseam.bicliques(files, max_weight={"mouse_screen.tsv": 0.05}, homology=homology, ordered=True)
    flags = ["--max-weight=mouse_screen.tsv=0.05", f"--homology={homology}", "--ordered"]
    assert found.to_arrow().to_pylist() == command_line("bicliques", *files, *flags)


def test_a_folder_without_its_hidden_files(tmp_path):
    (tmp_path / "deep").mkdir()
    for name in ("one.tsv", "deep/two.tsv", ".hidden.tsv"):
        (tmp_path / name).write_text("a\tb\nb\tc\n")
    [found] = graphseam.subnetworks(tmp_path, edges=2, list_networks=True)
    assert sorted(found.networks) == ["one", "two"]


def test_a_pipe_serves_several_loops(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    threading.Thread(target=(tmp_path / "pipe").write_text, args=("a\tx\na\ty\nb\tx\n",), daemon=True).start()
    results = graphseam.bicliques(tmp_path / "pipe")
    assert sides(results) == sides(results) == FOUND


def test_later_changes_do_not_count(tmp_path, monkeypatch):
    sets = {"a": ["x", "y"], "b": ["x"]}
    of_sets = graphseam.bicliques(sets)
    of_file = graphseam.bicliques(PATHWAYS)
    sets.clear()
    monkeypatch.chdir(tmp_path)
    assert sides(of_sets) == FOUND
    assert sides(of_file)


@pytest.mark.filterwarnings("ignore::graphseam.NoticeWarning")
@pytest.mark.parametrize("graph", [{}, [], {"a": []}, numpy.zeros((2, 2)), pandas.DataFrame(EDGES)[:0]], ids=repr)
def test_a_graph_without_edges_has_no_results(graph):
    results = graphseam.bicliques(graph)
    assert list(results.to_pandas().columns) == ["left", "right"]
    assert (results.summary.results, results.summary.complete) == (0, True)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ({"a": "xy"}, "members of 'a' must be a list"),
        (ONE_HOT.to_dict(), "members of 'x' have weights"),
        (pandas.Series({"a": "x"}), "reset_index"),
        ({"a": ["x", None]}, "None cannot be the label"),
        ({"a": [("x", "y")]}, "edges in place of members"),
        ([("a", float("nan"))], "nan cannot be the label"),
        ([("a", "x"), ("b",)], "item 1 .* format='baskets'"),
        ([("a", "x", "y")], "format='baskets'"),
        ([("a", "x"), "b"], "only pairs, only sets or only paths"),
        ([networkx.Graph()], "is a collection"),
        (numpy.array([[0.5, 1]]), "needs min_weight or max_weight"),
        (numpy.ones(3), "two dimensions"),
        (ONE_HOT * 3, "column 'x' has the value 3"),
        (pandas.DataFrame([[0.5, 1.5], [2.5, 0.1]]), "needs min_weight or max_weight"),
        (ONE_HOT.set_axis(["a", "a "]), "two rows have the label"),
        (networkx.Graph([(1, "1")]), "two nodes have the label"),
        (pandas.DataFrame({"set": ["a", "b"], "gene": ["x", None]}), "column 'gene' has missing values"),
        (pandas.DataFrame(), "no columns"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_refused_at_the_call(graph, message):
    with pytest.raises(graphseam.InputError, match=message):
        graphseam.bicliques(graph)


def test_what_is_no_graph():
    with pytest.raises(TypeError, match="graph must be a path, .* not int"):
        graphseam.bicliques(7)
    with pytest.raises(TypeError, match="graph is an open file"):
        graphseam.bicliques(io.StringIO("a\tx\n"))
    with pytest.raises(FileNotFoundError, match="absent.gmt"):
        graphseam.bicliques("absent.gmt")


@pytest.mark.parametrize("support", [0.05, 0.2])
def test_itemsets_agree_with_mlxtend(support):
    random = numpy.random.default_rng(1)
    baskets = pandas.DataFrame(random.random((80, 10)) < 0.45, columns=list("abcdefghij"))

    def counts(found):
        return {frozenset(row.itemsets): round(row.support * len(baskets)) for row in found.itertuples()}

    def mined(**arguments):
        found = list(graphseam.bicliques(baskets, min_left=support, members="right", **arguments))
        itemsets = {frozenset(result.right): result.left_size for result in found}
        assert len(itemsets) == len(found)
        return itemsets

    frequent = counts(fpgrowth(baskets, min_support=support, use_colnames=True))
    closed = {
        items: count
        for items, count in frequent.items()
        if not any(items < others and count == frequent[others] for others in frequent)
    }
    assert len(closed) > 20
    assert mined() == closed
    assert mined(maximal_itemsets=True) == counts(fpmax(baskets, min_support=support, use_colnames=True))
