package format

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// open connects the file to its content, decompressed and decoded, and reads the first chunk.
func (f *file) open(content io.Reader) {
	raw := bufio.NewReader(transport{content})
	plain, err := decompress(raw)
	if err != nil {
		f.failToRead(err)
		return
	}
	f.source, f.newline = f.decodeStream(bufio.NewReader(&metered{f, plain})), '\n'
	if f.err == nil {
		f.fill()
	}
	// Detection needs several whole lines, however long they are.
	for !f.drained && len(f.buffer) < min(4<<20, f.opts.Limits.LineBytes) && bytes.Count(f.buffer, []byte("\n")) < 16 {
		f.fill()
	}
	if !bytes.Contains(f.buffer, []byte("\n")) && bytes.Contains(f.buffer, []byte("\r")) {
		f.newline = '\r'
	}
}

func decompress(raw *bufio.Reader) (io.Reader, error) {
	magic, err := raw.Peek(10)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	switch {
	case bytes.HasPrefix(magic, []byte("\x1f\x8b")):
		return gzip.NewReader(raw)
	case bytes.HasPrefix(magic, []byte("BZh")) && (bytes.HasSuffix(magic, []byte("1AY&SY")) || bytes.HasSuffix(magic, []byte("\x17rE8P\x90"))):
		return bzip2.NewReader(raw), nil
	case bytes.HasPrefix(magic, []byte("\x28\xb5\x2f\xfd")), len(magic) > 4 && magic[0]>>4 == 5 && string(magic[1:4]) == "\x2a\x4d\x18":
		// With a concurrency of 1 the decoder starts no goroutine, and so needs no Close.
		return zstd.NewReader(raw, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(1<<27))
	}
	return raw, nil
}

// transport marks the errors of the caller's own reader, which are no fault of the file.
type transport struct{ io.Reader }

type transportError struct{ cause error }

func (e transportError) Error() string { return e.cause.Error() }

func (t transport) Read(p []byte) (int, error) {
	n, err := t.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = transportError{err}
	}
	return n, err
}

func (f *file) failToRead(err error) {
	if outer := (transportError{}); errors.As(err, &outer) {
		f.abort(outer.cause)
		return
	}
	f.fail("the file is damaged or cut short: %v", err)
}

// metered enforces the limit on bytes, and the end of the context.
type metered struct {
	file   *file
	source io.Reader
}

func (m *metered) Read(p []byte) (int, error) {
	f := m.file
	if err := f.ctx.Err(); err != nil {
		f.abort(err)
	}
	if f.opts.Reserve != nil {
		if err := f.opts.Reserve(f.footprint()); err != nil {
			f.abort(err)
		}
	}
	if f.err != nil {
		return 0, f.err
	}
	n, err := m.source.Read(p)
	if f.unread -= int64(n); f.unread < 0 {
		f.refuse("the size in bytes, after decompression, passes", f.opts.Limits.Bytes, "--max-input-bytes")
		return 0, f.err
	}
	return n, err
}

// footprint estimates the peak memory of building a graph from what has been read.
func (f *file) footprint() int64 {
	return f.retained + int64(len(f.storage)) + 24*int64(f.edges.Len()+len(f.intervals)) + 64*int64(f.left.Len()+f.right.Len())
}
