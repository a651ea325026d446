package page

import (
	"fmt"
	"testing"

	"github.com/graphseam/graphseam/client"
)

func threeModules() (*job, []client.RankedBiclique) {
	j := newJob(map[string][]string{
		"Apoptosis": {"TP53", "BAX", "FAS", "MYC"},
		"Cycle":     {"TP53", "BAX", "FAS", "TP53BP1", "ATM"},
		"Wnt":       {"TP53", "MYC"},
		"Repair":    {"TP53BP1", "ATM"},
	})
	modules := []client.RankedBiclique{
		{Biclique: biclique("Apoptosis Cycle", "TP53 BAX FAS"), Rank: 1, Edges: 6, Gain: 6, Covered: 0.46, Log10P: -2},
		{Biclique: biclique("Repair Cycle", "TP53BP1 ATM"), Rank: 2, Edges: 4, Gain: 4, Covered: 0.77, Log10P: -9},
		{Biclique: biclique("Wnt Apoptosis", "TP53 MYC"), Rank: 3, Edges: 4, Gain: 3, Covered: 1, Log10P: -10},
	}
	for i := range modules {
		modules[i].Optimal = true
	}
	return j, modules
}

const ranks = "#rows td:first-child"

func TestRankedPage(t *testing.T) {
	b := startBrowser(t)
	j, modules := threeModules()
	html := rankedHTML(t, j, modules...)
	b.open("page.html", html, "")
	b.expectShown("#record", "--top 3", "complete")
	b.expectCount(".warning, #empty", 0)
	b.expectTexts(ranks, "1", "2", "3")

	b.click("th:last-child button")
	b.expectTexts(ranks, "3", "2", "1")
	b.click("th:last-child button")
	b.expectTexts(ranks, "1", "2", "3")
	b.click("th.names button")
	b.expectTexts(ranks, "1", "3", "2")
	b.click("th:first-child button")

	b.search("tp53")
	b.expectTexts(ranks, "1", "3")
	b.expectTexts("#rows mark, .label.match", "TP53", "TP53", "TP53")
	b.search("tp5")
	b.expectTexts(ranks, "1", "2", "3")
	b.search("repair")
	b.expectTexts("#module-name", "Module 2")
	b.search("BRCA1")
	b.expectShown("#table-end", "No module")
	b.expectCount("#module", 0)
	b.search("")

	b.click("#rows tr:last-child")
	b.expectCopied(".members .copy", "MYC\nTP53")
	b.expectCopied(".sets .copy", "Apoptosis\nWnt")
	// Module 1 has one of its four edges. The legend has one more square of each colour.
	b.expectCount(`#module-figure rect[fill="#0072b2"]`, 3+1)
	b.expectCount(`#module-figure rect[fill="#9fd3f2"]`, 1+1)
	b.click("#module-figure [role=button] text")
	b.expectTexts("#module-name", "Module 1")
	evaluate[any](b, "history.back()")
	b.waitFor(`document.getElementById("module-name").textContent === "Module 3"`)

	b.expectSavedAlike("#module", "sets-module-3.svg", "Wnt", "MYC", "Module 1", "--top 3")
	b.open("page.html", html, "")
	b.expectSavedAlike("#overview", "sets-overview.svg", "Apoptosis")
}

func TestRankedPageByKeyboard(t *testing.T) {
	b := startBrowser(t)
	j, modules := threeModules()
	b.open("page.html", rankedHTML(t, j, modules...), "")
	b.tabTo("th:last-child button")
	b.press("Enter")
	b.expectTexts(ranks, "3", "2", "1")
	b.tabTo("th:first-child button")
	b.press("Enter")
	b.tabTo("#rows tr")
	b.press("ArrowDown")
	b.expectTexts("#module-name", "Module 2")
	b.tabTo(".members .label")
	b.press("ArrowDown")
	b.press("Enter")
	b.expectTexts("#found", "1 of 3 modules with “TP53BP1”")
}

func TestRankingThatIsCutShort(t *testing.T) {
	b := startBrowser(t)
	j, modules := threeModules()
	j.record.Caveat = "The time ran out."
	modules[2].Optimal = false
	b.open("page.html", rankedHTML(t, j, modules...), "module=3")
	b.expectShown(".warning", "The time ran out.", "1 rank is not proven")
	b.expectTexts(ranks, "1", "2", "3?")
	b.expectSavedAlike("#module", "sets-module-3.svg", "Its rank is not proven", "The time ran out.")
}

func TestLongRankingComesInPages(t *testing.T) {
	b := startBrowser(t)
	var modules []client.RankedBiclique
	for rank := 1; rank <= 250; rank++ {
		sides := biclique("Wnt Cycle", fmt.Sprint("MYC gene", rank))
		modules = append(modules, client.RankedBiclique{Biclique: sides, Rank: rank, Edges: 4, Optimal: true})
	}
	b.open("page.html", rankedHTML(t, newJob(nil), modules...), "")
	b.expectCount("#rows tr", 200)
	b.click("#table-end .more")
	b.expectCount("#rows tr", 250)
}
