package cluster

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/server/internal/store"
)

const (
	chunkBytes = 128 << 10
	// transferSilence is how long a graph's transfer may make no progress.
	transferSilence = 30 * time.Second
)

var (
	errGraphMissing    = errors.New("the graph is not in NATS")
	errTransferStalled = errors.New("the transfer has stalled")
)

// findGraph returns errGraphMissing unless the object store has all of the graph. A full store can
// take an object's description and refuse its chunks, and to read such an object is to wait for good.
func (l *link) findGraph(ctx context.Context, bucket jetstream.ObjectStore, id string) error {
	object, err := bucket.GetInfo(ctx, id)
	if errors.Is(err, jetstream.ErrObjectNotFound) {
		return errGraphMissing
	}
	if err != nil {
		return err
	}
	stream, err := l.js().Stream(ctx, graphStream)
	if err != nil {
		return err
	}
	chunks := "$O." + graphBucket + ".C." + object.NUID
	info, err := stream.Info(ctx, jetstream.WithSubjectFilter(chunks))
	if err != nil {
		return err
	}
	if info.State.Subjects[chunks] != uint64(object.Chunks) {
		return errGraphMissing
	}
	return nil
}

// putGraph sends a graph unless the object store has it already. When job ends it stops sending,
// and ctx gives it the time to remove what it has sent.
func (l *link) putGraph(ctx, job context.Context, id string, g graph.Graph) error {
	bucket, err := l.js().ObjectStore(ctx, graphBucket)
	if err != nil {
		return err
	}
	if err := l.findGraph(ctx, bucket, id); !errors.Is(err, errGraphMissing) {
		return err
	}
	limit, err := l.payloadLimit(ctx, graphStream)
	if err != nil {
		return err
	}
	reader, writer := io.Pipe()
	defer func() { _ = reader.Close() }()
	go func() { writer.CloseWithError(store.Encode(writer, g)) }()
	stopWatching := context.AfterFunc(job, func() { writer.CloseWithError(job.Err()) })
	defer stopWatching()

	t := newTransfer(ctx)
	defer t.end()
	t.from = reader
	options := &jetstream.ObjectMetaOptions{ChunkSize: uint32(min(limit, chunkBytes))}
	_, err = bucket.Put(t, jetstream.ObjectMeta{Name: id, Opts: options}, t)
	return t.explain(err)
}

// getGraph reads a graph from the object store.
func (l *link) getGraph(ctx context.Context, id string, reserve func(int64) error) (graph.Graph, error) {
	bucket, err := l.js().ObjectStore(ctx, graphBucket)
	if err == nil {
		err = l.findGraph(ctx, bucket, id)
	}
	if err != nil {
		return nil, err
	}
	t := newTransfer(ctx)
	defer t.end()
	object, err := bucket.Get(t, id)
	if err != nil {
		return nil, t.explain(err)
	}
	defer func() { _ = object.Close() }()
	t.from = object
	g, err := store.Decode(ctx, t, id, reserve)
	return g, t.explain(err)
}

// transfer is the context and the reader of a graph on its way. It may take any time, but ends when
// nothing moves.
type transfer struct {
	context.Context
	from     io.Reader
	cancel   context.CancelCauseFunc
	watchdog *time.Timer
	// readErr is kept because a decoder says only that its input is cut short.
	readErr error
}

func newTransfer(ctx context.Context) *transfer {
	t := &transfer{}
	t.Context, t.cancel = context.WithCancelCause(ctx)
	t.watchdog = time.AfterFunc(transferSilence, func() { t.cancel(errTransferStalled) })
	return t
}

func (t *transfer) end() {
	t.watchdog.Stop()
	t.cancel(nil)
}

// Deadline is always near and never comes. Without one, nats.go would allow the whole transfer only
// the time of one call. With a far one, its reader would wait that long even for a cancelled context.
func (t *transfer) Deadline() (time.Time, bool) { return time.Now().Add(retryPause), true }

func (t *transfer) Read(data []byte) (n int, err error) {
	// An object's reader returns nothing at each Deadline.
	for n == 0 && err == nil {
		n, err = t.from.Read(data)
	}
	t.watchdog.Reset(transferSilence)
	if !errors.Is(err, io.EOF) {
		t.readErr = err
	}
	return n, err
}

// explain replaces an error with what lies behind it.
func (t *transfer) explain(err error) error {
	if err == nil {
		return nil
	}
	return cmp.Or(context.Cause(t), t.readErr, err)
}
