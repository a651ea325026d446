package client

import (
	"context"
	"errors"
	"io"
	"iter"

	"google.golang.org/grpc"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// GetGraph describes a stored graph.
func (c *Client) GetGraph(ctx context.Context, id string) (*pb.GraphInfo, error) {
	return getGraph(ctx, c.newRetrier(nil, id), id)
}

func getGraph(ctx context.Context, r *retrier, id string) (*pb.GraphInfo, error) {
	req := &pb.GetGraphRequest{Id: id}
	response, err := invoke[pb.GetGraphResponse](ctx, r, pb.GraphService_GetGraph_FullMethodName, req)
	return response.GetGraph(), err
}

// ListGraphs yields every stored graph.
func (c *Client) ListGraphs(ctx context.Context) iter.Seq2[*pb.GraphInfo, error] {
	const method = pb.GraphService_ListGraphs_FullMethodName
	return func(yield func(*pb.GraphInfo, error) bool) {
		req := &pb.ListGraphsRequest{}
		for {
			page, err := invoke[pb.ListGraphsResponse](ctx, c.newRetrier(nil), method, req)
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
	c.history.uploads.Delete(id)
	r := c.newRetrier(nil)
	req := &pb.DeleteGraphRequest{Id: id}
	_, err := invoke[pb.DeleteGraphResponse](ctx, r, pb.GraphService_DeleteGraph_FullMethodName, req)
	if r.hasLostServer && Reason(err) == pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND {
		// The attempt whose answer was lost has deleted it, or the restart has.
		return nil
	}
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

// ExportGraph writes a graph to w as a file. It is tried again only until it has written to w. Of the
// options only OnNotice and RetryFor apply.
func (c *Client) ExportGraph(ctx context.Context, req *pb.ExportGraphRequest, w io.Writer, opts ...Option) error {
	e := &export{retrier: c.newRetrier(opts, storedGraphIDs(req)...), request: req, to: w}
	return e.retry(ctx, e.runAttempt)
}

// export is the state of one ExportGraph call, over all its attempts.
type export struct {
	*retrier
	request     *pb.ExportGraphRequest
	to          io.Writer
	hasNotified bool
}

func (e *export) runAttempt(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	serverStream := &grpc.StreamDesc{ServerStreams: true}
	rpc, err := e.start(ctx, serverStream, pb.GraphService_ExportGraph_FullMethodName, e.request)
	if err != nil {
		return err
	}
	for {
		piece := &pb.ExportGraphResponse{}
		err := receive(ctx, rpc, piece)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		if len(piece.GetNotices()) > 0 && !e.hasNotified {
			e.hasNotified = true
			e.notify(piece.GetNotices()...)
		}
		if len(piece.GetData()) == 0 {
			continue
		}
		e.course.isLast = true
		if _, err := e.to.Write(piece.GetData()); err != nil {
			return err
		}
	}
}

// GenerateGraph draws a random graph and stores it.
func (c *Client) GenerateGraph(ctx context.Context, req *pb.GenerateGraphRequest) (*pb.GenerateGraphResponse, error) {
	r := c.newRetrier(nil, storedGraphIDs(req)...)
	return invoke[pb.GenerateGraphResponse](ctx, r, pb.GraphService_GenerateGraph_FullMethodName, req)
}
