// Package format reads graphs from the files that people have. It detects compression, encoding and
// format from the content. A guess that drops or reinterprets a row becomes a Notice, and what is
// truly ambiguous an Error. Messages name options by their command-line flags.
package format

import (
	"cmp"
	"fmt"
)

// Format names a file format.
type Format string

// The formats. The zero value asks for detection.
const (
	Edges Format = "edges"
	GMT   Format = "gmt"
	FIMI  Format = "fimi"
)

// Options overrules what a Reader would detect.
type Options struct {
	Format Format
	Limits Limits
}

// Limits bounds what a Reader accepts. A zero field takes its value from DefaultLimits.
type Limits struct {
	// Bytes bounds all files together, after decompression.
	Bytes int64
	// LineBytes bounds one line, and LabelBytes one label.
	LineBytes, LabelBytes int
	// Edges bounds the edges, counted with repeats. It also bounds the vertices of a side.
	Edges int
}

// DefaultLimits lie well above real use, which reaches 100 million edges.
func DefaultLimits() Limits {
	return Limits{Bytes: 64 << 30, LineBytes: 256 << 20, LabelBytes: 64 << 10, Edges: 500_000_000}
}

func (l Limits) orDefaults() Limits {
	d := DefaultLimits()
	return Limits{
		Bytes: cmp.Or(l.Bytes, d.Bytes), LineBytes: cmp.Or(l.LineBytes, d.LineBytes),
		LabelBytes: cmp.Or(l.LabelBytes, d.LabelBytes), Edges: cmp.Or(l.Edges, d.Edges),
	}
}

// Notice reports input that was dropped or reinterpreted. Line counts from 1, and is 0 if the
// notice is about no one line.
type Notice struct {
	File    string
	Line    int
	Message string
}

// Error reports a malformed or ambiguous file, or one past a limit.
type Error struct {
	File     string
	Line     int
	Message  string
	TooLarge bool
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s", e.File, e.Message)
	}
	return fmt.Sprintf("%s, line %d: %s", e.File, e.Line, e.Message)
}
