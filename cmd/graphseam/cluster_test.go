//go:build unix

package main

import (
	"fmt"
	"maps"
	"strings"
	"syscall"
	"testing"
	"time"
)

// testCluster is a NATS server, a graphseam server and workers, each a process of its own.
type testCluster struct {
	t       *testing.T
	nats    *process
	natsURL string
	natsDir string
	server  *process
}

func newCluster(t *testing.T) *testCluster {
	if testing.Short() {
		t.Skip("starts a cluster, which takes too long for -short")
	}
	c := &testCluster{t: t, natsDir: t.TempDir()}
	c.startNATS("127.0.0.1:0")
	c.natsURL = fmt.Sprint(c.nats.logged["nats"])
	c.server = launch(t, "serve --listen 127.0.0.1:0 --threads 1 --nats-ack-wait 1s --nats "+c.natsURL)
	return c
}

func (c *testCluster) startNATS(address string) {
	const serve = "serve --listen 127.0.0.1:0 --nats-ack-wait 1s"
	c.nats = launch(c.t, serve+" --data-dir "+c.natsDir+" --nats-listen "+address)
}

func (c *testCluster) restartNATS() {
	c.nats.kill()
	c.startNATS(c.natsURL)
}

func (c *testCluster) startWorker(flags string) *process {
	return launch(c.t, "worker --threads 1 --nats "+c.natsURL+" "+flags)
}

// expectSame runs a command through the cluster, and checks that workers did some of it.
func (c *testCluster) expectSame(commandLine string, faults ...func()) {
	c.t.Helper()
	expectSameDespite(c.t, commandLine, c.server.address(), faults...)
	line := c.server.await(c.t, `"shards":`)
	if strings.Contains(line, `"shards":0`) {
		c.t.Errorf("%s: no worker had a shard", commandLine)
	}
}

// awaitSpreading goes first among faults, so that the job has left its server when the others come.
func awaitSpreading() {
	time.Sleep(400 * time.Millisecond)
}

func randomGraphFile(t *testing.T, flags string) string {
	edges := graphseam("", "generate bipartite "+flags).stdout
	return write(t, t.TempDir(), "random.tsv", edges)
}

func TestClusterGivesTheSameResultsDespiteFaults(t *testing.T) {
	c := newCluster(t)
	first := c.startWorker("")
	second := c.startWorker("")
	startThird := func() { c.startWorker("") }
	pauseSecond := func() {
		second.signal(t, syscall.SIGSTOP)
		time.AfterFunc(2500*time.Millisecond, func() {
			// The test may have ended it by now.
			_ = second.Process.Signal(syscall.SIGCONT)
		})
	}
	command := "bicliques --output tsv " + crownFile(t, 21)
	c.expectSame(command, awaitSpreading, first.kill, startThird, pauseSecond, c.restartNATS)
}

func TestEveryShardedCallAgreesWithOneMachine(t *testing.T) {
	c := newCluster(t)
	c.startWorker("")
	c.startWorker("")
	random := randomGraphFile(t, "--left 45 --right 45 --density 0.35")
	c.expectSame("bicliques --count " + crownFile(t, 27))
	c.expectSame("bicliques --summary " + crownFile(t, 24))
	c.expectSame("bicliques --ordered --limit 900000 --output tsv " + crownFile(t, 40))
	c.expectSame("quasi-bicliques --bipartite --all --max-missing 1 --min-side 3 " + random)
	c.expectSame("hierarchy --significance --resamples 400 " + random)

	// Which of equal results a vertex gets is free, so only their sizes can be compared.
	dense := randomGraphFile(t, "--left 50 --right 50 --density 0.5")
	command := "quasi-bicliques --bipartite --max-missing 1 --output tsv " + dense
	got := bestSizes(command + " --server " + c.server.address())
	want := bestSizes(command)
	const verticesAndHeader = 50 + 50 + 1
	if len(want) != verticesAndHeader || !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	c.server.await(t, `"shards":`)
}

// bestSizes gives, for each vertex, the edges of its best quasi-biclique and whether that is optimal.
func bestSizes(commandLine string) map[string]string {
	const (
		edgesColumn   = 2
		optimalColumn = 3
		bestForColumn = 4
	)
	best := map[string]string{}
	for line := range strings.Lines(graphseam("", commandLine).stdout) {
		cells := strings.Split(line, "\t")
		for vertex := range strings.SplitSeq(cells[bestForColumn], ",") {
			best[vertex] += cells[edgesColumn] + cells[optimalColumn]
		}
	}
	return best
}

func TestAServerWhoseWorkersAreGoneDoesTheWork(t *testing.T) {
	c := newCluster(t)
	expectSameDespite(t, "bicliques --count "+crownFile(t, 26), c.server.address())
	only := c.startWorker("")
	letItWork := func() {}
	c.expectSame("bicliques --output tsv "+crownFile(t, 20), awaitSpreading, letItWork, only.kill)
}

func TestAShardThatKeepsFailingFailsItsJobWithTheReason(t *testing.T) {
	c := newCluster(t)
	c.startWorker("--max-graph-memory 1KiB")
	command := "bicliques --count --server " + c.server.address() + " " + crownFile(t, 50)
	expect(t, "", command, failure("keeps failing on the workers: the graph is too large"))
}
