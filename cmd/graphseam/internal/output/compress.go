package output

import (
	"cmp"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// compressors holds, by the extension that asks for it, each way to compress a file.
var compressors = map[string]func(io.Writer) (io.WriteCloser, error){
	".gz":  func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil },
	".zst": func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w) },
}

// extensions returns, in lower case, the extension of a file's format and that of its compression.
// Either may be empty.
func extensions(path string) (ofFormat, ofCompression string) {
	path = strings.ToLower(path)
	last := filepath.Ext(path)
	if compressors[last] == nil {
		return last, ""
	}
	return filepath.Ext(strings.TrimSuffix(path, last)), last
}

// compressedFor returns write, with the compression that a file's name asks for.
func compressedFor(path string, write func(io.Writer) error) func(io.Writer) error {
	_, compression := extensions(path)
	if compression == "" {
		return write
	}
	return func(file io.Writer) error {
		compressor, err := compressors[compression](file)
		if err != nil {
			return err
		}
		writeErr := write(compressor)
		closeErr := compressor.Close()
		return cmp.Or(writeErr, closeErr)
	}
}
