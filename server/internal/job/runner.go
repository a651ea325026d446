package job

import (
	"cmp"
	"context"
	"sync/atomic"
	"time"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/cluster"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

// Runner runs the jobs of one server.
type Runner struct {
	// Loader lacks Ticket, which belongs to each call.
	Loader source.Loader
	// Threads is the size of Cores.
	Threads int
	Cores   *search.Cores
	// MaxTime, if set, caps every time budget.
	MaxTime time.Duration
	// Cluster is nil unless the server has one.
	Cluster *cluster.Dispatcher
	// Results counts those of the jobs that have ended.
	Results atomic.Uint64
}

// streamBytes is what a job's messages take on their way out.
const streamBytes = 1 << 20

// Admit waits until the call in ctx may run, and returns the loader of its graphs.
func (r *Runner) Admit(ctx context.Context) (source.Loader, error) {
	loader := r.Loader
	loader.Ticket = admission.TicketOf(ctx)
	return loader, loader.Ticket.Admit()
}

// Run serves a mining call, up to its summary.
func (r *Runner) Run(call grpc.ServerStream, req Request, rpc Descriptor) error {
	ctx := call.Context()
	ticket := admission.TicketOf(ctx)
	stream := wire.NewStream(ctx, call, ticket)
	last, err := r.run(&Job{
		Context: ctx,
		Options: r.searchOptions(req.GetOptions(), ticket),
		Summary: &pb.Summary{},
		request: req,
		rpc:     rpc,
		ticket:  ticket,
		stream:  stream,
		cluster: r.Cluster,
	})
	// The caller may be slow to take the rest, and must hold up nobody in the meantime.
	proto.Reset(req)
	ticket.Leave(stream.HeldBytes())
	finishErr := stream.Finish(last)
	return cmp.Or(err, finishErr)
}

// run returns the stream's last message, which may come with an error.
func (r *Runner) run(j *Job) (*wire.Envelope, error) {
	budget, err := r.timeBudget(j.request.GetOptions())
	if err != nil {
		return nil, err
	}
	stopProgress := j.stream.ReportProgress(j.progress)
	defer stopProgress()
	j.loader, err = r.Admit(j.Context)
	if err != nil {
		return nil, err
	}
	if err := j.prepare(); err != nil {
		return nil, err
	}

	start := time.Now()
	if budget > 0 {
		j.Options.Deadline = start.Add(budget)
	}
	if r.MaxTime > 0 {
		j.ticket.SetDeadline(start.Add(r.MaxTime))
	}
	outcome, err := j.rpc.Run(j)
	r.Results.Add(outcome.Results)
	logging.AddFields(j.Context, logging.Fields{"results", outcome.Results, "threads", j.Options.Threads})
	return j.lastMessage(outcome, err, time.Since(start))
}

// timeBudget returns 0 if there is none.
func (r *Runner) timeBudget(options *pb.JobOptions) (time.Duration, error) {
	budget, err := Duration("options.time_budget", options.GetTimeBudget())
	if r.MaxTime > 0 && (budget == 0 || budget > r.MaxTime) {
		return r.MaxTime, err
	}
	return budget, err
}

func (r *Runner) searchOptions(options *pb.JobOptions, ticket *admission.Ticket) search.Options {
	threads := r.Threads
	if options.GetThreads() > 0 {
		threads = min(threads, source.Count(options.GetThreads()))
	}
	return search.Options{
		Threads:  threads,
		Limit:    options.GetLimit(),
		Ordered:  options.GetOrdered(),
		Cores:    r.Cores,
		Progress: &search.Progress{},
		Reserve:  ticket.Reserve,
	}
}

// Duration converts a field of a request. It returns 0 if that is not set.
func Duration(field string, given *durationpb.Duration) (time.Duration, error) {
	if given != nil && (!given.IsValid() || given.AsDuration() <= 0) {
		return 0, fault.Invalid(field, "must be positive, or left out")
	}
	return given.AsDuration(), nil
}

// prepare loads the job's graph, and finds where its search starts.
func (j *Job) prepare() error {
	loaded, err := j.Load("graph", j.request.GetGraph(), j.rpc.Needs)
	if err != nil {
		return err
	}
	j.Graph = loaded.Graph
	j.graphID = loaded.ID
	if err := j.ticket.Reserve(streamBytes); err != nil {
		return err
	}
	if err := j.prepareColumns(); err != nil {
		return err
	}
	if err := j.Notify(loaded.Notices...); err != nil {
		return err
	}
	return j.prepareResume()
}

// prepareColumns makes the stream send columns, if the request asks for that.
func (j *Job) prepareColumns() error {
	options := j.request.GetOptions()
	if !options.GetColumnar() {
		return nil
	}
	options.VertexNumbers = true
	if err := j.ticket.Reserve(wire.ColumnsBytes); err != nil {
		return err
	}
	return j.stream.UseColumns(j.request)
}

func (j *Job) progress() *pb.Progress {
	results, share := j.Options.Progress.Read()
	return &pb.Progress{Results: results, ShareDone: share, Waiting: j.ticket.IsWaiting()}
}
