package matrix

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

const cxtBanner = "B"

// IsCXT recognises the line B, with a size two lines below it.
func IsCXT(head detect.Head) bool {
	return string(head.Line(0)) == cxtBanner && cell.IsWhole(head.Line(2))
}

// ReadCXT reads a formal context in Burmeister's format: its sizes, the labels of its objects and
// attributes, and a row of marks for each object.
func ReadCXT(f *scan.File, out *build.Sink) {
	f.Options.NoComments = true
	if !f.NextContent() || string(cell.Trim(f.Text)) != cxtBanner {
		f.Fail("a Burmeister file starts with the line B")
	}
	if hasNumberAsName(f.Preview()) {
		f.Next()
	}
	objectCount, attributeCount, ok := readCXTSizes(f)
	if !ok {
		f.Fail("expected the numbers of objects and of attributes")
		return
	}
	out.Begin(build.Bipartite)
	f.NoteUnweighted()
	var objects, attributes []int32
	for len(objects) < objectCount && f.NextContent() {
		budget.Append(f.Budget, &objects, out.Set(cell.Trim(f.Text), nil))
	}
	for len(attributes) < attributeCount && f.NextContent() {
		budget.Append(f.Budget, &attributes, out.Second(cell.Trim(f.Text)))
	}
	for _, object := range objects {
		if attributeCount == 0 {
			// The rows are then blank lines.
			break
		}
		if !f.NextContent() {
			f.Fail("the file ends before its %d objects, %d attributes and their rows do", objectCount, attributeCount)
			return
		}
		readCXTRow(f, out, object, attributes)
	}
	if len(objects) < objectCount || f.NextContent() {
		f.Fail("the file does not have the %d objects that it announces", objectCount)
	}
}

// hasNumberAsName tells a name such as 2024 from the first size of a file that has no line for the
// name. Two sizes follow a name, and then a blank line or just the lines that they announce.
func hasNumberAsName(preview *scan.File) bool {
	if !preview.Next() || !cell.IsWhole(cell.Trim(preview.Text)) {
		return false
	}
	var sizes [2]int
	for i := range sizes {
		preview.NextContent()
		size, isSize := cell.ParseWhole(cell.Trim(preview.Text))
		if !isSize {
			return false
		}
		sizes[i] = size
	}
	if !preview.Next() || cell.IsEmpty(cell.Trim(preview.Text)) {
		return true
	}
	lines := 1
	for preview.NextContent() {
		lines++
	}
	return lines == 2*sizes[0]+sizes[1]
}

func readCXTSizes(f *scan.File) (objects, attributes int, ok bool) {
	var sizes []int
	// The context may have a name before its two sizes.
	mayBeName := true
	for len(sizes) < 2 && f.NextContent() {
		size, isSize := cell.ParseWhole(cell.Trim(f.Text))
		if isSize && f.CheckSize(size) {
			sizes = append(sizes, size)
		} else if !mayBeName {
			break
		}
		mayBeName = false
	}
	if len(sizes) < 2 {
		return 0, 0, false
	}
	return sizes[0], sizes[1], true
}

func readCXTRow(f *scan.File, out *build.Sink, object int32, attributes []int32) {
	row := cell.Trim(f.Text)
	if len(row) != len(attributes) || len(bytes.Trim(row, "Xx.")) > 0 {
		f.Fail("expected %d marks, each X or a dot", len(attributes))
		return
	}
	for i, mark := range row {
		if mark != '.' {
			out.Link(object, attributes[i])
		}
	}
}

// WriteCXT writes a context without a name.
func WriteCXT(w *emit.Writer, g *graph.Bipartite) error {
	isNoLine := func(label string) bool { return emit.IsPadded(label) || strings.ContainsAny(label, "\r\n") }
	if err := w.RefuseLabels(isNoLine, g.Left.Labels, g.Right.Labels); err != nil {
		return err
	}
	w.Line("\n", cxtBanner, "", strconv.Itoa(g.Left.Labels.Len()), strconv.Itoa(g.Right.Labels.Len()), "")
	for _, side := range []graph.Labels{g.Left.Labels, g.Right.Labels} {
		for _, label := range emit.All(side) {
			w.Line("", label)
		}
	}
	writeRows(w, g, marks{absent: ".", present: "X"}, nil)
	return nil
}
