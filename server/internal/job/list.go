package job

import (
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/server/internal/wire"
)

const listBatchBytes = 128 << 10

// List sends results that an RPC makes itself, in batches.
type List struct {
	job     *Job
	batch   search.Batch
	outcome search.Outcome
	err     error
}

// NewList returns an empty list of the job's results.
func (j *Job) NewList() *List { return &List{job: j} }

// HasRoom reports whether the job's limit allows one more result.
func (l *List) HasRoom() bool {
	if limit := l.job.Options.Limit; limit > 0 && l.outcome.Results >= limit {
		l.outcome.Ending = search.LimitReached
		return false
	}
	return l.err == nil
}

// HasTime reports whether the job's time budget allows one more result.
func (l *List) HasTime() bool {
	if deadline := l.job.Options.Deadline; !deadline.IsZero() && !time.Now().Before(deadline) {
		l.outcome.Ending = search.OutOfTime
		return false
	}
	return true
}

// Add appends the result whose fields the function writes.
func (l *List) Add(fields func(dst []byte) []byte) {
	data, start := wire.OpenResult(l.batch.Data)
	l.batch.Data = wire.Close(fields(data), start)
	l.batch.Ends = append(l.batch.Ends, len(l.batch.Data))
	l.outcome.Results++
	if len(l.batch.Data) >= listBatchBytes {
		l.err = l.Flush()
	}
}

// AddMessage appends a result.
func (l *List) AddMessage(result proto.Message) {
	l.Add(func(dst []byte) []byte {
		dst, err := proto.MarshalOptions{}.MarshalAppend(dst, result)
		if err != nil {
			l.err = err
		}
		return dst
	})
}

// Flush sends what has been added, and returns the first error of the list.
func (l *List) Flush() error {
	if l.err == nil {
		l.err = l.job.Context.Err()
	}
	if l.err == nil {
		l.err = l.job.Send(l.batch)
	}
	if l.err != nil {
		l.outcome.Results -= uint64(len(l.batch.Ends))
	}
	l.batch.Data = l.batch.Data[:0]
	l.batch.Ends = l.batch.Ends[:0]
	return l.err
}

// Close flushes the list, and tells how it ended.
func (l *List) Close() (search.Outcome, error) {
	err := l.Flush()
	return l.outcome, err
}
