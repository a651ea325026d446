package client

import (
	"context"
	"iter"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Biclique holds the labels of both sides, each in the order of first appearance in the graph.
type Biclique struct {
	Left, Right []string
}

// EnumerateBicliques yields every maximal biclique as the server finds it.
func (c *Client) EnumerateBicliques(ctx context.Context, req *pb.EnumerateBicliquesRequest, opts ...Option) iter.Seq2[Biclique, error] {
	return stream(ctx, c, pb.BicliqueService_EnumerateBicliques_FullMethodName, req, opts, decodeBiclique)
}

// SummarizeBicliques yields the number of maximal bicliques of each size. The summary has the total.
func (c *Client) SummarizeBicliques(ctx context.Context, req *pb.SummarizeBicliquesRequest, opts ...Option) iter.Seq2[*pb.SizeCount, error] {
	return stream(ctx, c, pb.BicliqueService_SummarizeBicliques_FullMethodName, req, opts, unmarshal[pb.SizeCount])
}
