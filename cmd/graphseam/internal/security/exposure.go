package security

import (
	"net"
	"net/netip"
	"strings"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
)

// CheckOpenListener refuses to let other machines reach an address that nothing protects. flag is
// the one that gave the address, and remedy says how to protect it.
func (f *Flags) CheckOpenListener(flag, address, remedy string) error {
	if f.Insecure || isOnThisMachine(address) {
		return nil
	}
	return usage.Errorf("%s %s is open to other machines; %s, or add --insecure to allow that", flag, address, remedy)
}

// CheckClearToken refuses to send a token to another machine without TLS.
func (f *Flags) CheckClearToken(address string) error {
	if f.Insecure || isOnThisMachine(address) {
		return nil
	}
	return usage.Errorf("a token would travel to %s in the clear; add --tls, or --insecure to allow that", address)
}

// CheckClearNATSSecret is CheckClearToken for the token or password that NATS asks for.
func (f *Flags) CheckClearNATSSecret(address string) error {
	if f.Insecure || isLoopback(address) {
		return nil
	}
	return usage.Errorf("a token or password would travel to NATS at %s in the clear; "+
		"use a tls:// URL or --nats-tls-ca, or add --insecure to allow that", address)
}

// SocketPath returns the path in unix:PATH or unix://PATH, which is how gRPC names a socket.
// With nothing but digits after the colon, the address is a host and its port.
func SocketPath(address string) (path string, isSocket bool) {
	path, hasScheme := strings.CutPrefix(address, "unix:")
	isPort := strings.Trim(path, "0123456789") == ""
	if !hasScheme || isPort {
		return "", false
	}
	return strings.TrimPrefix(path, "//"), true
}

func isOnThisMachine(address string) bool {
	_, isSocket := SocketPath(address)
	return isSocket || isLoopback(address)
}

// isLoopback judges an address as written, without a lookup whose answer could change.
func isLoopback(address string) bool {
	host, _, err := net.SplitHostPort(address)
	if err != nil {
		return false
	}
	if host == "localhost" {
		return true
	}
	ip, err := netip.ParseAddr(host)
	return err == nil && ip.IsLoopback()
}
