package mining

import (
	"encoding/binary"
	"iter"
)

// triple is a result that a search passes to its own job, and not to the caller.
type triple [3]uint64

func (t triple) appendTo(dst []byte) []byte {
	for _, value := range t {
		dst = binary.AppendUvarint(dst, value)
	}
	return dst
}

// triples reads what appendTo wrote.
func triples(data []byte) iter.Seq[triple] {
	return func(yield func(triple) bool) {
		for len(data) > 0 {
			var t triple
			for i := range t {
				value, size := binary.Uvarint(data)
				if size <= 0 {
					return
				}
				t[i] = value
				data = data[size:]
			}
			if !yield(t) {
				return
			}
		}
	}
}
