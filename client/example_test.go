package client_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"net"
	"os"
	"strings"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// connect starts a server on loopback, in place of "graphseam serve", and returns a client of it.
func connect() (c *client.Client, stop func()) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	s, err := server.New(server.Config{})
	if err != nil {
		log.Fatal(err)
	}
	go func() { _ = s.Serve(listener) }()

	c, err = client.Dial(listener.Addr().String())
	if err != nil {
		log.Fatal(err)
	}
	return c, func() {
		_ = c.Close()
		s.Shutdown(context.Background())
	}
}

// fromText gives a small graph as the content of a file, inside the request.
func fromText(content string) *pb.GraphSource {
	file := &pb.File{Name: "example.txt", Content: &pb.File_Text{Text: content}}
	return &pb.GraphSource{Source: &pb.GraphSource_File{File: file}}
}

// pathways has a line for each pathway and one of its genes.
const pathways = `apoptosis TP53
apoptosis BAX
apoptosis AKT1
growth TP53
growth AKT1
growth MYC
repair TP53
`

// Upload a file once, and mine it by its id.
func Example() {
	ctx := context.Background()
	c, stop := connect()
	defer stop()

	upload, err := c.UploadGraph(ctx, nil, client.Path("../docs/samples/pathways.gmt"))
	if err != nil {
		fmt.Println(err)
		return
	}
	req := &pb.EnumerateBicliquesRequest{
		Graph:    client.Stored(upload.GetGraph().GetId()),
		MinLeft:  2,
		MinRight: 7,
	}
	for b, err := range c.EnumerateBicliques(ctx, req) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(strings.Join(b.Left, " and "), "share", len(b.Right), "genes")
	}
	// Unordered output:
	// Cell cycle and PI3K-Akt signalling share 7 genes
	// PI3K-Akt signalling and MAPK signalling share 7 genes
	// PI3K-Akt signalling and mTOR signalling share 7 genes
	// p53 signalling and PI3K-Akt signalling share 7 genes
}

func ExampleClient_EnumerateBicliques() {
	c, stop := connect()
	defer stop()

	req := &pb.EnumerateBicliquesRequest{Graph: fromText(pathways)}
	for b, err := range c.EnumerateBicliques(context.Background(), req) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(b.Left, b.Right)
	}
	// Unordered output:
	// [apoptosis] [TP53 BAX AKT1]
	// [growth] [TP53 AKT1 MYC]
	// [apoptosis growth] [TP53 AKT1]
	// [apoptosis growth repair] [TP53]
}

func ExampleClient_FindMaximumBiclique() {
	c, stop := connect()
	defer stop()

	var best client.MaximumBiclique
	req := &pb.FindMaximumBicliqueRequest{Graph: fromText(pathways)}
	for better, err := range c.FindMaximumBiclique(context.Background(), req) {
		if err != nil {
			fmt.Println(err)
			return
		}
		best = better
	}
	fmt.Println(best.Left, best.Right, "edges:", best.Edges, "optimal:", best.Optimal)
	// Output: [apoptosis growth] [TP53 AKT1] edges: 4 optimal: true
}

func ExampleClient_FindQuasiBicliques() {
	c, stop := connect()
	defer stop()

	req := &pb.FindQuasiBicliquesRequest{
		Graph:      fromText("a x\na y\na z\nb x\nb y\nb z\nc x\nc y\n"),
		MinSide:    3,
		MaxMissing: new(uint32(1)),
	}
	for q, err := range c.FindQuasiBicliques(context.Background(), req) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(q.Left, q.Right, "missing:", q.Missing)
	}
	// Output: [a b c] [x y z] missing: [[c z]]
}

func ExampleClient_FindSubnetworks() {
	c, stop := connect()
	defer stop()

	// A line is a network, and the source and target of one of its edges.
	const tissues = `liver TP53 MDM2
liver TP53 BAX
lung TP53 MDM2
lung TP53 BAX
lung MYC TP53
skin TP53 MDM2
`
	req := &pb.FindSubnetworksRequest{
		Graph:        fromText(tissues),
		Edges:        2,
		Top:          1,
		ListNetworks: true,
	}
	for s, err := range c.FindSubnetworks(context.Background(), req) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(s.Edges, "in", s.Networks)
	}
	// Output: [[TP53 MDM2] [TP53 BAX]] in [liver lung]
}

// A File can come from anywhere, as long as it can be opened again.
func ExampleClient_UploadGraph() {
	c, stop := connect()
	defer stop()

	file := client.File{
		Info: &pb.File{Name: "pathways.txt"},
		Open: func() (io.ReadCloser, error) {
			return io.NopCloser(strings.NewReader(pathways)), nil
		},
	}
	upload, err := c.UploadGraph(context.Background(), &pb.UploadGraphRequest{Name: "pathways"}, file)
	if err != nil {
		fmt.Println(err)
		return
	}
	g := upload.GetGraph()
	fmt.Printf("%s: %d by %d vertices, %d edges\n", g.GetName(), g.GetLeft(), g.GetRight(), g.GetEdges())
	// Output: pathways: 3 by 4 vertices, 7 edges
}

func ExampleClient_ExportGraph() {
	c, stop := connect()
	defer stop()

	req := &pb.ExportGraphRequest{Graph: fromText("a x\nb x\n"), Format: pb.Format_FORMAT_CSV}
	if err := c.ExportGraph(context.Background(), req, os.Stdout); err != nil {
		fmt.Println(err)
	}
	// Output:
	// left,right
	// a,x
	// b,x
}

// Page through an enumeration: the summary of each page comes with the token for the next.
func ExampleOnSummary() {
	c, stop := connect()
	defer stop()

	req := &pb.EnumerateBicliquesRequest{
		Graph:   fromText(pathways),
		Options: &pb.JobOptions{Limit: 3},
	}
	turnPage := client.OnSummary(func(summary *pb.Summary, resumeToken string) {
		fmt.Println("a page of", summary.GetResults(), summary.GetEnding())
		req.Options.ResumeToken = resumeToken
	})
	var bicliques []client.Biclique
	for {
		for b, err := range c.EnumerateBicliques(context.Background(), req, turnPage) {
			if err != nil {
				fmt.Println(err)
				return
			}
			bicliques = append(bicliques, b)
		}
		if req.GetOptions().GetResumeToken() == "" {
			break
		}
	}
	fmt.Println(len(bicliques), "in all")
	// Output:
	// a page of 3 ENDING_RESULT_LIMIT
	// a page of 1 ENDING_COMPLETE
	// 4 in all
}

func ExampleReason() {
	c, stop := connect()
	defer stop()

	_, err := c.GetGraph(context.Background(), "0123456789abcdef0123456789abcdef")
	if client.Reason(err) == pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND {
		fmt.Println("upload the graph first")
	}
	// Output: upload the graph first
}
