package page

import (
	"io"
	"strings"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/figure"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Significance compares a hierarchy with those of random graphs. Without them it has no Estimates.
type Significance struct {
	NullModel string
	Estimates []*pb.Significance
}

// hierarchyData is HierarchyData in web/hierarchy/main.js. A node's ID is its place in each list.
type hierarchyData struct {
	Title    string       `json:"title"`
	Caveat   string       `json:"caveat"`
	Sets     encodedSide  `json:"sets"`
	Members  encodedSide  `json:"members"`
	Children encodedLists `json:"children"`
	Levels   []int        `json:"levels,omitempty"`
	// Batches has the nodes that the page opens on, and then those that each "Show more" adds.
	Batches      [][]int `json:"batches,omitempty"`
	Significance string  `json:"significance"`
}

// WriteHierarchy writes the page of a hierarchy.
func WriteHierarchy(w io.Writer, job report.Job, nodes Nodes, significance Significance) error {
	nullDistributions, err := significance.draw(job)
	if err != nil {
		return err
	}
	record := job.Record()
	nodes.dropLooseArcs()
	data := hierarchyData{
		Title:        record.Title,
		Caveat:       record.Caveat,
		Sets:         nodes.sets.encode(),
		Members:      nodes.members.encode(),
		Children:     nodes.encodeChildren(),
		Levels:       nodes.levels,
		Batches:      openingBatches(&nodes),
		Significance: nullDistributions,
	}
	page := document{folder: "hierarchy", start: "showHierarchy", subject: "Hierarchy", record: record, data: data}
	return page.writeTo(w)
}

// draw returns the figure as SVG, or "" if there are no estimates.
func (s Significance) draw(job report.Job) (string, error) {
	if len(s.Estimates) == 0 {
		return "", nil
	}
	var svg strings.Builder
	writer := figure.Significance(&svg, job, s.NullModel)
	for _, estimate := range s.Estimates {
		if err := writer.Write(estimate); err != nil {
			return "", err
		}
	}
	if err := writer.Close(); err != nil {
		return "", err
	}
	return svg.String(), nil
}
