package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const samples = "../../docs/samples/"

type result struct {
	stdout string
	stderr string
	status int
}

// graphseam runs a command line, which cannot quote its arguments.
func graphseam(stdin, commandLine string) result {
	var stdout, stderr strings.Builder
	status := run(context.Background(), strings.Fields(commandLine), strings.NewReader(stdin), &stdout, &stderr)
	return result{stdout: stdout.String(), stderr: stderr.String(), status: status}
}

// expect runs a command line, and checks its status, all of its output and part of its messages.
func expect(t *testing.T, stdin, commandLine string, want result) {
	t.Helper()
	got := graphseam(stdin, commandLine)
	hasMessage := strings.Contains(got.stderr, want.stderr)
	if got.stdout != want.stdout || got.status != want.status || !hasMessage {
		t.Errorf("%s:\n got %+v\nwant %+v", commandLine, got, want)
	}
}

// wrongCall is the result of a mistake in the command line.
func wrongCall(message string) result {
	return result{stderr: message, status: 2}
}

// failure is the result of any other error.
func failure(message string) result {
	return result{stderr: message, status: 1}
}

func expectContains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

var overviewLine = regexp.MustCompile(`(?m)^.*: read as .*\n`)

// withoutOverview returns the messages apart from the line that says what was read.
func withoutOverview(stderr string) string { return overviewLine.ReplaceAllString(stderr, "") }

// lines ends each text with a line end.
func lines(texts ...string) string {
	return strings.Join(texts, "\n") + "\n"
}

// write makes a file, and returns its path.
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

// crown lists the edges of a graph with 2^n - 2 maximal bicliques.
func crown(n int) string {
	var edges strings.Builder
	for left := range n {
		for right := range n {
			if left != right {
				fmt.Fprintf(&edges, "l%d\tr%d\n", left, right)
			}
		}
	}
	return edges.String()
}
