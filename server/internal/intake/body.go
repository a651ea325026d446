package intake

import (
	"bufio"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"mime"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/fault"
)

// Body is the body of an HTTP call: JSON, or a form with files. Nothing is read from it until the
// call's handler asks for a request.
type Body struct {
	request    *http.Request
	controller *http.ResponseController
	ticket     *admission.Ticket

	// mu is needed because a decompressor may read on a goroutine of its own.
	mu sync.Mutex
	// ending is io.EOF once all is read, or why the rest cannot be.
	ending error
}

type bodyKey struct{}

// WithBody returns the context of a call whose requests are in the body of an HTTP request.
func WithBody(ctx context.Context, w http.ResponseWriter, request *http.Request) (context.Context, *Body) {
	b := &Body{request: request, controller: http.NewResponseController(w)}
	return context.WithValue(ctx, bodyKey{}, b), b
}

// IsRead reports whether the caller has nothing more to send.
func (b *Body) IsRead() bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.request.ContentLength == 0 || errors.Is(b.ending, io.EOF)
}

func (b *Body) requests(ctx context.Context) requests {
	a := newAccount(ctx)
	b.ticket = a.ticket
	// Any other type counts as JSON, since "curl -d" calls its data a URL-encoded form.
	kind, parameters, _ := mime.ParseMediaType(b.request.Header.Get("Content-Type"))
	if kind == "multipart/form-data" {
		return &formReceiver{account: a, body: b, boundary: parameters["boundary"]}
	}
	return &jsonReceiver{account: a, body: b}
}

// open returns the content. This is where a caller that sent "Expect: 100-continue" is told to go on.
func (b *Body) open() (*bufio.Reader, error) {
	const bufferBytes = 32 << 10
	content := bufio.NewReaderSize(b, bufferBytes)
	switch encoding := strings.ToLower(b.request.Header.Get("Content-Encoding")); encoding {
	case "", "identity":
		return content, nil
	case "gzip":
		plain, err := gzip.NewReader(content)
		if err != nil {
			return nil, b.explain(err)
		}
		return bufio.NewReader(plain), nil
	default:
		return nil, fault.Invalid("request", "has the Content-Encoding %.40q, and only gzip is known", encoding)
	}
}

// checkLength refuses a body that is announced as too large for one request.
func (b *Body) checkLength(a *account) error {
	if b.request.ContentLength > int64(a.maxBytes) {
		return a.tooLarge()
	}
	return nil
}

// Read waits for the caller as a stalled call does, and gives up when the call ends.
func (b *Body) Read(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.ending != nil {
		return 0, b.ending
	}
	var n int
	done := make(chan error, 1)
	var reading sync.WaitGroup
	reading.Go(func() {
		var err error
		n, err = b.request.Body.Read(p)
		done <- err
	})
	finished, err := b.ticket.Await(done)
	switch {
	case !finished:
		// The read must not outlive p. Only a closed connection refuses a deadline, and that ends it too.
		_ = b.controller.SetReadDeadline(time.Now())
		reading.Wait()
		b.ending = err
	case err == nil || errors.Is(err, io.EOF):
		b.ending = err
	case b.request.Context().Err() != nil:
		b.ending = context.Canceled
	default:
		b.ending = unreadable(err)
	}
	return n, b.ending
}

// explain returns the error for content that could not be read or taken apart.
func (b *Body) explain(err error) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.ending != nil && !errors.Is(b.ending, io.EOF) {
		return b.ending
	}
	return unreadable(err)
}

func unreadable(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fault.Invalid("request", "is cut short")
	}
	return fault.Invalid("request", "cannot be read: %.200s", err.Error())
}
