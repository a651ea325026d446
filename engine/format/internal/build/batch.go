package build

import "github.com/graphseam/graphseam/internal/growing"

const (
	// batchEdges repays the waking of a thread. More gained nothing.
	batchEdges     = 1 << 14
	batchTextBytes = 32 * batchEdges
	// queuedLabelBytes is the longest label in a batch.
	queuedLabelBytes = 256
	// edgeBatchBytes covers the text, and each edge's two slices, two vertices and line.
	edgeBatchBytes = batchTextBytes + 80*batchEdges
)

// edgeBatch holds edges from when they are read until they are linked.
type edgeBatch struct {
	sink            *Sink
	firsts, seconds [][]byte
	lines           []int
	text            []byte
	// ends holds the vertices of the edges that have been numbered so far.
	ends    []growing.Pair
	lookups [2]growing.Batch
}

func newEdgeBatch(s *Sink) *edgeBatch {
	return &edgeBatch{
		sink:    s,
		firsts:  make([][]byte, 0, batchEdges),
		seconds: make([][]byte, 0, batchEdges),
		lines:   make([]int, 0, batchEdges),
		text:    make([]byte, 0, batchTextBytes),
		ends:    make([]growing.Pair, 0, batchEdges),
	}
}

func (b *edgeBatch) add(first, second []byte, line int) {
	b.firsts = append(b.firsts, b.keep(first))
	b.seconds = append(b.seconds, b.keep(second))
	b.lines = append(b.lines, line)
}

func (b *edgeBatch) keep(label []byte) []byte {
	start := len(b.text)
	b.text = append(b.text, label...)
	return b.text[start:]
}

func (b *edgeBatch) isFull() bool {
	return len(b.lines) == batchEdges || len(b.text)+2*queuedLabelBytes > batchTextBytes
}

// numberer gives the vertex of a label that may be new, or else growing.NotFound.
type numberer func(side *growing.Namer, label []byte) int32

// Only the reading goroutine may let a table grow, since that charges its budget.
var (
	withoutGrowing  numberer = (*growing.Namer).NumberIfRoom
	growingAsNeeded numberer = (*growing.Namer).Number
)

// number goes on numbering the labels, in the order of the file, until numberNew gives up.
func (b *edgeBatch) number(numberNew numberer) {
	s := b.sink
	for len(b.ends) < len(b.lines) {
		start := len(b.ends)
		end := min(start+growing.BatchLabels, len(b.lines))
		firsts := s.firsts.FindAll(b.firsts[start:end], &b.lookups[0])
		seconds := s.seconds.FindAll(b.seconds[start:end], &b.lookups[1])
		for i := range end - start {
			ends := growing.Pair{From: firsts[i], To: seconds[i]}
			if ends.From == growing.NotFound {
				ends.From = numberNew(s.firsts, b.firsts[start+i])
			}
			if ends.From != growing.NotFound && ends.To == growing.NotFound {
				ends.To = numberNew(s.seconds, b.seconds[start+i])
			}
			if ends.From == growing.NotFound || ends.To == growing.NotFound {
				return
			}
			b.ends = append(b.ends, ends)
		}
	}
}

// link gives the numbered edges to the sink, and empties the batch.
func (b *edgeBatch) link() {
	file := b.sink.file
	current := file.Line
	for i, ends := range b.ends {
		// An error names the edge's own line.
		file.Line = b.lines[i]
		b.sink.Link(ends.From, ends.To)
	}
	file.Line = current
	b.firsts = b.firsts[:0]
	b.seconds = b.seconds[:0]
	b.lines = b.lines[:0]
	b.text = b.text[:0]
	b.ends = b.ends[:0]
}
