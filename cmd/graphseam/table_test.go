package main

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rivo/uniseg"
)

func TestEveryTableFitsTheWidth(t *testing.T) {
	for _, width := range []int{72, 100} {
		t.Setenv("COLUMNS", strconv.Itoa(width))
		for _, commandLine := range everyMiningRun {
			table := graphseam("", commandLine+" --output table").stdout
			for line := range strings.Lines(table) {
				if uniseg.StringWidth(line) > width {
					t.Errorf("%s: wider than %d:\n%s", commandLine, width, line)
				}
			}
			if table == "" {
				t.Errorf("%s printed nothing", commandLine)
			}
		}
	}
}

func TestTheSummaryIsAPictureOfAllSizes(t *testing.T) {
	t.Setenv("COLUMNS", "40")
	picture := graphseam(crown(9), "bicliques - --summary --output table").stdout
	expectContains(t, picture, "RIGHT SIZE, FROM", "Maximal bicliques  510", "K4,5 or K5,4")
	total := 0
	for _, cell := range regexp.MustCompile(`(\d+)[▁-█]`).FindAllStringSubmatch(picture, -1) {
		count, _ := strconv.Atoi(cell[1])
		total += count
	}
	if total != 510 {
		t.Errorf("the cells add up to %d:\n%s", total, picture)
	}
}
