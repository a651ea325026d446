//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// The test binary stands in for the command when it is started with this variable.
const asCommand = "TEST_RUN_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

// process is a graphseam server or worker, with the fields that it logged while it started.
type process struct {
	*exec.Cmd
	logged map[string]any
	// later holds the lines that it has logged since.
	later chan string
}

func launch(t *testing.T, commandLine string) *process {
	t.Helper()
	p := &process{exec.Command(os.Args[0], strings.Fields(commandLine)...), map[string]any{}, make(chan string, 1000)}
	p.Env = append(os.Environ(), asCommand+"=1")
	stderr, err := p.StderrPipe()
	if err != nil || p.Start() != nil {
		t.Fatal("cannot start", commandLine)
	}
	t.Cleanup(p.kill)
	lines := bufio.NewScanner(stderr)
	for p.logged["msg"] != "listening" && p.logged["msg"] != "working" {
		if !lines.Scan() || json.Unmarshal(lines.Bytes(), &p.logged) != nil {
			t.Fatalf("%s: %s", commandLine, lines.Text())
		}
	}
	go func() {
		for lines.Scan() {
			p.later <- lines.Text()
		}
	}()
	return p
}

// await returns the next logged line that holds the text.
func (p *process) await(t *testing.T, text string) string {
	t.Helper()
	for timeout := time.After(5 * time.Second); ; {
		select {
		case line := <-p.later:
			if strings.Contains(line, text) {
				return line
			}
		case <-timeout:
			t.Errorf("nothing with %s was logged", text)
			return ""
		}
	}
}

func (p *process) kill() { _, _ = p.Process.Kill(), p.Wait() }

func (p *process) address() string { return fmt.Sprint(p.logged["address"]) }

// crownFile has 2^n - 2 maximal bicliques.
func crownFile(t *testing.T, n int) string {
	var edges strings.Builder
	for i := range n * n {
		if i/n != i%n {
			fmt.Fprintf(&edges, "l%d\tr%d\n", i/n, i%n)
		}
	}
	return write(t, t.TempDir(), "crown.tsv", edges.String())
}

// tripwire is an output that runs each of some faults, in turn, after another share of its bytes.
type tripwire struct {
	mu     sync.Mutex
	text   strings.Builder
	every  int
	next   int
	faults []func()
}

func (w *tripwire) Write(data []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.text.Len() >= w.next+w.every && len(w.faults) > 0 {
		w.faults[0]()
		w.faults, w.next = w.faults[1:], w.text.Len()
	}
	return w.text.Write(data)
}

// sameDespite checks that a command gives its usual lines through a server, whatever the faults.
func sameDespite(t *testing.T, commandLine, address string, faults ...func()) (stderr string) {
	t.Helper()
	want := graphseam("", strings.Fields(commandLine)...).stdout
	out, messages := &tripwire{every: len(want) / (2*len(faults) + 2), faults: faults}, &strings.Builder{}
	status := run(t.Context(), strings.Fields(commandLine+" --server "+address), nil, out, messages)
	sorted := func(text string) []string { return slices.Sorted(strings.Lines(text)) }
	if got := out.text.String(); status != 0 || len(out.faults) > 0 || want == "" || !slices.Equal(sorted(got), sorted(want)) {
		t.Errorf("%s: status %d, %d bytes where %d are wanted, %d faults left\n%s", commandLine, status, len(got), len(want), len(out.faults), messages)
	}
	return messages.String()
}
