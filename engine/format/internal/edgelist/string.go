package edgelist

import (
	"bytes"
	"cmp"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

const stringScore = "combined_score"

// IsSTRING recognises the header of STRING's downloads, and that of its web site's exports.
func IsSTRING(head detect.Head) bool {
	isDownload := head.StartsWith("protein1 protein2") && bytes.Contains(head.Line(0), []byte(stringScore))
	return isDownload || head.StartsWith("#node1\tnode2")
}

// ReadSTRING reads STRING's links as an undirected network.
func ReadSTRING(t *scan.Table, out *build.Sink) {
	t.Options.WeightColumn = cmp.Or(t.Options.WeightColumn, stringScore)
	d := konectDialect(t.Comments)
	d.kind = build.Network
	d.undirected = true
	d.oneNetwork = true
	d.fixedColumns = true
	read(t, out, d)
}
