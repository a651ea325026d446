package server_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// tokensFile holds resume tokens that released servers gave out, one releasedToken a line.
const tokensFile = "testdata/released_tokens.jsonl"

var recordTokens = flag.Bool("record-tokens", false, "add this version's resume tokens to "+tokensFile)

// releasedToken is a token, with what the release had sent before it and what it sent in all.
type releasedToken struct {
	Case    string `json:"case"`
	Ordered bool   `json:"ordered"`
	Before  tally  `json:"before"`
	Whole   tally  `json:"whole"`
	Token   string `json:"token"`
}

// tally stands for a list of results. More can be added to it, so the tally before a token plus the
// results after it must be the tally of the whole; a lost or repeated result spoils that.
type tally struct {
	Count  uint64 `json:"count"`
	Digest uint64 `json:"digest,string"`
}

// add counts a result. The digest is a sum, in which the order matters only if ordered is set.
func (t *tally) add(result string, ordered bool) {
	const oddMultiplier = 0x9e3779b97f4a7c15
	if ordered {
		t.Digest *= oddMultiplier
	}
	hash := sha256.Sum256([]byte(result))
	t.Digest += binary.LittleEndian.Uint64(hash[:])
	t.Count++
}

// enumeration is a tokenCase whose graph is on a server.
type enumeration struct {
	rig     *rig
	request proto.Message
	graph   *pb.GraphSource
	ordered bool
}

// page runs the enumeration from a token, to its end if limit is 0, and adds the results to sum.
func (e enumeration) page(t *testing.T, sum *tally, token string, limit uint64) (next string, _ error) {
	options := &pb.JobOptions{Ordered: e.ordered, ResumeToken: token, Limit: limit}
	keepToken := client.OnSummary(func(_ *pb.Summary, token string) { next = token })
	// Only what identifies a result is added, since results may gain fields.
	add := func(identity ...any) { sum.add(fmt.Sprint(identity...), e.ordered) }

	switch req := proto.Clone(e.request).(type) {
	case *pb.EnumerateBicliquesRequest:
		req.Graph = e.graph
		req.Options = options
		for b, err := range e.rig.EnumerateBicliques(t.Context(), req, keepToken) {
			if err != nil {
				return "", err
			}
			add(b.Left, b.Right)
		}
	case *pb.EnumerateQuasiBicliquesRequest:
		req.Graph = e.graph
		req.Options = options
		for q, err := range e.rig.EnumerateQuasiBicliques(t.Context(), req, keepToken) {
			if err != nil {
				return "", err
			}
			add(q.Left, q.Right)
		}
	case *pb.EnumerateMaximalSubnetworksRequest:
		req.Graph = e.graph
		req.Options = options
		for s, err := range e.rig.EnumerateMaximalSubnetworks(t.Context(), req, keepToken) {
			if err != nil {
				return "", err
			}
			add(s.Edges)
		}
	default:
		t.Fatalf("%T is not an enumeration", req)
	}
	return next, nil
}

func isFromAnotherVersion(err error) bool {
	message := status.Convert(err).Message()
	return client.Reason(err) == invalidToken && strings.Contains(message, "another version")
}

// check resumes from a token, and reports whether the server took it as its own version's.
func (e enumeration) check(t *testing.T, released releasedToken) (accepted bool) {
	sum := released.Before
	_, err := e.page(t, &sum, released.Token, 0)
	if isFromAnotherVersion(err) {
		return false
	}
	if err != nil {
		t.Errorf("the token after %d results is refused, and not for its version: %v", released.Before.Count, err)
	} else if sum != released.Whole {
		t.Errorf("the token after %d results leads to %+v, not to %+v. If a search tree has changed, "+
			"raise token.Version.", released.Before.Count, sum, released.Whole)
	}
	return true
}

// record pages through the enumeration, and returns a token from each quarter of it.
func (e enumeration) record(t *testing.T, name string) []releasedToken {
	const (
		quarters        = 4
		pagesPerQuarter = 4
	)
	var whole tally
	must(e.page(t, &whole, "", 0))
	limit := whole.Count/(quarters*pagesPerQuarter) + 1

	var tokens []releasedToken
	var sum tally
	token := must(e.page(t, &sum, "", limit))
	for token != "" {
		tokens = append(tokens, releasedToken{Case: name, Ordered: e.ordered, Before: sum, Whole: whole, Token: token})
		token = must(e.page(t, &sum, token, limit))
	}
	if sum != whole || len(tokens) < quarters {
		t.Fatalf("%d pages hold %+v, and the whole is %+v", len(tokens)+1, sum, whole)
	}

	// A longer token has deeper paths or more spans, and so depends on more of the tree.
	byLength := func(a, b releasedToken) int { return len(a.Token) - len(b.Token) }
	var chosen []releasedToken
	for quarter := range slices.Chunk(tokens, pagesPerQuarter) {
		chosen = append(chosen, slices.MaxFunc(quarter, byLength))
	}
	return chosen
}

func readReleasedTokens(t *testing.T) []releasedToken {
	var tokens []releasedToken
	for line := range bytes.Lines(must(os.ReadFile(tokensFile))) {
		var token releasedToken
		if err := json.Unmarshal(line, &token); err != nil {
			t.Fatalf("%s, line %d: %v", tokensFile, len(tokens)+1, err)
		}
		tokens = append(tokens, token)
	}
	return tokens
}

func appendReleasedTokens(t *testing.T, tokens []releasedToken) {
	content := must(os.ReadFile(tokensFile))
	for _, token := range tokens {
		content = append(content, must(json.Marshal(token))...)
		content = append(content, '\n')
	}
	overwrite(t, tokensFile, content)
}

// A token names places in a search tree. If a tree changes and the token version does not, a token
// that a user has kept would silently lose or repeat results.
func TestReleasedTokensContinueExactlyOrAreRefused(t *testing.T) {
	cases := slices.Concat(bicliqueTokenCases(), quasiBicliqueTokenCases(), subnetworkTokenCases())
	released := readReleasedTokens(t)
	for _, token := range released {
		if !slices.ContainsFunc(cases, func(c tokenCase) bool { return c.name == token.Case }) {
			t.Fatalf("%s has a token for %s, but that case is gone", tokensFile, token.Case)
		}
	}

	r := start(t, server.Config{Threads: 4})
	for _, c := range cases {
		id := r.put(t, &pb.UploadGraphRequest{Read: c.graph.read}, c.graph.content)
		for _, ordered := range []bool{false, true} {
			t.Run(fmt.Sprintf("%s/ordered=%t", c.name, ordered), func(t *testing.T) {
				e := enumeration{rig: r, request: c.request, graph: client.Stored(id), ordered: ordered}
				accepted := 0
				for _, token := range released {
					belongsHere := token.Case == c.name && token.Ordered == ordered
					if belongsHere && e.check(t, token) {
						accepted++
					}
				}
				if accepted == 0 && *recordTokens {
					appendReleasedTokens(t, e.record(t, c.name))
				}
			})
		}
	}
}
