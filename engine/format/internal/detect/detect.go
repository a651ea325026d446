// Package detect turns the first rows of a file into a way to read it: its delimiter, header and
// columns, and which format has the strongest evidence. Each format weighs its own evidence.
package detect

import (
	"slices"
	"sync"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/option"
)

// Sample is what a format looks at to weigh its evidence.
type Sample struct {
	// Table must not be changed, because other formats look at it too.
	*scan.Table
	// Rows is the table's sample without any title, and has at least one row.
	Rows scan.Rows
	// Kind is the kind of graph being built, or "" while that is open.
	Kind build.Kind
	// Hinted says that the file has one of this format's extensions.
	Hinted bool
	// profile is made when a format first asks for it.
	profile func() *Profile
}

// Profile returns where the labels of the sample stand. It must not be changed.
func (s Sample) Profile() *Profile { return s.profile() }

// NewSample returns the sample of a table that has rows.
func NewSample(t *scan.Table, kind build.Kind) Sample {
	profile := sync.OnceValue(func() *Profile { return profileOf(t) })
	header, _ := headerBelowTitles(t)
	titles := max(TitleRows(t.Sample), header)
	return Sample{Table: t, Rows: t.Sample[titles:], Kind: kind, profile: profile}
}

// Strength ranks the clues to a table's format.
type Strength int

// The clues, from the weakest to the strongest.
const (
	NoClue Strength = iota
	// AnyTable is no more than that the rows can be read in the format.
	AnyTable
	// UnevenRows is that some rows are much longer than others.
	UnevenRows
	// SteadyColumns is that rows have a few cells or equally many, as records do.
	SteadyColumns
	// SetLikeRows is that rows look like sets with descriptions and members.
	SetLikeRows
	// EdgeLikeRows is that first cells repeat, or that spaces separate the cells.
	EdgeLikeRows
	// MingledCells is that the same labels stand in the first columns and in the later ones.
	MingledCells
	// ConstantColumn is that a column says the same in every row.
	ConstantColumn
	// KindNeeded is that the kind of graph being built comes from this format as a rule.
	KindNeeded
	// Vocabulary is that a column holds only the format's own words.
	Vocabulary
	// EdgeColumns is that the columns are named as an edge's ends, or are just two.
	EdgeColumns
	// MatrixCells is that the cells are flags or numbers, under a row of labels.
	MatrixCells
	// Scores is that a column of labels stands beside one of scores.
	Scores
	// RaggedColumns is that columns without repeats stand under names, and end at different rows.
	RaggedColumns
	// Extension is the file's extension, with rows that bear it out.
	Extension
	// SingleColumn is that no row has two cells.
	SingleColumn
	// Stated is that the caller, or a line of counts, says that rows are edges.
	Stated
	// StatedSize is a line that gives a matrix's size.
	StatedSize
)

// Evidence is the strongest clue that a format finds for itself in a sample.
type Evidence struct {
	Strength Strength
	// Doubt, if set, is the error to give if this clue is the strongest: it fits another reading too.
	Doubt option.Text
	// DoubtIfAlone is a Doubt that only counts if the graph has no other file.
	DoubtIfAlone option.Text
	// Line is the line that a doubt is about.
	Line int
	// Reading shows what the format would give. A format without one takes no part in close calls.
	Reading Reading
	// Arguable says that the sample fits the format well enough to name it when another one is read.
	Arguable bool
}

// Choose returns the index of the strongest evidence, with a notice if another format is arguable. It
// fails the table and reports false if the strongest has a doubt, has an equal, or is no real clue.
func Choose(t *scan.Table, evidence []Evidence) (int, bool) {
	best := 0
	for i, e := range evidence {
		if e.Strength > evidence[best].Strength {
			best = i
		}
	}
	winner := evidence[best]
	rivals := rivalsOf(evidence, best)
	isTied := slices.ContainsFunc(rivals, func(e Evidence) bool { return e.Strength == winner.Strength })
	readings := append([]Evidence{winner}, rivals...)
	switch {
	case winner.Doubt != "", winner.Reading.Edges == nil:
	case isTied, winner.Strength <= UnevenRows:
		t.FailAt(t.Sample[0].Line, "the layout of this table is not clear, so choose one: %s", describeAll(t, readings))
		return 0, false
	case len(rivals) > 0:
		t.Notice(t.Sample[0].Line, "the layout is a close call, and the first of these is read: %s",
			describeAll(t, readings))
	}
	if winner.Doubt != "" {
		t.FailAt(winner.Line, "%s", winner.Doubt)
		return 0, false
	}
	if winner.DoubtIfAlone != "" {
		t.Line = winner.Line
		t.FailIfAlone(winner.Line, winner.DoubtIfAlone)
	}
	return best, true
}

// rivalsOf returns the readings that come close to the best. All do if that is weak itself.
func rivalsOf(evidence []Evidence, best int) []Evidence {
	top := evidence[best].Strength
	var rivals []Evidence
	for i, e := range evidence {
		isClose := e.Strength == top || top <= UnevenRows || e.Arguable && isOpenToArgument(top)
		takesPart := e.Strength > NoClue && e.Reading.Edges != nil
		if i != best && isClose && takesPart {
			rivals = append(rivals, e)
		}
	}
	return rivals
}

// isOpenToArgument reports whether a clue rests on what is usual, and not on how labels recur or on the caller.
func isOpenToArgument(s Strength) bool {
	return s <= EdgeLikeRows || s == EdgeColumns || s == Extension
}
