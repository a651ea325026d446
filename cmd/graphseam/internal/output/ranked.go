package output

import (
	"fmt"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
)

// Ranked is the Writer of ranked bicliques.
type Ranked struct {
	out      *printer.Printer
	covered  float64
	unproven uint64
}

// NewRanked returns a Ranked that writes rows.
func NewRanked(out *printer.Printer) *Ranked { return &Ranked{out: out} }

// Write implements Writer.
func (w *Ranked) Write(b client.RankedBiclique) error {
	w.covered = b.Covered
	if !b.Optimal {
		w.unproven++
	}
	if w.out.Style() == printer.Table {
		return w.writeTableRow(b)
	}
	out := w.out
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

func (w *Ranked) writeTableRow(b client.RankedBiclique) error {
	out := w.out
	out.Text("rank", placeOf(b.Rank, b.Optimal))
	out.Text("size", sizeOf(b.Biclique))
	out.Number("gain", b.Gain)
	out.Text("covered", percent(b.Covered))
	out.Text("log10_p", fmt.Sprintf("%.1f", b.Log10P))
	addListedSides(out, b.Biclique)
	return out.EndRow()
}

// placeOf writes a rank for a table.
func placeOf(rank int, isProven bool) string {
	if !isProven {
		return fmt.Sprint(rank, "?")
	}
	return fmt.Sprint(rank)
}

// Close implements Writer.
func (*Ranked) Close() error { return nil }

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
