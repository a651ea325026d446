package page

import (
	"slices"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

const hostile = `</title></script></svg><!--<img src=x onerror=alert(1)>{{script}}&amp;]]>`

// job is a run on a graph that is given as the members of each set.
type job struct {
	graph  map[string][]string
	record report.Record
}

func newJob(graph map[string][]string) *job {
	facts := []report.Fact{{Name: "Options", Value: "--top 3"}, {Name: "Ending", Value: "complete"}}
	return &job{graph: graph, record: report.Record{Title: "sets.gmt", Facts: facts}}
}

func (j *job) Record() report.Record { return j.record }
func (*job) Notify(string)           {}

func (j *job) LeftDegrees(left []string) (map[string]int, error) {
	degrees := map[string]int{}
	for _, set := range left {
		degrees[set] = len(j.graph[set])
	}
	return degrees, nil
}

func (j *job) EdgesAmong(left, right []string) (edges [][2]string, _ error) {
	for _, set := range left {
		for _, member := range j.graph[set] {
			if slices.Contains(right, member) {
				edges = append(edges, [2]string{set, member})
			}
		}
	}
	return edges, nil
}

func biclique(left, right string) client.Biclique {
	return client.Biclique{Left: strings.Fields(left), Right: strings.Fields(right)}
}

func rankedHTML(t *testing.T, j *job, results ...client.RankedBiclique) string {
	t.Helper()
	var html strings.Builder
	writer := Ranked(&html, j)
	for _, result := range results {
		result.Left = slices.Clone(result.Left)
		result.Right = slices.Clone(result.Right)
		if err := writer.Write(result); err != nil {
			t.Fatal(err)
		}
		// A search reuses its slices.
		clear(result.Left)
		clear(result.Right)
	}
	if err := writer.Close(); err != nil {
		t.Fatal(err)
	}
	return html.String()
}

func hierarchyHTML(t *testing.T, j *job, nodes []client.HierarchyNode, significance Significance) string {
	t.Helper()
	var collected Nodes
	for _, node := range nodes {
		if err := collected.Add(node); err != nil {
			t.Fatal(err)
		}
	}
	var html strings.Builder
	if err := WriteHierarchy(&html, j, collected, significance); err != nil {
		t.Fatal(err)
	}
	return html.String()
}
