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

var errUnauthenticated = errors.New(`the call needs a valid token: send the header "authorization: Bearer TOKEN", or give --token-file`)

func (s *Server) authenticate(ctx context.Context) (context.Context, error) {
	// Load balancers' probes have no token.
	if method, _ := grpc.Method(ctx); len(s.config.Tokens) == 0 || strings.HasPrefix(method, "/grpc.health.v1.Health/") {
		return ctx, nil
	}
	token, err := auth.AuthFromMD(ctx, "bearer")
	// Comparing hashes keeps the tokens' lengths secret too.
	given, matches := sha256.Sum256([]byte(token)), 0
	for _, valid := range s.config.Tokens {
		expected := sha256.Sum256([]byte(valid))
		matches |= subtle.ConstantTimeCompare(given[:], expected[:])
	}
	if err != nil || token == "" || matches == 0 {
		return nil, errUnauthenticated
	}
	return ctx, nil
}
