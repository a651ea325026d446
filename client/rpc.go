package client

import (
	"context"
	"errors"
	"io"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// waitingHeader is the response header of a call that has to wait for its turn.
const waitingHeader = "graphseam-waiting"

// open begins an RPC, which gRPC does only on a connection that a server has answered.
func (r *retrier) open(
	ctx context.Context, kind *grpc.StreamDesc, method string, opts ...grpc.CallOption,
) (grpc.ClientStream, error) {
	rpc, err := r.client.conn.NewStream(ctx, kind, method, opts...)
	if err != nil {
		return nil, err
	}
	r.client.history.hasReachedServer.Store(true)
	return rpc, nil
}

// start sends the only request of an RPC, and waits until its answer begins.
func (r *retrier) start(
	ctx context.Context, kind *grpc.StreamDesc, method string, req proto.Message, opts ...grpc.CallOption,
) (grpc.ClientStream, error) {
	rpc, err := r.open(ctx, kind, method, opts...)
	if err != nil {
		return nil, err
	}
	// io.EOF means that the call has failed already, and RecvMsg tells why.
	if err := rpc.SendMsg(req); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if err := rpc.CloseSend(); err != nil {
		return nil, err
	}
	r.awaitHeader(rpc)
	return rpc, nil
}

// awaitHeader returns when the server answers, fails, or says that the call must wait.
func (r *retrier) awaitHeader(rpc grpc.ClientStream) {
	// RecvMsg reports any failure.
	header, _ := rpc.Header()
	if len(header.Get(waitingHeader)) > 0 {
		r.startWaiting()
	}
}

// startWaiting tells the caller, once in an attempt, that it waits for its turn.
func (r *retrier) startWaiting() {
	if r.course.hasWaited {
		return
	}
	r.course.hasWaited = true
	r.course.wasServed = true
	r.course.waitingSince = time.Now()
	r.notify(&pb.Notice{Message: "waiting for a turn: the server is running other jobs"})
}

// receive is RecvMsg, except that an ended call does not first go through what gRPC has buffered.
func receive(ctx context.Context, rpc grpc.ClientStream, message any) error {
	if err := ctx.Err(); err != nil {
		return status.FromContextError(err).Err()
	}
	return rpc.RecvMsg(message)
}
