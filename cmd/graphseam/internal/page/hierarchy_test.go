package page

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// crown returns the hierarchy of n sets, of which set i has every gene but gene i. Each choice of
// some but not all sets is a node.
func crown(n int) []client.HierarchyNode {
	everySet := 1<<n - 1
	var nodes []client.HierarchyNode
	for absent := 1; absent < everySet; absent++ {
		node := client.HierarchyNode{ID: absent - 1, Level: bits.OnesCount(uint(absent)) - 1}
		for i := range n {
			if absent&(1<<i) != 0 {
				node.Right = append(node.Right, fmt.Sprintf("gene%02d", i))
				continue
			}
			node.Left = append(node.Left, fmt.Sprintf("set%02d", i))
			if child := absent | 1<<i; child != everySet {
				node.Children = append(node.Children, child-1)
			}
		}
		nodes = append(nodes, node)
	}
	return nodes
}

const (
	boxes = "#drawing [id^=node-]"
	// arcs leaves out the legend's, which are straight.
	arcs = `#drawing path[d*="C"]`
)

func TestSmallHierarchy(t *testing.T) {
	b := startBrowser(t)
	significance := Significance{NullModel: "edges", Estimates: []*pb.Significance{{
		Statistic:  pb.Statistic_STATISTIC_NODES,
		Observed:   14,
		Resamples:  9,
		PLow:       1,
		PHigh:      0.1,
		NullValues: []uint64{5, 6},
		NullCounts: []uint64{4, 5},
	}}}
	html := hierarchyHTML(t, newJob(nil), crown(4), significance)
	b.open("page.html", html, "node=99")
	b.expectTexts("#summary, #shown", "14 nodes · 24 arcs · 3 levels", "All 14 nodes")
	b.expectCount(boxes, 14)
	b.expectCount(arcs, 24)
	b.expectCount("#drawing [stroke-dasharray]", 0)
	b.expectTexts("#node-2 text", "set02", "set03", "gene00, gene01")
	expectValue(b, `document.querySelector("#node-2 circle").r.baseVal.value >
		document.querySelector("#node-0 circle").r.baseVal.value`, true)

	b.tabTo("#node-2")
	b.press("Enter")
	expectValue(b, "document.activeElement.id", "node-2")
	b.expectCount(boxes, 14)
	b.expectTexts("#details h3", "2 sets", "2 members", "2 parents", "2 children")
	b.expectCopied(".members .copy", "gene00\ngene01")
	b.expectSavedAlike("#workspace", "sets-hierarchy.svg", "All 14 nodes", "gene00, gene01")
	b.open("page.html", html, "")
	b.expectSavedAlike("#significance", "sets-significance.svg", "14")
}

func TestLargeHierarchy(t *testing.T) {
	b := startBrowser(t)
	const sets = 12
	nodes := crown(sets)
	j := newJob(nil)
	j.record.Caveat = "The limit was reached."
	b.open("page.html", hierarchyHTML(t, j, nodes, Significance{}), "")
	b.expectCount("#significance", 0)
	opening := expectDrawing(b, nodes)
	b.expectTexts("#shown", fmt.Sprintf("The best %d of 4,094 nodes; 4,%03d hidden", opening, 94-opening))
	b.expectShown("#drawing", "through hidden nodes")
	b.click("#more")
	if more := expectDrawing(b, nodes); more <= opening {
		t.Errorf("%d nodes after Show more, and %d before", more, opening)
	}
	b.click("#fewer")

	b.search("GENE03")
	b.expectShown("#matches h2", "2,047 nodes")
	b.expectTexts("#details h3", "11 sets", "1 member", "0 parents", "11 children")
	b.expectShown("#drawing", "the largest 10 of 11 children")
	b.click("#more")
	b.expectCount(boxes, 1+11)
	b.click(".children .node")
	b.expectTexts("#details h3", "10 sets", "2 members", "2 parents", "10 children")
	if family := expectDrawing(b, nodes); family != 2+1+10 {
		t.Errorf("%d nodes in the family", family)
	}
	b.search("set03")
	b.expectTexts("#details h3", "1 set", "11 members", "11 parents", "0 children")
	// Where both match, the set opens.
	b.search("11")
	b.expectTexts("#details .sets .label", "set11")
	b.click("#back")
	b.expectCount(boxes, opening)
	b.search("BRCA1")
	b.expectShown("#matches", "No node")

	expectEveryNode(b, nodes)
	b.expectSavedAlike("#workspace", "sets-hierarchy.svg", "hidden", "The limit was reached.")
}

