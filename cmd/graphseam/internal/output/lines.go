package output

import (
	"bytes"
	"io"
)

// lineWriter passes on only whole lines, so that output that is cut short ends on one.
type lineWriter struct {
	to io.Writer
	// pending is the start of a line.
	pending []byte
}

func (w *lineWriter) Write(data []byte) (int, error) {
	end := bytes.LastIndexByte(data, '\n') + 1
	if end > 0 {
		w.pending = append(w.pending, data[:end]...)
		if err := w.flush(); err != nil {
			return 0, err
		}
	}
	w.pending = append(w.pending, data[end:]...)
	return len(data), nil
}

// flush also passes on a last line that has no end.
func (w *lineWriter) flush() error {
	if len(w.pending) == 0 {
		return nil
	}
	_, err := w.to.Write(w.pending)
	w.pending = w.pending[:0]
	return err
}
