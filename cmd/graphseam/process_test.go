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
	// Tables must not depend on the terminal that the tests run in.
	_ = os.Unsetenv("COLUMNS")
	os.Exit(m.Run())
}

// process is a graphseam server or worker.
type process struct {
	*exec.Cmd
	// logged holds the fields that it logged while it started, and later the lines since.
	logged map[string]any
	later  chan string
}

// launch starts a process for the rest of the test, and waits until it is ready.
func launch(t *testing.T, commandLine string) *process {
	t.Helper()
	p := &process{
		Cmd:    exec.Command(os.Args[0], strings.Fields(commandLine)...),
		logged: map[string]any{},
		later:  make(chan string, 1000),
	}
	p.Env = append(os.Environ(), asCommand+"=1")
	stderr, err := p.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.kill)
	log := bufio.NewScanner(stderr)
	for !p.isReady() {
		if !log.Scan() {
			t.Fatalf("%s: ended before it was ready", commandLine)
		}
		if err := json.Unmarshal(log.Bytes(), &p.logged); err != nil {
			t.Fatalf("%s: %s", commandLine, log.Text())
		}
	}
	go func() {
		for log.Scan() {
			p.later <- log.Text()
		}
	}()
	return p
}

func (p *process) isReady() bool {
	return p.logged["msg"] == "listening" || p.logged["msg"] == "working"
}

// await returns the next logged line that holds the text.
func (p *process) await(t *testing.T, text string) string {
	t.Helper()
	timeout := time.After(5 * time.Second)
	for {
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

func (p *process) signal(t *testing.T, signal os.Signal) {
	t.Helper()
	if err := p.Process.Signal(signal); err != nil {
		t.Error(err)
	}
}

// kill may be called again for a process that has ended.
func (p *process) kill() {
	_ = p.Process.Kill()
	_ = p.Wait()
}

func (p *process) address() string {
	return fmt.Sprint(p.logged["address"])
}

func crownFile(t *testing.T, n int) string {
	return write(t, t.TempDir(), "crown.tsv", crown(n))
}

// faultingWriter keeps a command's output, and causes the next fault whenever that has grown by interval.
type faultingWriter struct {
	mu          sync.Mutex
	text        strings.Builder
	interval    int
	lastFaultAt int
	faults      []func()
}

func (w *faultingWriter) Write(data []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	isDue := w.text.Len() >= w.lastFaultAt+w.interval
	if isDue && len(w.faults) > 0 {
		w.faults[0]()
		w.faults = w.faults[1:]
		w.lastFaultAt = w.text.Len()
	}
	return w.text.Write(data)
}

// expectSameDespite checks that a command gives its usual lines through a server, whatever the faults.
func expectSameDespite(t *testing.T, commandLine, address string, faults ...func()) (stderr string) {
	t.Helper()
	want := graphseam("", commandLine).stdout
	if want == "" {
		t.Fatalf("%s: prints nothing even without a server", commandLine)
	}
	// All faults come in the first half of the output, while the search still runs.
	out := &faultingWriter{interval: len(want) / 2 / (len(faults) + 1), faults: faults}
	var messages strings.Builder
	status := run(t.Context(), strings.Fields(commandLine+" --server "+address), nil, out, &messages)
	got := out.text.String()
	if status != 0 || !haveSameLines(got, want) {
		t.Errorf("%s: status %d, %d bytes where %d are wanted\n%s",
			commandLine, status, len(got), len(want), messages.String())
	}
	if len(out.faults) > 0 {
		t.Errorf("%s: %d faults never came", commandLine, len(out.faults))
	}
	return messages.String()
}

func haveSameLines(a, b string) bool {
	return slices.Equal(slices.Sorted(strings.Lines(a)), slices.Sorted(strings.Lines(b)))
}
