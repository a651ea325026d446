package scan

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

// Detection needs several whole lines, however long they are.
const (
	previewLines    = 16
	maxPreviewBytes = 4 << 20
)

// Open starts to read a file. A failure shows in the file's Err.
func (in *Input) Open(name string, content io.Reader, options Options) *File {
	if !options.Homology {
		in.files++
	}
	f := &File{
		Name:    name,
		Options: options,
		Limits:  in.limits,
		Decimal: options.Decimal,
		input:   in,
		newline: '\n',
	}
	plain, err := decompress(bufio.NewReader(callerReader{content}))
	if err != nil {
		f.failToRead(err)
		return f
	}
	limited := bufio.NewReader(&limitedReader{file: f, source: plain})
	f.source = f.decodeStream(limited)
	if f.err == nil {
		f.fill()
	}
	for !f.drained && !f.hasPreview() {
		f.fill()
	}
	if !bytes.Contains(f.buffer, []byte("\n")) && bytes.Contains(f.buffer, []byte("\r")) {
		f.newline = '\r'
	}
	return f
}

func (f *File) hasPreview() bool {
	if len(f.buffer) >= min(maxPreviewBytes, f.Limits.LineBytes) {
		return true
	}
	return bytes.Count(f.buffer, []byte("\n")) >= previewLines
}

// callerReader marks the errors of the caller's own reader, which are no fault of the file.
type callerReader struct{ source io.Reader }

type callerError struct{ cause error }

func (e callerError) Error() string { return e.cause.Error() }

func (r callerReader) Read(p []byte) (int, error) {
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

// limitedReader enforces the limits on bytes and memory, and the end of the context.
type limitedReader struct {
	file   *File
	source io.Reader
}

func (r *limitedReader) Read(p []byte) (int, error) {
	f := r.file
	in := f.input
	f.CheckContext()
	if in.reserve != nil {
		held := in.documentBytes + int64(len(f.storage))
		if err := in.reserve(held); err != nil {
			f.abort(err)
		}
	}
	if f.err != nil {
		return 0, f.err
	}
	n, err := r.source.Read(p)
	in.bytesLeft -= int64(n)
	if in.bytesLeft < 0 {
		f.refuse("the size in bytes, after decompression,", f.Limits.Bytes, "{limits.max_input_bytes}")
		return 0, f.err
	}
	return n, err
}
