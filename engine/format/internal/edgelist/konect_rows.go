package edgelist

import (
	"bytes"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// The columns of a KONECT line. Any line may lack the last two.
const (
	konectFrom = iota
	konectTo
	konectWeight
	konectTime
)

// hasKONECTRows reports whether the rows join numbered vertices, and the caller leaves the columns alone.
func hasKONECTRows(t *scan.Table) bool {
	choosesColumns := t.Options.ChoosesColumns() || t.Options.WeightColumn != "" || t.Options.Header != nil
	if choosesColumns {
		return false
	}
	hasWeights := false
	for _, r := range t.Sample {
		r = konectFields(r)
		if !cell.IsWhole(r.Cell(konectFrom)) || !cell.IsWhole(r.Cell(konectTo)) {
			return false
		}
		hasWeights = hasWeights || len(r.Cells) > konectWeight
	}
	return hasWeights || !t.HasThreshold()
}

// konectFields cuts a row again if it mixes spaces and tabs, as KONECT's may.
func konectFields(r scan.Row) scan.Row {
	hasSpace := func(text []byte) bool { return bytes.IndexByte(text, ' ') >= 0 }
	if slices.ContainsFunc(r.Cells, hasSpace) {
		return scan.FirstFields(r.Joined())
	}
	return r
}

func readKONECT(t *scan.Table, out *build.Sink, d dialect, isDynamic bool) {
	out.Begin(d.kind)
	out.Undirected = d.undirected
	firstsBefore, secondsBefore, edgesBefore := out.Sizes()
	events := history{Table: t, undirected: d.undirected, places: map[[2]int]int{}}
	for r := range t.All {
		r = konectFields(r)
		if len(r.Cells) <= konectTo {
			t.Fail("an edge needs 2 fields, and %s has 1; complete the row", cell.Quote(r.Joined()))
			return
		}
		from := out.First(r.Cells[konectFrom])
		to := out.Second(r.Cells[konectTo])
		switch {
		case isDynamic:
			events.record(r, from, to)
		case !t.HasThreshold() || t.Passes(r.Cell(konectWeight)):
			out.Link(from, to)
		}
	}
	if isDynamic {
		events.linkRemaining(out)
		return
	}
	if d.counts != nil && !t.HasThreshold() && out.Kind() == build.Bipartite {
		firsts, seconds, edges := out.Sizes()
		found := detect.Counts{firsts - firstsBefore, seconds - secondsBefore, edges - edgesBefore}
		detect.CheckCounts(t.File, *d.counts, found)
	}
}

// history holds the latest event of each edge of a dynamic network, in which +1 adds and -1 removes.
type history struct {
	*scan.Table
	undirected bool
	latest     []event
	// places gives the place in latest, by the numbers that the file gives to an edge's ends.
	places map[[2]int]int
}

type event struct {
	from, to int32
	time     float64
	removes  bool
}

func (h *history) record(r scan.Row, from, to int32) {
	source, isSource := cell.ParseWhole(r.Cell(konectFrom))
	target, isTarget := cell.ParseWhole(r.Cell(konectTo))
	if !isSource || !isTarget {
		h.Fail("the vertices of a dynamic KONECT network are whole numbers, unlike those of %s", cell.Quote(r.Joined()))
		return
	}
	if h.undirected && source > target {
		source, target = target, source
	}
	ends := [2]int{source, target}
	e := event{from: from, to: to, time: h.Weight(r.Cell(konectTime)), removes: h.Weight(r.Cell(konectWeight)) < 0}
	place, isKnown := h.places[ends]
	if !isKnown {
		if h.CheckSize(len(h.latest)+1) && budget.Append(h.Budget, &h.latest, e) {
			budget.Put(h.Budget, h.places, ends, len(h.latest)-1)
		}
		return
	}
	// A missing time is NaN, so that the order of the lines decides.
	isOutdated := e.time < h.latest[place].time
	if !isOutdated {
		h.latest[place] = e
	}
}

func (h *history) linkRemaining(out *build.Sink) {
	h.NoteUnweighted()
	h.Remark("as it stands after its last event")
	for _, e := range h.latest {
		if !h.Budget.Step() || h.Err() != nil {
			return
		}
		if !e.removes {
			out.Link(e.from, e.to)
		}
	}
}
