package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
)

const readingCases = "testdata/reading/"

// readingCase is a file that is shaped like those that people have, and what is right for it.
type readingCase struct {
	File  string
	Flags []string
	// Sets holds the edges: each left vertex or source, with its right vertices or targets.
	Sets       map[string][]string
	Undirected bool
	// Settle, for an ambiguous file, holds the flags with which it must be read right. Without them it
	// must be read right too, or a message must name the first.
	Settle []string
	// Says is a word that an error or a notice must have.
	Says string
}

func (c readingCase) convert(flags ...string) result {
	args := slices.Concat([]string{"convert", readingCases + c.File}, c.Flags, flags)
	return graphseam("", strings.Join(args, " "))
}

// edge spells an edge so that both directions of an undirected one are the same.
func (c readingCase) edge(from, to string) string {
	if c.Undirected && from > to {
		return to + "\t" + from
	}
	return from + "\t" + to
}

func (c readingCase) isRight(got result) bool {
	var want, have []string
	for from, members := range c.Sets {
		for _, to := range members {
			want = append(want, c.edge(from, to))
		}
	}
	reader := csv.NewReader(strings.NewReader(got.stdout))
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if got.status != 0 || err != nil || len(rows) == 0 {
		return false
	}
	for _, row := range rows[1:] {
		have = append(have, c.edge(row[0], row[1]))
	}
	slices.Sort(want)
	slices.Sort(have)
	isUndirected := strings.Contains(got.stderr, "undirected edge")
	return slices.Equal(have, want) && (isUndirected || !c.Undirected)
}

func (c readingCase) check(t *testing.T) {
	got := c.convert()
	switch {
	case c.Says != "":
		// The overview quotes the file's name and labels, which must not count.
		warnings := slices.DeleteFunc(strings.Split(got.stderr, "\n"), func(line string) bool {
			return strings.Contains(line, ": read as ")
		})
		expectContains(t, strings.ReplaceAll(strings.Join(warnings, "\n"), c.File, ""), c.Says)
	case c.Settle != nil:
		if !c.isRight(got) && !strings.Contains(got.stderr, c.Settle[0]) {
			t.Errorf("it is misread, with no word of %s: %+v", c.Settle[0], got)
		}
		if settled := c.convert(c.Settle...); !c.isRight(settled) {
			t.Errorf("with %v: %+v", c.Settle, settled)
		}
	case !c.isRight(got):
		t.Errorf("got %+v, want %v", got, c.Sets)
	}
}

func TestFilesAreReadAsPeopleMeanThem(t *testing.T) {
	content, err := os.ReadFile(readingCases + "cases.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(content) {
		var c readingCase
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		t.Run(c.File, c.check)
	}
}
