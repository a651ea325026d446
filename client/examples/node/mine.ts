// Uploads three files and streams a kind of result from each. See ../README.md.

import { createReadStream } from "node:fs";
import path from "node:path";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";

import * as grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

import type { ProtoGrpcType as Bicliques } from "./generated/biclique_service";
import type { ProtoGrpcType as Graphs } from "./generated/graph_service";
import type { GraphKind } from "./generated/graphseam/v1/GraphKind";
import type { GraphServiceClient } from "./generated/graphseam/v1/GraphService";
import type { GraphSource } from "./generated/graphseam/v1/GraphSource";
import type { Summary__Output } from "./generated/graphseam/v1/Summary";
import type { UploadGraphRequest } from "./generated/graphseam/v1/UploadGraphRequest";
import type { ProtoGrpcType as Quasi } from "./generated/quasi_biclique_service";
import type { ProtoGrpcType as Subnetworks } from "./generated/subnetwork_service";

// These options must match those that package.json generates the types with.
const schema = loadSync(
  ["graph", "biclique", "quasi_biclique", "subnetwork"].map((name) => `graphseam/v1/${name}_service.proto`),
  { includeDirs: [path.join(__dirname, "../../../../proto")], longs: String, enums: String, defaults: true, oneofs: true },
);
const { v1 } = (grpc.loadPackageDefinition(schema) as unknown as Graphs & Bicliques & Quasi & Subnetworks).graphseam;

function upload(graphs: GraphServiceClient, file: string, kind: GraphKind): Promise<GraphSource> {
  async function* requests(): AsyncGenerator<UploadGraphRequest> {
    yield { read: { kind }, file: { name: path.basename(file) } };
    for await (const data of createReadStream(file)) yield { data };
  }
  return new Promise((resolve, reject) => {
    const call = graphs.uploadGraph((error, response) => {
      if (!response?.graph) return reject(error);
      for (const notice of response.notices) console.error(`${notice.file}: ${notice.message}`);
      resolve({ id: response.graph.id });
    });
    pipeline(requests, call as Writable).catch((error: unknown) => {
      reject(error);
      call.cancel();
    });
  });
}

/** Merges as protobuf does: lists are joined, and any other field comes from the part that sets it. */
function merge<Result extends object>(first: Result, second: Result): Result {
  const fields = Object.entries(second).map(([name, value]) => {
    const earlier = first[name as keyof Result];
    return [name, Array.isArray(earlier) ? earlier.concat(value) : value || earlier];
  });
  return { ...first, ...Object.fromEntries(fields) };
}

/** Yields whole results, then prints how the stream ended. */
async function* results<Response extends { continues: boolean; summary: Summary__Output | null }, Result extends object>(
  stream: grpc.ClientReadableStream<Response>,
  batchOf: (response: Response) => Result[],
): AsyncGenerator<Result> {
  let partial: Result | undefined;
  for await (const response of stream as AsyncIterable<Response>) {
    const batch = batchOf(response);
    // A progress message may come between two parts.
    if (batch.length > 0 && partial) [batch[0], partial] = [merge(partial, batch[0]), undefined];
    if (response.continues) partial = batch.pop();
    yield* batch;
    if (response.summary) console.log(`${response.summary.ending}: ${response.summary.results} results`);
  }
}

async function mine(address: string, folder = "docs/samples"): Promise<void> {
  const plaintext = grpc.credentials.createInsecure();
  const graphs = new v1.GraphService(address, plaintext);

  let graph = await upload(graphs, path.join(folder, "pathways.gmt"), "GRAPH_KIND_BIPARTITE");
  const bicliques = new v1.BicliqueService(address, plaintext).enumerateBicliques({ graph });
  for await (const b of results(bicliques, (response) => response.bicliques)) {
    console.log(`biclique ${b.left.join()} | ${b.right.join()}`);
  }

  graph = await upload(graphs, path.join(folder, "complex.tsv"), "GRAPH_KIND_NETWORK");
  const quasi = new v1.QuasiBicliqueService(address, plaintext).findQuasiBicliques({ graph, maxMissing: 1 });
  for await (const q of results(quasi, (response) => response.quasiBicliques)) {
    const missing = q.missing.map((edge) => `${edge.left}-${edge.right}`);
    console.log(`quasi-biclique ${q.left.join()} | ${q.right.join()} missing ${missing.join()}`);
  }

  graph = await upload(graphs, path.join(folder, "tissues.tsv"), "GRAPH_KIND_COLLECTION");
  const subnetworks = new v1.SubnetworkService(address, plaintext).findSubnetworks({ graph, edges: 3 });
  for await (const s of results(subnetworks, (response) => response.subnetworks)) {
    const edges = s.edges.map((edge) => `${edge.source}>${edge.target}`);
    console.log(`subnetwork ${edges.join()} support ${s.support}`);
  }
}

const [address, folder] = process.argv.slice(2);
if (!address) {
  console.error("usage: mine.js ADDRESS [FOLDER]");
  process.exit(1);
}
mine(address, folder).catch((error: unknown) => {
  console.error(String(error));
  process.exitCode = 1;
});
