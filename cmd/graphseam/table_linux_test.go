package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

// onTerminal runs a command line whose standard output is a terminal of this width.
func onTerminal(t *testing.T, width uint16, stdin, commandLine string) result {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("no terminal can be opened:", err)
	}
	defer func() { _ = screen.Close() }()
	descriptor := int(screen.Fd())
	if err := unix.IoctlSetPointerInt(descriptor, unix.TIOCSPTLCK, 0); err != nil {
		t.Fatal(err)
	}
	if err := unix.IoctlSetWinsize(descriptor, unix.TIOCSWINSZ, &unix.Winsize{Col: width}); err != nil {
		t.Fatal(err)
	}
	name := fmt.Sprint("/dev/pts/", must(unix.IoctlGetInt(descriptor, unix.TIOCGPTN)))
	stdout := must(os.OpenFile(name, os.O_RDWR|unix.O_NOCTTY, 0))
	shown := make(chan string)
	go func() {
		// The read ends with an error when the other end is closed.
		text, _ := io.ReadAll(screen)
		shown <- strings.ReplaceAll(string(text), "\r", "")
	}()
	var stderr strings.Builder
	status := run(t.Context(), strings.Fields(commandLine), strings.NewReader(stdin), stdout, &stderr)
	_ = stdout.Close()
	return result{stdout: <-shown, stderr: stderr.String(), status: status}
}

func TestAFloodOnATerminalPointsToTopAndOut(t *testing.T) {
	t.Setenv("COLUMNS", "")
	const width = 44
	flood := onTerminal(t, width, crown(11), "bicliques -")
	expectContains(t, flood.stderr, "--top N", "--out FILE")
	if rows := strings.Count(flood.stdout, "\n"); rows != 1+2046 {
		t.Errorf("got %d lines", rows)
	}
	for line := range strings.SplitSeq(flood.stdout, "\n") {
		if len([]rune(line)) > width {
			t.Fatalf("too wide: %s", line)
		}
	}
	for _, quiet := range []result{onTerminal(t, width, crown(5), "bicliques -"), graphseam(crown(11), "bicliques -")} {
		if strings.Contains(quiet.stderr, "--out") {
			t.Errorf("needless advice: %s", quiet.stderr)
		}
	}
}
