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
	slab []string
}

func (t *labelTables) addLabels(more *pb.Labels, relabel func(string) string) {
	if relabel != nil {
		for _, labels := range [][]string{more.GetLeft(), more.GetRight(), more.GetNodes()} {
			for i, label := range labels {
				labels[i] = relabel(label)
			}
		}
	}
	t.left, t.right = append(t.left, more.GetLeft()...), append(t.right, more.GetRight()...)
	if len(more.GetNodes()) > 0 {
		t.left = append(t.left, more.GetNodes()...)
		t.right = t.left
	}
}

// decodeBiclique reads the packed fields 3 and 4, each of which a result in parts repeats.
func decodeBiclique(s *call, fields []byte) (Biclique, error) {
	if s.reuse {
		s.slab = s.slab[:0]
	}
	// A number takes a byte at least, so this much room keeps both sides in one piece.
	if cap(s.slab)-len(s.slab) < len(fields) {
		s.slab = make([]string, 0, max(len(fields), 1024))
	}
	start, middle := len(s.slab), len(s.slab)
	for len(fields) > 0 {
		number, kind, n := protowire.ConsumeTag(fields)
		if n < 0 {
			return Biclique{}, errMalformed
		}
		if fields = fields[n:]; kind != protowire.BytesType || number != 3 && number != 4 {
			if n = protowire.ConsumeFieldValue(number, kind, fields); n < 0 {
				return Biclique{}, errMalformed
			}
			fields = fields[n:]
			continue
		}
		packed, n := protowire.ConsumeBytes(fields)
		table := s.right
		if number == 3 {
			table = s.left
		}
		if n < 0 || !s.appendLabels(packed, table) {
			return Biclique{}, errMalformed
		}
		if fields = fields[n:]; number == 3 {
			middle = len(s.slab)
		}
	}
	end := len(s.slab)
	return Biclique{Left: s.slab[start:middle:middle], Right: s.slab[middle:end:end]}, nil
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
