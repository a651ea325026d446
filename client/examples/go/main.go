// This example uploads three files and streams a kind of result from each. See ../README.md.
// The client cuts uploads into chunks, and joins a result that comes in parts.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 || len(os.Args) > 3 {
		log.Fatal("usage: go run ./client/examples/go ADDRESS [FOLDER]")
	}
	folder := "docs/samples"
	if len(os.Args) > 2 {
		folder = os.Args[2]
	}
	if err := mine(context.Background(), os.Args[1], folder); err != nil {
		log.Fatal(err)
	}
}

func mine(ctx context.Context, address, folder string) error {
	c, err := client.Dial(address)
	if err != nil {
		return err
	}
	defer func() { _ = c.Close() }()
	ending := client.OnSummary(func(summary *pb.Summary, _ string) {
		fmt.Printf("%s: %d results\n", summary.GetEnding(), summary.GetResults())
	})

	graph, err := upload(ctx, c, filepath.Join(folder, "pathways.gmt"), pb.GraphKind_GRAPH_KIND_BIPARTITE)
	if err != nil {
		return err
	}
	for b, err := range c.EnumerateBicliques(ctx, &pb.EnumerateBicliquesRequest{Graph: graph}, ending) {
		if err != nil {
			return err
		}
		fmt.Println("biclique", sides(b))
	}

	graph, err = upload(ctx, c, filepath.Join(folder, "complex.tsv"), pb.GraphKind_GRAPH_KIND_NETWORK)
	if err != nil {
		return err
	}
	for q, err := range c.FindQuasiBicliques(ctx, &pb.FindQuasiBicliquesRequest{Graph: graph, MaxMissing: new(uint32(1))}, ending) {
		if err != nil {
			return err
		}
		fmt.Println("quasi-biclique", sides(q.Biclique), "missing", edges(q.Missing, "-"))
	}

	graph, err = upload(ctx, c, filepath.Join(folder, "tissues.tsv"), pb.GraphKind_GRAPH_KIND_COLLECTION)
	if err != nil {
		return err
	}
	for s, err := range c.FindSubnetworks(ctx, &pb.FindSubnetworksRequest{Graph: graph, Edges: 3}, ending) {
		if err != nil {
			return err
		}
		fmt.Println("subnetwork", edges(s.Edges, ">"), "support", s.Support)
	}
	return nil
}

func upload(ctx context.Context, c *client.Client, path string, kind pb.GraphKind) (*pb.GraphSource, error) {
	response, err := c.UploadGraph(ctx, &pb.UploadGraphRequest{Read: &pb.ReadOptions{Kind: kind}}, client.Path(path))
	if err != nil {
		return nil, err
	}
	for _, notice := range response.GetNotices() {
		log.Printf("%s: %s", notice.GetFile(), notice.GetMessage())
	}
	return client.Stored(response.GetGraph().GetId()), nil
}

func sides(b client.Biclique) string {
	return strings.Join(b.Left, ",") + " | " + strings.Join(b.Right, ",")
}

func edges(pairs [][2]string, link string) string {
	texts := make([]string, len(pairs))
	for i, pair := range pairs {
		texts[i] = pair[0] + link + pair[1]
	}
	return strings.Join(texts, ",")
}
