package client

import (
	"context"
	"errors"
	"io"
	"iter"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// envelope stands in for every streamed response: they differ only in the type of their results.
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

// method describes a streaming RPC whose results are of type T.
type method[T any] struct {
	name string
	// decode turns the fields of one result into a value.
	decode func(*call, []byte) (T, error)
	// newFilter is for a call that a retry starts again from the beginning. It is not used for an
	// enumeration, which resumes from a token.
	newFilter func() filter[T]
}

// call is the state of one streaming call, over all its attempts.
type call struct {
	*retrier
	attempt

	methodName string
	request    request
	// resumes is true if a retry continues from token.
	resumes bool
	// deliver hands one result, still encoded, to the caller's loop.
	deliver func(fields []byte) error
	// deliverColumns takes its place if the call asks for columns.
	deliverColumns func(*envelope) error

	yielded uint64
	// token gives the results that follow the first yieldedAtToken.
	token          string
	yieldedAtToken uint64
	// earlierSearchTime is that of the attempts that have failed.
	earlierSearchTime time.Duration
	// hasNotified is true once any attempt has passed on the server's notices.
	hasNotified bool
	summary     *pb.Summary
	// results holds those of the current message, still encoded.
	results [][]byte
}

// attempt is what a retry starts afresh.
type attempt struct {
	decoder
	// partial is the start of a result that continues in the next message.
	partial []byte
	// partialColumns is the same for columns.
	partialColumns *pb.Columns
	// labels has the tables that come with columns.
	labels *pb.Labels
	// received counts this attempt's results, new or not.
	received uint64
	// searchTime runs from started to the last message, less the wait for a turn.
	started    time.Time
	searchTime time.Duration
	// dropsNotices is true if an earlier attempt has passed them on.
	dropsNotices bool
}

// stream runs a mining RPC each time that a loop ranges over it.
func stream[T any](ctx context.Context, c *Client, req request, opts []Option, m method[T]) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		s := c.newCall(m.name, req, opts)
		s.deliver = deliverTo(yield, s, m)
		if err := s.run(ctx); err != nil {
			var zero T
			yield(zero, err)
		}
	}
}

func (c *Client) newCall(methodName string, req request, opts []Option) *call {
	s := &call{
		retrier:    c.newRetrier(opts, storedGraphIDs(req)...),
		methodName: methodName,
		request:    req,
		resumes:    isResumable(req),
		token:      req.GetOptions().GetResumeToken(),
	}
	s.isMining = true
	return s
}

// run makes the call's attempts, and returns the error that the caller's loop must get.
func (s *call) run(ctx context.Context) error {
	err := s.retry(ctx, s.runAttempt)
	if errors.Is(err, errLeftLoop) {
		return nil
	}
	s.reportEnding(err)
	return err
}

// deliverTo returns a function that decodes a result, and yields it unless the caller has had it.
func deliverTo[T any](yield func(T, error) bool, s *call, m method[T]) func(fields []byte) error {
	var isNew filter[T]
	if !s.resumes {
		isNew = m.newFilter()
	}
	return func(fields []byte) error {
		result, err := m.decode(s, fields)
		if err != nil {
			return err
		}
		s.received++
		if isNew != nil && !isNew(s, result) {
			return nil
		}
		s.yielded++
		if !yield(result, nil) {
			return errLeftLoop
		}
		return nil
	}
}

// exchange sends a request, and receives its stream to the end.
func (s *call) exchange(ctx context.Context, req proto.Message) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	serverStream := &grpc.StreamDesc{ServerStreams: true}
	rpc, err := s.start(ctx, serverStream, s.methodName, req, grpc.ForceCodecV2(rawCodec{}))
	if err != nil {
		return err
	}
	var message rawMessage
	for {
		err := receive(ctx, rpc, &message)
		switch {
		case err != nil && s.summary != nil:
			// After the summary nothing can be lost, however the stream ends.
			return nil
		case errors.Is(err, io.EOF):
			return status.Error(codes.Internal, "the stream ended without a summary")
		case err != nil:
			return err
		}
		if err := s.handleMessage(message); err != nil {
			return err
		}
	}
}

func (s *call) handleMessage(message []byte) error {
	e, err := s.splitMessage(message)
	if err != nil {
		return err
	}
	s.trackTime(e)
	labels := e.GetLabels()
	s.relabelAll(labels.GetLeft(), labels.GetRight(), labels.GetNodes())
	yieldedBefore := s.yielded
	if s.deliverColumns != nil {
		err = s.deliverColumns(e)
	} else {
		s.addLabels(labels)
		err = s.deliverResults(e.GetContinues())
	}
	if err != nil {
		return err
	}
	hasNewToken := e.GetResumeToken() != "" && e.GetResumeToken() != s.token
	if s.yielded > yieldedBefore || hasNewToken {
		s.course.hasAdvanced = true
	}
	if e.GetProgress() != nil {
		s.course.wasServed = true
	}
	s.summary = e.GetSummary()
	// A summary without a token says that nothing remains, so it clears the last one.
	if e.GetResumeToken() != "" || s.summary != nil {
		s.token = e.GetResumeToken()
		s.yieldedAtToken = s.yielded
	}
	if len(e.GetNotices()) > 0 && !s.dropsNotices {
		s.hasNotified = true
		s.notify(e.GetNotices()...)
	}
	if e.GetProgress() != nil && s.onProgress != nil {
		s.onProgress(e.GetProgress())
	}
	return nil
}

// deliverResults delivers each result that the current message completes. Joining the bytes of a
// result's parts merges them, as protobuf defines it.
func (s *call) deliverResults(lastContinues bool) error {
	for i, fields := range s.results {
		if lastContinues && i == len(s.results)-1 {
			s.partial = append(s.partial, fields...)
			break
		}
		if s.partial != nil {
			fields = append(s.partial, fields...)
			s.partial = nil
		}
		if err := s.deliver(fields); err != nil {
			return err
		}
	}
	return nil
}

// splitMessage puts a message's results, still encoded, in s.results, and decodes the rest of it.
func (s *call) splitMessage(message []byte) (*envelope, error) {
	e := &envelope{}
	s.results = s.results[:0]
	for len(message) > 0 {
		if message[0] == resultsTag {
			fields, size := protowire.ConsumeBytes(message[oneByteTagSize:])
			if size < 0 {
				return nil, errMalformed
			}
			s.results = append(s.results, fields)
			message = message[oneByteTagSize+size:]
			continue
		}
		_, _, size := protowire.ConsumeField(message)
		if size < 0 {
			return nil, errMalformed
		}
		merging := proto.UnmarshalOptions{Merge: true}
		if err := merging.Unmarshal(message[:size], e); err != nil {
			return nil, errMalformed
		}
		message = message[size:]
	}
	return e, nil
}

// messagePointer is a pointer to a generated message.
type messagePointer[T any] interface {
	*T
	proto.Message
}

// unmarshal decodes a result into its generated message. It takes the call to fit method.decode.
func unmarshal[T any, M messagePointer[T]](_ *call, fields []byte) (M, error) {
	result := M(new(T))
	if err := proto.Unmarshal(fields, result); err != nil {
		return nil, errMalformed
	}
	return result, nil
}
