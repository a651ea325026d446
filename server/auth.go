package server

import (
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"strings"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/auth"
	"google.golang.org/grpc"
)

var errUnauthenticated = errors.New(
	`the call needs a valid token: send the header "authorization: Bearer TOKEN", or give --token-file`)

func (s *Server) authenticate(ctx context.Context) (context.Context, error) {
	method, _ := grpc.Method(ctx)
	// Load balancers' probes have no token.
	isProbe := strings.HasPrefix(method, "/grpc.health.v1.Health/")
	if len(s.config.Tokens) == 0 || isProbe {
		return ctx, nil
	}
	token, err := auth.AuthFromMD(ctx, "bearer")
	if err != nil || token == "" || !isAmong(token, s.config.Tokens) {
		return nil, errUnauthenticated
	}
	return ctx, nil
}

// isAmong takes the same time for any token. Comparing hashes keeps their lengths secret too.
func isAmong(token string, valid []string) bool {
	given := sha256.Sum256([]byte(token))
	matches := 0
	for _, other := range valid {
		expected := sha256.Sum256([]byte(other))
		matches |= subtle.ConstantTimeCompare(given[:], expected[:])
	}
	return matches != 0
}
