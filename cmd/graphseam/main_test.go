package main

import (
	"encoding/json"
	"slices"
	"strings"
	"syscall"
	"testing"
)

func TestExitStatus(t *testing.T) {
	expect(t, "", "bicliques", wrongCall("needs a file"))
	expect(t, "", "frobnicate", wrongCall("unknown command"))
	expect(t, "", "bicliques - --count --summary", wrongCall("count"))
	expect(t, "", "bicliques - --algorithm quick", wrongCall("auto, imbea, mbea"))
	expect(t, "a\tx\n", "bicliques - --min-left 3 --max-left 2", wrongCall("--max-left: 2 is below --min-left"))
	expect(t, "", "bicliques no-such-file", failure("no-such-file"))
	expect(t, "a\tx\nb\tx\nc\n", "bicliques -", failure("line 3"))
}

func TestAMistypedCommandGetsASuggestion(t *testing.T) {
	expect(t, "", "biclique", wrongCall("\n\nDid you mean this?\n\tbicliques\n"))
}

func TestErrorsCannotCommandATerminal(t *testing.T) {
	expect(t, "", "bicliques --\x1b[2J", wrongCall("unknown flag: --\uFFFD[2J\n"))

	folder := t.TempDir()
	write(t, folder, "a\x1b[2J\nforged.tsv", "a\tx\nb\tx\nc\n")
	expect(t, "", "bicliques "+folder, failure("a\uFFFD[2J\uFFFDforged.tsv"))
}

func TestLabelsStayText(t *testing.T) {
	const label = "=1+\"2\"\\ é\x01,"
	printed := graphseam(label+"\tx\n", "bicliques -").stdout
	var got struct{ Left []string }
	if err := json.Unmarshal([]byte(printed), &got); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(got.Left, []string{label}) {
		t.Errorf("JSON gave %q", got.Left)
	}
	expect(t, "=1+2\t@x\n", "bicliques - --output tsv", result{stdout: "left\tright\n'=1+2\t'@x\n"})
	expectContains(t, graphseam("a\x1b[2J\tx\n", "bicliques - --output table").stdout, "a\uFFFD[2J")
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, syscall.EPIPE }

func TestAClosedPipeEndsTheRunQuietly(t *testing.T) {
	var stderr strings.Builder
	status := run(t.Context(), []string{"bicliques", samples + "pathways.gmt"}, nil, closedPipe{}, &stderr)
	if status != 0 || withoutOverview(stderr.String()) != "" {
		t.Errorf("status %d, message %q", status, stderr.String())
	}
}

func TestEnvironment(t *testing.T) {
	t.Setenv("GRAPHSEAM_COUNT", "true")
	t.Setenv("GRAPHSEAM_MIN_LEFT", "2")
	expect(t, "a x\n", "bicliques -", result{stdout: "0\n"})
	expect(t, "a x\n", "bicliques - --min-left 1 --summary", result{stdout: lines(`{"left":1,"right":1,"count":1}`)})
	t.Setenv("GRAPHSEAM_LIMIT", "many")
	expect(t, "", "bicliques -", wrongCall("GRAPHSEAM_LIMIT"))
}

func TestCompletion(t *testing.T) {
	got := graphseam("", "__complete maximum --by=")
	if !strings.HasPrefix(got.stdout, "edges\nvertices\n") {
		t.Errorf("completion: %+v", got)
	}
}

func TestCountsAreNotShownAsSizes(t *testing.T) {
	help := graphseam("", "serve --help").stdout
	expectContains(t, help, "wait for their turn (default 1024)")
	for _, flag := range []string{"threads", "max-jobs", "max-waiting-jobs", "max-edges", "max-xml-depth"} {
		expectContains(t, help, "--"+flag+" N ")
	}
	expect(t, "a x\n", "bicliques - --count --max-edges 1KiB", result{stdout: "1\n"})
}
