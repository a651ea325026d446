package interval

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/cell"
)

// The columns of a BED line. Those before the name are required.
const (
	bedChromosome = iota
	bedStart
	bedEnd
	bedName
)

// The widths of ENCODE's peak files, and the column of their strand.
const (
	broadPeakColumns  = 9
	narrowPeakColumns = 10
	bedStrand         = 5
)

// IsBED needs the extension, a track line or the columns of peaks, because an edge list with weights
// may look like plain BED.
func IsBED(head detect.Head) bool {
	isAnnounced := head.Hinted || slices.ContainsFunc(head.Lines, isTrackLine)
	if isAnnounced {
		return slices.ContainsFunc(head.Lines, isBEDRecord)
	}
	return isPeak(head.Line(0))
}

func isTrackLine(line []byte) bool {
	return bytes.HasPrefix(line, []byte("track name=")) || bytes.HasPrefix(line, []byte("track type="))
}

func isPeak(line []byte) bool {
	columns := bytes.Count(line, []byte("\t")) + 1
	if columns != broadPeakColumns && columns != narrowPeakColumns {
		return false
	}
	r := scan.FirstFields(line)
	hasStrand := slices.Contains([]string{"+", "-", "."}, string(r.Cell(bedStrand)))
	return hasStrand && bytes.HasPrefix(line, []byte("chr")) && isBEDRecord(line)
}

func isBEDRecord(line []byte) bool {
	r := scan.FirstFields(line)
	return cell.IsWhole(r.Cell(bedStart)) && cell.IsWhole(r.Cell(bedEnd))
}

// isBrowserSetting recognises the lines that tell a genome browser how to show the file.
func isBrowserSetting(line []byte) bool {
	hasKeyword := bytes.HasPrefix(line, []byte("track")) || bytes.HasPrefix(line, []byte("browser"))
	return hasKeyword && !isBEDRecord(line)
}

// ReadBED keeps BED's positions, which count from 0, and turns its excluded end into an included one.
func ReadBED(f *scan.File, out *build.Sink) {
	out.Begin(build.Intervals)
	// A bedGraph has a value where BED has the name.
	isBedGraph := slices.Contains([]string{".bedgraph", ".bdg"}, scan.Extension(f.Name))
	for f.NextContent() {
		if isBrowserSetting(f.Text) {
			isBedGraph = isBedGraph || bytes.Contains(f.Text, []byte("type=bedGraph"))
			continue
		}
		r := f.SplitTabs(f.Text)
		if len(r.Cells) < bedName {
			r = scan.FirstFields(f.Text)
		}
		if len(r.Cells) < bedName {
			f.Fail("a BED line needs a chromosome, a start and an end")
			return
		}
		if isBedGraph {
			if f.HasThreshold() && !f.Passes(r.Cell(bedName)) {
				continue
			}
			r.Cells = r.Cells[:bedName]
		}
		addBEDRecord(f, out, r)
	}
	if !isBedGraph {
		f.NoteUnweighted()
	}
}

func addBEDRecord(f *scan.File, out *build.Sink, r scan.Row) {
	chromosome := r.Cells[bedChromosome]
	start := position(f, r.Cells[bedStart])
	end := position(f, r.Cells[bedEnd])
	checkOrder(f, start, end)
	if end == start {
		f.Count("an interval of no length is ignored")
		return
	}
	label := r.Cell(bedName)
	if len(label) == 0 || string(label) == "." {
		label = fmt.Appendf(nil, "%s:%d-%d", chromosome, start, end)
	}
	name := out.First(label)
	group := out.Second(chromosome)
	out.AddInterval(graph.Interval{First: start, Last: end - 1, Name: name, Group: group})
}
