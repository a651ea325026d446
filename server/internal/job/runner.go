package job

import (
	"sync/atomic"
	"time"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/cluster"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

// Runner runs the jobs of one server.
type Runner struct {
	Admission *Admission
	// Loader lacks Reserve, which belongs to each job.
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

var endings = map[search.Ending]pb.Ending{
	search.Complete:     pb.Ending_ENDING_COMPLETE,
	search.LimitReached: pb.Ending_ENDING_RESULT_LIMIT,
	search.OutOfTime:    pb.Ending_ENDING_TIME_BUDGET,
}

// LoaderFor returns a loader that charges its memory to a ticket.
func (r *Runner) LoaderFor(ticket *Ticket) source.Loader {
	loader := r.Loader
	loader.Reserve = ticket.Reserve
	return loader
}

// Run serves a mining call, up to its summary.
func (r *Runner) Run(call grpc.ServerStream, req Request, rpc Descriptor) error {
	budget, err := r.timeBudget(req.GetOptions())
	if err != nil {
		return err
	}
	j := &Job{
		Options: r.searchOptions(req.GetOptions()),
		Summary: &pb.Summary{},
		request: req,
		rpc:     rpc,
		stream:  wire.NewStream(call),
		cluster: r.Cluster,
	}
	stopProgress := j.stream.ReportProgress(j.Options.Progress)
	defer stopProgress()

	ctx, ticket, err := r.Admission.Admit(call.Context())
	if err != nil {
		return err
	}
	defer ticket.Leave()
	j.Context = ctx
	j.loader = r.LoaderFor(ticket)
	if err := j.prepare(); err != nil {
		return err
	}

	start := time.Now()
	if budget > 0 {
		j.Options.Deadline = start.Add(budget)
	}
	outcome, err := rpc.Run(j)
	r.Results.Add(outcome.Results)
	logging.AddFields(ctx, logging.Fields{"results", outcome.Results, "threads", j.Options.Threads})
	if err != nil {
		return err
	}
	stopProgress()
	return j.sendSummary(outcome, time.Since(start))
}

// timeBudget returns 0 if there is none.
func (r *Runner) timeBudget(options *pb.JobOptions) (time.Duration, error) {
	budget, err := Duration("options.time_budget", options.GetTimeBudget())
	if r.MaxTime > 0 && (budget == 0 || budget > r.MaxTime) {
		return r.MaxTime, err
	}
	return budget, err
}

func (r *Runner) searchOptions(options *pb.JobOptions) search.Options {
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
	if err := j.loader.Reserve(searchBytes(j.Graph, j.Options)); err != nil {
		return err
	}
	if err := j.Notify(loaded.Notices...); err != nil {
		return err
	}
	return j.prepareResume()
}

// searchBytes estimates a search's memory: a few copies of the graph, and each thread's own state
// and batches.
func searchBytes(g graph.Graph, opts search.Options) int64 {
	const batchBytes, orderedBacklogBytes = 1 << 20, 48 << 20
	bytes := 2*g.Bytes() + int64(opts.Threads)*(g.Bytes()+batchBytes)
	if opts.Ordered {
		bytes += orderedBacklogBytes
	}
	return bytes
}

func (j *Job) sendSummary(outcome search.Outcome, searchTime time.Duration) error {
	j.Summary.Results = outcome.Results
	j.Summary.Ending = endings[outcome.Ending]
	j.Summary.SearchTime = durationpb.New(searchTime)
	logging.AddFields(j.Context, logging.Fields{"ending", j.Summary.GetEnding().String()})
	return j.stream.Send(&wire.Envelope{Summary: j.Summary, ResumeToken: j.resumeToken(outcome.Rest)})
}
