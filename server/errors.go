package server

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"go.uber.org/zap"
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/protoadapt"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/cluster"
	"github.com/graphseam/graphseam/server/internal/store"
)

var errShuttingDown = errors.New("the server is stopping; call again, with the last resume token if there is one")

// fieldError blames a field of the request.
type fieldError struct {
	field, problem string
	reason         pb.ErrorReason
}

func (e *fieldError) Error() string { return e.field + ": " + e.problem }

func invalid(field, format string, args ...any) error {
	return &fieldError{field, fmt.Sprintf(format, args...), pb.ErrorReason_ERROR_REASON_INVALID_FIELD}
}

var codeOf = map[pb.ErrorReason]codes.Code{
	pb.ErrorReason_ERROR_REASON_INVALID_FIELD:        codes.InvalidArgument,
	pb.ErrorReason_ERROR_REASON_INVALID_FILE:         codes.InvalidArgument,
	pb.ErrorReason_ERROR_REASON_INVALID_RESUME_TOKEN: codes.InvalidArgument,
	pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND:      codes.NotFound,
	pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED:       codes.ResourceExhausted,
	pb.ErrorReason_ERROR_REASON_CALL_ENDED:           codes.Canceled,
	pb.ErrorReason_ERROR_REASON_SHUTTING_DOWN:        codes.Unavailable,
	pb.ErrorReason_ERROR_REASON_GRAPH_DAMAGED:        codes.DataLoss,
	pb.ErrorReason_ERROR_REASON_BUSY:                 codes.ResourceExhausted,
	pb.ErrorReason_ERROR_REASON_UNSUITABLE_GRAPH:     codes.FailedPrecondition,
	pb.ErrorReason_ERROR_REASON_UNAUTHENTICATED:      codes.Unauthenticated,
	pb.ErrorReason_ERROR_REASON_SHARD_FAILED:         codes.Aborted,
	pb.ErrorReason_ERROR_REASON_INTERNAL:             codes.Internal,
}

// statusOf is the one place where an error becomes a status.
func (s *Server) statusOf(err error) error {
	if _, isStatus := status.FromError(err); isStatus {
		return err
	}
	reason, metadata := s.classify(err)
	code, message := codeOf[reason], err.Error()
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		code = codes.DeadlineExceeded
	case reason == pb.ErrorReason_ERROR_REASON_SHUTTING_DOWN:
		message = errShuttingDown.Error()
	case code == codes.Internal:
		s.config.Logger.Error("call failed", zap.Error(err))
		message = "the server failed on this call; its log has the details"
	}
	plain := status.New(code, clipped(message))
	details := []protoadapt.MessageV1{&errdetails.ErrorInfo{Reason: reason.String(), Domain: "graphseam", Metadata: metadata}}
	if reason == pb.ErrorReason_ERROR_REASON_BUSY {
		details = append(details, &errdetails.RetryInfo{RetryDelay: durationpb.New(retryDelay)})
	}
	detailed, detailErr := plain.WithDetails(details...)
	if detailErr != nil {
		return plain.Err()
	}
	return detailed.Err()
}

func (s *Server) classify(err error) (pb.ErrorReason, map[string]string) {
	if e, ok := errors.AsType[*fieldError](err); ok {
		return e.reason, map[string]string{"field": e.field}
	}
	if e, ok := errors.AsType[*format.Error](err); ok {
		where := map[string]string{"file": e.File, "line": strconv.Itoa(e.Line)}
		if e.TooLarge {
			return pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED, where
		}
		return pb.ErrorReason_ERROR_REASON_INVALID_FILE, where
	}
	if _, ok := errors.AsType[search.TooLargeError](err); ok {
		return pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED, nil
	}
	switch {
	case errors.Is(err, store.ErrNotFound):
		return pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND, nil
	case errors.Is(err, store.ErrDamaged):
		return pb.ErrorReason_ERROR_REASON_GRAPH_DAMAGED, nil
	case errors.Is(err, cluster.ErrShardFailed):
		return pb.ErrorReason_ERROR_REASON_SHARD_FAILED, nil
	case errors.Is(err, errUnauthenticated):
		return pb.ErrorReason_ERROR_REASON_UNAUTHENTICATED, nil
	case errors.Is(err, store.ErrFull), errors.Is(err, errBusy):
		return pb.ErrorReason_ERROR_REASON_BUSY, nil
	case errors.Is(err, store.ErrTooLarge):
		return pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED, nil
	case errors.Is(err, errShuttingDown), errors.Is(err, context.Canceled) && s.stopping.Err() != nil:
		return pb.ErrorReason_ERROR_REASON_SHUTTING_DOWN, nil
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return pb.ErrorReason_ERROR_REASON_CALL_ENDED, nil
	}
	return pb.ErrorReason_ERROR_REASON_INTERNAL, nil
}

const retryDelay = time.Second

// clipped bounds text that may come from a caller, and makes it valid UTF-8. A status travels in a
// header, which clients keep small.
func clipped(text string) string { return strings.ToValidUTF8(text[:min(len(text), 700)], "?") }
