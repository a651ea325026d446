package client

import (
	"context"
	"encoding/binary"
	"iter"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// JoinedBiclique is a Biclique whose sides are text: their labels, with a separator between them.
// The text is valid only until the loop's next turn.
type JoinedBiclique struct {
	Left, Right []byte
	// As in Biclique, a size is set for a side that the request leaves out.
	LeftSize, RightSize int
}

// EnumerateJoinedBicliques is EnumerateBicliques for a caller that only writes the results out. It
// copies labels straight from the stream's numbers, which is over twice as fast. Relabel can escape them.
func (c *Client) EnumerateJoinedBicliques(
	ctx context.Context, req *pb.EnumerateBicliquesRequest, separator string, opts ...Option,
) iter.Seq2[JoinedBiclique, error] {
	decode := func(s *call, fields []byte) (JoinedBiclique, error) {
		if s.joiner == nil {
			s.joiner = &joiner{left: newTextTable(s.left, separator), right: newTextTable(s.right, separator)}
		}
		return s.joiner.decode(fields)
	}
	return stream(ctx, c, req, opts, method[JoinedBiclique]{
		name:   pb.BicliqueService_EnumerateBicliques_FullMethodName,
		decode: decode,
	})
}

// joiner decodes the results of one attempt, once all its labels have come.
type joiner struct {
	left, right textTable
}

func (j *joiner) decode(fields []byte) (b JoinedBiclique, _ error) {
	j.left.joined = j.left.joined[:0]
	j.right.joined = j.right.joined[:0]
	for len(fields) > 0 {
		number, wireType, tagSize := protowire.ConsumeTag(fields)
		if tagSize < 0 {
			return b, errMalformed
		}
		value := fields[tagSize:]
		var size int
		switch {
		case wireType == protowire.BytesType && number == leftNumbersField:
			size = j.left.appendField(value)
		case wireType == protowire.BytesType && number == rightNumbersField:
			size = j.right.appendField(value)
		case wireType == protowire.VarintType && number == leftSizeField:
			b.LeftSize, size = consumeSize(value)
		case wireType == protowire.VarintType && number == rightSizeField:
			b.RightSize, size = consumeSize(value)
		default:
			size = protowire.ConsumeFieldValue(number, wireType, value)
		}
		if size < 0 {
			return b, errMalformed
		}
		fields = value[size:]
	}
	b.Left = j.left.text()
	b.Right = j.right.text()
	return b, nil
}

func consumeSize(value []byte) (side, size int) {
	number, size := protowire.ConsumeVarint(value)
	return int(uint32(number)), size
}

// blockBytes is how much is copied at once. Most labels take one block, whatever their length.
const blockBytes = 32

// textTable holds one side's labels end to end, each followed by the separator, and a block to spare.
type textTable struct {
	all []byte
	// starts has one entry more than there are labels.
	starts         []int
	separatorBytes int
	// joined is the side of the current result, with a separator at its end.
	joined []byte
}

func newTextTable(labels []string, separator string) textTable {
	t := textTable{starts: make([]int, 1, len(labels)+1), separatorBytes: len(separator)}
	for _, label := range labels {
		t.all = append(t.all, label...)
		t.all = append(t.all, separator...)
		t.starts = append(t.starts, len(t.all))
	}
	t.all = append(t.all, make([]byte, blockBytes)...)
	return t
}

func (t *textTable) text() []byte { return t.joined[:max(len(t.joined)-t.separatorBytes, 0)] }

// appendField joins the labels of a field of packed numbers. It returns the field's size, which is
// negative if that is malformed.
func (t *textTable) appendField(value []byte) int {
	packed, fieldSize := protowire.ConsumeBytes(value)
	joined := t.joined
	for len(packed) > 0 {
		vertex := uint64(packed[0])
		size := 1
		if vertex >= 0x80 {
			vertex, size = longVarint(packed)
		}
		if size < 0 || size > len(packed) || vertex >= uint64(len(t.starts)-1) {
			return -1
		}
		packed = packed[size:]
		start, end := t.starts[vertex], t.starts[vertex+1]
		length := len(joined)
		if end-start > blockBytes || cap(joined)-length < blockBytes {
			joined = append(joined, t.all[start:end]...)
			joined = slices.Grow(joined, blockBytes)
			continue
		}
		// A block is a few vector moves, where a copy of any length is a call.
		block := [blockBytes]byte(t.all[start:])
		*(*[blockBytes]byte)(joined[length : length+blockBytes]) = block
		joined = joined[:length+end-start]
	}
	t.joined = joined
	return fieldSize
}

// longVarint may look past the end of packed, so its caller checks the size.
func longVarint(packed []byte) (value uint64, size int) {
	if cap(packed) >= 4 {
		if word := binary.LittleEndian.Uint32(packed[:4]); lastByteMarks(word) != 0 {
			return shortVarint(word)
		}
	}
	return protowire.ConsumeVarint(packed)
}
