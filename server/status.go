package server

import (
	"cmp"
	"context"
	"errors"
	"strconv"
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
	"github.com/graphseam/graphseam/server/internal/access"
	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/store"
)

// retryDelay is how long a caller should wait after BUSY or STALLED.
const retryDelay = time.Second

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
	pb.ErrorReason_ERROR_REASON_STALLED:              codes.Unavailable,
	pb.ErrorReason_ERROR_REASON_INTERNAL:             codes.Internal,
}

// causes gives the reason for each error that has no type of its own. The first that fits counts.
var causes = []struct {
	err    error
	reason pb.ErrorReason
}{
	{store.ErrNotFound, pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND},
	{store.ErrDamaged, pb.ErrorReason_ERROR_REASON_GRAPH_DAMAGED},
	{access.ErrUnauthenticated, pb.ErrorReason_ERROR_REASON_UNAUTHENTICATED},
	{store.ErrFull, pb.ErrorReason_ERROR_REASON_BUSY},
	{fault.ErrBusy, pb.ErrorReason_ERROR_REASON_BUSY},
	{store.ErrTooLarge, pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED},
	{store.ErrDiskFull, pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED},
	{admission.ErrStalled, pb.ErrorReason_ERROR_REASON_STALLED},
	{fault.ErrShuttingDown, pb.ErrorReason_ERROR_REASON_SHUTTING_DOWN},
	{context.Canceled, pb.ErrorReason_ERROR_REASON_CALL_ENDED},
	{context.DeadlineExceeded, pb.ErrorReason_ERROR_REASON_CALL_ENDED},
}

var errInternal = errors.New("the server failed on this call; its log has the details")

// statusOf is the one place where an error becomes a status.
func (s *Server) statusOf(ctx context.Context, err error) error {
	if _, isStatus := status.FromError(err); isStatus {
		return err
	}
	// The engine tells that a call has ended, and only the context tells why.
	if errors.Is(err, context.Canceled) {
		err = cmp.Or(context.Cause(ctx), err)
	}
	reason, metadata := classify(err)
	if reason == pb.ErrorReason_ERROR_REASON_INTERNAL {
		s.config.Logger.Error("call failed", zap.Error(err))
		err = errInternal
	}
	code := codeOf[reason]
	if errors.Is(err, context.DeadlineExceeded) {
		code = codes.DeadlineExceeded
	}
	message, template := fault.SpellError(err)
	if template != "" {
		metadata["template"] = template
	}
	return withDetails(status.New(code, message), reason, metadata)
}

func withDetails(plain *status.Status, reason pb.ErrorReason, metadata map[string]string) error {
	info := &errdetails.ErrorInfo{Reason: reason.String(), Domain: "graphseam", Metadata: metadata}
	details := []protoadapt.MessageV1{info}
	if reason == pb.ErrorReason_ERROR_REASON_BUSY || reason == pb.ErrorReason_ERROR_REASON_STALLED {
		details = append(details, &errdetails.RetryInfo{RetryDelay: durationpb.New(retryDelay)})
	}
	detailed, err := plain.WithDetails(details...)
	if err != nil {
		return plain.Err()
	}
	return detailed.Err()
}

// classify returns an error's reason, and the metadata that says where it lies.
func classify(err error) (pb.ErrorReason, map[string]string) {
	where := map[string]string{}
	if e, ok := errors.AsType[*fault.FieldError](err); ok {
		where["field"] = e.Field
		return e.Reason, where
	}
	if e, ok := errors.AsType[*format.Error](err); ok {
		where["file"] = e.File
		where["line"] = strconv.Itoa(e.Line)
		if e.TooLarge {
			return pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED, where
		}
		return pb.ErrorReason_ERROR_REASON_INVALID_FILE, where
	}
	if _, ok := errors.AsType[search.TooLargeError](err); ok {
		return pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED, where
	}
	for _, cause := range causes {
		if errors.Is(err, cause.err) {
			return cause.reason, where
		}
	}
	return pb.ErrorReason_ERROR_REASON_INTERNAL, where
}
