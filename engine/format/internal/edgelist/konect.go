package edgelist

import (
	"bytes"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// konectDialect reads KONECT's comments "% bip unweighted" and "% edges left right". Without them an
// edge list is bipartite.
func konectDialect(comments scan.Rows) dialect {
	d := dialect{kind: build.Bipartite}
	if len(comments) == 0 {
		return d
	}
	words := scan.FirstFields(comments[0].Joined()).Cells
	if len(words) != 2 {
		return d
	}
	switch string(words[0]) {
	case "sym":
		d.kind = build.Network
		d.undirected = true
	case "asym":
		d.kind = build.Network
	case "bip":
		if len(comments) > 1 {
			d.counts = konectCounts(comments[1])
		}
	}
	return d
}

// konectCounts returns a comment's three numbers in the order of detect.Counts, or nil.
func konectCounts(comment scan.Row) *scan.Row {
	text := comment.Joined()
	if len(cell.WholeNumbers(text)) != 3 {
		return nil
	}
	numbers := bytes.Fields(text)
	return &scan.Row{Cells: [][]byte{numbers[1], numbers[2], numbers[0]}, Line: comment.Line}
}

// Read reads an edge list, with any delimiter.
func Read(t *scan.Table, out *build.Sink) {
	d := konectDialect(t.Comments)
	var banner []byte
	if len(t.Comments) > 0 {
		banner = t.Comments[0].Joined()
	}
	if isKONECTBanner(banner) {
		t.Format = "konect"
		if hasKONECTRows(t) {
			readKONECT(t, out, d, bytes.Contains(banner, []byte("dynamic")))
			return
		}
	}
	read(t, out, d)
}

// IsKONECT recognises a first line such as "% bip unweighted".
func IsKONECT(head detect.Head) bool { return head.StartsWith("%") && isKONECTBanner(head.Line(0)[1:]) }

func isKONECTBanner(comment []byte) bool {
	words := scan.FirstFields(comment).Cells
	return len(words) == 2 && slices.Contains([]string{"sym", "asym", "bip"}, string(words[0]))
}
