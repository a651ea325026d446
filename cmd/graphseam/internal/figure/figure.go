// Package figure draws results as SVG.
package figure

import (
	"io"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// SVG is the style of a figure.
const SVG printer.Style = "svg"

// Collection describes the networks that subnetworks were found in.
type Collection struct {
	Directed bool
	// Networks counts them. CompareNetworks is 0 unless there is a second collection.
	Networks, CompareNetworks int
}

// Order says what the order of subnetworks means.
type Order int

// The orders of subnetworks.
const (
	// AnyOrder means nothing.
	AnyOrder Order = iota
	// BestFirst is a ranking, whose places may not be proven.
	BestFirst
	// AsGiven is the user's own order.
	AsGiven
)

// Ranked draws the membership matrix of the first results, and the curve of edges that all cover.
func Ranked(w io.Writer, job report.Job) report.Writer[client.RankedBiclique] {
	return &rankedFigure{w: w, job: job, left: side{}, right: side{}}
}

// UpSet draws the first exclusive intersections, which must come largest first.
func UpSet(w io.Writer, job report.Job) report.Writer[client.Biclique] {
	return &upSetFigure{w: w, job: job, sets: side{}}
}

// Sizes takes what one result is called, such as "maximal biclique".
func Sizes(w io.Writer, job report.Job, noun string, largest *pb.BicliqueSummary) report.Writer[*pb.SizeCount] {
	return &sizesFigure{
		w:       w,
		job:     job,
		noun:    noun,
		largest: largest,
		exact:   map[size]uint64{},
		rounded: map[size]uint64{},
	}
}

// QuasiBicliques draws the few results with the most edges, in whatever order they come.
func QuasiBicliques(w io.Writer, job report.Job, bipartite bool) report.Writer[client.QuasiBiclique] {
	return &quasiFigure{w: w, job: job, bipartite: bipartite, verticesByEdges: map[uint64]int{}}
}

// Subnetworks draws the first results, or the largest if they come in AnyOrder.
func Subnetworks(w io.Writer, job report.Job, collection Collection, order Order) report.Writer[client.Subnetwork] {
	return &subnetworksFigure{w: w, job: job, collection: collection, order: order}
}

// Significance takes the final estimate of each statistic.
func Significance(w io.Writer, job report.Job, nullModel string) report.Writer[*pb.Significance] {
	return &significanceFigure{w: w, job: job, nullModel: nullModel}
}
