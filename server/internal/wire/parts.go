package wire

import "google.golang.org/protobuf/encoding/protowire"

// partBytes bounds what is added to a part at once. A part is closed at half of that, so even two
// labels more leave it within payloadBytes.
const partBytes = payloadBytes / 2

// splitResult passes send the results that give an encoded result back when merged, but for the
// last of them, which it returns. It cuts between fields, and inside packed numbers.
func splitResult(result []byte, send func(part []byte) error) (last []byte, _ error) {
	fields := fieldsOf(result)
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

// fieldsOf strips a result of the tag and length that make it an entry of its response.
func fieldsOf(result []byte) []byte {
	fields, _ := protowire.ConsumeBytes(result[protowire.SizeTag(Results):])
	return fields
}

// cutNumbers returns the first packed numbers that fit in so many bytes, and the rest.
func cutNumbers(packed []byte, bytes int) (first, rest []byte) {
	cut := min(len(packed), bytes)
	// A number ends at a byte whose high bit is clear.
	for packed[cut-1] >= 0x80 {
		cut--
	}
	return packed[:cut], packed[cut:]
}

// splitField returns fields of about partBytes at most. Nothing but packed numbers can be longer.
func splitField(field []byte) (pieces [][]byte) {
	if len(field) <= partBytes {
		return [][]byte{field}
	}
	number, _, tagSize := protowire.ConsumeTag(field)
	packed, _ := protowire.ConsumeBytes(field[tagSize:])
	for len(packed) > 0 {
		var numbers []byte
		numbers, packed = cutNumbers(packed, partBytes)
		piece := protowire.AppendTag(nil, number, protowire.BytesType)
		pieces = append(pieces, protowire.AppendBytes(piece, numbers))
	}
	return pieces
}
