package page

import (
	"io"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// HTML is the style of a page that works offline.
const HTML printer.Style = "html"

// Significance compares a hierarchy with those of random graphs. Without them it has no Estimates.
type Significance struct {
	NullModel string
	Estimates []*pb.Significance
}

func Ranked(w io.Writer, job report.Job) report.Writer[client.RankedBiclique] { panic("to be written") }

// WriteHierarchy takes all nodes, parents first, with no child that is not among them.
func WriteHierarchy(w io.Writer, job report.Job, nodes []client.HierarchyNode, significance Significance) error {
	panic("to be written")
}
