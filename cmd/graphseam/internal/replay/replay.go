// Package replay makes input that comes only once, such as a pipe, readable again from its start.
package replay

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/tempfile"
)

// Recorder copies its source to a temporary file as that is read. One reader may be in use at a time.
type Recorder struct {
	source io.Reader
	onLoss func(error)
	create func() (*os.File, error)

	// file is nil until the first byte has come. It holds size bytes, unless loss says why not.
	file *os.File
	size int64
	loss error
	// hasEnded keeps a terminal from being asked for more after its end.
	hasEnded bool
}

// NewRecorder returns a Recorder. If the copy cannot be kept, it calls onLoss and reads on without
// one, since most runs never need it.
func NewRecorder(source io.Reader, onLoss func(error)) *Recorder {
	return &Recorder{source: source, onLoss: onLoss, create: tempfile.Create}
}

// FromStart returns a reader of what has been copied, and then of the rest of the source.
func (r *Recorder) FromStart() (io.Reader, error) {
	if r.loss != nil {
		return nil, fmt.Errorf("no copy of it could be kept: %w", r.loss)
	}
	copied := io.NewSectionReader(r.file, 0, r.size)
	return io.MultiReader(copied, rest{recorder: r}), nil
}

// rest reads the part of a source that has not been copied yet.
type rest struct{ recorder *Recorder }

func (rest rest) Read(buffer []byte) (int, error) {
	r := rest.recorder
	if r.hasEnded {
		return 0, io.EOF
	}
	n, err := r.source.Read(buffer)
	r.hasEnded = errors.Is(err, io.EOF)
	if n > 0 && r.loss == nil {
		r.keep(buffer[:n])
	}
	return n, err
}

func (r *Recorder) keep(data []byte) {
	r.loss = r.write(data)
	if r.loss == nil {
		return
	}
	// A part is of no use, and its space may be needed for the results.
	_ = r.file.Close()
	r.onLoss(r.loss)
}

func (r *Recorder) write(data []byte) error {
	if r.file == nil {
		file, err := r.create()
		if err != nil {
			return err
		}
		r.file = file
	}
	n, err := r.file.WriteAt(data, r.size)
	r.size += int64(n)
	return err
}
