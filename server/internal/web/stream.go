package web

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strings"

	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"

	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/intake"
	"github.com/graphseam/graphseam/server/internal/openapi"
)

const (
	// textPerByte is what an encoded byte may take as JSON, with the copies made on the way.
	textPerByte = 8
	// freeBytes is the size of a message that the job's own reservation covers. So progress, a summary
	// and a last resume token get through on a server that is full.
	freeBytes = 32 << 10
)

// stream is a call as a grpc.ServerStream.
type stream struct {
	*call
	ticket *admission.Ticket
	// hasLines is false for an upload, whose one response is held until the call has succeeded.
	hasLines bool
	held     any
	// failure stops all later messages, which would leave a gap.
	failure error
}

func (s *stream) Context() context.Context { return s.ctx }

func (s *stream) SetTrailer(metadata.MD) {}

// RecvMsg is never reached: the first interceptor puts intake's in its place.
func (s *stream) RecvMsg(any) error { return errors.ErrUnsupported }

// SendMsg blocks while the caller does not read.
func (s *stream) SendMsg(message any) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.hasLines {
		s.held = message
	} else if s.failure == nil {
		s.failure = s.sendLine(message.(proto.Message))
	}
	return s.failure
}

func (s *stream) sendLine(message proto.Message) error {
	// A job's message stands in for every type of response, and holds its results encoded.
	encoded, err := proto.Marshal(message)
	if err != nil {
		return err
	}
	response, err := newResponse(s.Method())
	if err != nil {
		return err
	}
	if len(encoded) > freeBytes {
		size := intake.DecodedBytes(response.ProtoReflect().Descriptor(), encoded) + textPerByte*int64(len(encoded))
		if err := s.ticket.Reserve(size); err != nil {
			return err
		}
		defer s.ticket.Release(size)
	}
	if err := proto.Unmarshal(encoded, response); err != nil {
		return err
	}
	line, err := encodeLine(response)
	if err != nil {
		return err
	}
	if !s.hasStarted {
		s.start(http.StatusOK, openapi.LinesType)
	}
	if s.write(line) != nil {
		// A failed write has ended the call's context.
		return context.Canceled
	}
	return nil
}

// finish ends the response. Once the status has gone, a failure can only be the last line.
func (s *stream) finish(err error) {
	switch {
	case s.hasStarted && err != nil:
		_ = s.write(errorLine(status.Convert(err)))
	case err != nil || !s.hasLines:
		s.call.finish(s.held, err)
	case !s.hasStarted:
		s.start(http.StatusOK, openapi.LinesType)
	}
}

// newResponse returns an empty response of the RPC at a path.
func newResponse(path string) (proto.Message, error) {
	name := strings.ReplaceAll(strings.TrimPrefix(path, "/"), "/", ".")
	rpc, err := protoregistry.GlobalFiles.FindDescriptorByName(protoreflect.FullName(name))
	if err != nil {
		return nil, err
	}
	kind, err := protoregistry.GlobalTypes.FindMessageByName(rpc.(protoreflect.MethodDescriptor).Output().FullName())
	if err != nil {
		return nil, err
	}
	return kind.New().Interface(), nil
}

func encodeLine(message proto.Message) ([]byte, error) {
	text, err := protojson.Marshal(message)
	if err != nil {
		return nil, err
	}
	// protojson varies its spaces from build to build.
	line := bytes.NewBuffer(make([]byte, 0, len(text)+1))
	if err := json.Compact(line, text); err != nil {
		return nil, err
	}
	return append(line.Bytes(), '\n'), nil
}
