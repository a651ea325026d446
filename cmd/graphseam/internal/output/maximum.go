package output

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Maximum is the Writer of maximum bicliques. A search sends better and better ones, of which it
// prints only the last. For intervals each one is final, and is printed at once.
type Maximum struct {
	to      Writer[client.MaximumBiclique]
	best    *client.MaximumBiclique
	printed uint64
}

// NewMaximum returns a Maximum. intervals matters only to a style that has no rows.
func NewMaximum(t Target, intervals bool) (*Maximum, error) {
	hasNoRange := t.Style() == GMT || drawing.Has(t.Style())
	if intervals && hasNoRange {
		return nil, usage.Errorf("the right side of intervals is a range, which %s cannot hold; csv can", t.Style())
	}
	return &Maximum{to: maximumWriter(t, intervals)}, nil
}

func maximumWriter(t Target, intervals bool) Writer[client.MaximumBiclique] {
	switch style := t.Style(); {
	case tabular.Has(style):
		return newTable(t, tabular.Maximum(intervals))
	case drawing.Has(style):
		return newBicliqueDrawing(t, func(b client.MaximumBiclique) client.Biclique { return b.Biclique })
	case style == GMT:
		return newGeneSets(t, "maximum", 1, func(b client.MaximumBiclique) geneSet { return geneSetOf(b.Biclique) })
	case style == printer.Table:
		return rows(t, writeMaximumInTable)
	default:
		return rows(t, writeMaximumRow)
	}
}

// Write takes the next answer.
func (m *Maximum) Write(b client.MaximumBiclique) error {
	if b.Range != nil {
		return m.print(b)
	}
	b.Left = slices.Clone(b.Left)
	b.Right = slices.Clone(b.Right)
	m.best = &b
	return nil
}

// Close prints the best answer.
func (m *Maximum) Close() error {
	if m.best != nil {
		if err := m.print(*m.best); err != nil {
			m.Discard()
			return err
		}
	}
	return m.to.Close()
}

// Discard frees what the Writer holds, if it will not be closed.
func (m *Maximum) Discard() { Discard(m.to) }

// Answers returns the number of final results so far.
func (m *Maximum) Answers() uint64 {
	if m.best != nil {
		return 1
	}
	return m.printed
}

// Detail returns what the closing line should add, if anything.
func (m *Maximum) Detail() string {
	if m.best == nil || m.best.Optimal {
		return ""
	}
	return "not proven optimal: the bound is " + words.Number(m.best.Bound)
}

func (m *Maximum) print(b client.MaximumBiclique) error {
	m.printed++
	return m.to.Write(b)
}

func writeMaximumRow(out *printer.Printer, b client.MaximumBiclique) error {
	addMaximumSides(out, b)
	addMaximumMeasures(out, b)
	if !b.Optimal {
		out.Number("bound", b.Bound)
	}
	return out.EndRow()
}

// writeMaximumInTable leaves any bound to the closing line.
func writeMaximumInTable(out *printer.Printer, b client.MaximumBiclique) error {
	out.Text("size", fmt.Sprintf("K%d,%d", len(b.Left), rightSize(b)))
	addMaximumMeasures(out, b)
	addMaximumSides(out, b)
	return out.EndRow()
}

func addMaximumSides(out *printer.Printer, b client.MaximumBiclique) {
	out.Labels("left", b.Left)
	if b.Range == nil {
		out.Labels("right", b.Right)
	} else {
		addRange(out, b.Range)
	}
}

func addMaximumMeasures(out *printer.Printer, b client.MaximumBiclique) {
	// For intervals the product can pass 64 bits.
	edges := new(big.Int).Mul(big.NewInt(int64(len(b.Left))), big.NewInt(rightSize(b)))
	out.Verbatim("edges", edges.String())
	out.Bool("optimal", b.Optimal)
	out.Text("method", words.Enum(b.Method))
}

func addRange(out *printer.Printer, r *pb.Range) {
	if out.Style() == printer.JSONL {
		out.Verbatim("right", fmt.Sprintf(`{"first":%d,"last":%d}`, r.GetFirst(), r.GetLast()))
	} else {
		out.Verbatim("right", fmt.Sprintf("%d..%d", r.GetFirst(), r.GetLast()))
	}
	if r.GetChromosome() != "" {
		out.Text("chromosome", out.Escape(r.GetChromosome()))
	}
}

func rightSize(b client.MaximumBiclique) int64 {
	if b.Range != nil {
		return b.Range.GetLast() - b.Range.GetFirst() + 1
	}
	return int64(len(b.Right))
}
