package format

import "cmp"

// Limits bounds what a Reader accepts. A zero field takes its value from DefaultLimits.
type Limits struct {
	// Bytes bounds all files together, after decompression.
	Bytes int64
	// WorkbookBytes bounds one workbook, both packed and unpacked.
	WorkbookBytes int64
	// LineBytes bounds one line or XML token, and LabelBytes one label.
	LineBytes, LabelBytes int
	// Edges bounds the edges, counted with repeats. It also bounds the vertices of a side.
	Edges int
	// XMLDepth bounds the nesting of elements.
	XMLDepth int
}

// mostEdges is what a graph can hold: its offsets have 31 bits, and an undirected edge takes two.
const mostEdges = 1<<30 - 1

// DefaultLimits lie well above real use, which reaches 100 million edges.
func DefaultLimits() Limits {
	return Limits{
		Bytes:         64 << 30,
		WorkbookBytes: 2 << 30,
		LineBytes:     64 << 20,
		LabelBytes:    128 << 10,
		Edges:         500_000_000,
		XMLDepth:      256,
	}
}

// OrDefaults returns the limits that are in force.
func (l Limits) OrDefaults() Limits {
	defaults := DefaultLimits()
	return Limits{
		Bytes:         cmp.Or(l.Bytes, defaults.Bytes),
		WorkbookBytes: cmp.Or(l.WorkbookBytes, defaults.WorkbookBytes),
		LineBytes:     cmp.Or(l.LineBytes, defaults.LineBytes),
		LabelBytes:    cmp.Or(l.LabelBytes, defaults.LabelBytes),
		Edges:         min(cmp.Or(l.Edges, defaults.Edges), mostEdges),
		XMLDepth:      cmp.Or(l.XMLDepth, defaults.XMLDepth),
	}
}