// expectDrawing checks that no boxes overlap, and that the arcs are those of a brute-force search. It
// returns the number of boxes.
func expectDrawing(b *browser, nodes []client.HierarchyNode) int {
	b.t.Helper()
	expectValue(b, all(boxes+" rect")+`.map((e) => e.getBoundingClientRect()).some((a, i, others) =>
		others.slice(0, i).some((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom))`,
		false)
	shown := evaluate[[]int](b, all(boxes)+`.map((e) => Number(e.id.slice("node-".length)))`)
	isAbove := func(upper, lower int) bool {
		isMissing := func(set string) bool { return !slices.Contains(nodes[upper].Left, set) }
		return upper != lower && !slices.ContainsFunc(nodes[lower].Left, isMissing)
	}
	var direct, indirect int
	for _, upper := range shown {
		for _, lower := range shown {
			isBetween := func(node int) bool { return isAbove(upper, node) && isAbove(node, lower) }
			if slices.Contains(nodes[upper].Children, lower) {
				direct++
			} else if isAbove(upper, lower) && !slices.ContainsFunc(shown, isBetween) {
				indirect++
			}
		}
	}
	b.expectCount(arcs+":not([stroke-dasharray])", direct)
	b.expectCount(arcs+"[stroke-dasharray]", indirect)
	return len(shown)
}

// expectEveryNode compares what the page's script reads with what was written.
func expectEveryNode(b *browser, nodes []client.HierarchyNode) {
	b.t.Helper()
	expectValue(b, `unpack(byId("data").textContent).then((data) => {
		const { sets, members, levels, children } = new Hierarchy(data);
		return levels.map((level, id) => ({
			id,
			level,
			left: sets.of(id).map((set) => sets.labels[set]),
			right: members.of(id).map((member) => members.labels[member]),
			children: children.sizeOf(id) ? children.of(id) : null,
		}));
	})`, nodes)
}

func TestMalformedNodesAreRejected(t *testing.T) {
	malformed := map[string]client.HierarchyNode{
		"wrong ID": {ID: 1},
		"loop":     {Children: []int{0}},
	}
	for name, node := range malformed {
		if err := new(Nodes).Add(node); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestArcsToNodesPastALimitAreDropped(t *testing.T) {
	cut := crown(3)[:1]
	got := hierarchyHTML(t, newJob(nil), cut, Significance{})
	cut[0].Children = nil
	if got != hierarchyHTML(t, newJob(nil), cut, Significance{}) {
		t.Error("the page differs from that of a node without children")
	}
}

func TestBestByCoverMatchesBruteForce(t *testing.T) {
	labels := rapid.SliceOfNDistinct(rapid.StringMatching("[a-f]"), 1, 4, rapid.ID)
	rapid.Check(t, func(t *rapid.T) {
		var sets, members side
		for range rapid.IntRange(0, 20).Draw(t, "nodes") {
			sets.add(labels.Draw(t, "sets"))
			members.add(labels.Draw(t, "members"))
		}
		covered := map[[2]uint32]bool{}
		newEdges := func(id int) (edges [][2]uint32) {
			for _, set := range sets.lists[id] {
				for _, member := range members.lists[id] {
					if edge := [2]uint32{set, member}; !covered[edge] {
						edges = append(edges, edge)
					}
				}
			}
			return edges
		}
		merit := func(id int) []int {
			return []int{min(len(sets.lists[id]), len(members.lists[id]), 2), len(newEdges(id))}
		}
		best := bestByCover(&sets, &members, len(sets.lists))
		if distinct := slices.Compact(slices.Sorted(slices.Values(best))); len(distinct) != len(sets.lists) {
			t.Fatalf("%v does not have each node", best)
		}
		for place, id := range best {
			for _, later := range best[place:] {
				if slices.Compare(merit(later), merit(id)) > 0 {
					t.Fatalf("in %v, %d is better than %d", best, later, id)
				}
			}
			for _, edge := range newEdges(id) {
				covered[edge] = true
			}
		}
	})
}

func TestNamesLoseTheirCommonWordsOnlyForShow(t *testing.T) {
	b := startBrowser(t)
	const sets = "HALLMARK_APOPTOSIS HALLMARK_HYPOXIA HALLMARK_OXIDATIVE_PHOSPHORYLATION"
	nodes := []client.HierarchyNode{{Biclique: biclique(sets, "TP53")}}
	b.open("page.html", hierarchyHTML(t, newJob(nil), nodes, Significance{}), "node=0")
	b.expectTexts("#details .sets .label", "APOPTOSIS", "HYPOXIA", "OXIDATIVE_PHOSPHORYLATION")
	b.expectCopied(".sets .copy", strings.ReplaceAll(sets, " ", "\n"))
	b.expectShown("#drawing", "“HALLMARK_”")
}
