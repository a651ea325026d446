package detect

import (
	"bytes"

	"github.com/graphseam/graphseam/internal/cell"
)

// AfterComments returns the first two lines that are neither blank nor start with a mark, or nil for those
// that are missing. It looks further than Lines, since a licence or a description can be long.
func (h Head) AfterComments(mark byte) (first, second []byte) {
	endsLine := func(r rune) bool { return r == '\n' || r == '\r' }
	for line := range bytes.FieldsFuncSeq(h.Text, endsLine) {
		line = cell.Trim(line)
		if len(line) == 0 || line[0] == mark {
			continue
		}
		if first != nil {
			return first, line
		}
		first = line
	}
	return first, nil
}
