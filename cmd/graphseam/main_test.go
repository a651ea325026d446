package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const samples = "../../docs/samples/"

type result struct {
	stdout, stderr string
	status         int
}

func graphseam(stdin string, args ...string) result {
	var stdout, stderr strings.Builder
	status := run(context.Background(), args, strings.NewReader(stdin), &stdout, &stderr)
	return result{stdout.String(), stderr.String(), status}
}

// expect runs a command line without quoted arguments, and checks all of its output and part of its messages.
func expect(t *testing.T, stdin, commandLine string, want result) {
	t.Helper()
	got := graphseam(stdin, strings.Fields(commandLine)...)
	if got.stdout != want.stdout || got.status != want.status || !strings.Contains(got.stderr, want.stderr) {
		t.Errorf("%s:\n got %+v\nwant %+v", commandLine, got, want)
	}
}

func write(t *testing.T, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestBicliques(t *testing.T) {
	const edges = "a\tx\nb\tx\nb\ty\n"
	expect(t, edges, "bicliques - --min-left 2", result{`{"left":["a","b"],"right":["x"]}` + "\n", "1 maximal biclique in", 0})
	expect(t, edges, "bicliques - --min-right 2 --output tsv", result{"left\tright\nb\tx,y\n", "", 0})
	expect(t, edges, "bicliques - --count --algorithm mbea", result{"2\n", "", 0})
	expect(t, edges, "bicliques - --count --limit 1", result{"1\n", "stopped at the limit", 0})
	expect(t, edges, "bicliques - --min-left 9", result{"", "0 maximal bicliques", 0})
	expect(t, edges, "bicliques - --summary", result{`{"left":1,"right":2,"count":1}` + "\n" + `{"left":2,"right":1,"count":1}` + "\n", "vertex-maximum K1,2 or K2,1", 0})
}

func TestExitStatus(t *testing.T) {
	expect(t, "", "bicliques", result{"", "needs a file", 2})
	expect(t, "", "frobnicate", result{"", "unknown command", 2})
	expect(t, "", "bicliques - --count --summary", result{"", "count", 2})
	expect(t, "", "bicliques - --algorithm quick", result{"", "auto, imbea, mbea", 2})
	expect(t, "a\tx\n", "bicliques - --min-left 3 --max-left 2", result{"", "--max-left: 2 is below --min-left", 2})
	expect(t, "", "bicliques no-such-file", result{"", "no-such-file", 1})
	expect(t, "a\tx\nb\tx\nc\n", "bicliques -", result{"", "line 3", 1})
}

func TestLabelsStayText(t *testing.T) {
	const label = "=1+\"2\"\\ é\x01,"
	var got struct{ Left []string }
	if err := json.Unmarshal([]byte(graphseam(label+"\tx\n", "bicliques", "-").stdout), &got); err != nil || got.Left[0] != label {
		t.Errorf("JSON gave %q, %v", got.Left, err)
	}
	expect(t, "=1+2\t@x\n", "bicliques - --output tsv", result{"left\tright\n'=1+2\t'@x\n", "", 0})
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, syscall.EPIPE }

func TestAClosedPipeEndsTheRunQuietly(t *testing.T) {
	var stderr strings.Builder
	if status := run(t.Context(), []string{"bicliques", samples + "pathways.gmt"}, nil, closedPipe{}, &stderr); status != 0 || stderr.Len() > 0 {
		t.Errorf("status %d, message %q", status, stderr.String())
	}
}
