//go:build unix

package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func expectFolder(t *testing.T, folder string, files int) {
	t.Helper()
	if entries := must(os.ReadDir(folder)); len(entries) != files {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestAPipeSurvivesARestartDuringItsUpload(t *testing.T) {
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	p := launch(t, "serve --listen 127.0.0.1:0")
	for _, path := range []string{"-", "/dev/stdin"} {
		c := startCommand(t, "bicliques --count "+path+" --server "+p.address())
		must(io.WriteString(c.stdin, crown(5)))
		c.feed()
		expectFolder(t, temporary, 0)
		p.kill()
		p = launch(t, "serve --listen "+p.address())
		c.feed()
		_ = c.stdin.Close()
		got := c.finish()
		if got.stdout != "30\n" {
			t.Errorf("%s: %+v", path, got)
		}
		expectContains(t, got.stderr, "trying again")
	}
}

func fifo(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "fifo")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	go func() { _ = os.WriteFile(path, []byte(content), 0o600) }()
	return path
}

func TestAFIFOSurvivesARestartDuringTheSearch(t *testing.T) {
	p := launch(t, "serve --listen 127.0.0.1:0")
	c := startCommand(t, "bicliques "+fifo(t, crown(18))+" --server "+p.address())
	c.awaitOutput()
	p.kill()
	launch(t, "serve --listen "+p.address())
	got := c.finish()
	if printed := strings.Count(got.stdout, "\n"); printed != 1<<18-2 || got.status != 0 {
		t.Errorf("%d lines, status %d\n%s", printed, got.status, got.stderr)
	}
	expectContains(t, got.stderr, "trying again")
}

func TestSubnetworksToMeasureMayComeThroughAPipe(t *testing.T) {
	measure := "subnetworks " + starsFile(t, 3) + " --measure "
	for _, content := range []string{`{"edges":[["hub","r0"]]}`, "network\tsource\ttarget\nn\thub\tr0\n"} {
		expectContains(t, graphseam("", measure+fifo(t, content)).stdout, `"support":2`)
	}
}

func TestOnlyAServerElsewhereNeedsACopyOfStandardInput(t *testing.T) {
	server := " --server " + launch(t, "serve --listen 127.0.0.1:0").address()
	t.Setenv("TMPDIR", filepath.Join(t.TempDir(), "missing"))
	expect(t, "a x\n", "bicliques - --count"+server, result{stdout: "1\n", stderr: "stdin: no copy can be kept"})
	if got := graphseam("a x\n", "bicliques - --count"); strings.Contains(got.stderr, "copy") {
		t.Errorf("in this process: %+v", got)
	}
}

// occupy starts a job that holds a place on a server until it is interrupted.
func occupy(t *testing.T, server string) *command {
	c := startCommand(t, "bicliques "+crownFile(t, 40)+server)
	c.awaitOutput()
	return c
}

func TestWaitingAndBusyCallersAreToldAndServed(t *testing.T) {
	p := launch(t, "serve --listen 127.0.0.1:0 --max-jobs 1 --max-waiting-jobs 1 --stall-timeout 1h")
	server := " --server " + p.address()
	id := uploadGraph(t, crown(3), server)
	running := occupy(t, server)

	waiting := startCommand(t, "bicliques --count id:"+id+server)
	waiting.awaitMessage(t, "note: waiting for a turn")
	refused := startCommand(t, "bicliques --count -"+server)
	must(io.WriteString(refused.stdin, crown(3)))
	_ = refused.stdin.Close()
	refused.awaitMessage(t, "note: trying again after: the server is busy")

	running.interrupt(t, syscall.SIGINT)
	for _, c := range []*command{waiting, refused} {
		if got := c.finish(); got.stdout != "6\n" {
			t.Errorf("%v: %+v", c.Args[1:], got)
		}
	}
}

func TestAnInterruptedExportLeavesTheOlderFile(t *testing.T) {
	server := " --server " + launch(t, "serve --listen 127.0.0.1:0 --max-jobs 1 --stall-timeout 1h").address()
	id := uploadGraph(t, crown(3), server)
	occupy(t, server)
	folder := t.TempDir()
	out := write(t, folder, "out.tsv", "older")
	c := startCommand(t, "convert id:"+id+" --out "+out+server)
	c.awaitMessage(t, "waiting for a turn")
	c.interrupt(t, syscall.SIGINT)
	expectFile(t, out, "older")
	expectFolder(t, folder, 1)
}

func TestTheServerInThisProcessIsNotWaitedFor(t *testing.T) {
	place := " --data-dir " + t.TempDir() + " --max-stored-bytes 1KiB"
	for n := 2; n < 100; n++ {
		got := graphseam(crown(n), "graphs upload -"+place)
		if got.status == exitSuccess {
			continue
		}
		if strings.Contains(got.stderr, "trying again") {
			t.Errorf("%+v", got)
		}
		expectContains(t, got.stderr, "--max-stored-bytes")
		return
	}
	t.Error("the store never filled")
}

func TestAFullDiskIsNamed(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("needs /dev/full")
	}
	defer func() { _ = full.Close() }()
	for _, commandLine := range []string{"bicliques -", "convert -", "hierarchy - --output html", "graphs get -"} {
		var stderr strings.Builder
		status := run(t.Context(), strings.Fields(commandLine), strings.NewReader(crown(12)), full, &stderr)
		if status != exitFailure || strings.Contains(stderr.String(), "--resume-token") {
			t.Errorf("%s: status %d\n%s", commandLine, status, stderr.String())
		}
		expectContains(t, stderr.String(), "graphseam: the disk is full")
	}
	expect(t, "a x\n", "convert - --out /dev/full", failure("the disk is full"))
}
