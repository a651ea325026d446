package detect

import (
	"bytes"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// Head is the start of a file, where many formats announce themselves.
type Head struct {
	// Text is the first chunk of the file, without the white space around it.
	Text []byte
	// Lines holds the first lines that are not blank, trimmed.
	Lines [][]byte
	// Hinted says that the file has one of this format's extensions.
	Hinted bool
}

// HeadOf looks at the start of a file, and leaves the file where it is.
func HeadOf(f *scan.File) Head {
	preview := f.Preview()
	head := Head{Text: bytes.TrimSpace(preview.Buffered())}
	// A large XML document may be all one line, of which a preview shows nothing.
	if len(head.Text) == 0 {
		head.Text = bytes.TrimSpace(f.Buffered())
	}
	for len(head.Lines) < scan.SampleRows && preview.Next() {
		if line := cell.Trim(preview.Text); len(line) > 0 {
			head.Lines = append(head.Lines, line)
		}
	}
	return head
}

// Line returns one of Lines, or nil if there are too few.
func (h Head) Line(index int) []byte {
	if index >= len(h.Lines) {
		return nil
	}
	return h.Lines[index]
}

// StartsWith reports whether the first line starts with a prefix, in any case.
func (h Head) StartsWith(prefix string) bool { return HasPrefixFold(h.Line(0), prefix) }

// IsMarkup reports whether the file starts with a tag.
func (h Head) IsMarkup() bool { return bytes.HasPrefix(h.Text, []byte("<")) }

// HasPrefixFold is bytes.HasPrefix in any case.
func HasPrefixFold(line []byte, prefix string) bool {
	return len(line) >= len(prefix) && bytes.EqualFold(line[:len(prefix)], []byte(prefix))
}
