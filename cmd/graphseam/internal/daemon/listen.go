package daemon

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"syscall"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/security"
)

// safePathBytes is a length of a socket's path that every system allows.
const safePathBytes = 100

// Listen listens on HOST:PORT, or on the socket that unix:PATH names.
func Listen(ctx context.Context, address string) (net.Listener, error) {
	var config net.ListenConfig
	path, isSocket := security.SocketPath(address)
	if !isSocket {
		return config.Listen(ctx, "tcp", address)
	}
	if isAbandoned(ctx, path) {
		if err := os.Remove(path); err != nil {
			return nil, err
		}
	}
	listener, err := config.Listen(ctx, "unix", path)
	if errors.Is(err, syscall.EINVAL) && len(path) > safePathBytes {
		return nil, fmt.Errorf("%w; a socket's path may have only about %d bytes", err, safePathBytes)
	}
	return listener, err
}

// isAbandoned reports whether path is the socket of a server that was killed.
func isAbandoned(ctx context.Context, path string) bool {
	info, err := os.Lstat(path)
	if err != nil || info.Mode().Type() != fs.ModeSocket {
		return false
	}
	var dialer net.Dialer
	conn, err := dialer.DialContext(ctx, "unix", path)
	if err == nil {
		_ = conn.Close()
	}
	return errors.Is(err, syscall.ECONNREFUSED)
}
