package web

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"net/http"
	"strconv"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// statusCallerGone is what proxies log for a request that its caller ended.
const statusCallerGone = 499

var httpStatuses = map[codes.Code]int{
	codes.InvalidArgument:    http.StatusBadRequest,
	codes.Unauthenticated:    http.StatusUnauthorized,
	codes.NotFound:           http.StatusNotFound,
	codes.ResourceExhausted:  http.StatusRequestEntityTooLarge,
	codes.FailedPrecondition: http.StatusUnprocessableEntity,
	codes.Canceled:           statusCallerGone,
	codes.Unavailable:        http.StatusServiceUnavailable,
}

func httpStatusOf(failure *status.Status) int {
	// HTTP clients repeat a request after 429, which is right for a busy server and wrong past a limit.
	if failure.Code() == codes.ResourceExhausted && retryInfo(failure) != nil {
		return http.StatusTooManyRequests
	}
	return cmp.Or(httpStatuses[failure.Code()], http.StatusInternalServerError)
}

func retryInfo(failure *status.Status) *errdetails.RetryInfo {
	for _, detail := range failure.Details() {
		if info, ok := detail.(*errdetails.RetryInfo); ok {
			return info
		}
	}
	return nil
}

// addAdvice sets the headers that tell an HTTP client what to do about a failure.
func addAdvice(header http.Header, failure *status.Status) {
	if info := retryInfo(failure); info != nil {
		seconds := math.Ceil(info.GetRetryDelay().AsDuration().Seconds())
		header.Set("Retry-After", strconv.Itoa(int(seconds)))
	}
	if failure.Code() == codes.Unauthenticated {
		header.Set("WWW-Authenticate", "Bearer")
	}
}

// errorLine returns a google.rpc.Status under the key "error", which no response has.
func errorLine(failure *status.Status) []byte {
	encoded, err := encodeLine(failure.Proto())
	if err != nil {
		// Only text that is not UTF-8 fails to encode, and quoting replaces it.
		encoded, _ = encodeLine(status.New(failure.Code(), strconv.Quote(failure.Message())).Proto())
	}
	return fmt.Appendf(nil, `{"error":%s}`+"\n", bytes.TrimSpace(encoded))
}
