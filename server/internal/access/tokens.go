// Package access decides who may call a server. Its tokens and certificates can change while the
// server runs.
package access

import (
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"errors"
	"strings"
	"sync/atomic"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/auth"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"
	"google.golang.org/grpc"
)

// ErrUnauthenticated refuses a call.
var ErrUnauthenticated = errors.New(
	`the call needs a valid token: send the header "authorization: Bearer TOKEN"`)

// loggedHashBytes tells a server's tokens apart in its log.
const loggedHashBytes = 4

type hash = [sha256.Size]byte

// Tokens checks bearer tokens. It is safe for concurrent use, and without any it lets every call in.
type Tokens struct {
	// Comparing hashes keeps the tokens' lengths secret too.
	hashes atomic.Pointer[[]hash]
}

// Set replaces the valid tokens.
func (t *Tokens) Set(tokens []string) {
	var hashes []hash
	for _, token := range tokens {
		hashes = append(hashes, sha256.Sum256([]byte(token)))
	}
	t.hashes.Store(&hashes)
}

// IsProbe reports whether a call is a health check. Those of load balancers have no token.
func IsProbe(ctx context.Context) bool {
	method, _ := grpc.Method(ctx)
	return strings.HasPrefix(method, "/grpc.health.v1.Health/")
}

// Authenticate checks a call's token, and names it in the call's log line.
func (t *Tokens) Authenticate(ctx context.Context) (context.Context, error) {
	valid := *t.hashes.Load()
	if len(valid) == 0 || IsProbe(ctx) {
		return ctx, nil
	}
	token, err := auth.AuthFromMD(ctx, "bearer")
	given := sha256.Sum256([]byte(token))
	if err != nil || token == "" || !isAmong(given, valid) {
		return nil, ErrUnauthenticated
	}
	logging.AddFields(ctx, logging.Fields{"token", hex.EncodeToString(given[:loggedHashBytes])})
	return ctx, nil
}

// isAmong takes the same time for any token.
func isAmong(given hash, valid []hash) bool {
	matches := 0
	for _, expected := range valid {
		matches |= subtle.ConstantTimeCompare(given[:], expected[:])
	}
	return matches != 0
}
