package figure

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

// fakeJob is a run on the bipartite graph with these edges.
type fakeJob struct {
	record  report.Record
	edges   [][2]string
	err     error
	notices []string
}

func (j *fakeJob) Record() report.Record { return j.record }
func (j *fakeJob) Notify(text string)    { j.notices = append(j.notices, text) }

func (j *fakeJob) LeftDegrees([]string) (map[string]int, error) {
	degrees := map[string]int{}
	for _, edge := range j.edges {
		degrees[edge[0]]++
	}
	return degrees, j.err
}

func (j *fakeJob) EdgesAmong(left, right []string) ([][2]string, error) {
	return slices.DeleteFunc(slices.Clone(j.edges), func(edge [2]string) bool {
		return !slices.Contains(left, edge[0]) || !slices.Contains(right, edge[1])
	}), j.err
}

// element is a parsed part of a figure.
type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Text       string     `xml:",chardata"`
	Children   []*element `xml:",any"`
}

func (e *element) get(attribute string) string {
	for _, a := range e.Attributes {
		if a.Name.Local == attribute {
			return a.Value
		}
	}
	return ""
}

func (e *element) number(attribute string) float64 {
	value, _ := strconv.ParseFloat(e.get(attribute), 64)
	return value
}

func (e *element) point(x, y string) point { return point{e.number(x), e.number(y)} }

func (e *element) box() box {
	return box{e.number("x"), e.number("y"), e.number("width"), e.number("height")}
}

// all returns the descendants with this tag or data-part, or every one for "".
func (e *element) all(kind string) []*element {
	var found []*element
	for _, child := range e.Children {
		if kind == "" || child.XMLName.Local == kind || child.get("data-part") == kind {
			found = append(found, child)
		}
		found = append(found, child.all(kind)...)
	}
	return found
}

func (e *element) first(kind string) *element { return e.all(kind)[0] }

func (e *element) texts() []string {
	var texts []string
	for _, text := range e.all("text") {
		texts = append(texts, text.Text)
	}
	return texts
}

// textBox returns the room that the letters of a text element take.
func (e *element) textBox() box {
	f := font{size: e.number("font-size"), isBold: e.get("font-weight") == "bold"}
	width := f.width(e.Text)
	before := width * map[string]float64{"middle": 0.5, "end": 1}[e.get("text-anchor")]
	at := point{e.number("x"), e.number("y") - 0.35*f.size}
	if e.get("transform") != "" {
		return box{at.x - f.size/2, at.y + before - width, f.size, width}.grown(-0.5)
	}
	return box{at.x - before, at.y - f.size/2, width, f.size}.grown(-0.5)
}

func render[T any](t *testing.T, start func(io.Writer) report.Writer[T], results []T) []byte {
	t.Helper()
	var svg bytes.Buffer
	writer := start(&svg)
	for _, result := range results {
		if err := writer.Write(result); err != nil {
			t.Fatal(err)
		}
	}
	if err := writer.Close(); err != nil {
		t.Fatal(err)
	}
	return svg.Bytes()
}

// draw parses a figure, and checks what must hold for all of them.
func draw[T any](t *testing.T, start func(io.Writer) report.Writer[T], results ...T) *element {
	t.Helper()
	svg := render(t, start, results)
	if !bytes.Equal(svg, render(t, start, results)) {
		t.Error("the same results gave two different figures")
	}
	var root element
	if err := xml.Unmarshal(svg, &root); err != nil {
		t.Fatal(err)
	}
	checkPortable(t, &root)
	checkLegible(t, &root)
	return &root
}

func checkPortable(t *testing.T, root *element) {
	t.Helper()
	allowed := strings.Fields("title desc g rect circle line polyline polygon path text")
	for _, e := range root.all("") {
		if !slices.Contains(allowed, e.XMLName.Local) {
			t.Fatalf("has a %s element", e.XMLName.Local)
		}
		for _, a := range e.Attributes {
			isForbidden := slices.Contains([]string{"id", "style", "class", "href"}, a.Name.Local)
			isNoNumber := strings.Contains(a.Value, "NaN") || strings.Contains(a.Value, "Inf")
			if isForbidden || isNoNumber {
				t.Fatalf("a %s has %s=%q", e.XMLName.Local, a.Name.Local, a.Value)
			}
		}
	}
}

func checkLegible(t *testing.T, root *element) {
	t.Helper()
	page := root.first("rect").box()
	if height := page.height * millimetresPerUnit; height > 297 {
		t.Errorf("%.0f mm is taller than a page", height)
	}
	texts := root.all("text")
	var boxes []box
	for _, text := range texts {
		b := text.textBox()
		if !page.holds(b) {
			t.Fatalf("%q is clipped", text.Text)
		}
		for i, other := range boxes {
			if b.overlap(other) > 0 {
				t.Fatalf("%q overlaps %q", text.Text, texts[i].Text)
			}
		}
		boxes = append(boxes, b)
	}
}

func expectText(t *testing.T, e *element, parts ...string) {
	t.Helper()
	text := strings.Join(e.texts(), " ")
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from: %s", part, text)
		}
	}
}

// expectLeftOut checks that both the reader of a figure and the user are told.
func expectLeftOut(t *testing.T, root *element, job *fakeJob, text string) {
	t.Helper()
	expectText(t, root.first("notes"), text)
	if !strings.Contains(strings.Join(job.notices, "\n"), text) {
		t.Errorf("%q is missing from the notices %q", text, job.notices)
	}
}

func expectEqual[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}

func expectNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(want-tolerance <= got && got <= want+tolerance) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// readAxis returns the value at a position, as a reader would find it from the ticks of a linear axis.
func readAxis(axis *element, position float64) float64 {
	var values, positions []float64
	for _, text := range axis.all("text") {
		value, err := strconv.ParseFloat(strings.NewReplacer(",", "", "%", "").Replace(text.Text), 64)
		if err != nil {
			continue
		}
		values = append(values, value)
		if axis.get("data-part") == "x-axis" {
			positions = append(positions, text.number("x"))
		} else {
			positions = append(positions, text.textBox().middle().y)
		}
	}
	last := len(values) - 1
	return values[0] + (position-positions[0])/(positions[last]-positions[0])*(values[last]-values[0])
}

func labels(prefix string, from, to int) []string {
	var labels []string
	for i := from; i < to; i++ {
		labels = append(labels, fmt.Sprintf("%s%03d", prefix, i))
	}
	return labels
}

func pairs(left, right []string) [][2]string {
	var pairs [][2]string
	for _, l := range left {
		for _, r := range right {
			pairs = append(pairs, [2]string{l, r})
		}
	}
	return pairs
}
