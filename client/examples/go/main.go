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
	if err := printBicliques(ctx, c, filepath.Join(folder, "pathways.gmt")); err != nil {
		return err
	}
	if err := printQuasiBicliques(ctx, c, filepath.Join(folder, "complex.tsv")); err != nil {
		return err
	}
	return printSubnetworks(ctx, c, filepath.Join(folder, "tissues.tsv"))
}

func printBicliques(ctx context.Context, c *client.Client, path string) error {
	graph, err := upload(ctx, c, path, pb.GraphKind_GRAPH_KIND_BIPARTITE)
	if err != nil {
		return err
	}
	req := &pb.EnumerateBicliquesRequest{Graph: graph}
	for b, err := range c.EnumerateBicliques(ctx, req, client.OnSummary(printEnding)) {
		if err != nil {
			return err
		}
		fmt.Println("biclique", sides(b))
	}
	return nil
}

func printQuasiBicliques(ctx context.Context, c *client.Client, path string) error {
	graph, err := upload(ctx, c, path, pb.GraphKind_GRAPH_KIND_NETWORK)
	if err != nil {
		return err
	}
	req := &pb.FindQuasiBicliquesRequest{Graph: graph, MaxMissing: new(uint32(1))}
	for q, err := range c.FindQuasiBicliques(ctx, req, client.OnSummary(printEnding)) {
		if err != nil {
			return err
		}
		fmt.Println("quasi-biclique", sides(q.Biclique), "missing", edges(q.Missing, "-"))
	}
	return nil
}

func printSubnetworks(ctx context.Context, c *client.Client, path string) error {
	graph, err := upload(ctx, c, path, pb.GraphKind_GRAPH_KIND_COLLECTION)
	if err != nil {
		return err
	}
	req := &pb.FindSubnetworksRequest{Graph: graph, Edges: 3}
	for s, err := range c.FindSubnetworks(ctx, req, client.OnSummary(printEnding)) {
		if err != nil {
			return err
		}
		fmt.Println("subnetwork", edges(s.Edges, ">"), "support", s.Support)
	}
	return nil
}

func printEnding(summary *pb.Summary, _ string) {
	fmt.Printf("%s: %d results\n", summary.GetEnding(), summary.GetResults())
}

func upload(ctx context.Context, c *client.Client, path string, kind pb.GraphKind) (*pb.GraphSource, error) {
	first := &pb.UploadGraphRequest{Read: &pb.ReadOptions{Kind: kind}}
	response, err := c.UploadGraph(ctx, first, client.Path(path))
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
