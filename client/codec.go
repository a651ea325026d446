package client

import (
	"slices"

	"google.golang.org/grpc/encoding"
	"google.golang.org/grpc/encoding/proto"
	"google.golang.org/grpc/mem"
)

// rawMessage is a response left encoded, so that its results can be decoded without allocating.
type rawMessage []byte

// rawCodec is gRPC's protobuf codec, except that it can receive into a rawMessage.
type rawCodec struct{}

func (rawCodec) Name() string { return proto.Name }

func (rawCodec) Marshal(v any) (mem.BufferSlice, error) {
	return encoding.GetCodecV2(proto.Name).Marshal(v)
}

func (rawCodec) Unmarshal(data mem.BufferSlice, v any) error {
	raw, ok := v.(*rawMessage)
	if !ok {
		return encoding.GetCodecV2(proto.Name).Unmarshal(data, v)
	}
	size := data.Len()
	buffer := slices.Grow((*raw)[:0], size)
	*raw = buffer[:size]
	data.CopyTo(*raw)
	return nil
}
