//go:build linux

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/gzip"
)

func TestReadingStaysWithinTheMemoryLimit(t *testing.T) {
	info, _ := debug.ReadBuildInfo()
	if slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector multiplies resident memory")
	}
	const limitMiB = 64
	for _, c := range []struct {
		name, head string
		// part is written so many times, with its number for any %d.
		part  string
		times int
		fits  bool
	}{
		{name: "repeats.tsv", part: strings.Repeat("a\tx\nb\ty\n", 1000), times: 4000, fits: true},
		{name: "some labels.tsv", part: "set%[1]d\tgene%[1]d\n", times: 200_000, fits: true},
		{name: "many labels.tsv", part: "set%[1]d\tgene%[1]d\n", times: 1_500_000},
		{name: "one line.tsv", part: strings.Repeat("1\t", 1000), times: 8000},
		{name: "nodes.graphml", head: "<graphml>\n", part: `<node id="%0100d"/>`, times: 400_000},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), c.name+".gz")
			writeGzip(t, path, func(w io.Writer) {
				_, _ = io.WriteString(w, c.head)
				isNumbered := strings.Contains(c.part, "%")
				for i := range c.times {
					if isNumbered {
						_, _ = fmt.Fprintf(w, c.part, i)
					} else {
						_, _ = io.WriteString(w, c.part)
					}
				}
			})
			limit := fmt.Sprintf("--max-job-memory=%dMiB", limitMiB)
			messages, peakKiB, err := runWatchingMemory(t, "degrees", path, "--limit=1", limit)
			if c.fits && err != nil {
				t.Errorf("%v: %s", err, messages)
			}
			if !c.fits {
				expectContains(t, messages, "--max-job-memory")
			}
			t.Logf("the peak was %d MiB", peakKiB>>10)
			if peakKiB > limitMiB<<10*3/2 {
				t.Error("that is over one and a half times the limit")
			}
		})
	}
}

func writeGzip(t *testing.T, path string, content func(io.Writer)) {
	t.Helper()
	file, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	packer := gzip.NewWriter(file)
	buffered := bufio.NewWriter(packer)
	content(buffered)
	for _, finish := range []func() error{buffered.Flush, packer.Close, file.Close} {
		if err := finish(); err != nil {
			t.Fatal(err)
		}
	}
}

// runWatchingMemory polls the command's VmHWM, because its rusage would include the peak of this process.
func runWatchingMemory(t *testing.T, args ...string) (messages string, peakKiB int, err error) {
	t.Helper()
	var stderr strings.Builder
	command := exec.Command(os.Args[0], args...)
	command.Env = append(os.Environ(), asCommand+"=1", "GOMEMLIMIT=")
	command.Stderr = &stderr
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error)
	go func() { ended <- command.Wait() }()
	for {
		// The file, or its line, is gone once the process has ended.
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", command.Process.Pid))
		_, peak, _ := strings.Cut(string(status), "VmHWM:")
		_, _ = fmt.Sscan(peak, &peakKiB)
		select {
		case err := <-ended:
			return stderr.String(), peakKiB, err
		case <-time.After(time.Millisecond):
		}
	}
}
