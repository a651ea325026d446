package wire

import "google.golang.org/protobuf/encoding/protowire"

// partBytes bounds what is added to a part at once. A part is closed at half of that, so even two
// labels more leave it within payloadBytes.
const partBytes = payloadBytes / 2

// splitResult passes send the results that give an encoded result back when merged, but for the
// last of them, which it returns. It cuts between fields, and inside packed numbers.
func splitResult(result []byte, send func(part []byte) error) (last []byte, _ error) {
	fields, _ := protowire.ConsumeBytes(result[protowire.SizeTag(Results):])
	part, start := OpenResult(nil)
	for len(fields) > 0 {
		_, _, size := protowire.ConsumeField(fields)
		for _, piece := range splitField(fields[:size]) {
			if len(part) > partBytes/2 {
				if err := send(Close(part, start)); err != nil {
					return nil, err
				}
				part, start = OpenResult(nil)
			}
			part = append(part, piece...)
		}
		fields = fields[size:]
	}
	return Close(part, start), nil
}

// splitField returns fields of about partBytes at most. Nothing but packed numbers can be longer.
func splitField(field []byte) (pieces [][]byte) {
	if len(field) <= partBytes {
		return [][]byte{field}
	}
	number, _, tagSize := protowire.ConsumeTag(field)
	packed, _ := protowire.ConsumeBytes(field[tagSize:])
	for len(packed) > 0 {
		cut := min(len(packed), partBytes)
		// A number ends at a byte whose high bit is clear.
		for packed[cut-1] >= 0x80 {
			cut--
		}
		piece := protowire.AppendTag(nil, number, protowire.BytesType)
		pieces = append(pieces, protowire.AppendBytes(piece, packed[:cut]))
		packed = packed[cut:]
	}
	return pieces
}
