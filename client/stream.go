package client

import (
	"context"
	"errors"
	"io"
	"iter"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// envelope stands in for every streamed response: they differ only in the type of field 1.
type envelope = pb.EnumerateBicliquesResponse

var (
	errMalformed = status.Error(codes.Internal, "the server sent a malformed message")
	errLeftLoop  = errors.New("the caller left the loop")
)

type request interface {
	proto.Message
	GetGraph() *pb.GraphSource
	GetOptions() *pb.JobOptions
}

// call is the state of one streaming call, over all its attempts.
type call struct {
	settings
	attempt
	// token is that of the last message whose results were all yielded.
	token   string
	yielded uint64
	// answered is true once any attempt has had a message, and noticed once one has had notices.
	answered, noticed bool
	summary           *pb.Summary
	results           [][]byte
}

// attempt is what a retry starts afresh.
type attempt struct {
	labelTables
	// partial is the start of a result that continues in the next message.
	partial  []byte
	received uint64
	advanced bool
	// quiet drops notices that an earlier attempt has passed on.
	quiet bool
}

// stream runs a mining RPC. decode turns the fields of one result into a value. newFilter is nil
// for an enumeration, which resumes from a token.
func stream[T any](ctx context.Context, c *Client, method string, req request, opts []Option,
	newFilter func() filter[T], decode func(*call, []byte) (T, error),
) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		s := &call{settings: settingsOf(opts), token: req.GetOptions().GetResumeToken()}
		var isNew filter[T]
		if newFilter != nil {
			isNew = newFilter()
		}
		err := s.persist(ctx, c, method, req, isNew == nil, func(fields []byte) error {
			result, err := decode(s, fields)
			if s.received++; err != nil || isNew != nil && !isNew(s, result) {
				return err
			}
			if s.yielded, s.advanced = s.yielded+1, true; !yield(result, nil) {
				return errLeftLoop
			}
			return nil
		})
		if err == nil && s.onSummary != nil {
			s.onSummary(s.summary, s.token)
		}
		if err != nil && !errors.Is(err, errLeftLoop) {
			var zero T
			yield(zero, err)
		}
	}
}

// withOptions returns a shallow copy of req, which may hold a large graph, with other options.
func withOptions(req request, options *pb.JobOptions) proto.Message {
	clone := req.ProtoReflect().New()
	req.ProtoReflect().Range(func(field protoreflect.FieldDescriptor, value protoreflect.Value) bool {
		clone.Set(field, value)
		return true
	})
	clone.Set(clone.Descriptor().Fields().ByName("options"), protoreflect.ValueOfMessage(options.ProtoReflect()))
	return clone.Interface()
}

func (s *call) run(ctx context.Context, c *Client, method string, req proto.Message, deliver func([]byte) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	rpc, err := c.conn.NewStream(ctx, &grpc.StreamDesc{ServerStreams: true}, method, grpc.ForceCodecV2(rawCodec{}))
	if err != nil {
		return err
	}
	// io.EOF means that the call has failed already, and RecvMsg tells why.
	if err := rpc.SendMsg(req); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if err := rpc.CloseSend(); err != nil {
		return err
	}
	var message rawMessage
	for {
		switch err := rpc.RecvMsg(&message); {
		case err != nil && s.summary != nil:
			return nil
		case errors.Is(err, io.EOF):
			return status.Error(codes.Internal, "the stream ended without a summary")
		case err != nil:
			return err
		}
		if err := s.receive(message, deliver); err != nil {
			return err
		}
	}
}

func (s *call) receive(message []byte, deliver func([]byte) error) error {
	e, err := s.open(message)
	if err != nil {
		return err
	}
	s.relabelAll(e.GetLabels().GetLeft(), e.GetLabels().GetRight(), e.GetLabels().GetNodes())
	s.addLabels(e.GetLabels())
	for i, fields := range s.results {
		if continues := e.GetContinues() && i == len(s.results)-1; continues || s.partial != nil {
			if s.partial = append(s.partial, fields...); continues {
				break
			}
			fields, s.partial = s.partial, nil
		}
		if err := deliver(fields); err != nil {
			return err
		}
	}
	if s.answered, s.summary = true, e.GetSummary(); e.GetResumeToken() != "" || s.summary != nil {
		s.token = e.GetResumeToken()
	}
	if len(e.GetNotices()) > 0 && !s.quiet {
		s.noticed = true
		s.report(e.GetNotices())
	}
	if e.GetProgress() != nil && s.onProgress != nil {
		s.onProgress(e.GetProgress())
	}
	return nil
}

// open puts a message's results, still encoded, in s.results, and decodes the rest of it.
func (s *call) open(message []byte) (*envelope, error) {
	const resultTag = 1<<3 | byte(protowire.BytesType)
	e := &envelope{}
	s.results = s.results[:0]
	for len(message) > 0 {
		var size int
		if message[0] == resultTag {
			fields, n := protowire.ConsumeBytes(message[1:])
			if n < 0 {
				return nil, errMalformed
			}
			s.results, size = append(s.results, fields), 1+n
		} else if _, _, size = protowire.ConsumeField(message); size < 0 || (proto.UnmarshalOptions{Merge: true}).Unmarshal(message[:size], e) != nil {
			return nil, errMalformed
		}
		message = message[size:]
	}
	return e, nil
}

// message is a pointer to a generated message.
type message[T any] interface {
	*T
	proto.Message
}

// unmarshal decodes a result into its generated message.
func unmarshal[T any, M message[T]](_ *call, fields []byte) (M, error) {
	result := M(new(T))
	if proto.Unmarshal(fields, result) != nil {
		return nil, errMalformed
	}
	return result, nil
}
