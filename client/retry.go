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
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

const (
	firstDelay   = 20 * time.Millisecond
	longestDelay = 3 * time.Second
)

// filter reports whether a result is one that the caller has not had from an earlier attempt.
type filter[T any] func(*call, T) bool

// skipByPosition suits a stream that is the same on every attempt.
func skipByPosition[T any]() filter[T] {
	return func(s *call, _ T) bool { return s.isPastYielded() }
}

// isPastYielded reports whether this attempt has got further than any before it.
func (s *call) isPastYielded() bool {
	return s.received > s.yielded
}

// skipSeen suits a stream whose results differ in the labels that identity returns.
func skipSeen[T any](identity func(T) any) filter[T] {
	seen := map[[sha256.Size]byte]bool{}
	return func(_ *call, result T) bool {
		key := sha256.Sum256(fmt.Appendf(nil, "%q", identity(result)))
		isNew := !seen[key]
		seen[key] = true
		return isNew
	}
}

// runWithRetries makes attempts until one ends with a summary, or it is time to give up.
func (s *call) runWithRetries(ctx context.Context) error {
	var failingSince time.Time
	for delay := firstDelay; ; delay = min(2*delay, longestDelay) {
		err := s.runAttempt(ctx)
		if err == nil {
			return nil
		}
		isNewFailure := s.hasYielded || failingSince.IsZero()
		if isNewFailure {
			failingSince = time.Now()
			delay = firstDelay
		}
		wait, canRetry, err := s.prepareRetry(ctx, err, delay)
		if !canRetry || time.Since(failingSince)+wait >= s.retryFor {
			return err
		}
		if isNewFailure {
			s.notify(&pb.Notice{Message: "trying again after: " + status.Convert(err).Message()})
		}
		if err := sleepWithJitter(ctx, wait); err != nil {
			return err
		}
	}
}

// sleepWithJitter waits up to a quarter longer, so that a server's clients do not all return at once.
func sleepWithJitter(ctx context.Context, wait time.Duration) error {
	jitter := rand.N(wait/4 + 1)
	select {
	case <-time.After(wait + jitter):
		return nil
	case <-ctx.Done():
		return status.FromContextError(ctx.Err()).Err()
	}
}

// runAttempt runs the RPC once. If it succeeds, s.summary covers the earlier attempts too.
func (s *call) runAttempt(ctx context.Context) error {
	var resumedAfter uint64
	if s.resumes {
		resumedAfter = s.yielded
	}
	if resumedAfter > 0 && resumedAfter == s.request.GetOptions().GetLimit() {
		// Only the summary was lost, and a limit of 0 would ask for everything.
		s.summary = &pb.Summary{
			Results:    resumedAfter,
			Ending:     pb.Ending_ENDING_RESULT_LIMIT,
			SearchTime: durationpb.New(time.Since(s.started)),
		}
		return nil
	}
	s.attempt = attempt{dropsNotices: s.hasNotified}
	if err := s.exchange(ctx, withOptions(s.request, s.attemptOptions())); err != nil {
		return err
	}
	if resumedAfter > 0 {
		s.summary.Results += resumedAfter
		s.summary.SearchTime = durationpb.New(time.Since(s.started))
		// A note would speak of the last attempt alone.
		s.summary.Note = ""
	}
	return nil
}

// attemptOptions returns the caller's options, less what an enumeration has used up.
func (s *call) attemptOptions() *pb.JobOptions {
	options := &pb.JobOptions{}
	proto.Merge(options, s.request.GetOptions())
	options.VertexNumbers = true
	if !s.resumes {
		return options
	}
	options.Resumable = s.retryFor > 0
	options.ResumeToken = s.token
	if options.GetLimit() > 0 {
		options.Limit -= s.yielded
	}
	if options.GetTimeBudget() != nil && s.wasAnswered {
		remaining := options.GetTimeBudget().AsDuration() - time.Since(s.started)
		options.TimeBudget = durationpb.New(max(remaining, time.Millisecond))
	}
	return options
}

// prepareRetry uploads a lost graph again, and decides whether another attempt can succeed, and
// when. It returns the error to report, which is the upload's if that has failed.
func (s *call) prepareRetry(
	ctx context.Context, failure error, delay time.Duration,
) (wait time.Duration, canRetry bool, _ error) {
	if Reason(failure) == pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND && s.retryFor > 0 {
		restored, err := s.client.restoreGraphs(ctx, s.request)
		if restored {
			return delay, true, failure
		}
		if err != nil {
			failure = err
		}
	}
	for _, detail := range status.Convert(failure).Details() {
		if advice, ok := detail.(*errdetails.RetryInfo); ok {
			return max(delay, advice.GetRetryDelay().AsDuration()), true, failure
		}
	}
	// Without a sign of life, the address is more likely wrong than the server restarting.
	serverExists := s.wasAnswered || Reason(failure) == pb.ErrorReason_ERROR_REASON_SHUTTING_DOWN
	canRetry = serverExists && status.Code(failure) == codes.Unavailable
	return delay, canRetry, failure
}
