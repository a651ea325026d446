package output

import (
	"strings"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Degrees returns the Writer of the degrees of vertices.
func Degrees(t Target) Writer[*pb.Degree] {
	if tabular.Has(t.Style()) {
		return newTable(t, tabular.Degrees())
	}
	out := t.Out
	return rowWriter[*pb.Degree](func(degree *pb.Degree) error {
		out.Text("side", words.Enum(degree.GetSide()))
		out.Label("label", degree.GetLabel())
		out.Number("degree", uint64(degree.GetDegree()))
		return out.EndRow()
	})
}

// GraphInfo writes the row that describes a graph.
func GraphInfo(out *printer.Printer, info *pb.GraphInfo) error {
	out.Text("id", info.GetId())
	out.Text("kind", words.Enum(info.GetKind()))
	out.Label("name", out.Escape(info.GetName()))
	if out.Style() == printer.Table {
		// Most counts are 0 for any one kind of graph, so a table has no columns for them.
		out.Label("content", describeGraph(info))
		return out.EndRow()
	}
	for _, count := range graphCounts(info) {
		out.Number(count.name, count.value)
	}
	out.Bool("directed", info.GetDirected())
	out.Text("class", words.Enum(info.GetGraphClass()))
	out.Text("damage", out.Escape(info.GetDamage()))
	return out.EndRow()
}

type namedCount struct {
	name  string
	value uint64
}

func graphCounts(info *pb.GraphInfo) []namedCount {
	return []namedCount{
		{name: "left", value: info.GetLeft()},
		{name: "right", value: info.GetRight()},
		{name: "networks", value: info.GetNetworks()},
		{name: "nodes", value: info.GetNodes()},
		{name: "edges", value: info.GetEdges()},
		{name: "template_edges", value: info.GetTemplateEdges()},
		{name: "network_nodes", value: info.GetNetworkNodes()},
	}
}

func describeGraph(info *pb.GraphInfo) string {
	var facts []string
	for _, count := range graphCounts(info) {
		if count.value > 0 {
			noun := strings.ReplaceAll(count.name, "_", " ")
			facts = append(facts, words.Number(count.value)+" "+noun)
		}
	}
	if info.GetDirected() {
		facts = append(facts, "directed")
	}
	if class := words.Enum(info.GetGraphClass()); class != "" {
		facts = append(facts, class)
	}
	if damage := info.GetDamage(); damage != "" {
		facts = append(facts, terminal.Printable(damage))
	}
	return strings.Join(facts, ", ")
}
