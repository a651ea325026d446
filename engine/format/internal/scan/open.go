package scan

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/graphseam/graphseam/internal/budget"
)

// Detection needs several whole lines, however long they are.
const (
	previewLines    = 16
	maxPreviewBytes = 4 << 20
)

// openFileBytes covers the small buffers that any file may need, up to gzip's.
const openFileBytes = 96 << 10

// Open starts to read a file. A failure shows in the file's Err.
func (in *Input) Open(name string, content io.Reader, options Options) *File {
	if !options.Homology {
		in.files++
	}
	f := &File{
		Name:     name,
		Options:  options,
		Limits:   in.limits,
		Decimal:  options.Decimal,
		input:    in,
		newline:  '\n',
		Budget:   in.budget.Part(),
		copies:   in.budget.Part(),
		previews: in.budget.Part(),
	}
	f.Budget.Charge(openFileBytes)
	plain, err := decompress(f.Budget, bufio.NewReader(callerReader{budget: f.Budget, source: content}))
	if err != nil {
		f.failToRead(err)
		return f
	}
	limited := bufio.NewReader(&limitedReader{file: f, source: plain})
	f.source = f.decodeStream(limited)
	f.fillPreview()
	if !bytes.Contains(f.buffer, []byte("\n")) && bytes.Contains(f.buffer, []byte("\r")) {
		f.newline = '\r'
	}
	return f
}

func (f *File) fillPreview() {
	if f.err == nil {
		f.fill()
	}
	for f.err == nil && !f.drained && !f.hasPreview() {
		f.fill()
	}
}

func (f *File) hasPreview() bool {
	if len(f.buffer) >= min(maxPreviewBytes, f.Limits.LineBytes) {
		return true
	}
	return bytes.Count(f.buffer, []byte("\n")) >= previewLines
}

// callerReader marks the errors of the caller's own reader, which are no fault of the file.
//
// It also asks the context, since a decompressor may read any amount without giving a byte.
type callerReader struct {
	budget *budget.Budget
	source io.Reader
}

type callerError struct{ cause error }

func (e callerError) Error() string { return e.cause.Error() }

func (r callerReader) Read(p []byte) (int, error) {
	if err := r.budget.Err(); err != nil {
		return 0, callerError{err}
	}
	n, err := r.source.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = callerError{err}
	}
	return n, err
}

func (f *File) failToRead(err error) {
	if marked, ok := errors.AsType[callerError](err); ok {
		f.abort(marked.cause)
		return
	}
	f.Fail("the file is damaged or cut short: %v", err)
}

// limitedReader enforces the limit on bytes, and the end of the context.
type limitedReader struct {
	file   *File
	source io.Reader
}

func (r *limitedReader) Read(p []byte) (int, error) {
	f := r.file
	in := f.input
	f.CheckContext()
	if f.err != nil {
		return 0, f.err
	}
	n, err := r.source.Read(p[:min(len(p), chunkBytes)])
	in.bytesLeft -= int64(n)
	if in.bytesLeft < 0 {
		f.refuse("the size in bytes, after decompression,", f.Limits.Bytes, "{limits.max_input_bytes}")
		return 0, f.err
	}
	return n, err
}
