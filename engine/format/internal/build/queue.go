package build

import (
	"bytes"

	"github.com/graphseam/graphseam/internal/growing"
)

// queuedBytes is the most that the two labels of a queued edge may have.
const queuedBytes = 256

// Queue adds edges by their labels. In a large graph it holds them back until it can look up a batch,
// which is much faster. Flush must come before any other use of the sink.
type Queue struct {
	sink            *Sink
	firsts, seconds [][]byte
	lines           []int
	text            []byte
	batches         *[2]growing.Batch
	// Most files list a vertex's edges together, which saves looking up its label.
	lastLabel []byte
	lastFirst int32
}

// Queue returns an empty queue.
func (s *Sink) Queue() *Queue { return &Queue{sink: s} }

// Link adds the edge of the file's current line. It does not keep the labels.
func (q *Queue) Link(first, second []byte) {
	isLarge := q.sink.firsts.IsLarge() || q.sink.seconds.IsLarge()
	if !isLarge || len(first)+len(second) > queuedBytes {
		q.Flush()
		q.sink.Link(q.first(first), q.sink.Second(second))
		return
	}
	q.firsts = append(q.firsts, q.keep(first))
	q.seconds = append(q.seconds, q.keep(second))
	q.lines = append(q.lines, q.sink.file.Line)
	if len(q.lines) == growing.BatchLabels {
		q.Flush()
	}
}

func (q *Queue) keep(label []byte) []byte {
	start := len(q.text)
	q.text = append(q.text, label...)
	return q.text[start:]
}

// Flush adds the edges that are held back.
func (q *Queue) Flush() {
	if len(q.lines) == 0 {
		return
	}
	if q.batches == nil {
		q.batches = new([2]growing.Batch)
	}
	s := q.sink
	firsts := s.firsts.FindAll(q.firsts, &q.batches[0])
	seconds := s.seconds.FindAll(q.seconds, &q.batches[1])
	current := s.file.Line
	for i, line := range q.lines {
		// An error names the edge's own line.
		s.file.Line = line
		if firsts[i] == growing.NotFound {
			firsts[i] = q.first(q.firsts[i])
		}
		if seconds[i] == growing.NotFound {
			seconds[i] = s.Second(q.seconds[i])
		}
		s.Link(firsts[i], seconds[i])
	}
	s.file.Line = current
	q.firsts = q.firsts[:0]
	q.seconds = q.seconds[:0]
	q.lines = q.lines[:0]
	q.text = q.text[:0]
}

func (q *Queue) first(label []byte) int32 {
	if len(label) == 0 || !bytes.Equal(label, q.lastLabel) {
		q.lastLabel = append(q.lastLabel[:0], label...)
		q.lastFirst = q.sink.First(label)
	}
	return q.lastFirst
}
