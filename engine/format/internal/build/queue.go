package build

import "bytes"

// Queue adds edges by their labels. In a large graph it gathers them in batches, whose labels another
// goroutine numbers while the next batch is read. Flush must come before any other use of the sink.
type Queue struct {
	sink *Sink
	// These are nil until the graph is large. numbering belongs to the other goroutine while isBusy.
	filling, numbering *edgeBatch
	isBusy             bool
	numbered           chan struct{}
	// Most files list a vertex's edges together, which saves looking up its label.
	lastLabel []byte
	lastFirst int32
}

// Queue returns an empty queue.
func (s *Sink) Queue() *Queue { return &Queue{sink: s} }

// Link adds the edge of the file's current line. It does not keep the labels.
func (q *Queue) Link(first, second []byte) {
	if q.filling == nil && q.isLarge() {
		q.makeBatches()
	}
	if q.filling == nil || !q.isOrdinary(first) || !q.isOrdinary(second) {
		q.Flush()
		q.sink.Link(q.first(first), q.sink.Second(second))
		return
	}
	q.filling.add(first, second, q.sink.file.Line)
	if q.filling.isFull() {
		q.startNumbering()
	}
}

func (q *Queue) isLarge() bool { return q.sink.firsts.IsLarge() || q.sink.seconds.IsLarge() }

// isOrdinary reports whether a label needs none of the sink's checks, and fits a batch.
func (q *Queue) isOrdinary(label []byte) bool {
	return len(label) > 0 && len(label) <= min(queuedLabelBytes, q.sink.file.Limits.LabelBytes)
}

func (q *Queue) makeBatches() {
	if !q.sink.file.Budget.Charge(2 * edgeBatchBytes) {
		return
	}
	q.filling = newEdgeBatch(q.sink)
	q.numbering = newEdgeBatch(q.sink)
	q.numbered = make(chan struct{}, 1)
}

// startNumbering hands the full batch to another goroutine, and meanwhile links the one before it.
func (q *Queue) startNumbering() {
	q.finishNumbering()
	q.filling, q.numbering = q.numbering, q.filling
	q.isBusy = true
	batch := q.numbering
	go func() {
		batch.number(withoutGrowing)
		q.numbered <- struct{}{}
	}()
	q.filling.link()
}

// finishNumbering waits for the other goroutine, and does what that has left.
func (q *Queue) finishNumbering() {
	if q.isBusy {
		<-q.numbered
		q.isBusy = false
		q.numbering.number(growingAsNeeded)
	}
}

// Flush adds the edges that are held back.
func (q *Queue) Flush() {
	if q.filling == nil {
		return
	}
	q.finishNumbering()
	q.numbering.link()
	q.filling.number(growingAsNeeded)
	q.filling.link()
}

func (q *Queue) first(label []byte) int32 {
	if len(label) == 0 || !bytes.Equal(label, q.lastLabel) {
		q.lastLabel = append(q.lastLabel[:0], label...)
		q.lastFirst = q.sink.First(label)
	}
	return q.lastFirst
}
