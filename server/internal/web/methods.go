package web

import (
	"context"
	"maps"
	"path"
	"slices"
	"strings"

	"google.golang.org/grpc"

	"github.com/graphseam/graphseam/server/internal/admission"
)

// method runs an RPC, and writes all of its answer.
type method func(*call)

// RegisterService implements grpc.ServiceRegistrar.
func (s *Server) RegisterService(service *grpc.ServiceDesc, implementation any) {
	prefix := "/" + service.ServiceName + "/"
	for _, unary := range service.Methods {
		s.methods[prefix+unary.MethodName] = s.unaryMethod(unary, implementation)
	}
	for _, streaming := range service.Streams {
		s.methods[prefix+streaming.StreamName] = s.streamingMethod(streaming, implementation)
	}
}

func (s *Server) unaryMethod(rpc grpc.MethodDesc, implementation any) method {
	// The last interceptor reads the request.
	leaveEmpty := func(any) error { return nil }
	return func(c *call) {
		c.finish(rpc.Handler(implementation, c.ctx, leaveEmpty, s.interceptUnary))
	}
}

func (s *Server) interceptUnary(
	ctx context.Context, req any, info *grpc.UnaryServerInfo, handler grpc.UnaryHandler,
) (any, error) {
	for _, interceptor := range slices.Backward(s.config.Unary) {
		inner := handler
		handler = func(ctx context.Context, req any) (any, error) { return interceptor(ctx, req, info, inner) }
	}
	return handler(ctx, req)
}

func (s *Server) streamingMethod(rpc grpc.StreamDesc, implementation any) method {
	return func(c *call) {
		info := &grpc.StreamServerInfo{
			FullMethod:     c.Method(),
			IsClientStream: rpc.ClientStreams,
			IsServerStream: rpc.ServerStreams,
		}
		out := &stream{call: c, hasLines: rpc.ServerStreams}
		handler := func(implementation any, intercepted grpc.ServerStream) error {
			out.ticket = admission.TicketOf(intercepted.Context())
			return rpc.Handler(implementation, intercepted)
		}
		out.finish(s.interceptStream(implementation, out, info, handler))
	}
}

func (s *Server) interceptStream(
	implementation any, call grpc.ServerStream, info *grpc.StreamServerInfo, handler grpc.StreamHandler,
) error {
	for _, interceptor := range slices.Backward(s.config.Streaming) {
		inner := handler
		handler = func(implementation any, call grpc.ServerStream) error {
			return interceptor(implementation, call, info, inner)
		}
	}
	return handler(implementation, call)
}

// hint tells a caller with an unknown path what it may have meant.
func (s *Server) hint(unknown string) string {
	var siblings []string
	for _, known := range slices.Sorted(maps.Keys(s.methods)) {
		if strings.EqualFold(path.Base(known), path.Base(unknown)) {
			return "did you mean " + known + "?"
		}
		if path.Dir(known) == path.Dir(unknown) {
			siblings = append(siblings, path.Base(known))
		}
	}
	if len(siblings) > 0 {
		return "that service has " + strings.Join(siblings, ", ")
	}
	return "RPCs are at /graphseam.v1.SERVICE/METHOD, and " + descriptionPath + " lists them"
}
