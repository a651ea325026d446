package intake

import (
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// What Go spends on a decoded value, beyond its text.
const (
	messageBytes = 64
	fieldBytes   = 16
)

// DecodedBytes estimates the memory of a message once it is decoded. For edges that are typed out,
// that is many times their encoding. It stops at anything malformed, as decoding will.
func DecodedBytes(message protoreflect.MessageDescriptor, encoded []byte) int64 {
	fields := message.Fields()
	total := int64(messageBytes + fieldBytes*fields.Len())
	for len(encoded) > 0 {
		number, kind, size := protowire.ConsumeField(encoded)
		if size < 0 {
			break
		}
		field := fields.ByNumber(number)
		if field != nil && field.Message() != nil && kind == protowire.BytesType {
			_, _, tagSize := protowire.ConsumeTag(encoded)
			inner, _ := protowire.ConsumeBytes(encoded[tagSize:])
			total += DecodedBytes(field.Message(), inner)
		} else {
			total += int64(size + fieldBytes)
		}
		encoded = encoded[size:]
	}
	return total
}
