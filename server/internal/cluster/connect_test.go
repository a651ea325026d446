package cluster_test

import (
	"encoding/json"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/nats-io/jwt/v2"
	natsserver "github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nkeys"

	"github.com/graphseam/graphseam/server/internal/cluster"
)

func (b *broker) reload(change func(*natsserver.Options)) {
	options := b.options
	change(&options)
	if err := b.ReloadOptions(&options); err != nil {
		b.t.Fatal(err)
	}
}

func TestARefusedTokenIsTriedUntilItIsTakenAgain(t *testing.T) {
	b := startBroker(t, natsserver.Options{Authorization: "hunter2"})
	s := b.startServer()
	nodes := []node{s.node, b.startWorker(cluster.Worker{})}
	connections := func() uint64 { return must(b.Varz(nil)).TotalConnections }
	before := connections()
	b.reload(func(o *natsserver.Options) { o.Authorization = "another" })
	// By itself nats.go gives up at the second refusal.
	await(t, "each is refused several times", func() bool { return connections() >= before+8 })
	for _, n := range nodes {
		await(t, "the loss is counted", func() bool { return n.Connected.Load() == 0 })
	}
	s.wantExact(t, trial{ready: func(bool) bool { return true }})

	b.reload(func(*natsserver.Options) {})
	for _, n := range nodes {
		n.wantOneLine(t, "regained the connection")
		n.wantOneLine(t, "lost the connection")
		n.wantOneLine(t, "authorization violation")
		isCounted := n.Connected.Load() == 1 && n.Disconnects.Load() == 1
		if !isCounted || n.logged("hunter2") > 0 {
			t.Errorf("after %d losses: %v", n.Disconnects.Load(), n.logs.All())
		}
	}
	s.wantSpread(t, trial{})
}

func TestAConnectionThatNATSClosesForGoodIsMadeAgain(t *testing.T) {
	b := startBroker(t, natsserver.Options{})
	s := b.startServer()
	w := b.startWorker(cluster.Worker{})
	// Clients learn of a new limit only when they connect, so an answer will break this one.
	b.reload(func(o *natsserver.Options) { o.MaxPayload = 16 << 10 })
	s.wantExact(t, trial{})
	w.wantOneLine(t, "maximum payload violation")
	w.wantOneLine(t, "regained the connection")
	s.wantSpread(t, trial{})
}

func TestTheClusterComesBackAfterNATSLosesItsStorage(t *testing.T) {
	b := startBroker(t, natsserver.Options{})
	s := b.startServer()
	w := b.startWorker(cluster.Worker{})
	b.options.Port = b.Addr().(*net.TCPAddr).Port
	b.options.StoreDir = t.TempDir()
	b.stop()
	s.awaitLog(t, "connection refused")
	b.start()
	t.Cleanup(b.stop)
	w.wantOneLine(t, "regained the connection")
	s.wantOneLine(t, "regained the connection")
	s.wantOneLine(t, "connection refused")
	s.wantSpread(t, trial{})
}

// documented returns the blocks of one language in the page for operators.
func documented(language string) (blocks [][]byte) {
	page := must(os.ReadFile("../../../docs/cluster.md"))
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllSubmatch(page, -1) {
		blocks = append(blocks, match[1])
	}
	return blocks
}

func TestStreamsMadeFromTheDocumentationWork(t *testing.T) {
	b := startBroker(t, natsserver.Options{})
	js := b.admin()
	for _, block := range documented("json") {
		var config jetstream.StreamConfig
		if err := json.Unmarshal(block, &config); err != nil {
			t.Fatal(err)
		}
		must(js.CreateStream(t.Context(), config))
	}
	streams := func() int { return must(js.AccountInfo(t.Context())).Streams }
	made := streams()
	s := b.startServer()
	b.startWorker(cluster.Worker{})
	s.wantSpread(t, trial{})
	if streams() != made {
		t.Errorf("the page describes %d streams of %d", made, streams())
	}
}

// The user may use only the subjects that docs/cluster.md lists.
func TestACredentialsFileIsEnough(t *testing.T) {
	operator := must(nkeys.CreateOperator())
	resolver := &natsserver.MemAccResolver{}
	addAccount := func(limits jwt.JetStreamLimits) nkeys.KeyPair {
		account := must(nkeys.CreateAccount())
		claims := jwt.NewAccountClaims(must(account.PublicKey()))
		claims.Limits.JetStreamLimits = limits
		if err := resolver.Store(claims.Subject, must(claims.Encode(operator))); err != nil {
			t.Fatal(err)
		}
		return account
	}
	system := addAccount(jwt.JetStreamLimits{})
	account := addAccount(jwt.JetStreamLimits{DiskStorage: -1, MemoryStorage: -1, Streams: -1, Consumer: -1})
	user := must(nkeys.CreateUser())
	claims := jwt.NewUserClaims(must(user.PublicKey()))
	claims.Pub.Allow.Add("graphseam.>", "$JS.>", "$O.GRAPHSEAM_GRAPHS.>", "_INBOX.>")
	claims.Sub.Allow.Add("graphseam.>", "_INBOX.>")
	content := must(jwt.FormatUserConfig(must(claims.Encode(account)), must(user.Seed())))
	file := filepath.Join(t.TempDir(), "user.creds")
	if err := os.WriteFile(file, content, 0o600); err != nil {
		t.Fatal(err)
	}

	b := startBroker(t, natsserver.Options{
		TrustedKeys:     []string{must(operator.PublicKey())},
		AccountResolver: resolver,
		SystemAccount:   must(system.PublicKey()),
	})
	_, withoutFile := b.newNode()
	if _, err := cluster.NewDispatcher(withoutFile); err == nil {
		t.Fatal("NATS asks for no credentials")
	}
	b.config.CredentialsFile = file
	s := b.startServer()
	b.startWorker(cluster.Worker{})
	s.wantSpread(t, trial{})
}
