package sets

import (
	"bytes"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// markAfterNames recognises rows such as "name:a,b" and "name=a,b", whose first cell ends in a member.
// A name may have a colon of its own, as GO:0006281 does, so some of those members must recur.
func markAfterNames(t *scan.Table) (mark byte, found bool) {
	if t.Delimiter == '\t' || len(t.Sample) < 2 {
		return 0, false
	}
	for _, mark := range []byte(":=") {
		heads, ok := cutFirstCells(t.Sample, mark)
		if !ok || !detect.IsMostlyUnique(heads, 0) {
			continue
		}
		isNoMember := func(text []byte) bool {
			return t.Sample.AllFrom(1, func(member []byte) bool { return !bytes.Equal(member, text) })
		}
		if !heads.AllIn(1, isNoMember) {
			return mark, true
		}
		t.Notice(t.Sample[0].Line, "%s is read as one name; "+
			"if it ends in a member, write a colon and a space before that", cell.Quote(t.Sample[0].Cell(0)))
	}
	return 0, false
}

// cutFirstCells returns a name and a member for each row, and reports false if one lacks the mark.
func cutFirstCells(rows scan.Rows, mark byte) (heads scan.Rows, ok bool) {
	for _, r := range rows {
		name, member, found := cutAtLast(r.Cell(0), mark)
		if !found {
			return nil, false
		}
		r.Cells = [][]byte{name, member}
		heads = append(heads, r)
	}
	return heads, true
}

func cutAtLast(text []byte, mark byte) (before, after []byte, found bool) {
	at := bytes.LastIndexByte(text, mark)
	if at < 1 {
		return text, nil, false
	}
	return cell.Trim(text[:at]), cell.Trim(text[at+1:]), true
}

func readMarkedRows(t *scan.Table, out *build.Sink, mark byte) {
	t.Remark("names end at %q", mark)
	m := beginMembers(t, out, 0)
	for r := range t.All {
		name, member, _ := cutAtLast(r.Cell(0), mark)
		set := out.Set(name, nil)
		m.link(set, member)
		m.linkPadded(set, r.From(1))
	}
}
