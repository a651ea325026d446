package figure

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

const (
	// mostModules must not exceed the bits of a moduleSet.
	mostModules = 50
	// A module joins the matrix only if its rows and columns stay this few.
	mostRows    = 400
	mostColumns = 100_000
)

// module is what a matrix needs to know of a ranked biclique, beside its members.
type module struct {
	rank        int
	left, right int
	gain        uint64
	isProven    bool
}

// mark is the rank, with a question mark unless it is proven.
func (m module) mark() string {
	if !m.isProven {
		return strconv.Itoa(m.rank) + "?"
	}
	return strconv.Itoa(m.rank)
}

func (m module) describe() string {
	return fmt.Sprintf("Module %s: %s × %s, %s", m.mark(), number(m.left), number(m.right), count(m.gain, "new edge"))
}

type rankedFigure struct {
	w   io.Writer
	job report.Job
	// modules are the first results, as many as the matrix has room for.
	modules     []module
	left, right side
	coverage    coverage
}

func (f *rankedFigure) Write(b client.RankedBiclique) error {
	if f.hasRoomFor(b) {
		f.left.add(b.Left, len(f.modules))
		f.right.add(b.Right, len(f.modules))
		f.modules = append(f.modules, module{b.Rank, len(b.Left), len(b.Right), b.Gain, b.Optimal})
	}
	f.coverage.add(b)
	return nil
}

func (f *rankedFigure) hasRoomFor(b client.RankedBiclique) bool {
	hasAllEarlier := len(f.modules) == f.coverage.results
	hasBothSides := len(b.Left) > 0 && len(b.Right) > 0
	if !hasAllEarlier || !hasBothSides || len(f.modules) == mostModules {
		return false
	}
	left := f.left.sizeWith(b.Left)
	right := f.right.sizeWith(b.Right)
	fits := min(left, right) <= mostRows && max(left, right) <= mostColumns
	return fits || len(f.modules) == 0
}

func (f *rankedFigure) Close() error {
	results := f.coverage.results
	if results == 0 {
		return newSheet(f.job, "Ranked bicliques", "").finishEmpty(f.w)
	}
	subtitle := fmt.Sprintf("%s, with %s of the edges", count(results, "module"), percent(f.coverage.last.share))
	s := newSheet(f.job, "Ranked bicliques", subtitle)
	curveLetter := ""
	if len(f.modules) == 0 {
		s.leaveOut("has no matrix, because the results list only one side")
	} else {
		if err := f.drawMatrix(s); err != nil {
			return err
		}
		curveLetter = "b"
	}
	s.panel(curveLetter, "Edges covered")
	f.coverage.draw(s)
	if f.coverage.unproven > 0 {
		s.note(fmt.Sprintf("Not proven: the rank of %s (marked with ? or a hollow point).",
			count(f.coverage.unproven, "module")))
	}
	return s.finish(f.w)
}

func (f *rankedFigure) drawMatrix(s *sheet) error {
	edges, err := f.job.EdgesAmong(slices.Sorted(maps.Keys(f.left)), slices.Sorted(maps.Keys(f.right)))
	if err != nil {
		return err
	}
	if len(f.modules) < f.coverage.results {
		s.leaveOut("shows the first %s of %s in its matrix",
			number(len(f.modules)), count(f.coverage.results, "module"))
	}
	panel := matrixPanel{sheet: s, modules: f.modules}
	// The left side makes the rows, unless only the right one is short enough to be named.
	if len(f.left) <= max(len(f.right), mostModules) {
		panel.membership = newMembership(f.left, f.right, len(f.modules), edges)
		panel.rowNoun = "left vertex"
		panel.columnNoun = "right vertex"
	} else {
		panel.membership = newMembership(f.right, f.left, len(f.modules), turned(edges))
		panel.rowNoun = "right vertex"
		panel.columnNoun = "left vertex"
	}
	s.panel("a", "Membership")
	panel.draw()
	return nil
}

// turned swaps the ends of each edge.
func turned(edges [][2]string) [][2]string {
	swapped := make([][2]string, len(edges))
	for i, edge := range edges {
		swapped[i] = [2]string{edge[1], edge[0]}
	}
	return swapped
}
