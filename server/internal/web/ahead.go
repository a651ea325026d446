package web

import (
	"io"
	"sync"
	"sync/atomic"
)

// aheadReader is a request's body that can be read before it is needed. An upload does so while it
// waits for its turn, because net/http notices a hang-up only in a read.
type aheadReader struct {
	io.ReadCloser
	maxBytes int
	isNeeded atomic.Bool
	reading  sync.WaitGroup
	// These belong to the goroutine of start until it has ended.
	buffered []byte
	ending   error
}

// start reads up to maxBytes in the background. It must not be called twice, or during a Read.
func (r *aheadReader) start() {
	r.isNeeded.Store(false)
	r.reading.Go(func() {
		buffer := make([]byte, r.maxBytes)
		filled := 0
		for filled < len(buffer) && r.ending == nil && !r.isNeeded.Load() {
			var n int
			n, r.ending = r.ReadCloser.Read(buffer[filled:])
			filled += n
		}
		r.buffered = buffer[:filled]
	})
}

func (r *aheadReader) Read(p []byte) (int, error) {
	r.isNeeded.Store(true)
	r.reading.Wait()
	if len(r.buffered) > 0 {
		n := copy(p, r.buffered)
		r.buffered = r.buffered[n:]
		return n, nil
	}
	if r.ending != nil {
		return 0, r.ending
	}
	return r.ReadCloser.Read(p)
}
