package client

import (
	"context"

	"google.golang.org/grpc"
	"google.golang.org/grpc/peer"
	"google.golang.org/grpc/stats"
	"google.golang.org/protobuf/proto"
)

// invoke makes a unary call, with retries.
func invoke[T any, M messagePointer[T]](ctx context.Context, r *retrier, method string, req proto.Message) (M, error) {
	response := M(new(T))
	err := r.retry(ctx, func(ctx context.Context) error { return r.invokeOnce(ctx, method, req, response) })
	if err != nil {
		return nil, err
	}
	return response, nil
}

// invokeOnce leaves the caller's goroutine free to give the notice that the call waits.
func (r *retrier) invokeOnce(ctx context.Context, method string, req, response proto.Message) error {
	waiting := make(chan struct{}, 1)
	ctx = context.WithValue(ctx, waitingKey{}, waiting)
	var server peer.Peer
	done := make(chan error, 1)
	go func() { done <- r.client.conn.Invoke(ctx, method, req, response, grpc.Peer(&server)) }()
	for {
		select {
		case <-waiting:
			r.startWaiting()
		case err := <-done:
			if server.Addr != nil {
				r.client.history.hasReachedServer.Store(true)
			}
			return err
		}
	}
}

type waitingKey struct{}

// headerWatcher signals that a unary call waits. gRPC itself shows such a call's header only when
// the wait is over.
type headerWatcher struct{}

func (headerWatcher) HandleRPC(ctx context.Context, event stats.RPCStats) {
	header, isHeader := event.(*stats.InHeader)
	if !isHeader || len(header.Header.Get(waitingHeader)) == 0 {
		return
	}
	waiting, _ := ctx.Value(waitingKey{}).(chan struct{})
	select {
	case waiting <- struct{}{}:
	default:
	}
}

func (headerWatcher) TagRPC(ctx context.Context, _ *stats.RPCTagInfo) context.Context   { return ctx }
func (headerWatcher) TagConn(ctx context.Context, _ *stats.ConnTagInfo) context.Context { return ctx }
func (headerWatcher) HandleConn(context.Context, stats.ConnStats)                       {}
