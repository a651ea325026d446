package network

import (
	"bytes"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// ReadSIFText is ReadSIF with SIF's own rule for the delimiter.
func ReadSIFText(f *scan.File, out *build.Sink) {
	delimiter := sifDelimiter(f, detect.Delimiter(f))
	f.ReleasePreviews()
	t := f.TextTable(delimiter)
	t.TakeSample()
	t.DropMargin()
	ReadSIF(t, out)
}

// ReadSIF reads Cytoscape's simple interaction format as a directed network.
func ReadSIF(t *scan.Table, out *build.Sink) {
	out.Begin(build.Network)
	t.NoteUnweighted()
	noteCommentedEdge(t)
	header := takeSIFHeader(t)
	hasAttributes := len(header.Cells) > sifFirstTarget+1 && !namesSecondTarget(header)
	if hasAttributes {
		t.Remark("columns after the third ignored")
	}
	for r := range t.All {
		if startsNodeTable(r) {
			t.Remark("the table of participants ignored")
			return
		}
		targets := r.From(sifFirstTarget)
		if hasAttributes && len(targets) > 1 {
			targets = targets[:1]
		}
		if len(r.Cells) == sifFirstTarget {
			t.Fail("a SIF line is a node alone, or a source, a relation and targets; this one has no target")
		}
		if isSpacedEdge(r) {
			t.Count("a line without tabs is one node, since other lines have tabs; {delimiter} overrules that")
		}
		source := out.First(r.Cell(sifSource))
		for _, target := range targets {
			if len(target) > 0 {
				out.Link(source, out.Second(target))
			}
		}
	}
}

// noteCommentedEdge reports the first comment above the rows that looks like an edge.
func noteCommentedEdge(t *scan.Table) {
	for _, comment := range t.Comments {
		if isUsualRelation(comment.Cell(sifRelation)) {
			t.Notice(comment.Line, "%s", scan.CommentLikeData)
			return
		}
	}
}

// takeSIFHeader judges by the relation, because genes have names such as SRC and SET.
func takeSIFHeader(t *scan.Table) scan.Row {
	if t.Options.Header != nil || len(t.Sample) == 0 {
		return detect.TakeHeader(t)
	}
	first := t.Sample[0]
	relation := first.Cell(sifRelation)
	hasSameRelation := func(r scan.Row) bool { return bytes.Equal(r.Cell(sifRelation), relation) }
	if isUsualRelation(relation) || slices.ContainsFunc(t.Sample[1:], hasSameRelation) {
		return scan.Row{}
	}
	if !namesRelations(relation) && detect.NamedHeader(t.Sample) != 0 {
		return scan.Row{}
	}
	t.Sample = t.Sample[1:]
	if !isExtendedHeader(first) {
		t.Notice(first.Line, "taken as a header, by its names; {header=false} reads it as data")
	}
	return first
}

func namesRelations(name []byte) bool {
	switch string(bytes.ToLower(name)) {
	case "interaction_type", "interaction type", "interaction", "relation", "relationship", "type", "edge_type":
		return true
	}
	return false
}

// namesSecondTarget recognises a header that goes on as "target1, target2" does.
func namesSecondTarget(header scan.Row) bool {
	const digits = "0123456789"
	first := bytes.TrimRight(header.Cell(sifFirstTarget), digits)
	second := bytes.TrimRight(header.Cell(sifFirstTarget+1), digits)
	return cell.IsEmpty(second) || bytes.Equal(first, second)
}

// isExtendedHeader recognises Pathway Commons' extended SIF, whose further columns describe the edge.
func isExtendedHeader(r scan.Row) bool {
	return string(r.Cell(sifSource)) == "PARTICIPANT_A" && string(r.Cell(sifRelation)) == "INTERACTION_TYPE"
}

// startsNodeTable recognises the header of an extended file's second part.
func startsNodeTable(r scan.Row) bool {
	return string(r.Cell(0)) == "PARTICIPANT" && string(r.Cell(1)) == "PARTICIPANT_TYPE"
}
