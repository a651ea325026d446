package scan

import (
	"bufio"
	"errors"
	"io"
	"math"

	"github.com/klauspost/compress/zstd"

	"github.com/graphseam/graphseam/internal/budget"
)

const (
	maxZstdWindow = 1 << 27
	// zstdBytes is what the decoder needs besides its window: a few blocks, and its tables.
	zstdBytes = 1 << 20

	// The parts of a frame, from RFC 8878.
	longestFrameHeader = 18
	blockHeaderBytes   = 3
	checksumBytes      = 4
	runLengthBlock     = 1
)

func openZstd(b *budget.Budget, raw *bufio.Reader) (io.Reader, error) {
	if !b.Charge(zstdBytes) {
		return nil, b.Failure()
	}
	frames := &zstdFrames{budget: b, source: raw}
	// With a concurrency of 1 the decoder starts no goroutine, and so needs no Close.
	return zstd.NewReader(frames, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
}

// zstdFrames passes a zstd stream on unchanged, and charges for each frame's window before the decoder
// sees the header that asks for it. Whatever is malformed it leaves to the decoder to report.
type zstdFrames struct {
	budget *budget.Budget
	source *bufio.Reader
	// untilHeader is the number of bytes before the next header, of a block if inFrame and else of a frame.
	untilHeader int64
	inFrame     bool
	hasChecksum bool
	window      int
}

func (z *zstdFrames) Read(p []byte) (int, error) {
	if z.untilHeader == 0 {
		if err := z.lookAtHeader(); err != nil {
			return 0, err
		}
	}
	if !z.budget.Step() {
		return 0, z.budget.Failure()
	}
	n, err := z.source.Read(p[:min(int64(len(p)), z.untilHeader)])
	z.untilHeader -= int64(n)
	return n, err
}

func (z *zstdFrames) lookAtHeader() error {
	start, err := z.source.Peek(longestFrameHeader)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	var frame zstd.Header
	switch {
	case z.inFrame && len(start) >= blockHeaderBytes:
		z.enterBlock(int64(start[0]) | int64(start[1])<<8 | int64(start[2])<<16)
	case !z.inFrame && frame.Decode(start) == nil:
		z.enterFrame(frame)
	default:
		z.untilHeader = math.MaxInt64
	}
	return z.budget.Failure()
}

func (z *zstdFrames) enterFrame(frame zstd.Header) {
	z.untilHeader = int64(frame.HeaderSize) + int64(frame.SkippableSize)
	z.inFrame = !frame.Skippable
	z.hasChecksum = frame.HasCheckSum
	window := frame.WindowSize
	if frame.SingleSegment {
		window = frame.FrameContentSize
	}
	// The decoder keeps its largest window, and refuses one past the limit.
	if window > uint64(z.window) && window <= maxZstdWindow {
		z.budget.Charge(int(window))
		z.budget.Release(z.window)
		z.window = int(window)
	}
}

// enterBlock takes a header that has, from its lowest bit, a mark for the last block, a type and a size.
func (z *zstdFrames) enterBlock(header int64) {
	size := header >> 3
	if header>>1&3 == runLengthBlock {
		size = 1
	}
	z.untilHeader = blockHeaderBytes + size
	z.inFrame = header&1 == 0
	if !z.inFrame && z.hasChecksum {
		z.untilHeader += checksumBytes
	}
}
