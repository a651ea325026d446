package network

import (
	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

var dimacsProblem = cell.Pattern(`^p\s+[a-z]+\s+\d+\s+\d+\s*$`)

// IsDIMACS recognises a problem line with nothing but comments before it.
func IsDIMACS(head detect.Head) bool {
	for _, line := range head.Lines {
		if !isDIMACSComment(line) {
			// The first test spares other files the compiling of the pattern.
			return line[0] == 'p' && dimacsProblem().Match(line)
		}
	}
	return false
}

func isDIMACSComment(line []byte) bool { return line[0] == 'c' || line[0] == '%' || line[0] == '#' }

// ReadDIMACS reads "p edge nodes edges", then "e u v" or, with direction, "a u v weight".
// The PACE challenges leave the e out.
func ReadDIMACS(f *scan.File, out *build.Sink) {
	out.Begin(build.Network)
	var problemLine, announced, found int
	for f.NextContent() {
		r := scan.FirstFields(f.Text)
		kind := string(r.Cell(0))
		isEdge := kind == "e" || kind == "a"
		switch {
		case kind == "", kind[0] == 'c':
			// A comment's text may follow the c at once.
		case kind == "n", kind == "d", kind == "v", kind == "x":
			// The values of nodes, their geometry and a generator's parameters give no edge.
		case kind == "p" && string(r.Cell(1)) == "cnf":
			f.Fail("this is a formula in DIMACS's CNF format, and not a graph")
		case problemLine > 0 && len(r.Cells) == 2 && cell.IsWhole(r.Cells[0]):
			found++
			out.Undirected = true
			if !f.HasThreshold() || f.Passes(nil) {
				link(out, r.Cells[0], r.Cells[1])
			}
		case kind == "p" && len(r.Cells) == 4 && cell.IsWhole(r.Cells[3]):
			problemLine = f.Line
			announced, _ = cell.ParseWhole(r.Cells[3])
			f.CheckSize(announced)
		case isEdge && len(r.Cells) >= 3:
			found++
			out.Undirected = kind == "e"
			if !f.HasThreshold() || f.Passes(r.Cell(3)) {
				link(out, r.Cells[1], r.Cells[2])
			}
		default:
			f.Fail("expected a DIMACS line that starts with c, p, e or a, and not %s", cell.Quote(f.Text))
		}
	}
	if problemLine > 0 && announced != found {
		f.Notice(problemLine, "this line announces %d edges, but the file has %d", announced, found)
	}
}
