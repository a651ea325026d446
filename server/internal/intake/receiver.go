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

	"github.com/graphseam/graphseam/server/internal/fault"
)

// chunkBytes is how much of a request is read at a time.
const chunkBytes = 256 << 10

// transport is the stream that grpc-go puts in a call's context. It is the one place that tells a
// message's length before its content. These methods are not a promised API, so without them the
// receiver falls back on gRPC's own reading, and the tests fail.
type transport interface {
	ReadMessageHeader(header []byte) error
	Read(n int) (mem.BufferSlice, error)
	RecvCompress() string
}

// receiver reads the requests of one gRPC call.
type receiver struct {
	*account
	transport transport
	plainRead func(any) error
}

func newReceiver(ctx context.Context, plainRead func(any) error) *receiver {
	r := &receiver{account: newAccount(ctx), plainRead: plainRead}
	r.transport, _ = grpc.ServerTransportStreamFromContext(ctx).(transport)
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
	r.releasePrevious()
	encoded, err := r.readMessage()
	if err != nil {
		return err
	}
	defer r.release(int64(cap(encoded)))
	request := message.(proto.Message)
	if err := r.reserveMessage(DecodedBytes(request.ProtoReflect().Descriptor(), encoded)); err != nil {
		return err
	}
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
