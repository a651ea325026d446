package connect

import (
	"context"
	"net"

	"google.golang.org/grpc"
	"google.golang.org/grpc/test/bufconn"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/server"
)

const localBufferBytes = 128 << 10

// withLocalClient runs a server in this process for as long as use takes. It opens no port.
func withLocalClient(config server.Config, use func(*client.Client) error) error {
	local, err := server.New(config)
	if err != nil {
		return err
	}
	defer stopAtOnce(local)
	listener := bufconn.Listen(localBufferBytes)
	go func() {
		// Serve fails only when its listener does, and the client then reports that.
		_ = local.Serve(listener)
	}()
	dial := func(ctx context.Context, _ string) (net.Conn, error) {
		return listener.DialContext(ctx)
	}
	return withClient("passthrough:///local", []grpc.DialOption{grpc.WithContextDialer(dial)}, use)
}

// stopAtOnce grants no grace, since the only caller has finished.
func stopAtOnce(local *server.Server) {
	expired, cancel := context.WithCancel(context.Background())
	cancel()
	local.Shutdown(expired)
}
