package server

import (
	"context"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/auth"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/recovery"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"

	"github.com/graphseam/graphseam/server/internal/intake"
)

// interceptors gives each call a ticket, measures and logs it, turns its errors and panics into
// statuses, and checks its token. Only then is its request read. gRPC and HTTP share them.
func (s *Server) interceptors() (unary []grpc.UnaryServerInterceptor, streaming []grpc.StreamServerInterceptor) {
	logger := logging.LoggerFunc(s.logCall)
	logOptions := []logging.Option{logging.WithLogOnEvents(logging.FinishCall), logging.WithLevels(logLevel)}
	recovered := recovery.WithRecoveryHandler(func(cause any) error {
		return fmt.Errorf("handler panicked: %v\n%s", cause, debug.Stack())
	})
	measureUnary, measureStream := s.metrics.interceptors()

	unary = append(unary, s.unaryWithTicket)
	unary = append(unary, measureUnary...)
	unary = append(unary,
		logging.UnaryServerInterceptor(logger, logOptions...),
		s.unaryWithStatus,
		recovery.UnaryServerInterceptor(recovered),
		auth.UnaryServerInterceptor(s.tokens.Authenticate),
		intake.ReadUnary,
	)
	streaming = append(streaming, s.streamWithTicket)
	streaming = append(streaming, measureStream...)
	streaming = append(streaming,
		logging.StreamServerInterceptor(logger, logOptions...),
		s.streamWithStatus,
		recovery.StreamServerInterceptor(recovered),
		auth.StreamServerInterceptor(s.tokens.Authenticate),
	)
	return unary, streaming
}

func (s *Server) unaryWithTicket(
	ctx context.Context, req any, _ *grpc.UnaryServerInfo, handler grpc.UnaryHandler,
) (any, error) {
	ctx, ticket := s.calls.NewTicket(ctx)
	defer ticket.Close()
	return handler(ctx, req)
}

func (s *Server) streamWithTicket(
	service any, call grpc.ServerStream, info *grpc.StreamServerInfo, handler grpc.StreamHandler,
) error {
	ctx, ticket := s.calls.NewTicket(call.Context())
	defer ticket.Close()
	return handler(service, intake.Stream(ctx, call, info))
}

func (s *Server) unaryWithStatus(
	ctx context.Context, req any, _ *grpc.UnaryServerInfo, handler grpc.UnaryHandler,
) (any, error) {
	response, err := handler(ctx, req)
	return response, s.statusOf(ctx, err)
}

func (s *Server) streamWithStatus(
	service any, call grpc.ServerStream, _ *grpc.StreamServerInfo, handler grpc.StreamHandler,
) error {
	return s.statusOf(call.Context(), handler(service, call))
}

func logLevel(code codes.Code) logging.Level {
	if code == codes.Internal || code == codes.DataLoss {
		return logging.LevelError
	}
	return logging.LevelInfo
}

func (s *Server) logCall(_ context.Context, level logging.Level, message string, pairs ...any) {
	severity := zapcore.InfoLevel
	if level == logging.LevelError {
		severity = zapcore.ErrorLevel
	}
	var fields []zap.Field
	for i := logging.Fields(pairs).Iterator(); i.Next(); {
		switch key, value := i.At(); key {
		case "grpc.error":
			// The text of an error may quote the graph.
		case "protocol", "grpc.component", "grpc.method_type", "grpc.start_time":
		default:
			// Probes and grpcurl would drown the jobs.
			if name, _ := value.(string); key == "grpc.service" && strings.HasPrefix(name, "grpc.") {
				severity = zapcore.DebugLevel
			}
			fields = append(fields, zap.Any(key, value))
		}
	}
	s.config.Logger.Log(severity, message, fields...)
}
