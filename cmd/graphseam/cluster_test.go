//go:build unix

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nkeys"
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

func (c *testCluster) startWorker() *process {
	return launch(c.t, "worker --threads 1 --nats "+c.natsURL)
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

// awaitWorkers returns the fault that goes first: it holds up the output until that many workers
// ask for the job's shards, so that the job leaves its server before the others come.
func (c *testCluster) awaitWorkers(count int) func() {
	conn, err := nats.Connect(c.natsURL)
	if err != nil {
		c.t.Fatal(err)
	}
	c.t.Cleanup(conn.Close)
	js, err := jetstream.New(conn)
	if err != nil {
		c.t.Fatal(err)
	}
	shards, err := js.Stream(c.t.Context(), "GRAPHSEAM_SHARDS")
	if err != nil {
		c.t.Fatal(err)
	}
	return func() {
		deadline := time.Now().Add(30 * time.Second)
		for c.requestsFor(shards) < count {
			if time.Now().After(deadline) {
				c.t.Errorf("fewer than %d workers ask for shards", count)
				return
			}
			time.Sleep(10 * time.Millisecond)
		}
	}
}

// requestsFor returns the number of threads that wait for a message of the stream.
func (c *testCluster) requestsFor(stream jetstream.Stream) int {
	requests := 0
	for queue := range stream.ListConsumers(c.t.Context()).Info() {
		requests += queue.NumWaiting
	}
	return requests
}

func TestClusterGivesTheSameResultsDespiteFaults(t *testing.T) {
	c := newCluster(t)
	first := c.startWorker()
	second := c.startWorker()
	startThird := func() { c.startWorker() }
	pauseSecond := func() {
		second.signal(t, syscall.SIGSTOP)
		time.AfterFunc(2500*time.Millisecond, func() {
			// The test may have ended it by now.
			_ = second.Process.Signal(syscall.SIGCONT)
		})
	}
	command := "bicliques --output tsv " + crownFile(t, 21)
	c.expectSame(command, c.awaitWorkers(2), first.kill, startThird, pauseSecond, c.restartNATS)
}

func TestAServerWhoseWorkersAreGoneDoesTheWork(t *testing.T) {
	c := newCluster(t)
	expectSameDespite(t, "bicliques --count "+crownFile(t, 26), c.server.address())
	only := c.startWorker()
	letItWork := func() {}
	c.expectSame("bicliques --output tsv "+crownFile(t, 20), c.awaitWorkers(1), letItWork, only.kill)
}

// otherMachine returns an address of the listener that is not loopback as it is written, although
// a connection to it would stay on this machine.
func otherMachine(listener net.Listener) string {
	return fmt.Sprint("0.0.0.0:", listener.Addr().(*net.TCPAddr).Port)
}

// startDoorman listens on loopback, counts the connections, and hangs up on each.
func startDoorman(t *testing.T) (net.Listener, *atomic.Int64) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	var connections atomic.Int64
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			connections.Add(1)
			_ = conn.Close()
		}
	}()
	return listener, &connections
}

// credentialsFile writes a .creds file that no server knows.
func credentialsFile(t *testing.T, isBearer bool) string {
	account, accountErr := nkeys.CreateAccount()
	user, userErr := nkeys.CreateUser()
	public, publicErr := user.PublicKey()
	seed, seedErr := user.Seed()
	claims := jwt.NewUserClaims(public)
	claims.BearerToken = isBearer
	token, tokenErr := claims.Encode(account)
	content, err := jwt.FormatUserConfig(token, seed)
	if err := errors.Join(accountErr, userErr, publicErr, seedErr, tokenErr, err); err != nil {
		t.Fatal(err)
	}
	return write(t, t.TempDir(), "user.creds", string(content))
}

func TestSecretsDoNotTravelToNATSInTheClear(t *testing.T) {
	listener, connections := startDoorman(t)
	near := listener.Addr().String()
	far := otherMachine(listener)
	token := " --nats-token-file " + write(t, t.TempDir(), "token", "hunter2\n")
	certificate, _ := selfSigned(t)
	commands := []string{"worker --nats ", "serve --listen 127.0.0.1:0 --nats "}

	refused := []string{
		far + token,
		"ws://" + far + token,
		near + ",nats://" + far + token,
		"hunter2@" + far,
		"nats://ada:hunter2@" + far,
		"nats://ada:hunter2@" + near + "," + far,
		far + " --nats-creds " + credentialsFile(t, true),
	}
	for _, command := range commands {
		for _, flags := range refused {
			expect(t, "", command+flags, wrongCall("NATS at "+far+" in the clear"))
		}
	}
	if connections.Load() > 0 {
		t.Error("a refused command has connected")
	}

	allowed := []string{
		far,
		near + token,
		far + token + " --insecure",
		"tls://" + far + token,
		"tls://ada:hunter2@" + near + "," + far,
		far + token + " --nats-tls-ca " + certificate,
		far + " --nats-creds " + credentialsFile(t, false),
	}
	for _, command := range commands {
		for _, flags := range allowed {
			expect(t, "", command+flags, failure("cannot connect to NATS"))
		}
	}

	for _, flags := range append(refused, "nats://ada:hunter2%@"+near) {
		if message := graphseam("", commands[0]+flags).stderr; strings.Contains(message, "hunter2") {
			t.Errorf("the secret shows in %q", message)
		}
	}
}

