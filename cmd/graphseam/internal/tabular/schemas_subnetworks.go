package tabular

import "github.com/graphseam/graphseam/client"

// SubnetworkColumns says which of the optional columns subnetworks have.
type SubnetworkColumns struct {
	// Ranked results say whether they are optimal. With a TimeBudget some may have a bound.
	Ranked, TimeBudget             bool
	CompareSupport, Name, Networks bool
}

// Subnetworks is the schema of subnetworks.
func Subnetworks(columns SubnetworkColumns) Schema[client.Subnetwork] {
	type result = client.Subnetwork
	optimal := func(n result) bool { return n.Optimal }
	var s Schema[result]
	if columns.Name {
		s.add(textColumn("name", func(n result) string { return n.Name }))
	}
	s.add(
		floatColumn("score", func(n result) float64 { return n.Score }),
		floatColumn("probability", func(n result) float64 { return n.Probability }),
		integerColumn("support", func(n result) int { return n.Support }),
	)
	if columns.CompareSupport {
		s.add(integerColumn("compare_support", func(n result) int { return n.CompareSupport }))
	}
	if columns.Ranked {
		s.add(boolColumn("optimal", optimal))
	}
	if columns.Ranked && columns.TimeBudget {
		s.add(floatColumn("bound", func(n result) float64 { return n.Bound }).nullIf(optimal))
	}
	s.addEdges("edges", func(n result) [][2]string { return n.Edges })
	if columns.Networks {
		s.addLabels("networks", "network", func(n result) []string { return n.Networks })
	}
	return s
}
