package client

import (
	"encoding/binary"
	"math/bits"

	"google.golang.org/protobuf/encoding/protowire"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// labelTables turns vertex numbers back into labels. A network's nodes serve as both sides.
type labelTables struct {
	left, right []string
	// slab is where the next results' slices are cut from.
	slab     []string
	pairs    [][2]string
	halfPair bool
	// rest holds the fields that takeNumbers leaves.
	rest []byte
}

func (s *settings) relabelAll(lists ...[]string) {
	for _, labels := range lists {
		for i := 0; i < len(labels) && s.relabel != nil; i++ {
			labels[i] = s.relabel(labels[i])
		}
	}
}

func (t *labelTables) addLabels(more *pb.Labels) {
	t.left, t.right = append(t.left, more.GetLeft()...), append(t.right, more.GetRight()...)
	if len(more.GetNodes()) > 0 {
		t.left = append(t.left, more.GetNodes()...)
		t.right = t.left
	}
}

// takeNumbers passes each packed field of vertex numbers to take, and returns the other fields,
// which last until the next call.
func (t *labelTables) takeNumbers(fields []byte, take func(field protowire.Number, packed []byte) (taken, valid bool)) (rest []byte, err error) {
	rest = t.rest[:0]
	for len(fields) > 0 {
		number, kind, tagSize := protowire.ConsumeTag(fields)
		if tagSize < 0 {
			return nil, errMalformed
		}
		var size int
		taken, valid := false, true
		if kind == protowire.BytesType {
			var packed []byte
			if packed, size = protowire.ConsumeBytes(fields[tagSize:]); size > 0 {
				taken, valid = take(number, packed)
			}
		} else {
			size = protowire.ConsumeFieldValue(number, kind, fields[tagSize:])
		}
		if size < 0 || !valid {
			return nil, errMalformed
		}
		if !taken {
			rest = append(rest, fields[:tagSize+size]...)
		}
		fields = fields[tagSize+size:]
	}
	t.rest = rest
	return rest, nil
}

// makeRoom prepares the slab for a result. A number takes a byte at least, so its size is enough.
func (s *call) makeRoom(fields []byte) {
	if s.reuse {
		s.slab = s.slab[:0]
	}
	if cap(s.slab)-len(s.slab) < len(fields) {
		s.slab = make([]string, 0, max(len(fields), 1024))
	}
}

// decodeSides reads the packed fields 3 and 4, each of which a result in parts repeats.
func (s *call) decodeSides(fields []byte) (_ Biclique, rest []byte, err error) {
	s.makeRoom(fields)
	start, middle := len(s.slab), len(s.slab)
	rest, err = s.takeNumbers(fields, func(field protowire.Number, packed []byte) (taken, valid bool) {
		switch field {
		case 3:
			valid = s.appendLabels(packed, s.left)
			middle = len(s.slab)
			return true, valid
		case 4:
			return true, s.appendLabels(packed, s.right)
		}
		return false, true
	})
	end := len(s.slab)
	return Biclique{Left: s.slab[start:middle:middle], Right: s.slab[middle:end:end]}, rest, err
}

func decodeBiclique(s *call, fields []byte) (Biclique, error) {
	b, _, err := s.decodeSides(fields)
	return b, err
}

func (t *labelTables) appendLabels(packed []byte, table []string) bool {
	slab := t.slab
	for len(packed) > 0 {
		var v uint64
		var size int
		// Most numbers have at most four bytes, and the message usually goes on after them.
		if cap(packed) >= 4 && ^binary.LittleEndian.Uint32(packed[:4])&0x80808080 != 0 {
			word := binary.LittleEndian.Uint32(packed[:4])
			stops := ^word & 0x80808080
			word &= stops ^ (stops - 1)
			v, size = uint64(word&0x7f|word>>1&0x3f80|word>>2&0x1fc000|word>>3&0xfe00000), bits.TrailingZeros32(stops)/8+1
		} else {
			v, size = protowire.ConsumeVarint(packed)
		}
		if size < 0 || size > len(packed) || v >= uint64(len(table)) {
			return false
		}
		slab, packed = append(slab, table[v]), packed[size:]
	}
	t.slab = slab
	return true
}
