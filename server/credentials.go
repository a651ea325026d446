package server

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"

	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"

	"github.com/graphseam/graphseam/server/internal/access"
)

// SetCredentials replaces Config.Tokens and Config.TLS for new calls and new connections. It cannot
// turn either of them on or off. An embedded NATS server gets them too, and ends the connections
// that were made with another first token.
func (s *Server) SetCredentials(tokens []string, config *tls.Config) error {
	if (len(tokens) > 0) != (len(s.config.Tokens) > 0) {
		return errors.New("tokens cannot be turned on or off while the server runs")
	}
	if (config != nil) != (s.config.TLS != nil) {
		return errors.New("TLS cannot be turned on or off while the server runs")
	}
	if err := s.jobs.Cluster.SetCredentials(cmp.Or(tokens...), config); err != nil {
		return err
	}
	s.tokens.Set(tokens)
	if config != nil {
		s.tls.Set(config)
	}
	return nil
}

// authorize checks the token of a request that is no RPC.
func (s *Server) authorize(ctx context.Context) error {
	_, err := s.tokens.Authenticate(ctx)
	return s.statusOf(ctx, err)
}

func (s *Server) transportCredentials() credentials.TransportCredentials {
	if s.config.TLS == nil {
		return insecure.NewCredentials()
	}
	s.tls = access.NewTLS(s.config.TLS, s.config.Logger)
	return s.tls
}