// startAnnouncer relays one connection to NATS, and adds a server to those that NATS announces.
func startAnnouncer(t *testing.T, natsAddress, announced string) (address string, hangUp func()) {
	listener, listenErr := net.Listen("tcp", "127.0.0.1:0")
	upstream, dialErr := net.Dial("tcp", natsAddress)
	if err := errors.Join(listenErr, dialErr); err != nil {
		t.Fatal(err)
	}
	go func() {
		conn, err := listener.Accept()
		if err != nil {
			return
		}
		defer func() { _ = conn.Close() }()
		fromNATS := bufio.NewReader(upstream)
		info, _ := fromNATS.ReadString('{')
		_, _ = fmt.Fprintf(conn, `%s"connect_urls":[%q],`, info, announced)
		go func() { _, _ = io.Copy(upstream, conn) }()
		_, _ = io.Copy(conn, fromNATS)
	}()
	hangUp = func() {
		_ = listener.Close()
		_ = upstream.Close()
	}
	t.Cleanup(hangUp)
	return listener.Addr().String(), hangUp
}

func TestAnAnnouncedServerGetsNoSecretInTheClear(t *testing.T) {
	token := write(t, t.TempDir(), "token", "hunter2\n")
	broker := launch(t, "serve --listen 127.0.0.1:0 --nats-listen 127.0.0.1:0 --token-file "+token)
	listener, connections := startDoorman(t)
	address, hangUp := startAnnouncer(t, fmt.Sprint(broker.logged["nats"]), otherMachine(listener))
	worker := launch(t, "worker --nats "+address+" --nats-token-file "+token)
	hangUp()
	worker.await(t, "NATS at "+otherMachine(listener)+" in the clear")
	if connections.Load() > 0 {
		t.Error("the worker has connected to the announced server")
	}
}

func TestHangupReloadsTheCredentialsOfNATS(t *testing.T) {
	folder := t.TempDir()
	certificate, key := selfSigned(t)
	token := write(t, folder, "token", "old\n")
	broker := launch(t, "serve --listen 127.0.0.1:0 --nats-listen 127.0.0.1:0 --token-file "+token+
		" --tls-cert "+certificate+" --tls-key "+key+" --tls-client-ca "+certificate)
	flags := fmt.Sprint(" --metrics-listen 127.0.0.1:0 --nats ", broker.logged["nats"], " --nats-token-file ", token,
		" --nats-tls-cert ", certificate, " --nats-tls-key ", key, " --nats-tls-ca ", certificate)
	clients := []*process{launch(t, "worker"+flags), launch(t, "serve --listen 127.0.0.1:0"+flags)}

	replaceCertificate(t, certificate, key)
	write(t, folder, "token", "new\n")
	broker.signal(t, syscall.SIGHUP)
	broker.await(t, "regained the connection")
	for _, p := range clients {
		metrics := fmt.Sprint("http://", p.logged["metrics"], "/metrics")
		expectContains(t, p.await(t, "lost the connection"), "authorization violation")
		expectContains(t, p.await(t, "cannot reconnect"), "certificate")
		expectContains(t, httpGet(t, metrics), "graphseam_nats_connected 0\n")
		p.signal(t, syscall.SIGHUP)
		p.await(t, "regained the connection")
		expectContains(t, httpGet(t, metrics), "graphseam_nats_connected 1\n", "graphseam_nats_disconnects_total 1\n")
	}

	write(t, folder, "token", "# nobody\n")
	clients[0].signal(t, syscall.SIGHUP)
	clients[0].await(t, "the old ones stay")
}

// These are refused before anything listens or connects.
func TestAWorkersProfilesNeedConsent(t *testing.T) {
	const worker = "worker --nats nats://[ --pprof"
	expect(t, "", worker, wrongCall("--pprof needs --metrics-listen"))
	expect(t, "", worker+" --metrics-listen :0", wrongCall("--insecure"))
}
