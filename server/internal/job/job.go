package job

import (
	"context"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/cluster"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

// Job is one mining call, from the point where its graph is known.
type Job struct {
	Context context.Context
	Graph   graph.Graph
	Options search.Options
	// Summary is for the RPC to add its note and details to.
	Summary *pb.Summary

	request Request
	rpc     Descriptor
	ticket  *admission.Ticket
	loader  source.Loader
	stream  *wire.Stream
	cluster *cluster.Dispatcher
	// graphID hashes the graph when it is first called.
	graphID func() string
	// fingerprint is set if the job can be resumed.
	fingerprint []byte
	// sentResults and unsent say where an enumeration stands, in case it is cut off.
	sentResults uint64
	unsent      []search.Span
}

// Load loads a graph that the request gives in the named field.
func (j *Job) Load(field string, from *pb.GraphSource, need source.Need) (*source.Source, error) {
	return j.loader.Load(j.Context, field, from, need)
}

// Notify sends notices to the caller.
func (j *Job) Notify(notices ...*pb.Notice) error { return j.stream.SendNotices(notices) }

// SendLabels sends the labels that the caller needs for results made of g's vertices, and returns
// the encoder of those vertices.
func (j *Job) SendLabels(g graph.Graph) (*wire.Sides, error) {
	sides := wire.SidesOf(g, j.request.GetOptions())
	return sides, j.stream.SendLabels(sides)
}

// Send sends a batch of results to the caller.
func (j *Job) Send(b search.Batch) error {
	if !j.rpc.Resumes || b.Rest == nil {
		return j.stream.SendBatch(b, nil)
	}
	var token func(pending int) string
	if j.request.GetOptions().GetResumable() {
		token = func(pending int) string { return j.resumeToken(b.Rest(pending)) }
	}
	if err := j.stream.SendBatch(b, token); err != nil {
		return err
	}
	j.sentResults += uint64(len(b.Ends))
	j.unsent = b.Rest(0)
	return nil
}

// Reserve charges the job for memory that an RPC takes outside its search.
func (j *Job) Reserve(bytes int64) error { return j.ticket.Reserve(bytes) }

// Enumerate is the Run of an RPC whose Search gives the caller's results as they are.
func Enumerate(j *Job) (search.Outcome, error) {
	if _, err := j.SendLabels(j.Graph); err != nil {
		return search.Outcome{}, err
	}
	return j.Search(j.Options, j.Send)
}
