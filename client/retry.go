package client

import (
	"cmp"
	"context"
	"math/rand/v2"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// retrier makes the attempts of one call, of any kind.
type retrier struct {
	settings
	client *Client
	// graphIDs are the stored graphs that the call needs.
	graphIDs []string
	// isMining is false for the calls that store, describe or export a graph.
	isMining bool

	// course is that of the current attempt.
	course   course
	patience patience
	// hasLostServer is true once an attempt has been cut off from the server.
	hasLostServer bool
}

func (c *Client) newRetrier(opts []Option, graphIDs ...string) *retrier {
	return &retrier{settings: c.settingsOf(opts), client: c, graphIDs: graphIDs}
}

// retry makes attempts until one succeeds, or it is time to give up.
func (r *retrier) retry(ctx context.Context, attempt func(context.Context) error) error {
	for {
		r.course = course{}
		failure := attempt(ctx)
		if failure == nil || r.course.isLast || r.retryFor <= 0 {
			return failure
		}
		r.course.stopWaiting()
		if err := r.prepareRetry(ctx, failure); err != nil {
			return err
		}
		isNewFailure := r.patience.record(r.course, failure)
		advised, _ := advisedDelay(failure)
		wait := max(r.patience.delay, advised)
		if time.Since(r.patience.failingSince)+wait >= r.retryFor {
			return failure
		}
		if isNewFailure {
			r.notify(&pb.Notice{Message: "trying again after: " + causeOf(failure)})
		}
		if err := sleepWithJitter(ctx, wait); err != nil {
			return err
		}
	}
}

// causeOf words a failure that is worth another attempt. One without a reason is gRPC's own, whose
// text is about transports and frames.
func causeOf(failure error) string {
	isFromGRPC := Reason(failure) == pb.ErrorReason_ERROR_REASON_UNSPECIFIED
	if isFromGRPC && status.Code(failure) == codes.Unavailable {
		return "the connection to the server was lost"
	}
	return status.Convert(failure).Message()
}

// prepareRetry uploads a lost graph again. It returns nil if another attempt can succeed, and
// otherwise the error to report.
func (r *retrier) prepareRetry(ctx context.Context, failure error) error {
	if Reason(failure) == pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND {
		started := time.Now()
		restored, err := r.restoreGraphs(ctx)
		if !restored {
			return cmp.Or(err, failure)
		}
		r.course.excused += time.Since(started)
		return nil
	}
	if _, isAdvised := advisedDelay(failure); isAdvised {
		return nil
	}
	// Without a sign of life, the address is more likely wrong than the server restarting.
	if status.Code(failure) != codes.Unavailable || !r.client.history.hasReachedServer.Load() {
		return failure
	}
	r.hasLostServer = true
	r.client.history.hasLostServer.Store(true)
	return nil
}

// advisedDelay returns when the server wants to be called again, if it has said so.
func advisedDelay(failure error) (_ time.Duration, isAdvised bool) {
	for _, detail := range status.Convert(failure).Details() {
		if advice, ok := detail.(*errdetails.RetryInfo); ok {
			return advice.GetRetryDelay().AsDuration(), true
		}
	}
	return 0, false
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
