package client

import (
	"context"
	"errors"
	"io"
	"iter"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// GetGraph describes a stored graph.
func (c *Client) GetGraph(ctx context.Context, id string) (*pb.GraphInfo, error) {
	response, err := c.graphs.GetGraph(ctx, &pb.GetGraphRequest{Id: id})
	return response.GetGraph(), err
}

// ListGraphs yields every stored graph.
func (c *Client) ListGraphs(ctx context.Context) iter.Seq2[*pb.GraphInfo, error] {
	return func(yield func(*pb.GraphInfo, error) bool) {
		req := &pb.ListGraphsRequest{}
		for {
			page, err := c.graphs.ListGraphs(ctx, req)
			if err != nil {
				yield(nil, err)
				return
			}
			for _, info := range page.GetGraphs() {
				if !yield(info, nil) {
					return
				}
			}
			if page.GetNextPageToken() == "" {
				return
			}
			req.PageToken = page.GetNextPageToken()
		}
	}
}

// DeleteGraph removes a stored graph.
func (c *Client) DeleteGraph(ctx context.Context, id string) error {
	c.uploads.Delete(id)
	_, err := c.graphs.DeleteGraph(ctx, &pb.DeleteGraphRequest{Id: id})
	return err
}

// ListDegrees yields the degree of every vertex.
func (c *Client) ListDegrees(
	ctx context.Context, req *pb.ListDegreesRequest, opts ...Option,
) iter.Seq2[*pb.Degree, error] {
	return stream(ctx, c, req, opts, method[*pb.Degree]{
		name:      pb.GraphService_ListDegrees_FullMethodName,
		decode:    decodeDegree,
		newFilter: skipByPosition[*pb.Degree],
	})
}

func decodeDegree(s *call, fields []byte) (*pb.Degree, error) {
	degree, err := unmarshal[pb.Degree](s, fields)
	if err != nil {
		return nil, err
	}
	if s.relabel != nil {
		degree.Label = s.relabel(degree.GetLabel())
	}
	return degree, nil
}

// ExportGraph writes a graph to w as a file. Of the options only OnNotice applies.
func (c *Client) ExportGraph(ctx context.Context, req *pb.ExportGraphRequest, w io.Writer, opts ...Option) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := settingsOf(opts)
	rpc, err := c.graphs.ExportGraph(ctx, req)
	if err != nil {
		return err
	}
	for {
		piece, err := rpc.Recv()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		s.notify(piece.GetNotices()...)
		if _, err := w.Write(piece.GetData()); err != nil {
			return err
		}
	}
}

// GenerateGraph draws a random graph and stores it.
func (c *Client) GenerateGraph(ctx context.Context, req *pb.GenerateGraphRequest) (*pb.GenerateGraphResponse, error) {
	return c.graphs.GenerateGraph(ctx, req)
}
