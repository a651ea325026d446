package main

import (
	"context"
	"net"

	"github.com/spf13/cobra"
	"google.golang.org/grpc"
	"google.golang.org/grpc/test/bufconn"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/server"
)

// connection holds the flags that say which server to use.
type connection struct {
	address string
	// local configures the server inside this process, which is used when there is no address.
	local server.Config
}

func (c *connection) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&c.address, "server", "", "use the server at `ADDR`, and not one inside this process")
	cmd.Flags().StringVar(&c.local.DataDir, "data-dir", "", "without --server, keep stored graphs in `DIR`")
	cmd.MarkFlagsMutuallyExclusive("server", "data-dir")
	addLimitFlags(cmd, &c.local)
	// They matter to few, and would double the help.
	for _, name := range limitFlags {
		cobra.CheckErr(cmd.Flags().MarkHidden(name))
	}
}

// with calls use with a client of the chosen server.
func (c *connection) with(use func(*client.Client) error) error {
	address, options := c.address, []grpc.DialOption(nil)
	if address == "" {
		local, err := server.New(c.local)
		if err != nil {
			return err
		}
		listener := bufconn.Listen(256 << 10)
		// Serve fails only when its listener does, and the client then reports that.
		go func() { _ = local.Serve(listener) }()
		now, cancel := context.WithCancel(context.Background())
		cancel()
		defer local.Shutdown(now)
		address = "passthrough:///local"
		options = append(options, grpc.WithContextDialer(func(ctx context.Context, _ string) (net.Conn, error) {
			return listener.DialContext(ctx)
		}))
	}
	remote, err := client.Dial(address, options...)
	if err != nil {
		return usagef("--server: %w", err)
	}
	err = use(remote)
	if closeErr := remote.Close(); err == nil {
		return closeErr
	}
	return err
}
