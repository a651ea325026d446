//go:build unix

package main

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

// command is a graphseam command in a process of its own, with pipes that the test holds.
type command struct {
	*exec.Cmd
	stdin  io.WriteCloser
	stdout *bufio.Reader
	stderr *bufio.Reader
	// said is what has been read of stderr.
	said string
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func startCommand(t *testing.T, commandLine string) *command {
	t.Helper()
	c := &command{Cmd: exec.CommandContext(t.Context(), os.Args[0], strings.Fields(commandLine)...)}
	c.Env = append(os.Environ(), asCommand+"=1")
	c.stdin = must(c.StdinPipe())
	c.stdout = bufio.NewReader(must(c.StdoutPipe()))
	c.stderr = bufio.NewReader(must(c.StderrPipe()))
	if err := c.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = c.Wait() })
	return c
}

// awaitOutput returns once there is some. A command with much more is then held up by the pipe.
func (c *command) awaitOutput() {
	must(c.stdout.Peek(1))
}

func (c *command) awaitMessage(t *testing.T, text string) {
	t.Helper()
	for !strings.Contains(c.said, text) {
		line, err := c.stderr.ReadString('\n')
		c.said += line
		if err != nil {
			t.Fatalf("%q never came:\n%s", text, c.said)
		}
	}
}

// feed writes more than a pipe holds, and so returns only once the command is reading.
func (c *command) feed() {
	must(io.WriteString(c.stdin, strings.Repeat("l0\tr1\n", 50_000)))
}

func (c *command) finish() result {
	stdout := string(must(io.ReadAll(c.stdout)))
	stderr := c.said + string(must(io.ReadAll(c.stderr)))
	_ = c.Wait()
	return result{stdout: stdout, stderr: stderr, status: c.ProcessState.ExitCode()}
}

func (c *command) interrupt(t *testing.T, signal syscall.Signal) result {
	t.Helper()
	_ = c.Process.Signal(signal)
	got := c.finish()
	endsOnALine := got.stdout == "" || strings.HasSuffix(got.stdout, "\n")
	if got.status != 128+int(signal) || !endsOnALine {
		t.Errorf("%v: status %d, whole lines %t\n%s", c.Args[1:], got.status, endsOnALine, got.stderr)
	}
	expectContains(t, got.stderr, "interrupted")
	return got
}

var lastLineWithToken = regexp.MustCompile(`To continue, add( --resume-token \S+)\n$`)

func resumeFlag(t *testing.T, cut result) string {
	t.Helper()
	match := lastLineWithToken.FindStringSubmatch(cut.stderr)
	if match == nil {
		t.Fatalf("no resume token in:\n%s", cut.stderr)
	}
	return match[1]
}

// expectExactRest checks that a run that was cut short and its continuation make the whole.
func expectExactRest(t *testing.T, commandLine string, cut result) {
	t.Helper()
	rest := graphseam("", commandLine+resumeFlag(t, cut))
	whole := graphseam("", commandLine)
	if whole.stdout == "" || !haveSameLines(cut.stdout+rest.stdout, whole.stdout) {
		t.Errorf("%s: %d and %d bytes are not the %d of the whole\n%s",
			commandLine, len(cut.stdout), len(rest.stdout), len(whole.stdout), rest.stderr)
	}
}

// starsFile is a collection in which each network lacks another edge of one star.
func starsFile(t *testing.T, n int) string {
	edges := strings.NewReplacer("\tr", "\thub\tr").Replace(crown(n))
	return write(t, t.TempDir(), "stars.tsv", "network\tsource\ttarget\n"+edges)
}

func TestAnInterruptedEnumerationGivesItsExactRest(t *testing.T) {
	server := " --server " + launch(t, "serve --listen 127.0.0.1:0").address()
	graph := crownFile(t, 15)
	enumerations := []string{
		"bicliques " + graph,
		"quasi-bicliques --bipartite --all --min-side 1 " + graph,
		"subnetworks --maximal --min-support 8 " + starsFile(t, 17),
	}
	signalByFlags := map[string]syscall.Signal{"": syscall.SIGINT, server + " --ordered": syscall.SIGTERM}
	for _, enumeration := range enumerations {
		for flags, signal := range signalByFlags {
			c := startCommand(t, enumeration+flags)
			c.awaitOutput()
			expectExactRest(t, enumeration+flags, c.interrupt(t, signal))
		}
	}
}

