"""Uploads three files and streams a kind of result from each. See ../README.md."""

import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Protocol, TypeVar

import grpc
from google.protobuf.message import Message

from graphseam.v1 import graph_pb2, results_pb2
from graphseam.v1.biclique_service_pb2 import EnumerateBicliquesRequest
from graphseam.v1.biclique_service_pb2_grpc import BicliqueServiceStub
from graphseam.v1.graph_service_pb2 import UploadGraphRequest
from graphseam.v1.graph_service_pb2_grpc import GraphServiceStub
from graphseam.v1.quasi_biclique_service_pb2 import FindQuasiBicliquesRequest
from graphseam.v1.quasi_biclique_service_pb2_grpc import QuasiBicliqueServiceStub
from graphseam.v1.subnetwork_service_pb2 import FindSubnetworksRequest
from graphseam.v1.subnetwork_service_pb2_grpc import SubnetworkServiceStub

CHUNK_BYTES = 256 << 10


class Envelope(Protocol):
    """The fields that every mining response has."""

    continues: bool

    @property
    def summary(self) -> results_pb2.Summary: ...


Response = TypeVar("Response", bound=Envelope)
Result = TypeVar("Result", bound=Message)


def upload(channel: grpc.Channel, path: Path, kind: "graph_pb2.GraphKind.ValueType") -> graph_pb2.GraphSource:
    # Opened here, because gRPC hides what a request iterator raises.
    with path.open("rb") as file:

        def requests() -> Iterator[UploadGraphRequest]:
            yield UploadGraphRequest(read=graph_pb2.ReadOptions(kind=kind), file=graph_pb2.File(name=path.name))
            while chunk := file.read(CHUNK_BYTES):
                yield UploadGraphRequest(data=chunk)

        response = GraphServiceStub(channel).UploadGraph(requests())
    for notice in response.notices:
        print(f"{notice.file}: {notice.message}", file=sys.stderr)
    return graph_pb2.GraphSource(id=response.graph.id)


def results(stream: Iterable[Response], batch_of: Callable[[Response], Iterable[Result]]) -> Iterator[Result]:
    """Yields whole results, then prints how the stream ended."""
    partial: Result | None = None
    for response in stream:
        batch = list(batch_of(response))
        # A progress message may come between two parts.
        if batch and partial is not None:
            partial.MergeFrom(batch[0])
            batch[0], partial = partial, None
        if response.continues:
            partial = batch.pop()
        yield from batch
        if response.summary.ending:
            print(f"{results_pb2.Ending.Name(response.summary.ending)}: {response.summary.results} results")


def mine(channel: grpc.Channel, folder: Path) -> None:
    graph = upload(channel, folder / "pathways.gmt", graph_pb2.GRAPH_KIND_BIPARTITE)
    bicliques = BicliqueServiceStub(channel).EnumerateBicliques(EnumerateBicliquesRequest(graph=graph))
    for b in results(bicliques, lambda response: response.bicliques):
        print(f"biclique {','.join(b.left)} | {','.join(b.right)}")

    graph = upload(channel, folder / "complex.tsv", graph_pb2.GRAPH_KIND_NETWORK)
    quasi = QuasiBicliqueServiceStub(channel).FindQuasiBicliques(FindQuasiBicliquesRequest(graph=graph, max_missing=1))
    for q in results(quasi, lambda response: response.quasi_bicliques):
        missing = ",".join(f"{edge.left}-{edge.right}" for edge in q.missing)
        print(f"quasi-biclique {','.join(q.left)} | {','.join(q.right)} missing {missing}")

    graph = upload(channel, folder / "tissues.tsv", graph_pb2.GRAPH_KIND_COLLECTION)
    subnetworks = SubnetworkServiceStub(channel).FindSubnetworks(FindSubnetworksRequest(graph=graph, edges=3))
    for s in results(subnetworks, lambda response: response.subnetworks):
        edges = ",".join(f"{edge.source}>{edge.target}" for edge in s.edges)
        print(f"subnetwork {edges} support {s.support}")


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit("usage: mine.py ADDRESS [FOLDER]")
    with grpc.insecure_channel(sys.argv[1]) as channel:
        try:
            mine(channel, Path(sys.argv[2] if len(sys.argv) > 2 else "docs/samples"))
        except grpc.RpcError as error:
            sys.exit(f"{error.code().name}: {error.details()}")


if __name__ == "__main__":
    main()
