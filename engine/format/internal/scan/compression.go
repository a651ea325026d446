package scan

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"io"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/graphseam/graphseam/internal/budget"
)

const (
	// magicBytes reaches to the end of the longest signature, which is bzip2's.
	magicBytes = 10
	// bzip2Bytes is four bytes for each of the largest block's 900,000, and the tables.
	bzip2Bytes = 4 << 20
)

// decompress returns the content of a compressed stream, and any other stream as it is.
func decompress(b *budget.Budget, raw *bufio.Reader) (io.Reader, error) {
	start, err := raw.Peek(magicBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	magic := string(start)
	switch {
	case isGzip(magic):
		return gzip.NewReader(raw)
	case isBzip2(magic):
		b.Charge(bzip2Bytes)
		return bzip2.NewReader(raw), b.Failure()
	case isZstd(magic), isSkippableZstdFrame(magic):
		return openZstd(b, raw)
	default:
		return raw, nil
	}
}

func isGzip(magic string) bool { return strings.HasPrefix(magic, "\x1f\x8b") }

// isBzip2 also asks for what follows the three letters, because a label may start with them.
func isBzip2(magic string) bool {
	const firstBlock, endOfStream = "1AY&SY", "\x17rE8P\x90"
	if !strings.HasPrefix(magic, "BZh") {
		return false
	}
	return strings.HasSuffix(magic, firstBlock) || strings.HasSuffix(magic, endOfStream)
}

func isZstd(magic string) bool { return strings.HasPrefix(magic, "\x28\xb5\x2f\xfd") }

// isSkippableZstdFrame recognises the frames 0x184D2A50 to 0x184D2A5F, which may precede the data.
func isSkippableZstdFrame(magic string) bool {
	return len(magic) > 4 && magic[0]>>4 == 5 && magic[1:4] == "\x2a\x4d\x18"
}
