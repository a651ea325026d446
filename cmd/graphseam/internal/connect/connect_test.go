package connect

import (
	"testing"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/security"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
)

// dialOptions connects to nothing.
func TestATokenLeavesTheMachineOnlyWithTLSOrConsent(t *testing.T) {
	t.Setenv(security.TokenVariable, "secret")
	const remote = "graphs.example:50051"
	inTheClear := Flags{address: remote}
	if _, err := inTheClear.dialOptions(); !usage.IsError(err) {
		t.Errorf("a token in the clear gave %v", err)
	}
	allowed := map[string]*Flags{
		"loopback": {address: "127.0.0.1:50051"},
		"TLS":      {address: remote, useTLS: true},
		"consent":  {address: remote, security: security.Flags{Insecure: true}},
	}
	for name, flags := range allowed {
		if _, err := flags.dialOptions(); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
