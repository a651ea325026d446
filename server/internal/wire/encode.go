package wire

import (
	"encoding/binary"
	"math"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
)

// Results are encoded by hand, on the workers: going through generated messages would cost several
// times the search. Each is an entry of field 1 of its response, so a batch is a valid response.

// Open starts a length-delimited field, whose number must be below 16. Close needs the offset that it returns.
func Open(dst []byte, field protowire.Number) (_ []byte, start int) {
	dst = append(dst, byte(field)<<3|byte(protowire.BytesType), 0)
	return dst, len(dst)
}

// OpenResult starts a result.
func OpenResult(dst []byte) (_ []byte, start int) { return Open(dst, Results) }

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
	end := len(dst)
	all := dst[:cap(dst)]
	for _, number := range numbers {
		v := uint32(number)
		if v >= 1<<21 {
			end += binary.PutUvarint(all[end:], uint64(v))
			continue
		}
		// The lengths of neighbouring numbers are too irregular to branch on.
		hasSecond := (0x7f - v) >> 31
		hasThird := (0x3fff - v) >> 31
		sevenBitsEach := v&0x7f | v<<1&0x7f00 | v<<2&0x7f0000
		binary.LittleEndian.PutUint32(all[end:], sevenBitsEach|hasSecond<<7|hasThird<<15)
		end += int(1 + hasSecond + hasThird)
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

// Number appends an integer, boolean or enum field, unless it is 0.
func Number(dst []byte, field protowire.Number, value uint64) []byte {
	if value == 0 {
		return dst
	}
	return OptionalNumber(dst, field, value)
}

// OptionalNumber appends an integer field, even if it is 0.
func OptionalNumber(dst []byte, field protowire.Number, value uint64) []byte {
	dst = protowire.AppendTag(dst, field, protowire.VarintType)
	return protowire.AppendVarint(dst, value)
}

// Float appends a double field, unless it is 0.
func Float(dst []byte, field protowire.Number, value float64) []byte {
	if value == 0 {
		return dst
	}
	dst = protowire.AppendTag(dst, field, protowire.Fixed64Type)
	return protowire.AppendFixed64(dst, math.Float64bits(value))
}

// Flag appends a boolean field, unless it is false.
func Flag(dst []byte, field protowire.Number, value bool) []byte {
	return Number(dst, field, protowire.EncodeBool(value))
}

// Text appends a string field.
func Text(dst []byte, field protowire.Number, value string) []byte {
	dst = protowire.AppendTag(dst, field, protowire.BytesType)
	return protowire.AppendString(dst, value)
}

// Merge appends the fields of a message whose text is all UTF-8, and so cannot fail to be encoded.
func Merge(dst []byte, fields proto.Message) []byte {
	dst, _ = proto.MarshalOptions{}.MarshalAppend(dst, fields)
	return dst
}

// Output returns where a miner puts its results. fields appends the fields of one result.
func Output[R any](send func(search.Batch) error, fields func(dst []byte, result R) []byte) search.Output[R] {
	return search.Output[R]{
		Append: func(dst []byte, result R) []byte {
			dst, start := OpenResult(dst)
			return Close(fields(dst, result), start)
		},
		Send: send,
	}
}
