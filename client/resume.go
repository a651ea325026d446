package client

import (
	"context"
	"crypto/sha256"
	"fmt"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// isResumable reports whether a request is an enumeration, which a retry continues from a token.
func isResumable(req request) bool {
	switch req := req.(type) {
	case *pb.EnumerateBicliquesRequest, *pb.EnumerateQuasiBicliquesRequest:
		return true
	case *pb.EnumerateMaximalSubnetworksRequest:
		// The greedy search has no resume tokens.
		return !req.GetGreedy()
	default:
		return false
	}
}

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

// runAttempt runs the RPC once. If it succeeds, s.summary covers the earlier attempts too.
func (s *call) runAttempt(ctx context.Context) error {
	var resumedAfter uint64
	if s.resumes {
		resumedAfter = s.yielded
		s.earlierSearchTime += s.searchTime
	}
	if resumedAfter > 0 && resumedAfter == s.request.GetOptions().GetLimit() {
		// Only the summary was lost, and a limit of 0 would ask for everything.
		s.summary = &pb.Summary{
			Results:    resumedAfter,
			Ending:     pb.Ending_ENDING_RESULT_LIMIT,
			SearchTime: durationpb.New(s.earlierSearchTime),
		}
		return nil
	}
	s.attempt = attempt{started: time.Now(), dropsNotices: s.hasNotified}
	if err := s.exchange(ctx, withOptions(s.request, s.attemptOptions())); err != nil {
		// To resume from an older token would repeat results.
		lacksToken := s.resumes && !s.hasExactToken()
		// Columns have no filter for what a new start repeats.
		wouldRepeat := !s.resumes && s.deliverColumns != nil && s.yielded > 0
		s.course.isLast = lacksToken || wouldRepeat
		return err
	}
	if resumedAfter > 0 {
		s.summary.Results += resumedAfter
		s.summary.SearchTime = durationpb.New(s.earlierSearchTime + s.summary.GetSearchTime().AsDuration())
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
	options.Columnar = s.deliverColumns != nil
	if !s.resumes {
		return options
	}
	options.Resumable = s.retryFor > 0 || s.onInterrupt != nil
	options.ResumeToken = s.token
	if options.GetLimit() > 0 {
		options.Limit -= s.yielded
	}
	if options.GetTimeBudget() != nil && s.earlierSearchTime > 0 {
		remaining := options.GetTimeBudget().AsDuration() - s.earlierSearchTime
		options.TimeBudget = durationpb.New(max(remaining, time.Millisecond))
	}
	return options
}

// withOptions returns a shallow copy of req, which may hold a large graph, with other options.
func withOptions(req request, options *pb.JobOptions) proto.Message {
	clone := req.ProtoReflect().New()
	req.ProtoReflect().Range(func(field protoreflect.FieldDescriptor, value protoreflect.Value) bool {
		clone.Set(field, value)
		return true
	})
	optionsField := clone.Descriptor().Fields().ByName("options")
	clone.Set(optionsField, protoreflect.ValueOfMessage(options.ProtoReflect()))
	return clone.Interface()
}

// trackTime counts the time up to a message as searching, or as waiting for a turn.
func (s *call) trackTime(e *envelope) {
	if e.GetProgress().GetWaiting() {
		s.startWaiting()
		return
	}
	s.course.stopWaiting()
	s.searchTime = time.Since(s.started) - s.course.excused
}

// hasExactToken reports whether token gives just the results that have not been yielded.
func (s *call) hasExactToken() bool {
	return s.resumes && s.yielded == s.yieldedAtToken
}

// reportEnding tells the caller where a stream that has ended with err stands.
func (s *call) reportEnding(err error) {
	if err == nil && s.onSummary != nil {
		s.onSummary(s.summary, s.token)
	}
	canResume := err != nil && s.hasExactToken()
	if canResume && s.onInterrupt != nil {
		s.onInterrupt(s.token)
	}
}
