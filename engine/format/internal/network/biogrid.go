package network

import (
	"bytes"
	"cmp"
	"iter"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// IsBioGRID recognises BioGRID's header, which may follow a preamble.
func IsBioGRID(head detect.Head) bool {
	return slices.ContainsFunc(head.Lines, isBioGRIDHeader)
}

// isBioGRIDHeader allows for the quotes of a CSV file, for a # that was taken off, and for moved columns.
func isBioGRIDHeader(line []byte) bool {
	const idColumn = "BioGRID Interaction ID"
	isMoved := bytes.Contains(line, []byte(idColumn)) && bytes.Contains(line, []byte("Official Symbol Interactor A"))
	return isMoved || detect.HasPrefixFold(bytes.TrimLeft(line, `"#`), idColumn)
}

// isUnnamed knows only BioGRID's own mark, because nan and na are genes of the fly.
func isUnnamed(symbol []byte) bool { return cell.IsEmpty(symbol) || string(symbol) == "-" }

// ReadBioGRID reads tab2 and tab3 as an undirected network. A protein's label is its official symbol.
func ReadBioGRID(f *scan.File, out *build.Sink) {
	header, rows := openBioGRID(f)
	c := bioGRIDColumns(f, header)
	systemType := detect.IndexOfName(header, "Experimental System Type")
	out.Begin(build.Network)
	out.Undirected = true
	for r := range rows {
		switch {
		case isBioGRIDHeader(r.Cell(0)):
			// Files that were joined repeat it.
		case len(r.Cells) <= max(c.Left, c.Right):
			f.Fail("the row has %d fields, and the header %d", len(r.Cells), len(header.Cells))
		case isUnnamed(r.Cell(c.Left)), isUnnamed(r.Cell(c.Right)):
			f.Count("an interactor without a name gives no edge; {left_column} and {right_column} choose other names")
		case c.Weight == detect.NoColumn || f.Passes(r.Cell(c.Weight)):
			if string(r.Cell(systemType)) == "genetic" {
				f.Count("a genetic interaction is an edge like a physical one")
			}
			link(out, r.Cell(c.Left), r.Cell(c.Right))
		}
	}
}

// openBioGRID returns the header and the rows below it. BioGRID's own files have tabs and no quoting.
func openBioGRID(f *scan.File) (scan.Row, iter.Seq[scan.Row]) {
	for f.Next() {
		if isBioGRIDHeader(cell.Trim(f.Text)) || bytes.HasPrefix(f.Text, []byte("#BioGRID")) {
			break
		}
	}
	delimiter := []byte{'\t'}
	if at := bytes.IndexAny(f.Text, "\t,;"); at >= 0 {
		delimiter[0] = f.Text[at]
	}
	isQuoted := bytes.ContainsRune(f.Text, '"')
	names := bytes.ReplaceAll(bytes.TrimLeft(f.Text, `"#`), []byte(`"`), nil)
	header, _ := f.Keep(f.SplitTabs(bytes.ReplaceAll(names, delimiter, []byte("\t"))).Cells)
	if delimiter[0] != '\t' || isQuoted {
		t := f.TextTable(delimiter[0])
		t.TakeSample()
		return header, t.All
	}
	return header, func(yield func(scan.Row) bool) {
		for f.NextContent() {
			if !yield(f.SplitTabs(f.Text)) {
				return
			}
		}
	}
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
