package output

import (
	"fmt"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/figure"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/page"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Ranked is the Writer of ranked bicliques.
type Ranked struct {
	Writer[client.RankedBiclique]
	covered  float64
	unproven uint64
}

// NewRanked returns a Ranked for results that list these sides.
func NewRanked(t Target, members pb.Members) *Ranked {
	return &Ranked{Writer: rankedWriter(t, members)}
}

func rankedWriter(t Target, members pb.Members) Writer[client.RankedBiclique] {
	switch style := t.Style(); {
	case tabular.Has(style):
		return newTable(t, tabular.Ranked(members))
	case drawing.Has(style):
		return newBicliqueDrawing(t, func(b client.RankedBiclique) client.Biclique { return b.Biclique })
	case style == figure.SVG:
		return figure.Ranked(t.Out, t.Job)
	case style == page.HTML:
		return page.Ranked(t.Out, t.Job)
	case style == GMT:
		return newGeneSets(t, "module", 1, func(b client.RankedBiclique) geneSet { return geneSetOf(b.Biclique) })
	case style == printer.Table:
		return rows(t, writeRankedInTable)
	default:
		return rows(t, writeRankedRow)
	}
}

// Write implements Writer.
func (w *Ranked) Write(b client.RankedBiclique) error {
	w.covered = b.Covered
	if !b.Optimal {
		w.unproven++
	}
	return w.Writer.Write(b)
}

// Discard frees what the Writer holds, if it will not be closed.
func (w *Ranked) Discard() { Discard(w.Writer) }

func writeRankedRow(out *printer.Printer, b client.RankedBiclique) error {
	out.Number("rank", uint64(b.Rank))
	addListedSides(out, b.Biclique)
	if b.LeftSize > 0 {
		out.Number("left_size", uint64(b.LeftSize))
	}
	if b.RightSize > 0 {
		out.Number("right_size", uint64(b.RightSize))
	}
	out.Number("edges", b.Edges)
	out.Number("gain", b.Gain)
	out.Float("covered", b.Covered)
	out.Float("expected", b.Expected)
	out.Float("log10_p", b.Log10P)
	out.Float("log10_p_adjusted", b.Log10PAdjusted)
	out.Bool("optimal", b.Optimal)
	return out.EndRow()
}

func writeRankedInTable(out *printer.Printer, b client.RankedBiclique) error {
	out.Text("rank", markUnproven(b.Rank, b.Optimal))
	out.Text("size", sizeOf(b.Biclique))
	out.Number("gain", b.Gain)
	out.Text("covered", percent(b.Covered))
	out.Text("log10_p", fmt.Sprintf("%.1f", b.Log10P))
	addListedSides(out, b.Biclique)
	return out.EndRow()
}

// markUnproven writes a number for a table.
func markUnproven[N int | uint64](number N, isProven bool) string {
	if !isProven {
		return fmt.Sprint(number, "?")
	}
	return fmt.Sprint(number)
}

// Details returns what the closing line says about the results.
func (w *Ranked) Details() (details []string) {
	if w.covered > 0 {
		details = append(details, "they cover "+percent(w.covered)+" of the edges")
	}
	if w.unproven > 0 {
		details = append(details, words.Number(w.unproven)+" not proven")
	}
	return details
}

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }
