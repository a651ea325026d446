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
	// Exclusive is empty unless the request asks for it.
	Exclusive []byte
}

// EnumerateJoinedBicliques is EnumerateBicliques for a caller that only writes the results out. It
// copies labels straight from the stream's numbers, which is faster. Relabel can escape them.
func (c *Client) EnumerateJoinedBicliques(
	ctx context.Context, req *pb.EnumerateBicliquesRequest, separator string, opts ...Option,
) iter.Seq2[JoinedBiclique, error] {
	decode := func(s *call, fields []byte) (JoinedBiclique, error) {
		if s.joiner == nil {
			s.joiner = &joiner{left: newTextTable(s.left, separator), right: newTextTable(s.right, separator)}
			s.joiner.exclusive = s.joiner.right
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
	left, right, exclusive textTable
}

func (j *joiner) decode(fields []byte) (b JoinedBiclique, _ error) {
	j.left.joined = j.left.joined[:0]
	j.right.joined = j.right.joined[:0]
	j.exclusive.joined = j.exclusive.joined[:0]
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
		case wireType == protowire.BytesType && number == exclusiveNumbersField:
			size = j.exclusive.appendField(value)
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
	b.Exclusive = j.exclusive.text()
	return b, nil
}

func consumeSize(value []byte) (side, size int) {
	number, size := protowire.ConsumeVarint(value)
	return int(uint32(number)), size
}

// Labels are copied in blocks, since a block is a vector move where a copy of any length is a call.
const (
	blockBytes = 16
	// blockedBytes is the longest label, with its separator, that is copied so.
	blockedBytes = 4 * blockBytes
)

type block = [blockBytes]byte

// textTable holds one side's labels end to end, each followed by the separator, and room to spare.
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
	t.all = append(t.all, make([]byte, blockedBytes)...)
	return t
}

func (t *textTable) text() []byte { return t.joined[:max(len(t.joined)-t.separatorBytes, 0)] }

// appendField joins the labels of a field of packed numbers. It returns the field's size, which is
// negative if that is malformed.
func (t *textTable) appendField(value []byte) int {
	packed, fieldSize := protowire.ConsumeBytes(value)
	for len(packed) > 0 {
		packed = t.appendShortLabels(packed)
		if len(packed) == 0 {
			break
		}
		vertex, size := protowire.ConsumeVarint(packed)
		if size < 0 || vertex >= uint64(len(t.starts)-1) {
			return -1
		}
		packed = packed[size:]
		t.joined = append(t.joined, t.all[t.starts[vertex]:t.starts[vertex+1]]...)
		t.joined = slices.Grow(t.joined, blockedBytes)
	}
	return fieldSize
}

// appendShortLabels goes on while nothing is unusual, and returns the numbers that are left. It makes no
// calls, so that its state stays in registers.
func (t *textTable) appendShortLabels(packed []byte) (rest []byte) {
	room := t.joined[:cap(t.joined)]
	length := len(t.joined)
	// A word may reach past the numbers, as long as its varint does not.
	padded := packed[:cap(packed)]
	at := 0
	for at < len(packed) && at+4 <= len(padded) && length+blockedBytes <= len(room) {
		vertex, size := shortVarint(binary.LittleEndian.Uint32(padded[at : at+4]))
		if size > 4 || at+size > len(packed) || vertex+1 >= uint64(len(t.starts)) {
			break
		}
		start := t.starts[vertex]
		labelBytes := t.starts[vertex+1] - start
		if labelBytes > blockedBytes {
			break
		}
		from := (*[blockedBytes]byte)(t.all[start : start+blockedBytes])
		to := (*[blockedBytes]byte)(room[length : length+blockedBytes])
		*(*block)(to[:]) = block(from[:])
		if labelBytes > blockBytes {
			*(*block)(to[blockBytes:]) = block(from[blockBytes:])
			*(*block)(to[2*blockBytes:]) = block(from[2*blockBytes:])
			*(*block)(to[3*blockBytes:]) = block(from[3*blockBytes:])
		}
		length += labelBytes
		at += size
	}
	t.joined = room[:length]
	return packed[at:]
}
