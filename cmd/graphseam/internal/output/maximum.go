package output

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Maximum is the Writer of maximum bicliques. A search sends better and better ones, of which it
// prints only the last. For intervals each one is final, and is printed at once.
type Maximum struct {
	out     *printer.Printer
	best    *client.MaximumBiclique
	printed uint64
}

// NewMaximum returns a Maximum.
func NewMaximum(out *printer.Printer) *Maximum {
	return &Maximum{out: out}
}

// Write takes the next answer.
func (m *Maximum) Write(b client.MaximumBiclique) error {
	if b.Range != nil {
		return m.writeRow(b)
	}
	b.Left = slices.Clone(b.Left)
	b.Right = slices.Clone(b.Right)
	m.best = &b
	return nil
}

// Close prints the best answer.
func (m *Maximum) Close() error {
	if m.best == nil {
		return nil
	}
	return m.writeRow(*m.best)
}

// Printed returns the number of rows.
func (m *Maximum) Printed() uint64 {
	return m.printed
}

// Detail returns what the closing line should add, if anything.
func (m *Maximum) Detail() string {
	if m.best == nil || m.best.Optimal {
		return ""
	}
	return "not proven optimal: the bound is " + words.Number(m.best.Bound)
}

func (m *Maximum) writeRow(b client.MaximumBiclique) error {
	m.printed++
	m.out.Labels("left", b.Left)
	if b.Range == nil {
		m.out.Labels("right", b.Right)
	} else {
		addRange(m.out, b.Range)
	}
	m.out.Verbatim("edges", countEdges(b).String())
	m.out.Bool("optimal", b.Optimal)
	m.out.Text("method", words.Enum(b.Method))
	if !b.Optimal {
		m.out.Number("bound", b.Bound)
	}
	return m.out.EndRow()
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

// countEdges multiplies the sides itself, because for intervals the product can pass 64 bits.
func countEdges(b client.MaximumBiclique) *big.Int {
	left := int64(len(b.Left))
	right := int64(len(b.Right))
	if b.Range != nil {
		right = b.Range.GetLast() - b.Range.GetFirst() + 1
	}
	return new(big.Int).Mul(big.NewInt(left), big.NewInt(right))
}
