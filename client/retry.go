package client

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

const (
	firstDelay   = 20 * time.Millisecond
	longestDelay = 3 * time.Second
)

// filter reports whether a result is one that the caller has not had from an earlier attempt.
type filter[T any] func(*call, T) bool

// inSameOrder suits a stream that is the same on every attempt.
func inSameOrder[T any]() filter[T] {
	return func(s *call, _ T) bool { return s.received > s.yielded }
}

// unseen suits a stream whose results differ in the labels that identity returns.
func unseen[T any](identity func(T) any) func() filter[T] {
	return func() filter[T] {
		seen := map[[sha256.Size]byte]bool{}
		return func(_ *call, result T) bool {
			key := sha256.Sum256(fmt.Appendf(nil, "%q", identity(result)))
			isNew := !seen[key]
			seen[key] = true
			return isNew
		}
	}
}

// persist makes attempts until one ends with a summary, or it is time to give up.
func (s *call) persist(ctx context.Context, c *Client, method string, req request, resumes bool, deliver func([]byte) error) error {
	started := time.Now()
	var troubleSince time.Time
	for delay := firstDelay; ; delay = min(2*delay, longestDelay) {
		options, before := s.nextOptions(req.GetOptions(), resumes, time.Since(started))
		if resumes && before > 0 && before == req.GetOptions().GetLimit() {
			s.summary = &pb.Summary{Results: before, Ending: pb.Ending_ENDING_RESULT_LIMIT, SearchTime: durationpb.New(time.Since(started))}
			return nil
		}
		s.attempt = attempt{quiet: s.noticed}
		err := s.run(ctx, c, method, withOptions(req, options), deliver)
		if err == nil {
			if s.summary.Results += before; before > 0 {
				s.summary.SearchTime, s.summary.Note = durationpb.New(time.Since(started)), ""
			}
			return nil
		}
		if s.advanced || troubleSince.IsZero() {
			troubleSince, delay = time.Now(), firstDelay
		}
		wait, err := s.mend(ctx, c, req, err, delay)
		if wait < 0 || time.Since(troubleSince)+wait >= s.patience {
			return err
		}
		if delay == firstDelay {
			s.report([]*pb.Notice{{Message: "trying again after: " + status.Convert(err).Message()}})
		}
		select {
		case <-time.After(wait + rand.N(wait/4+1)):
		case <-ctx.Done():
			return status.FromContextError(ctx.Err()).Err()
		}
	}
}

// nextOptions returns the options for an attempt, and the number of results that it continues from.
func (s *call) nextOptions(given *pb.JobOptions, resumes bool, elapsed time.Duration) (_ *pb.JobOptions, before uint64) {
	options := &pb.JobOptions{}
	proto.Merge(options, given)
	options.VertexNumbers = true
	if !resumes {
		return options, 0
	}
	options.Resumable, options.ResumeToken = s.patience > 0, s.token
	if options.GetLimit() > 0 {
		options.Limit -= s.yielded
	}
	if budget := options.GetTimeBudget(); budget != nil && s.answered {
		options.TimeBudget = durationpb.New(max(budget.AsDuration()-elapsed, time.Millisecond))
	}
	return options, s.yielded
}

// mend repairs what it can, and returns how long to wait, or a negative time if a retry is no use.
func (s *call) mend(ctx context.Context, c *Client, req request, err error, delay time.Duration) (time.Duration, error) {
	if Reason(err) == pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND && s.patience > 0 {
		known, uploadErr := c.uploadAgain(ctx, req)
		if known && uploadErr == nil {
			return delay, err
		} else if known {
			err = uploadErr
		}
	}
	for _, detail := range status.Convert(err).Details() {
		if advice, ok := detail.(*errdetails.RetryInfo); ok {
			return max(delay, advice.GetRetryDelay().AsDuration()), err
		}
	}
	if status.Code(err) == codes.Unavailable && (s.answered || Reason(err) == pb.ErrorReason_ERROR_REASON_SHUTTING_DOWN) {
		return delay, err
	}
	return -1, err
}

// uploadAgain repeats this client's uploads of those graphs of a request that the server lacks.
func (c *Client) uploadAgain(ctx context.Context, req request) (known bool, err error) {
	req.ProtoReflect().Range(func(field protoreflect.FieldDescriptor, value protoreflect.Value) bool {
		if field.Message() == nil || field.IsList() {
			return true
		}
		source, _ := value.Message().Interface().(*pb.GraphSource)
		if upload, found := c.uploads.Load(source.GetId()); found {
			if _, err = c.GetGraph(ctx, source.GetId()); status.Code(err) == codes.NotFound {
				err = upload.(func(context.Context) error)(ctx)
			}
			known = true
		}
		return err == nil
	})
	return known, err
}