func TestOneInterruptEndsAWaitForInput(t *testing.T) {
	for _, path := range []string{"-", "/dev/stdin"} {
		c := startCommand(t, "bicliques "+path)
		c.feed()
		expectExactRest(t, "bicliques "+crownFile(t, 4), c.interrupt(t, syscall.SIGINT))
	}
	c := startCommand(t, "bicliques - --resume-token earlier")
	c.feed()
	expectContains(t, c.interrupt(t, syscall.SIGINT).stderr, "--resume-token earlier\n")
}

func TestAnInterruptedDrawingIsClosed(t *testing.T) {
	drawing := "quasi-bicliques --bipartite --all --min-side 1 " + crownFile(t, 40) + " --output "
	c := startCommand(t, "subnetworks --maximal --min-support 20 --output graphml "+starsFile(t, 40))
	c.awaitOutput()
	if err := xml.Unmarshal([]byte(c.interrupt(t, syscall.SIGINT).stdout), &struct{}{}); err != nil {
		t.Error(err)
	}
	c = startCommand(t, drawing+"dot")
	c.awaitOutput()
	if !strings.HasSuffix(c.interrupt(t, syscall.SIGINT).stdout, "\n}\n") {
		t.Error("the DOT graph is not closed")
	}
}

func TestAnInterruptLeavesAnOlderFileAndNoToken(t *testing.T) {
	graph := crownFile(t, 40)
	for _, name := range []string{"older.tsv.gz", "older.xlsx", "older.parquet"} {
		folder := t.TempDir()
		older := write(t, folder, name, "older")
		c := startCommand(t, "bicliques "+graph+" --out "+older)
		c.awaitMessage(t, "read as")
		if said := c.interrupt(t, syscall.SIGINT).stderr; strings.Contains(said, "--resume-token") {
			t.Errorf("%s: %s", name, said)
		}
		if content := string(must(os.ReadFile(older))); content != "older" {
			t.Errorf("%s has %.20q", name, content)
		}
		expectOnlyFiles(t, folder, name)
	}
}

func TestOtherCommandsEndOnAWholeLineWithoutAToken(t *testing.T) {
	const generate = "generate bipartite --left 1000 --right 1000 --density 90%"
	for _, commandLine := range []string{"hierarchy " + crownFile(t, 15), generate} {
		c := startCommand(t, commandLine)
		c.awaitOutput()
		said := c.interrupt(t, syscall.SIGINT).stderr
		if strings.Count(withoutOverview(said), "\n") != 1 {
			t.Errorf("%s: %s", commandLine, said)
		}
	}
}

func TestASecondInterruptEndsABlockedCommand(t *testing.T) {
	// The one result is longer than a pipe holds, and only its start is read.
	var star strings.Builder
	for i := range 200 {
		fmt.Fprintf(&star, "hub\tr%01000d\n", i)
	}
	c := startCommand(t, "bicliques "+write(t, t.TempDir(), "star.tsv", star.String()))
	c.awaitOutput()
	go func() {
		for c.Process.Signal(syscall.SIGINT) == nil {
			time.Sleep(20 * time.Millisecond)
		}
	}()
	_ = c.Wait()
	if status := c.ProcessState.ExitCode(); status != 130 {
		t.Errorf("status %d", status)
	}
}

func TestGivingUpOnAServerGivesTheExactRest(t *testing.T) {
	p := launch(t, "serve --listen 127.0.0.1:0")
	// Its results outgrow what the connection holds.
	enumeration := "bicliques " + crownFile(t, 18)
	c := startCommand(t, fmt.Sprintf("%s --retry-for 100ms --server %s", enumeration, p.address()))
	c.awaitOutput()
	p.kill()
	cut := c.finish()
	if cut.status != exitFailure {
		t.Errorf("status %d", cut.status)
	}
	expectContains(t, cut.stderr, "trying again", "gave up on the server")
	expectExactRest(t, enumeration, cut)

	neverAnswered := graphseam("", enumeration+" --server "+p.address())
	if neverAnswered.status != exitFailure || strings.Count(neverAnswered.stderr, "\n") != 1 {
		t.Errorf("a server that never answered: %+v", neverAnswered)
	}
}
