package page

import (
	"fmt"
	"io"
	"strings"

	"github.com/graphseam/graphseam/client"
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

// WriteHierarchy takes all nodes, parents first, with no child that is not among them.
func WriteHierarchy(w io.Writer, job report.Job, nodes []client.HierarchyNode, significance Significance) error {
	if err := checkHierarchy(nodes); err != nil {
		return err
	}
	nullDistributions, err := significance.draw(job)
	if err != nil {
		return err
	}
	record := job.Record()
	data := hierarchyData{Title: record.Title, Caveat: record.Caveat, Significance: nullDistributions}
	var sets, members side
	for _, node := range nodes {
		sets.add(node.Left)
		members.add(node.Right)
		data.Levels = append(data.Levels, node.Level)
		children := make([]uint32, len(node.Children))
		for i, child := range node.Children {
			children[i] = uint32(child)
		}
		data.Children.add(children)
	}
	data.Sets = sets.encode()
	data.Members = members.encode()
	data.Batches = openingBatches(nodes, &sets, &members)
	page := document{folder: "hierarchy", start: "showHierarchy", subject: "Hierarchy", record: record, data: data}
	return page.writeTo(w)
}

// checkHierarchy rejects what would otherwise surface as a blank page.
func checkHierarchy(nodes []client.HierarchyNode) error {
	for index, node := range nodes {
		if node.ID != index {
			return fmt.Errorf("node at index %d has ID %d", index, node.ID)
		}
		for _, child := range node.Children {
			if child <= index || child >= len(nodes) {
				return fmt.Errorf("child %d of node %d is not a later node", child, index)
			}
		}
	}
	return nil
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
