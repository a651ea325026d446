"""What a user's type checker must conclude. mypy checks this file, and nothing runs it."""

from pathlib import Path
from typing import assert_type

import graphseam
from graphseam import Results

sets = {"a": ["x", "y"]}

assert_type(graphseam.bicliques(sets, min_left="30%", threads=2), Results[graphseam.Biclique])
assert_type(graphseam.bicliques(Path("sets.gmt"), top=3, format="gmt"), Results[graphseam.RankedBiclique])
assert_type(graphseam.bicliques([("a", "x")], summary=True), Results[graphseam.SizeCount])
assert_type(graphseam.bicliques(graphseam.upload_graph(sets), count=True), int)
assert_type(graphseam.hierarchy(sets, significance=True), Results[graphseam.Significance])

for node in graphseam.connect("127.0.0.1:50051").hierarchy(sets):
    assert_type(node.children, list[int])

# Under --strict, an ignore that is not needed is an error.
graphseam.maximum(sets, min_lft=2)  # type: ignore[call-arg]
graphseam.subnetworks(sets, rank="best")  # type: ignore[arg-type]
graphseam.degrees(7)  # type: ignore[arg-type]
