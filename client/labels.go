package client

import (
	"encoding/binary"
	"math/bits"

	"google.golang.org/protobuf/encoding/protowire"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// decoder turns the vertex numbers of one attempt back into labels.
type decoder struct {
	// left and right are the label tables. A network's nodes serve as both.
	left, right []string
	// slab is the block that results' slices are cut from, so that many share one allocation.
	slab []string
	// missing is the last quasi-biclique's list of missing edges, kept for ReuseSlices.
	missing [][2]string
	// awaitsRightEnd is true while the last missing edge has only its left end.
	awaitsRightEnd bool
	// rest is the buffer for the fields that splitFields leaves.
	rest []byte
	// joiner is made for the first result of EnumerateJoinedBicliques.
	joiner *joiner
}

// minSlabLabels is enough for many small results, and little to keep alive for the sake of one.
const minSlabLabels = 1024

func (d *decoder) addLabels(more *pb.Labels) {
	d.left = append(d.left, more.GetLeft()...)
	d.right = append(d.right, more.GetRight()...)
	if len(more.GetNodes()) > 0 {
		d.left = append(d.left, more.GetNodes()...)
		d.right = d.left
	}
}

// fieldTaker is offered the content of a length-delimited field. It reports whether it has decoded
// the field, and whether the content was sound.
type fieldTaker func(field protowire.Number, content []byte) (taken, valid bool)

// splitFields offers each length-delimited field to take, and returns the fields that were not
// taken. Those last until the next call, to which they may be passed.
func (d *decoder) splitFields(fields []byte, take fieldTaker) ([]byte, error) {
	rest := d.rest[:0]
	for len(fields) > 0 {
		number, wireType, tagSize := protowire.ConsumeTag(fields)
		if tagSize < 0 {
			return nil, errMalformed
		}
		var valueSize int
		taken := false
		valid := true
		if wireType == protowire.BytesType {
			var content []byte
			content, valueSize = protowire.ConsumeBytes(fields[tagSize:])
			if valueSize > 0 {
				taken, valid = take(number, content)
			}
		} else {
			valueSize = protowire.ConsumeFieldValue(number, wireType, fields[tagSize:])
		}
		if valueSize < 0 || !valid {
			return nil, errMalformed
		}
		size := tagSize + valueSize
		if !taken {
			rest = append(rest, fields[:size]...)
		}
		fields = fields[size:]
	}
	d.rest = rest
	return rest, nil
}

// reserveSlab makes room for a result's labels. A number takes a byte at least, so the result's
// size in bytes is enough.
func (s *call) reserveSlab(resultBytes int) {
	if s.reuseSlices {
		s.slab = s.slab[:0]
	}
	if cap(s.slab)-len(s.slab) < resultBytes {
		s.slab = make([]string, 0, max(resultBytes, minSlabLabels))
	}
}

// decodeSides returns a result's sides and its other fields. A result that came in parts repeats
// the sides' fields, with all of the left side before the right.
func (s *call) decodeSides(fields []byte) (_ Biclique, rest []byte, err error) {
	s.reserveSlab(len(fields))
	start := len(s.slab)
	leftEnd := start
	rest, err = s.splitFields(fields, func(field protowire.Number, packed []byte) (taken, valid bool) {
		switch field {
		case leftNumbersField:
			valid = s.appendLabels(packed, s.left)
			leftEnd = len(s.slab)
			return true, valid
		case rightNumbersField:
			return true, s.appendLabels(packed, s.right)
		default:
			return false, true
		}
	})
	end := len(s.slab)
	// The capacities are cut so that a caller's append cannot overwrite a neighbour.
	sides := Biclique{
		Left:  s.slab[start:leftEnd:leftEnd],
		Right: s.slab[leftEnd:end:end],
	}
	return sides, rest, err
}

// appendLabels appends to the slab the label of each packed number, and reports whether all were
// sound.
func (d *decoder) appendLabels(packed []byte, table []string) bool {
	slab := d.slab
	for len(packed) > 0 {
		var vertex uint64
		var size int
		// Most numbers have at most four bytes, and the message usually goes on after them. So this
		// may look past the field's end, and the size is checked afterwards.
		if cap(packed) >= 4 && lastByteMarks(binary.LittleEndian.Uint32(packed[:4])) != 0 {
			vertex, size = shortVarint(binary.LittleEndian.Uint32(packed[:4]))
		} else {
			vertex, size = protowire.ConsumeVarint(packed)
		}
		if size < 0 || size > len(packed) || vertex >= uint64(len(table)) {
			return false
		}
		slab = append(slab, table[vertex])
		packed = packed[size:]
	}
	d.slab = slab
	return true
}

// lastByteMarks has the top bit of each byte of word that ends a varint.
func lastByteMarks(word uint32) uint32 {
	return ^word & 0x80808080
}

// shortVarint decodes, without a branch, a varint that ends within the four bytes of word.
func shortVarint(word uint32) (value uint64, size int) {
	marks := lastByteMarks(word)
	// Drop the bytes after the first mark, then close the gaps between the groups of seven bits.
	word &= marks ^ (marks - 1)
	value = uint64(word&0x7f | word>>1&(0x7f<<7) | word>>2&(0x7f<<14) | word>>3&(0x7f<<21))
	return value, bits.TrailingZeros32(marks)/8 + 1
}
