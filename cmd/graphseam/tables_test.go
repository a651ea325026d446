package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// `make check-tables` reads every kind of result back from each format.

func TestMaximumAsCSV(t *testing.T) {
	const want = "left_size,right_size,edges,optimal,method,bound,left_members,right_members\r\n" +
		`2,2,4,true,matching,,"a, b; c",'=x; y` + "\r\n"
	sets := write(t, t.TempDir(), "sets.gmt", "a, b\t\t=x\ty\nc\t\t=x\ty\n")
	expect(t, "", "maximum --by vertices --method matching --output csv "+sets, result{stdout: want})
}

func TestARefusedWorkbookLeavesTheOlderFileAlone(t *testing.T) {
	sets := write(t, t.TempDir(), "sets.gmt", "a\t\t"+strings.Repeat("x", 40_000)+"\n")
	older := write(t, t.TempDir(), "results.xlsx", "older")
	expect(t, "", "bicliques "+sets+" --out "+older, failure("a workbook cannot hold the label"))
	if content, err := os.ReadFile(older); string(content) != "older" {
		t.Errorf("the older file has %.20q, %v", content, err)
	}
	if entries, err := os.ReadDir(filepath.Dir(older)); len(entries) != 1 {
		t.Errorf("the folder has %v, %v", entries, err)
	}
}
