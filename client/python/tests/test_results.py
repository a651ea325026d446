import itertools
import logging
import pickle

import duckdb
import pandas
import pyarrow
import pyarrow.parquet
import pytest
from support import PATHWAYS, TISSUES, crown, eventually, sides

import graphseam
from graphseam import _report, _spelling


def test_a_loop_streams_a_search_that_would_never_end():
    results = graphseam.bicliques(crown(60))
    assert len(list(itertools.islice(results, 5))) == 5
    assert results.summary is None


def test_pages_hold_each_result_once():
    pages = [graphseam.bicliques(crown(8), limit=100)]
    found = list(pages[0])
    while token := pages[-1].resume_token:
        pages.append(graphseam.bicliques(crown(8), limit=100, resume_token=token))
        found += pages[-1]
    assert sides(found) == sides(graphseam.bicliques(crown(8)))
    assert [page.summary.ending for page in pages] == ["result_limit", "result_limit", "complete"]


def test_a_search_cut_short_warns():
    with pytest.warns(graphseam.NoticeWarning, match="time budget ran out"):
        assert graphseam.bicliques(crown(60), count=True, time_budget=0.05) < 2**60 - 2


def test_results_that_come_in_parts():
    genes = [f"gene{i}" for i in range(600_000)]
    found = graphseam.bicliques({"large": genes, "small": ["other"]}, exclusive=True)
    assert [(b.left, b.right, b.exclusive) for b in found] == [
        (["large"], genes, genes),
        (["small"], ["other"], ["other"]),
    ]


def test_text_and_edges_that_come_in_parts():
    chain = [(f"n{i}", f"n{i + 1}") for i in range(150_000)]
    [measured] = graphseam.subnetworks({"one": chain}, measure=[chain])
    assert sorted(measured.edges) == sorted(chain)

    networks = {f"{i:0200}": [("a", "b")] for i in range(12_000)}
    [found] = graphseam.subnetworks(networks, edges=1, list_networks=True)
    assert found.networks == list(networks)


@pytest.mark.parametrize("results", [graphseam.bicliques(crown(15)), graphseam.bicliques(crown(3), min_left=9)])
@pytest.mark.filterwarnings("ignore::graphseam.NoticeWarning")
def test_tables_suit_other_programs(results, tmp_path):
    table = results.to_arrow()
    assert table.schema.field("left").type == pyarrow.list_(pyarrow.large_string())
    expected = table.to_pydict()

    pyarrow.parquet.write_table(table, tmp_path / "arrow.parquet")
    results.to_pandas().to_parquet(tmp_path / "pandas.parquet")
    assert pyarrow.parquet.read_table(tmp_path / "arrow.parquet").to_pydict() == expected
    assert [list(side) for side in pandas.read_parquet(tmp_path / "pandas.parquet")["left"]] == expected["left"]
    assert results.to_pandas().to_dict("list") == expected
    assert results.to_polars().to_dict(as_series=False) == expected
    assert [side for (side,) in duckdb.from_arrow(table).project('"left"').fetchall()] == expected["left"]


def test_edges_are_structs_in_arrow_and_tuples_in_pandas():
    results = graphseam.subnetworks({"one": [("a", "b")]}, edges=1)
    assert results.to_arrow()["edges"].to_pylist() == [[{"source": "a", "target": "b"}]]
    assert results.to_pandas()["edges"].tolist() == [[("a", "b")]]


def test_a_notebook_shows_the_first_rows():
    endless = graphseam.bicliques(crown(60))
    assert "loop over it" in repr(endless)
    assert endless._repr_mimebundle_()["text/html"].count("<tr>") == 1 + 10
    assert "there are more" in repr(endless)
    assert endless.summary is None

    short = graphseam.bicliques({"<b>": list("uvwxyz")})
    assert "&lt;b&gt;" in short._repr_mimebundle_()["text/html"]
    assert repr(short).splitlines()[:3] == ["left  right", "<b>   u, v, w, x, y +1 more", "1 result"]
    assert short.summary.complete


def test_progress_shows_and_is_erased(capsys, monkeypatch):
    monkeypatch.setattr(_report, "_QUIET_SECONDS", 0)
    with pytest.warns(graphseam.NoticeWarning):
        graphseam.bicliques(crown(60), count=True, time_budget=2.5, threads=1, progress=True)
    shown = capsys.readouterr().err
    assert "% done" in shown
    assert shown.endswith(" \r")

    graphseam.bicliques(PATHWAYS, count=True)
    assert capsys.readouterr().err == ""


def test_leaving_a_loop_cancels_the_search(serve):
    server = serve()
    with graphseam.connect(server.address) as client:
        for _ in client.bicliques(crown(60)):
            break
        eventually(lambda: any("EnumerateBicliques" in line and "Canceled" in line for line in server.log))


