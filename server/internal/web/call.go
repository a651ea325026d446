package web

import (
	"context"
	"errors"
	"io"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/intake"
)

// A caller that is answered while it still sends has this long, and may send this much, to notice.
const (
	lingerTime  = time.Second
	lingerBytes = 1 << 20
)

// call is one HTTP request. It is also the grpc.ServerTransportStream in its own context.
type call struct {
	ctx     context.Context
	request *http.Request
	body    *intake.Body
	// ahead is what body reads from.
	ahead *aheadReader
	// mu guards the response, since a job's progress comes from a goroutine of its own.
	mu         sync.Mutex
	response   http.ResponseWriter
	controller *http.ResponseController
	hasStarted bool
}

func newCall(ctx context.Context, w http.ResponseWriter, request *http.Request, aheadBytes int) *call {
	ahead := &aheadReader{ReadCloser: request.Body, maxBytes: aheadBytes}
	// This is a copy, since net/http needs to find its own body in the original.
	request = request.WithContext(request.Context())
	request.Body = ahead
	c := &call{request: request, ahead: ahead, response: w, controller: http.NewResponseController(w)}
	c.ctx, c.body = intake.WithBody(grpc.NewContextWithServerTransportStream(ctx, c), w, request)
	return c
}

func (c *call) Method() string { return c.request.URL.Path }

// SetHeader does nothing once the response has started.
func (c *call) SetHeader(header metadata.MD) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	for name, values := range header {
		c.response.Header()[http.CanonicalHeaderKey(name)] = values
	}
	return nil
}

// SendHeader does not send yet, because the HTTP status would have to go with it. It is also how a
// call learns that it waits for its turn.
func (c *call) SendHeader(header metadata.MD) error {
	isWaiting := len(header.Get(admission.WaitingHeader)) > 0
	if isWaiting && !c.body.IsRead() {
		c.ahead.start()
	}
	return c.SetHeader(header)
}

func (c *call) SetTrailer(metadata.MD) error { return errors.ErrUnsupported }

func (c *call) allowOnly(verbs ...string) *refusal {
	if slices.Contains(verbs, c.request.Method) {
		return nil
	}
	c.response.Header().Set("Allow", strings.Join(verbs, ", "))
	return refuse(http.StatusMethodNotAllowed, codes.Unimplemented,
		"%s takes %s, not %.20s", c.request.URL.Path, verbs[0], c.request.Method)
}

// finish answers with one message, or with the error.
func (c *call) finish(message any, err error) {
	var line []byte
	if err == nil {
		line, err = encodeLine(message.(proto.Message))
	}
	if err != nil {
		failure := status.Convert(err)
		c.fail(httpStatusOf(failure), failure)
		return
	}
	c.respond(http.StatusOK, line)
}

func (c *call) fail(httpStatus int, failure *status.Status) {
	addAdvice(c.response.Header(), failure)
	c.respond(httpStatus, errorLine(failure))
}

// respond sends a whole response.
func (c *call) respond(httpStatus int, content []byte) {
	c.response.Header().Set("Content-Length", strconv.Itoa(len(content)))
	c.start(httpStatus, "application/json")
	// Nothing is left to do for a caller that has gone.
	_ = c.write(content)
}

func (c *call) start(httpStatus int, contentType string) {
	header := c.response.Header()
	header.Set("Content-Type", contentType)
	header.Set("X-Content-Type-Options", "nosniff")
	if !c.body.IsRead() {
		// Otherwise net/http would wait for the rest of the body before it answers.
		header.Set("Connection", "close")
	}
	c.response.WriteHeader(httpStatus)
	c.hasStarted = true
}

func (c *call) write(content []byte) error {
	if _, err := c.response.Write(content); err != nil {
		return err
	}
	return c.controller.Flush()
}

// close gives a caller that still sends the time to read its answer. Closing a connection with unread
// data resets it, and the caller would see only that.
func (c *call) close() {
	if c.body.IsRead() {
		return
	}
	deadline := time.Now().Add(lingerTime)
	// The connection is given up whatever happens here.
	_ = c.controller.SetReadDeadline(deadline)
	if _, err := io.CopyN(io.Discard, c.request.Body, lingerBytes); err == nil {
		time.Sleep(time.Until(deadline))
	}
}
