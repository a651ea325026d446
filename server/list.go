package server

import (
	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/server/internal/wire"
)

// list sends results that a handler makes itself, in batches and within the job's limit.
type list struct {
	job     *job
	batch   search.Batch
	outcome search.Outcome
	err     error
}

func newList(j *job) *list { return &list{job: j} }

// open reports whether the list takes one more result.
func (l *list) open() bool {
	if limit := l.job.search.Limit; limit > 0 && l.outcome.Results >= limit {
		l.outcome.Ending = search.LimitReached
		return false
	}
	return l.err == nil
}

// add appends the result whose fields the function writes.
func (l *list) add(fields func(dst []byte) []byte) {
	data, start := wire.OpenResult(l.batch.Data)
	l.batch.Data = wire.Close(fields(data), start)
	l.batch.Ends = append(l.batch.Ends, len(l.batch.Data))
	if l.outcome.Results++; len(l.batch.Data) >= 128<<10 {
		l.err = l.flush()
	}
}

func (l *list) addMessage(result proto.Message) {
	l.add(func(dst []byte) []byte {
		dst, err := proto.MarshalOptions{}.MarshalAppend(dst, result)
		if err != nil {
			l.err = err
		}
		return dst
	})
}

// flush sends what has been added, and returns the first error of the list.
func (l *list) flush() error {
	if l.err == nil {
		l.err = l.job.ctx.Err()
	}
	if l.err == nil {
		l.err = l.job.send(l.batch)
	}
	l.batch.Data, l.batch.Ends = l.batch.Data[:0], l.batch.Ends[:0]
	return l.err
}

func (l *list) close() (search.Outcome, error) {
	return l.outcome, l.flush()
}
