package network

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/cell"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

// IsBioGRID recognises BioGRID's header, which may follow a preamble.
func IsBioGRID(head detect.Head) bool {
	return slices.ContainsFunc(head.Lines, func(line []byte) bool {
		return detect.HasPrefixFold(line, "#BioGRID Interaction ID")
	})
}

// ReadBioGRID reads tab2 and tab3 as an undirected network. A protein's label is its official symbol.
func ReadBioGRID(f *scan.File, out *build.Sink) {
	header := readBioGRIDHeader(f)
	c := bioGRIDColumns(f, header)
	systemType := detect.IndexOfName(header, "Experimental System Type")
	out.Begin(build.Network)
	out.Undirected = true
	for f.NextContent() {
		r := f.SplitTabs(f.Text)
		switch {
		case len(r.Cells) <= max(c.Left, c.Right, c.Weight):
			f.Fail("the row has %d fields, and the header %d", len(r.Cells), len(header.Cells))
		case cell.IsMissing(r.Cells[c.Left]), cell.IsMissing(r.Cells[c.Right]):
			f.Count("an interactor without a name gives no edge; {left_column} and {right_column} choose other names")
		case c.Weight == detect.NoColumn || f.Passes(r.Cells[c.Weight]):
			if string(r.Cell(systemType)) == "genetic" {
				f.Count("a genetic interaction is an edge like a physical one")
			}
			link(out, r.Cells[c.Left], r.Cells[c.Right])
		}
	}
}

func readBioGRIDHeader(f *scan.File) scan.Row {
	for f.Next() {
		if bytes.HasPrefix(f.Text, []byte("#BioGRID")) {
			break
		}
	}
	names := bytes.TrimPrefix(f.Text, []byte("#"))
	header, _ := f.Keep(f.SplitTabs(names).Cells)
	return header
}

func bioGRIDColumns(f *scan.File, header scan.Row) detect.Columns {
	t := &scan.Table{File: f}
	left := cmp.Or(f.Options.LeftColumn, "Official Symbol Interactor A")
	right := cmp.Or(f.Options.RightColumn, "Official Symbol Interactor B")
	c := detect.Columns{Network: detect.NoColumn, Weight: detect.NoColumn}
	c.Left = detect.ChosenColumn(t, header, left, "{left_column}")
	c.Right = detect.ChosenColumn(t, header, right, "{right_column}")
	if f.HasThreshold() {
		weight := cmp.Or(f.Options.WeightColumn, "Score")
		c.Weight = detect.ChosenColumn(t, header, weight, "{weight_column}")
	}
	return c
}
