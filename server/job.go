package server

import (
	"context"
	"time"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/wire"
)

// request is what all mining requests have.
type request interface {
	proto.Message
	GetGraph() *pb.GraphSource
	GetOptions() *pb.JobOptions
}

// job is one mining call, from the point where its graph is known.
type job struct {
	ctx     context.Context
	request request
	source  *source
	stream  *wire.Stream
	search  search.Options
	// summary is for the handler to add its note and details to.
	summary *pb.Summary
	// fingerprint is set if the job can be resumed.
	fingerprint []byte
}

var endings = map[search.Ending]pb.Ending{
	search.Complete:     pb.Ending_ENDING_COMPLETE,
	search.LimitReached: pb.Ending_ENDING_RESULT_LIMIT,
	search.OutOfTime:    pb.Ending_ENDING_TIME_BUDGET,
}

// mine does everything around a search: the graph, the options, progress and the summary.
func (s *Server) mine(call grpc.ServerStream, req request, needs shape, run func(*job) (search.Outcome, error)) error {
	options := req.GetOptions()
	budget, err := duration("options.time_budget", options.GetTimeBudget())
	if err != nil {
		return err
	}
	if most := s.config.MaxJobTime; most > 0 && (budget == 0 || budget > most) {
		budget = most
	}
	j := &job{request: req, stream: wire.NewStream(call), summary: &pb.Summary{}, search: search.Options{
		Threads: s.config.Threads, Limit: options.GetLimit(), Ordered: options.GetOrdered(),
		Cores: s.cores, Progress: &search.Progress{},
	}}
	if options.GetThreads() > 0 {
		j.search.Threads = int(min(options.GetThreads(), uint32(s.config.Threads)))
	}
	stopProgress := j.stream.ReportProgress(j.search.Progress)
	defer stopProgress()

	var leave func()
	if j.ctx, leave, err = s.admit(call.Context()); err != nil {
		return err
	}
	defer leave()
	if j.source, err = s.loadAs(j.ctx, "graph", req.GetGraph(), needs); err != nil {
		return err
	}
	if err := ticketOf(j.ctx).reserve(searchBytes(j.source.graph, j.search)); err != nil {
		return err
	}
	if err := j.stream.SendNotices(j.source.notices); err != nil {
		return err
	}
	if err := j.prepareResume(); err != nil {
		return err
	}
	start := time.Now()
	if budget > 0 {
		j.search.Deadline = start.Add(budget)
	}
	outcome, err := run(j)
	s.results.Add(outcome.Results)
	logging.AddFields(call.Context(), logging.Fields{"results", outcome.Results, "threads", j.search.Threads})
	if err != nil {
		return err
	}
	stopProgress()
	j.summary.Results, j.summary.Ending, j.summary.SearchTime = outcome.Results, endings[outcome.Ending], durationpb.New(time.Since(start))
	logging.AddFields(call.Context(), logging.Fields{"ending", j.summary.GetEnding().String()})
	return j.stream.Send(&wire.Envelope{Summary: j.summary, ResumeToken: j.token(outcome.Rest)})
}

// duration returns 0 for a field that is not set.
func duration(field string, given *durationpb.Duration) (time.Duration, error) {
	if given != nil && (!given.IsValid() || given.AsDuration() <= 0) {
		return 0, invalid(field, "must be positive, or left out")
	}
	return given.AsDuration(), nil
}

// output returns where a miner puts its results. fields appends the fields of one result.
func output[R any](send func(search.Batch) error, fields func(dst []byte, result R) []byte) search.Output[R] {
	return search.Output[R]{
		Append: func(dst []byte, result R) []byte {
			dst, start := wire.OpenResult(dst)
			return wire.Close(fields(dst, result), start)
		},
		Send: send,
	}
}

func (j *job) send(b search.Batch) error {
	if b.Rest == nil || j.fingerprint == nil || !j.request.GetOptions().GetResumable() {
		return j.stream.SendBatch(b, nil)
	}
	return j.stream.SendBatch(b, func(pending int) string { return j.token(b.Rest(pending)) })
}

// sidesOf returns the encoder for results that are vertices of a graph.
func sidesOf(g graph.Graph, req request) *wire.Sides {
	sides := &wire.Sides{Numbered: req.GetOptions().GetVertexNumbers()}
	switch g := g.(type) {
	case *graph.Bipartite:
		sides.Left, sides.Right = g.Left.Labels, g.Right.Labels
	case *graph.Intervals:
		sides.Left = g.Names
	case *graph.Network:
		sides.Left, sides.Right, sides.Nodes = g.Nodes, g.Nodes, true
	case *graph.Collection:
		sides.Left, sides.Right, sides.Nodes = g.Nodes, g.Nodes, true
	}
	return sides
}

// sides is sidesOf, and also sends the labels that the caller needs for the results.
func (j *job) sides(g graph.Graph) (*wire.Sides, error) {
	sides := sidesOf(g, j.request)
	return sides, j.stream.SendLabels(sides)
}
