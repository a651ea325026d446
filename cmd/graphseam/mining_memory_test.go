//go:build linux

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

// miningLimitMiB is the job memory of the servers below.
const miningLimitMiB = 96

// drawnSets lists the edges of sets that each draw so many members, with repeats.
func drawnSets(sets, members, draws int) string {
	r := rand.New(rand.NewPCG(1, 2))
	var edges strings.Builder
	for set := range sets {
		for range draws {
			fmt.Fprintf(&edges, "s%d\tm%d\n", set, r.IntN(members))
		}
	}
	return edges.String()
}

// hubAndRing lists the edges of a sparse graph in which one vertex is within three steps of all others.
func hubAndRing(n int) string {
	var edges strings.Builder
	for v := range n {
		fmt.Fprintf(&edges, "s%d\thub\ns%d\tm%d\ns%d\tm%d\n", v, v, v, v, (v+1)%n)
	}
	return edges.String()
}

// peakMiningMiB returns the most memory that a process has had resident.
func peakMiningMiB(t *testing.T, p *process) int {
	t.Helper()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.Process.Pid))
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kib int
	if _, err := fmt.Sscan(rest, &kib); err != nil {
		t.Fatal(err)
	}
	return kib >> 10
}

func TestMiningStaysWithinTheMemoryLimit(t *testing.T) {
	build, _ := debug.ReadBuildInfo()
	if slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector takes several times the memory")
	}
	folder := t.TempDir()
	dense := write(t, folder, "dense.tsv", drawnSets(6000, 20, 36))
	hub := write(t, folder, "hub.tsv", hubAndRing(40_000))
	const aroundHub = " --bipartite --max-missing 1 --min-side 3 --vertices hub"
	cases := map[string]struct {
		commandLine string
		fits        bool
	}{
		"members of a hierarchy": {"hierarchy " + dense + " --min-left 2000 --limit 1", false},
		"matrices of a search":   {"quasi-bicliques " + hub + aroundHub, false},
		"a third of the limit":   {"hierarchy " + dense + " --min-left 2700 --limit 1", true},
		"many resamples":         {"hierarchy " + dense + " --min-left 4200 --significance --resamples 12", true},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			server := launch(t, fmt.Sprintf("serve --listen 127.0.0.1:0 --max-job-memory %dMiB", miningLimitMiB))
			onServer := " --server " + server.address()
			got := graphseam("", c.commandLine+onServer)
			if c.fits && got.status != 0 {
				t.Errorf("the job failed: %s", got.stderr)
			}
			if !c.fits {
				expectContains(t, got.stderr, "the job needs over", "--max-job-memory")
			}
			expect(t, crown(10), "bicliques - --count"+onServer, result{stdout: "1022\n"})
			peak := peakMiningMiB(t, server)
			t.Logf("the server took %d MiB", peak)
			if peak > miningLimitMiB*3/2 {
				t.Errorf("that is over 1.5 times its limit of %d MiB", miningLimitMiB)
			}
		})
	}
}
