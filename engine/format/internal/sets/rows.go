package sets

import (
	"bytes"
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// ReadSets reads a set a row: its name and its members.
func ReadSets(t *scan.Table, out *build.Sink) {
	takeHeaderOfLists(t)
	if mark, found := markAfterNames(t); found {
		readMarkedRows(t, out, mark)
		return
	}
	noteTitleAboveSets(t)
	readNamedRows(t, out)
}

// ReadBaskets reads a basket a row. It is named by its number, unless the rows start with ids.
func ReadBaskets(t *scan.Table, out *build.Sink) {
	titleLine := takeTitleOfBaskets(t)
	p := detect.NewSample(t, out.Kind()).Profile()
	hasIDs := startsWithNames(p) && len(p.Rows) > 1
	headerLine := max(titleLine, takeHeaderOfLists(t))
	if hasIDs {
		t.Notice(0, "the first column is taken as the baskets' ids; {format=fimi} with {delimiter} reads it as items")
		readNamedRows(t, out)
		return
	}
	noteTitleAboveBaskets(t)
	readNumberedRows(t, out, headerLine)
}

// ReadTransactions is ReadFIMI for a sheet, or for a text with a delimiter.
func ReadTransactions(t *scan.Table, out *build.Sink) {
	headerLine := 0
	if t.Options.Header != nil {
		headerLine = takeHeaderOfLists(t)
	}
	readNumberedRows(t, out, headerLine)
}

// takeHeaderOfLists removes any header from the sample, and returns its line or else 0.
func takeHeaderOfLists(t *scan.Table) int {
	noteCommentLikeList(t)
	if !detect.HasListHeader(t) {
		return 0
	}
	line := t.Sample[0].Line
	t.Sample = t.Sample[1:]
	t.Remark("with a header")
	return line
}

// noteCommentLikeList reports the first comment above the rows that has their shape.
func noteCommentLikeList(t *scan.Table) {
	for _, comment := range t.Comments {
		if len(comment.Cells) > 1 && t.Delimiter != ' ' && !bytes.HasPrefix(comment.Cell(0), []byte(" ")) {
			t.Notice(comment.Line, "%s", scan.CommentLikeData)
			return
		}
	}
}

func readNamedRows(t *scan.Table, out *build.Sink) {
	m := beginMembers(t, out, 1)
	for r := range t.All {
		t.NotePlaceholder(r.Cell(0))
		m.linkPadded(out.Set(r.Cell(0), nil), r.From(1))
	}
}

func readNumberedRows(t *scan.Table, out *build.Sink, headerLine int) {
	m := beginMembers(t, out, 0)
	var name []byte
	for r := range t.All {
		name = strconv.AppendInt(name[:0], int64(r.Line-headerLine), 10)
		m.linkPadded(out.Set(name, nil), r.Cells)
	}
}

// members links sets to what the cells of their rows or columns hold.
type members struct {
	*scan.Table
	out *build.Sink
	// separator parts the members within a cell, unless it is 0.
	separator byte
	// weighted says that members are written as Enrichr does, "TP53,1.0".
	weighted bool
}

// beginMembers looks at the sample's cells from a column on.
func beginMembers(t *scan.Table, out *build.Sink, first int) *members {
	out.Begin(build.Bipartite)
	m := &members{Table: t, out: out, separator: t.Options.Split}
	m.weighted = m.separator == 0 && hasWeights(t.Sample, first)
	if m.weighted {
		t.Remark("members with weights")
		return m
	}
	t.NoteUnweighted()
	if t.Sample.Widest() == first+1 {
		m.separator = detect.Separator(t, first)
	}
	return m
}

// hasWeights reports whether most members end in a comma and a number.
func hasWeights(rows scan.Rows, first int) bool {
	balance := 0
	rows.AllFrom(first, func(text []byte) bool {
		if _, weight := cutWeight(text); weight != nil {
			balance++
		} else if len(text) > 0 {
			balance--
		}
		return true
	})
	return balance > 0
}

// LooksWeighted reports whether a member ends as Enrichr's do, in a comma and a number.
func LooksWeighted(member string) bool {
	_, weight := cutWeight([]byte(member))
	return weight != nil
}

// cutWeight returns a nil weight if the member has none.
func cutWeight(text []byte) (member, weight []byte) {
	comma := bytes.LastIndexByte(text, ',')
	if comma < 1 || !cell.IsNumber(text[comma+1:]) || cell.IsWhole(bytes.ReplaceAll(text, []byte(","), nil)) {
		return text, nil
	}
	return cell.Trim(text[:comma]), text[comma+1:]
}

// linkPadded is link for each cell of a row that placeholders may fill up.
func (m *members) linkPadded(set int32, cells [][]byte) {
	for len(cells) > 0 && m.SkipsPlaceholder(cells[len(cells)-1]) {
		cells = cells[:len(cells)-1]
	}
	for _, text := range cells {
		m.link(set, text)
	}
}

func (m *members) link(set int32, text []byte) {
	switch {
	case len(text) == 0:
	case m.separator != 0:
		m.linkJoined(set, text)
	case m.weighted:
		member, weight := cutWeight(text)
		m.NotePlaceholder(member)
		vertex := m.out.Second(member)
		if !m.HasThreshold() || m.Passes(weight) {
			m.out.Link(set, vertex)
		}
	default:
		m.NotePlaceholder(text)
		m.out.Link(set, m.out.Second(text))
	}
}

func (m *members) linkJoined(set int32, text []byte) {
	for member := range cell.Members(text, m.separator) {
		if !m.Budget.Step() {
			return
		}
		if !m.SkipsPlaceholder(member) {
			m.out.Link(set, m.out.Second(member))
		}
	}
}
