//go:build unix

package main

import (
	"fmt"
	"strings"
	"syscall"
	"testing"
	"time"
)

// testCluster is a NATS server, a graphseam server and workers, each a process of its own.
type testCluster struct {
	t                *testing.T
	nats, server     *process
	url, natsCommand string
}

func newCluster(t *testing.T) *testCluster {
	if testing.Short() {
		t.Skip("takes many seconds")
	}
	c := &testCluster{t: t, natsCommand: "serve --listen 127.0.0.1:0 --nats-ack-wait 1s --data-dir " + t.TempDir() + " --nats-listen "}
	c.nats = launch(t, c.natsCommand+"127.0.0.1:0")
	c.url = fmt.Sprint(c.nats.logged["nats"])
	c.server = launch(t, "serve --listen 127.0.0.1:0 --threads 1 --nats-ack-wait 1s --nats "+c.url)
	return c
}

func (c *testCluster) worker(flags string) *process {
	return launch(c.t, "worker --threads 1 --nats "+c.url+" "+flags)
}

// same runs a command through the cluster, and checks that workers did some of it.
func (c *testCluster) same(commandLine string, faults ...func()) {
	c.t.Helper()
	sameDespite(c.t, commandLine, c.server.address(), faults...)
	if line := c.server.await(c.t, `"shards":`); strings.Contains(line, `"shards":0`) {
		c.t.Errorf("%s: no worker had a shard", commandLine)
	}
}

func TestClusterGivesTheSameResultsDespiteFaults(t *testing.T) {
	c := newCluster(t)
	first, second := c.worker(""), c.worker("")
	signal := func(p *process, s syscall.Signal) {
		if err := p.Process.Signal(s); err != nil {
			t.Error(err)
		}
	}
	// The first fault only waits, so that the job has left its server when the others come.
	c.same("bicliques --output tsv "+crownFile(t, 21),
		func() { time.Sleep(400 * time.Millisecond) },
		first.kill,
		func() { c.worker("") },
		func() {
			signal(second, syscall.SIGSTOP)
			time.AfterFunc(2500*time.Millisecond, func() { _ = second.Process.Signal(syscall.SIGCONT) })
		},
		func() { c.nats.kill(); c.nats = launch(t, c.natsCommand+c.url) },
	)
}

func TestEveryShardedCallAgreesWithOneMachine(t *testing.T) {
	c := newCluster(t)
	c.worker("")
	c.worker("")
	random := write(t, t.TempDir(), "random.tsv", graphseam("", "generate", "bipartite", "--left", "45", "--right", "45", "--density", "0.35").stdout)
	c.same("bicliques --count " + crownFile(t, 27))
	c.same("bicliques --summary " + crownFile(t, 24))
	c.same("bicliques --ordered --limit 900000 --output tsv " + crownFile(t, 40))
	c.same("quasi-bicliques --bipartite --all --max-missing 1 --min-side 3 " + random)
	c.same("hierarchy --significance --resamples 400 " + random)

	// Which of equal results a vertex gets is free, so only their sizes can be compared.
	dense := write(t, t.TempDir(), "dense.tsv", graphseam("", "generate", "bipartite", "--left", "50", "--right", "50", "--density", "0.5").stdout)
	command := "quasi-bicliques --bipartite --max-missing 1 --output tsv " + dense
	sizes := func(commandLine string) map[string]string {
		best := map[string]string{}
		for line := range strings.Lines(graphseam("", strings.Fields(commandLine)...).stdout) {
			cells := strings.Split(line, "\t")
			for vertex := range strings.SplitSeq(cells[4], ",") {
				best[vertex] += cells[2] + cells[3]
			}
		}
		return best
	}
	if got, want := sizes(command+" --server "+c.server.address()), sizes(command); len(want) != 101 || fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got %v, want %v", got, want)
	}
	c.server.await(t, `"shards":`)
}

func TestAServerWhoseWorkersAreGoneDoesTheWork(t *testing.T) {
	c := newCluster(t)
	sameDespite(t, "bicliques --count "+crownFile(t, 26), c.server.address())
	only := c.worker("")
	c.same("bicliques --output tsv "+crownFile(t, 20), func() { time.Sleep(400 * time.Millisecond) }, func() {}, only.kill)
}

func TestAShardThatKeepsFailingFailsItsJobWithTheReason(t *testing.T) {
	c := newCluster(t)
	c.worker("--max-graph-memory 1KiB")
	expect(t, "", "bicliques --count --server "+c.server.address()+" "+crownFile(t, 50), result{"", "keeps failing on the workers: the graph is too large", 1})
}
