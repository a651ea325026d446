package intake

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"google.golang.org/grpc"
	"google.golang.org/grpc/encoding"
	"google.golang.org/grpc/mem"
	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/server/internal/access"
	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/fault"
)

const (
	// MaxRequestBytes bounds a graph that is sent inline. Larger ones go through UploadGraph.
	MaxRequestBytes = 64 << 20
	// freeBytes is not charged, so that a full server still answers probes and can delete graphs.
	// It is all that a probe may send, since that needs no token.
	freeBytes = 16 << 10
	// chunkBytes is how much gRPC buffers for one read.
	chunkBytes = 256 << 10
)

// transport is the stream that grpc-go puts in a call's context. It is the one place that tells a
// message's length before its content. These methods are not a promised API, so without them the
// receiver falls back on gRPC's own reading, and the tests fail.
type transport interface {
	ReadMessageHeader(header []byte) error
	Read(n int) (mem.BufferSlice, error)
	RecvCompress() string
}

// receiver reads the requests of one call.
type receiver struct {
	transport transport
	plainRead func(any) error
	ticket    *admission.Ticket
	maxBytes  int
	// The first message stays charged until the call ends, and a later one until the next comes.
	gotFirst   bool
	laterBytes int64
}

func newReceiver(ctx context.Context, plainRead func(any) error) *receiver {
	r := &receiver{plainRead: plainRead, ticket: admission.TicketOf(ctx), maxBytes: MaxRequestBytes}
	r.transport, _ = grpc.ServerTransportStreamFromContext(ctx).(transport)
	if access.IsProbe(ctx) {
		r.maxBytes = freeBytes
	}
	return r
}

// receiveOnly reads the request of a call that has just one.
func (r *receiver) receiveOnly(message any) error {
	if r.transport == nil {
		return r.plainRead(message)
	}
	err := r.receive(message)
	if errors.Is(err, io.EOF) {
		return fault.Invalid("request", "is missing")
	}
	if err != nil {
		return err
	}
	_, _, err = r.readHeader()
	if errors.Is(err, io.EOF) {
		return nil
	}
	return cmp.Or(err, fault.Invalid("request", "came twice, and this call takes one"))
}

func (r *receiver) receive(message any) error {
	if r.transport == nil {
		return r.plainRead(message)
	}
	r.release(r.laterBytes)
	r.laterBytes = 0
	encoded, err := r.readMessage()
	if err != nil {
		return err
	}
	defer r.release(int64(cap(encoded)))
	request := message.(proto.Message)
	size := decodedBytes(request.ProtoReflect().Descriptor(), encoded)
	if err := r.reserve(size); err != nil {
		return err
	}
	if r.gotFirst {
		r.laterBytes = size
	}
	r.gotFirst = true
	if err := proto.Unmarshal(encoded, request); err != nil {
		return fault.Invalid("request", "cannot be decoded: %v", err)
	}
	return nil
}

// readMessage returns an encoded message, whose capacity it has reserved.
func (r *receiver) readMessage() ([]byte, error) {
	length, compressed, err := r.readHeader()
	if err != nil {
		return nil, err
	}
	body, err := r.allocate(length)
	if err != nil {
		return nil, err
	}
	for chunk := range slices.Chunk(body, chunkBytes) {
		if err := r.await(func() error { return r.fill(chunk) }); err != nil {
			return nil, err
		}
	}
	if !compressed {
		return body, nil
	}
	defer r.release(int64(length))
	return r.decompress(body)
}

// readHeader reads what gRPC puts before each message: a flag, and the length.
func (r *receiver) readHeader() (length int, compressed bool, _ error) {
	header := make([]byte, 5)
	if err := r.await(func() error { return r.transport.ReadMessageHeader(header) }); err != nil {
		return 0, false, err
	}
	return int(binary.BigEndian.Uint32(header[1:])), header[0] != 0, nil
}

func (r *receiver) fill(chunk []byte) error {
	data, err := r.transport.Read(len(chunk))
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	data.CopyTo(chunk)
	data.Free()
	return err
}

// await runs a read that only the caller, or the end of the call, can finish.
func (r *receiver) await(read func() error) error {
	done := make(chan error, 1)
	go func() { done <- read() }()
	_, err := r.ticket.Await(done)
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fault.Invalid("request", "is cut short")
	}
	return err
}

// decompress goes over the body twice, so that it learns the size before it takes the memory.
func (r *receiver) decompress(body []byte) ([]byte, error) {
	length := int64(0)
	err := r.readCompressed(body, func(content io.Reader) (err error) {
		length, err = io.Copy(io.Discard, io.LimitReader(content, int64(r.maxBytes)+1))
		return err
	})
	if err != nil {
		return nil, err
	}
	plain, err := r.allocate(int(length))
	if err != nil {
		return nil, err
	}
	return plain, r.readCompressed(body, func(content io.Reader) error {
		_, err := io.ReadFull(content, plain)
		return err
	})
}

func (r *receiver) readCompressed(body []byte, use func(io.Reader) error) error {
	compressor := encoding.GetCompressor(r.transport.RecvCompress())
	if compressor == nil {
		return fault.Invalid("request", "is compressed, and its headers do not say how")
	}
	content, err := compressor.Decompress(bytes.NewReader(body))
	if err == nil {
		err = use(content)
	}
	if err != nil {
		return fault.Invalid("request", "cannot be decompressed: %v", err)
	}
	// Closing lets gRPC use its decompressor again.
	if closer, ok := content.(io.Closer); ok {
		return closer.Close()
	}
	return nil
}

func (r *receiver) allocate(length int) ([]byte, error) {
	if length > r.maxBytes {
		return nil, search.TooLargeError(option.Textf(
			"the request is over %d bytes; send a large graph through UploadGraph, in pieces", r.maxBytes))
	}
	if err := r.reserve(int64(length)); err != nil {
		return nil, err
	}
	return make([]byte, length), nil
}

func (r *receiver) reserve(size int64) error {
	if size <= freeBytes {
		return nil
	}
	return r.ticket.Reserve(size)
}

func (r *receiver) release(size int64) {
	if size > freeBytes {
		r.ticket.Release(size)
	}
}
