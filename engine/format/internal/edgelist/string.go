package edgelist

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

const stringScore = "combined_score"

// IsSTRING recognises the headers of STRING's downloads, of its web site's exports and of its API.
func IsSTRING(head detect.Head) bool {
	header := bytes.TrimLeft(head.Line(0), `"#`)
	hasScore := containsFold(header, stringScore)
	isDownload := hasScore && detect.HasPrefixFold(header, "protein1")
	isExport := hasScore && detect.HasPrefixFold(header, "node1")
	isFromAPI := slices.ContainsFunc(head.Lines, isAPIHeader)
	return isDownload || isExport || isFromAPI || head.StartsWith("#node1\tnode2")
}

func isAPIHeader(line []byte) bool {
	return containsFold(line, "stringid_a") && containsFold(line, "preferredname_b")
}

// containsFold looks for a name in lower case in as much of a line as a header of STRING's takes.
func containsFold(line []byte, name string) bool {
	const longestHeader = 1 << 10
	start := line[:min(len(line), longestHeader)]
	return bytes.Contains(bytes.ToLower(start), []byte(name))
}

// ReadSTRING reads STRING's links as an undirected network.
func ReadSTRING(t *scan.Table, out *build.Sink) {
	hasNames := func(r scan.Row) bool { return detect.IndexOfName(r, "preferredName_A") != detect.NoColumn }
	if header := slices.IndexFunc(t.Sample, hasNames); header >= 0 {
		detect.DropTitles(t, header)
		t.Options.LeftColumn = cmp.Or(t.Options.LeftColumn, "preferredName_A")
		t.Options.RightColumn = cmp.Or(t.Options.RightColumn, "preferredName_B")
		t.Options.WeightColumn = cmp.Or(t.Options.WeightColumn, "score")
	}
	t.Options.WeightColumn = cmp.Or(t.Options.WeightColumn, stringScore)
	noteScale(t)
	d := konectDialect(t.Comments)
	d.kind = build.Network
	d.undirected = true
	d.oneNetwork = true
	d.fixedColumns = true
	read(t, out, d)
}

// noteScale warns of a threshold on the web site's scale, which every link of a download passes.
func noteScale(t *scan.Table) {
	least := t.Options.MinWeight
	if least == nil || len(t.Sample) == 0 {
		return
	}
	isFraction := 0 < *least && *least < 1
	if isFraction && detect.IndexOfName(t.Sample[0], "protein1") == 0 {
		t.Notice(0, "the scores of STRING's downloads run from 0 to 1000, so {min_weight} needs 700 for 0.7")
	}
}
