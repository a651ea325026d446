package output

import (
	"slices"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/figure"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/page"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Kind is a kind of result.
type Kind struct {
	// name is for messages.
	name string
	// more lists the styles that it has beside everyKindsStyles.
	more []printer.Style
	// advice says, by style, how to get results that have a style which these lack.
	advice map[printer.Style]string
	// fewer says how to get fewer results, if there is a way.
	fewer string
	// mayRepeatEdges is true if a drawing has an edge once for each result.
	mayRepeatEdges bool
}

var everyKindsStyles = []printer.Style{
	printer.Table, printer.JSONL, printer.TSV, tabular.CSV, tabular.XLSX, tabular.Parquet,
}

// The kinds of results.
var (
	BicliqueKind = Kind{
		name: "a full list of bicliques",
		more: []printer.Style{GMT, drawing.SIF, drawing.GraphML, drawing.DOT},
		advice: map[printer.Style]string{
			figure.SVG: "add --top N, --exclusive or --summary",
			page.HTML:  "add --top N",
		},
		mayRepeatEdges: true,
		fewer:          "--top N keeps the best",
	}
	ItemsetKind = Kind{
		name:  "maximal itemsets",
		more:  BicliqueKind.more,
		fewer: "a higher --min-left gives fewer",
	}
	ExclusiveKind = Kind{
		name:  "exclusive intersections",
		more:  []printer.Style{GMT, figure.SVG},
		fewer: "--limit N keeps the largest",
	}
	RankedKind = Kind{
		name:  "ranked bicliques",
		more:  []printer.Style{GMT, drawing.SIF, drawing.GraphML, drawing.DOT, figure.SVG, page.HTML},
		fewer: "a lower --top gives fewer",
	}
	CountKind   = Kind{name: "a count"}
	SizesKind   = Kind{name: "a summary", more: []printer.Style{figure.SVG}}
	MaximumKind = Kind{
		name: "a maximum biclique",
		more: []printer.Style{GMT, drawing.SIF, drawing.GraphML, drawing.DOT},
	}
	HierarchyKind = Kind{
		name:   "a hierarchy",
		more:   []printer.Style{GMT, drawing.SIF, drawing.GraphML, drawing.DOT, page.HTML},
		advice: map[printer.Style]string{figure.SVG: "write a .html page, which can save its view as SVG"},
		fewer:  "--top N keeps the best",
	}
	SignificanceKind = Kind{
		name:   "--significance",
		more:   []printer.Style{figure.SVG},
		advice: map[printer.Style]string{page.HTML: "give --resamples N in its place"},
	}
	SubnetworkKind = Kind{
		name:           "subnetworks",
		more:           []printer.Style{GMT, drawing.SIF, drawing.GraphML, drawing.DOT, figure.SVG},
		mayRepeatEdges: true,
		fewer:          "--edges K --top N keeps the best of one size",
	}
	QuasiBicliqueKind = Kind{
		name:           "quasi-bicliques",
		more:           []printer.Style{GMT, drawing.SIF, drawing.GraphML, drawing.DOT, figure.SVG},
		mayRepeatEdges: true,
		fewer:          "--largest or a higher --min-side gives fewer",
	}
	PredictionKind = Kind{
		name:  "predicted edges",
		more:  []printer.Style{drawing.SIF, drawing.GraphML, drawing.DOT},
		fewer: "a lower --top gives fewer",
	}
	DegreeKind = Kind{name: "degrees"}
)

func (k Kind) styles() []printer.Style { return slices.Concat(everyKindsStyles, k.more) }

// Listing returns the kind without the styles that need a side which members leaves out.
func (k Kind) Listing(members pb.Members) Kind {
	if members != pb.Members_MEMBERS_LEFT && members != pb.Members_MEMBERS_RIGHT {
		return k
	}
	listing := Kind{name: "results with one side", advice: map[printer.Style]string{}, fewer: k.fewer}
	for _, style := range k.more {
		if style == GMT && members == pb.Members_MEMBERS_RIGHT {
			listing.more = append(listing.more, style)
		} else {
			listing.advice[style] = "leave out --members"
		}
	}
	return listing
}

// FloodAdvice is for the closing line, after more rows than anyone reads on a terminal.
func (k Kind) FloodAdvice() string {
	if k.fewer == "" {
		return "--out FILE saves them"
	}
	return k.fewer + ", and --out FILE saves them"
}
