package figure

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

func rankedOn(job *fakeJob) func(io.Writer) report.Writer[client.RankedBiclique] {
	return func(w io.Writer) report.Writer[client.RankedBiclique] { return Ranked(w, job) }
}

// ranking ranks bicliques so that they cover 80% of the edges in equal steps.
func ranking(bicliques ...client.Biclique) []client.RankedBiclique {
	var results []client.RankedBiclique
	for i, b := range bicliques {
		covered := 0.8 * float64(i+1) / float64(len(bicliques))
		results = append(results, client.RankedBiclique{Biclique: b, Rank: i + 1, Covered: covered, Optimal: true})
	}
	return results
}

func blocksOf(group *element) []block {
	var blocks []block
	for _, path := range group.all("path") {
		for _, part := range strings.Split(path.get("d"), "M")[1:] {
			var b block
			_, _ = fmt.Sscanf(part, "%d %dh%dv%d", &b.column, &b.row, &b.columns, &b.rows)
			blocks = append(blocks, b)
		}
	}
	return blocks
}

// readMatrix maps each drawn cell to the rank of its module, or to 0 if it is grey.
func readMatrix(t *testing.T, root *element) map[[2]string]int {
	rows := root.all("row")
	columns := root.first("columns").texts()
	cells := map[[2]string]int{}
	for rank, group := range slices.Concat(root.all("other-edges"), root.all("module")) {
		for _, b := range blocksOf(group) {
			for i := range b.rows * b.columns {
				cell := [2]string{rows[b.row+i/b.columns].texts()[0], columns[b.column+i%b.columns]}
				if _, ok := cells[cell]; ok {
					t.Errorf("%v is drawn twice", cell)
				}
				cells[cell] = rank
			}
		}
	}
	return cells
}

func sample(random *rand.Rand, labels []string, n int) []string {
	var chosen []string
	for _, i := range random.Perm(len(labels))[:n] {
		chosen = append(chosen, labels[i])
	}
	return chosen
}

func TestMatrixHasExactlyTheEdges(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		sets := labels("set", 0, 12)
		genes := labels("gene", 0, 40)
		var bicliques []client.Biclique
		var left, right []string
		want := map[[2]string]int{}
		for rank := range 1 + random.IntN(8) {
			b := client.Biclique{Left: sample(random, sets, 1+random.IntN(4)), Right: sample(random, genes, 9)}
			bicliques = append(bicliques, b)
			left = append(left, b.Left...)
			right = append(right, b.Right...)
			for _, edge := range pairs(b.Left, b.Right) {
				if want[edge] == 0 {
					want[edge] = rank + 1
				}
			}
		}
		for _, edge := range pairs(left, right) {
			if want[edge] == 0 && random.IntN(6) == 0 {
				want[edge] = 0
			}
		}
		job := &fakeJob{}
		for edge := range want {
			job.edges = append(job.edges, edge)
		}
		root := draw(t, rankedOn(job), ranking(bicliques...)...)
		expectEqual(t, "cells", readMatrix(t, root), want)
		expectEqual(t, "ranks", len(root.all("rank")), len(bicliques))
	}
}

func TestAChainOfModulesIsDrawnInOnePieceEach(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		sets := sample(random, labels("set", 0, 40), 40)
		genes := sample(random, labels("gene", 0, 90), 90)
		rows := side{}
		columns := side{}
		const modules = 10
		for module, place := range random.Perm(modules) {
			rows.add(sets[3*place:3*place+4], module)
			columns.add(genes[7*place:7*place+10], module)
		}
		m := newMembership(rows, columns, modules, nil)
		for module := range modules {
			piece := m.largestPiece(module)
			expectEqual(t, fmt.Sprint("seed ", seed), [2]int{piece.rows, piece.columns}, [2]int{4, 10})
		}
	}
}

func TestTheShortSideMakesTheRows(t *testing.T) {
	b := client.Biclique{Left: labels("basket", 0, 900), Right: []string{"milk", "tea"}}
	job := &fakeJob{}
	root := draw(t, rankedOn(job), ranking(b)...)
	expectText(t, root, "milk", "tea", "2 right vertices")
	expectEqual(t, "blocks", blocksOf(root.first("module")), []block{{0, 0, 900, 2}})
	expectLeftOut(t, root, job, "does not name its 900 columns")
}

func TestManyRankedResults(t *testing.T) {
	var bicliques []client.Biclique
	for i := range 5001 {
		bicliques = append(bicliques, client.Biclique{Left: labels("s", 3*i, 3*i+3), Right: labels("g", 9*i, 9*i+9)})
	}
	job := &fakeJob{}
	root := draw(t, rankedOn(job), ranking(bicliques...)...)
	expectLeftOut(t, root, job, "the first 50 of 5,001 modules")
	expectLeftOut(t, root, job, "names 75 of its 150 rows")
	points := strings.Fields(root.first("curve").first("polyline").get("points"))
	if len(points) > mostSteps+2 {
		t.Errorf("the curve keeps %d points", len(points))
	}
	var last point
	_, _ = fmt.Sscanf(points[len(points)-1], "%g,%g", &last.x, &last.y)
	expectNear(t, "modules", readAxis(root.first("x-axis"), last.x), 5001, 0.5)
	expectNear(t, "per cent", readAxis(root.first("y-axis"), last.y), 80, 0.1)
}

func TestAnUnprovenRankIsMarked(t *testing.T) {
	results := ranking(
		client.Biclique{Left: labels("s", 0, 2), Right: labels("g", 0, 5)},
		client.Biclique{Left: labels("s", 2, 4), Right: labels("g", 5, 9)},
	)
	results[1].Optimal = false
	root := draw(t, rankedOn(&fakeJob{}), results...)
	expectEqual(t, "rank", root.all("rank")[1].texts(), []string{"2?"})
	dots := root.first("curve").all("circle")
	expectEqual(t, "dots", []string{dots[0].get("fill"), dots[1].get("fill")}, []string{blue, white})
	expectText(t, root, "Not proven")
}

func TestOneSideGivesOnlyTheCurve(t *testing.T) {
	job := &fakeJob{}
	root := draw(t, rankedOn(job), ranking(client.Biclique{Left: []string{"a"}, RightSize: 3})...)
	expectLeftOut(t, root, job, "has no matrix")
	expectText(t, root.first("curve"), "80.0%")
}
