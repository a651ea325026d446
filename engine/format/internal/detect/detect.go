// Package detect turns the first rows of a file into a way to read it: its delimiter, header and
// columns, and which format has the strongest evidence. Each format weighs its own evidence.
package detect

import (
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
}

// NewSample returns the sample of a table that has rows.
func NewSample(t *scan.Table, kind build.Kind) Sample {
	return Sample{Table: t, Rows: t.Sample[TitleRows(t.Sample):], Kind: kind}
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
	// SetLikeRows is that rows look like sets with descriptions and members.
	SetLikeRows
	// EdgeLikeRows is that first cells repeat, or that spaces separate the cells.
	EdgeLikeRows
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
}

// Choose returns the index of the strongest evidence, the first in a tie. If that has a doubt, it
// fails the table and reports false.
func Choose(t *scan.Table, evidence []Evidence) (int, bool) {
	best := 0
	for i, e := range evidence {
		if e.Strength > evidence[best].Strength {
			best = i
		}
	}
	winner := evidence[best]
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