def test_a_notice_is_a_warning_at_the_callers_line(tmp_path, caplog):
    (tmp_path / "edges.tsv").write_text("a\tb\nb\tc\nc\ta\nc\td\nd\ta\n")
    caplog.set_level(logging.INFO, "graphseam")
    with pytest.warns(graphseam.NoticeWarning, match="add undirected=True") as warned:
        graphseam.bicliques(tmp_path / "edges.tsv").to_arrow()
    assert warned[0].filename == __file__
    assert "read as edges" in caplog.text


def test_an_error_names_the_file_and_the_arguments():
    with pytest.raises(graphseam.InputError, match=r"expression\.csv.* min_weight") as raised:
        graphseam.maximum("docs/samples/expression.csv").to_arrow()
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.reason, error.file, error.line) == ("INVALID_FILE", "docs/samples/expression.csv", 2)
    assert "{" not in str(error)


@pytest.mark.parametrize(
    ("function", "arguments", "kind", "message"),
    [
        ("bicliques", {"min_lft": 2}, TypeError, "did you mean 'min_left'"),
        ("bicliques", {"top": 2.5}, TypeError, "top must be a whole number"),
        ("bicliques", {"exclusive": "no"}, TypeError, "exclusive must be True or False"),
        ("bicliques", {"time_budget": "30s"}, TypeError, "time_budget must be a number of seconds"),
        ("bicliques", {"limit": 0}, graphseam.ArgumentError, "limit must be at least 1"),
        ("bicliques", {"min_left": -1}, graphseam.ArgumentError, "min_left must be at least 0"),
        ("bicliques", {"min_left": 2**40}, graphseam.ArgumentError, "min_left is too large"),
        ("bicliques", {"min_left": 2.0}, graphseam.ArgumentError, "min_left must be an int, or a share"),
        ("bicliques", {"rank": "best"}, graphseam.ArgumentError, "rank must be one of 'cover'"),
        ("bicliques", {"top": 3, "count": True}, graphseam.ArgumentError, "count does not go with top"),
        ("bicliques", {"universe": 100}, graphseam.ArgumentError, "universe needs top"),
        ("bicliques", {"min_weight": {"other": 1}}, graphseam.ArgumentError, "other is not among the files"),
        ("bicliques", {"resume_token": "wrong"}, graphseam.ArgumentError, "^resume_token"),
        ("bicliques", {"containing": "TP5"}, graphseam.ArgumentError, "^containing.*TP53"),
        ("predict", {"for_": "nothing"}, graphseam.ArgumentError, "^for_:"),
        ("predict", {"for_": []}, graphseam.ArgumentError, "for_ is empty"),
        ("quasi_bicliques", {"vertices": set()}, graphseam.ArgumentError, "vertices is empty"),
        ("hierarchy", {"resamples": 5}, graphseam.ArgumentError, "resamples needs significance"),
        ("hierarchy", {"max_nodes": 2}, graphseam.LimitError, "max_nodes"),
        ("maximum", {"method": "convex"}, graphseam.InputError, "convex"),
    ],
    ids=str,
)
def test_a_wrong_call(function, arguments, kind, message):
    with pytest.raises(kind, match=message):
        list(getattr(graphseam, function)(PATHWAYS, **arguments))


def test_what_cannot_go_to_another_process(serve):
    with pytest.raises(TypeError, match="use to_arrow"):
        pickle.dumps(graphseam.bicliques(PATHWAYS))
    with graphseam.connect(serve().address) as client, pytest.raises(TypeError, match="connect.. in each process"):
        pickle.dumps(client.bicliques)


def test_convert_names_a_missing_folder(tmp_path):
    with pytest.raises(FileNotFoundError, match="no folder .*absent$"):
        graphseam.convert(PATHWAYS, tmp_path / "absent" / "out.csv")


def test_a_stored_graph_takes_no_options_for_reading():
    with pytest.raises(graphseam.ArgumentError, match="transpose applies to files"):
        graphseam.subnetworks(TISSUES, compare="id:0", transpose=True)


@pytest.mark.parametrize(
    ("template", "spelled"),
    [
        ("set {graph.read.header=false} or {format=edges}", "set header=False or format='edges'"),
        ("{left_column=1}, {min_left_share}", "left_column=1, min_left"),
        ("past {limits.max_edges}", "past the server's --max-edges"),
        (r"the label \{top\} \\ {split=\}}", "the label {top} \\ split='}'"),
        ("cut short {min_w", "cut short "),
    ],
)
def test_spelling(template, spelled):
    assert _spelling.spell(template) == spelled
