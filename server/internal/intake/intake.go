// Package intake receives requests in gRPC's place. gRPC would read and decode a whole request
// before asking who sent it or whether there is room; here both come first. The bodies of HTTP
// calls are read under the same rules.
package intake

import (
	"context"
	"slices"

	"google.golang.org/grpc"
)

// Registrar registers services so that gRPC leaves their unary requests unread, for ReadUnary.
type Registrar struct{ *grpc.Server }

// RegisterService implements grpc.ServiceRegistrar.
func (r Registrar) RegisterService(service *grpc.ServiceDesc, implementation any) {
	deferred := *service
	deferred.Methods = slices.Clone(service.Methods)
	for i, method := range service.Methods {
		deferred.Methods[i].Handler = withoutReading(method.Handler)
	}
	r.Server.RegisterService(&deferred, implementation)
}

type plainReadKey struct{}

func withoutReading(handler grpc.MethodHandler) grpc.MethodHandler {
	return func(service any, ctx context.Context, read func(any) error, next grpc.UnaryServerInterceptor) (any, error) {
		leaveEmpty := func(any) error { return nil }
		return handler(service, context.WithValue(ctx, plainReadKey{}, read), leaveEmpty, next)
	}
}

// requests gives the messages of one call.
type requests interface {
	// receive reads the next message, and returns io.EOF after the last.
	receive(message any) error
	// receiveOnly reads the message of a call that has just one.
	receiveOnly(message any) error
}

func requestsOf(ctx context.Context, plainRead func(any) error) requests {
	if body, isHTTP := ctx.Value(bodyKey{}).(*Body); isHTTP {
		return body.requests(ctx)
	}
	return newReceiver(ctx, plainRead)
}

// ReadUnary is the interceptor that fills in a unary call's request. It comes after authentication.
func ReadUnary(ctx context.Context, req any, _ *grpc.UnaryServerInfo, handler grpc.UnaryHandler) (any, error) {
	plainRead, _ := ctx.Value(plainReadKey{}).(func(any) error)
	r := requestsOf(ctx, plainRead)
	if err := r.receiveOnly(req); err != nil {
		return nil, err
	}
	return handler(ctx, req)
}

// Stream returns a call whose requests are charged to the ticket in ctx.
func Stream(ctx context.Context, call grpc.ServerStream, info *grpc.StreamServerInfo) grpc.ServerStream {
	r := requestsOf(ctx, call.RecvMsg)
	if info.IsClientStream {
		return &stream{ServerStream: call, ctx: ctx, receive: r.receive}
	}
	return &stream{ServerStream: call, ctx: ctx, receive: r.receiveOnly}
}

type stream struct {
	grpc.ServerStream
	ctx     context.Context
	receive func(any) error
}

func (s *stream) Context() context.Context { return s.ctx }

func (s *stream) RecvMsg(message any) error { return s.receive(message) }
