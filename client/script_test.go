package client_test

import (
	"context"
	"net"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/grpc/test/bufconn"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

var (
	errLost    = status.Error(codes.Unavailable, "lost")
	errBusy    = refusal(codes.ResourceExhausted, pb.ErrorReason_ERROR_REASON_BUSY, time.Second)
	errStalled = refusal(codes.Unavailable, pb.ErrorReason_ERROR_REASON_STALLED, time.Second)
	errGone    = refusal(codes.NotFound, pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND, 0)
)

func refusal(code codes.Code, reason pb.ErrorReason, retryDelay time.Duration) error {
	refused, _ := status.New(code, reason.String()).WithDetails(&errdetails.ErrorInfo{Reason: reason.String()})
	if retryDelay > 0 {
		refused, _ = refused.WithDetails(&errdetails.RetryInfo{RetryDelay: durationpb.New(retryDelay)})
	}
	return refused.Err()
}

// step answers one call, of any method.
type step func(call grpc.ServerStream) error

// script is a server that answers each call with its next step, and repeats the last. Its connection
// is in memory, so that testing/synctest can let hours pass.
type script struct {
	*client.Client
	calls   atomic.Int64
	notices []string
}

func play(t *testing.T, steps ...step) *script {
	s := &script{}
	answer := func(_ any, call grpc.ServerStream) error {
		number := min(int(s.calls.Add(1)), len(steps))
		return steps[number-1](call)
	}
	allowPings := grpc.KeepaliveEnforcementPolicy(keepalive.EnforcementPolicy{MinTime: time.Second})
	server := grpc.NewServer(grpc.UnknownServiceHandler(answer), allowPings)
	listener := bufconn.Listen(1 << 20)
	go func() { _ = server.Serve(listener) }()
	dial := func(ctx context.Context, _ string) (net.Conn, error) { return listener.DialContext(ctx) }
	c, err := client.Dial("passthrough:///script", grpc.WithContextDialer(dial))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = c.Close()
		server.Stop()
	})
	s.Client = c.With(client.OnNotice(func(n *pb.Notice) { s.notices = append(s.notices, n.GetMessage()) }))
	return s
}

func (s *script) noticesOf(text string) int {
	return strings.Count(strings.Join(s.notices, "\n"), text)
}

// enumerate runs an enumeration to its end, and returns the number of its results.
func (s *script) enumerate(ctx context.Context, options *pb.JobOptions, opts ...client.Option) (results int, _ error) {
	for _, err := range s.EnumerateBicliques(ctx, &pb.EnumerateBicliquesRequest{Options: options}, opts...) {
		if err != nil {
			return results, err
		}
		results++
	}
	return results, nil
}

// count runs a job that has only progress before its summary.
func (s *script) count(ctx context.Context) error {
	for _, err := range s.SummarizeBicliques(ctx, &pb.SummarizeBicliquesRequest{}) {
		return err
	}
	return nil
}

// all takes steps in turn, up to the first error.
func all(steps ...step) step {
	return func(call grpc.ServerStream) error {
		for _, next := range steps {
			if err := next(call); err != nil {
				return err
			}
		}
		return nil
	}
}

func fail(err error) step {
	return func(grpc.ServerStream) error { return err }
}

func send(message any) step {
	return func(call grpc.ServerStream) error { return call.SendMsg(message) }
}

func keepRequest(request any) step {
	return func(call grpc.ServerStream) error { return call.RecvMsg(request) }
}

func pause(d time.Duration) step {
	return func(grpc.ServerStream) error {
		time.Sleep(d)
		return nil
	}
}

type response = pb.EnumerateBicliquesResponse

var finish = send(&response{Summary: &pb.Summary{}})

func work(d time.Duration) step {
	return all(pause(d), send(&response{Progress: &pb.Progress{}}))
}

func sayWaiting(call grpc.ServerStream) error {
	return call.SendHeader(metadata.Pairs("graphseam-waiting", "true"))
}

func waitForTurn(d time.Duration) step {
	return all(sayWaiting, pause(d), send(&response{Progress: &pb.Progress{Waiting: true}}))
}

func results(n int, token string) step {
	message := &response{ResumeToken: token}
	for range n {
		message.Bicliques = append(message.Bicliques, &pb.Biclique{})
	}
	return send(message)
}

func wantEqual[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
