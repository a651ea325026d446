package wire

import (
	"encoding/binary"
	"math"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/graphseam/graphseam/engine/graph"
)

// Results are encoded by hand, on the workers: going through generated messages would cost several
// times the search. Each is an entry of field 1 of its response, so a batch is a valid response.

const resultsField = 1

// Open starts a length-delimited field. Close needs the offset that it returns.
func Open(dst []byte, field protowire.Number) (_ []byte, start int) {
	dst = append(dst, byte(field)<<3|byte(protowire.BytesType), 0)
	return dst, len(dst)
}

// OpenResult starts a result.
func OpenResult(dst []byte) (_ []byte, start int) { return Open(dst, resultsField) }

// Close ends the field that was opened at start.
func Close(dst []byte, start int) []byte {
	size := len(dst) - start
	if size < 0x80 {
		dst[start-1] = byte(size)
		return dst
	}
	extra := protowire.SizeVarint(uint64(size)) - 1
	dst = append(dst, make([]byte, extra)...)
	copy(dst[start+extra:], dst[start:start+size])
	binary.PutUvarint(dst[start-1:], uint64(size))
	return dst
}

// Numbers appends a packed repeated field of non-negative numbers.
func Numbers(dst []byte, field protowire.Number, numbers []int32) []byte {
	if len(numbers) == 0 {
		return dst
	}
	dst, start := Open(dst, field)
	if room := 5*len(numbers) + 8; cap(dst)-len(dst) < room {
		dst = append(dst, make([]byte, max(room, len(dst)))...)[:len(dst)]
	}
	end, all := len(dst), dst[:cap(dst)]
	for _, number := range numbers {
		v := uint32(number)
		if v >= 1<<21 {
			end += binary.PutUvarint(all[end:], uint64(v))
			continue
		}
		// The lengths of neighbouring numbers are too irregular to branch on.
		second, third := (0x7f-v)>>31, (0x3fff-v)>>31
		binary.LittleEndian.PutUint32(all[end:], v&0x7f|v<<1&0x7f00|v<<2&0x7f0000|second<<7|third<<15)
		end += int(1 + second + third)
	}
	return Close(all[:end], start)
}

// Labels appends a repeated string field with the labels of the vertices.
func Labels(dst []byte, field protowire.Number, labels graph.Labels, vertices []int32) []byte {
	for _, v := range vertices {
		dst = Text(dst, field, labels.At(v))
	}
	return dst
}

// Sides writes the fields that all results with two sides share.
type Sides struct {
	Left, Right graph.Labels
	// Nodes is true if both sides are the nodes of one network.
	Nodes    bool
	Numbered bool
}

// Append appends fields 1 and 2 with labels, or 3 and 4 with numbers.
func (s *Sides) Append(dst []byte, left, right []int32) []byte {
	if s.Numbered {
		return Numbers(Numbers(dst, 3, left), 4, right)
	}
	return Labels(Labels(dst, 1, s.Left, left), 2, s.Right, right)
}

// Number appends an integer, boolean or enum field, unless it is 0.
func Number(dst []byte, field protowire.Number, value uint64) []byte {
	if value == 0 {
		return dst
	}
	return protowire.AppendVarint(protowire.AppendTag(dst, field, protowire.VarintType), value)
}

// Float appends a double field, unless it is 0.
func Float(dst []byte, field protowire.Number, value float64) []byte {
	if value == 0 {
		return dst
	}
	return protowire.AppendFixed64(protowire.AppendTag(dst, field, protowire.Fixed64Type), math.Float64bits(value))
}

// Flag appends a boolean field, unless it is false.
func Flag(dst []byte, field protowire.Number, value bool) []byte {
	return Number(dst, field, protowire.EncodeBool(value))
}

// Text appends a string field.
func Text(dst []byte, field protowire.Number, value string) []byte {
	return protowire.AppendString(protowire.AppendTag(dst, field, protowire.BytesType), value)
}

// Pairs appends the two ends of each edge: as messages of two labels in field, or if s is numbered,
// as numbers in the field after it.
func (s *Sides) Pairs(dst []byte, field protowire.Number, ends []int32) []byte {
	if s.Numbered {
		return Numbers(dst, field+1, ends)
	}
	for i := 0; i < len(ends); i += 2 {
		edge, start := Open(dst, field)
		dst = Close(Text(Text(edge, 1, s.Left.At(ends[i])), 2, s.Right.At(ends[i+1])), start)
	}
	return dst
}
