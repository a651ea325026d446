package main

import (
	"context"
	"net"

	"github.com/spf13/cobra"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/encoding/gzip"
	"google.golang.org/grpc/test/bufconn"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/server"
)

// connection holds the flags that say which server to use.
type connection struct {
	address string
	security
	useTLS, compress bool
	// local configures the server inside this process, which is used when there is no address.
	local server.Config
}

func (c *connection) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&c.address, "server", "", "use the server at `ADDR`, and not one inside this process")
	cmd.Flags().StringVar(&c.local.DataDir, "data-dir", "", "without --server, keep stored graphs in `DIR`")
	cmd.MarkFlagsMutuallyExclusive("server", "data-dir")
	flags := cmd.Flags()
	flags.BoolVar(&c.useTLS, "tls", false, "connect with TLS, trusting the system's authorities")
	flags.StringVar(&c.authority, "tls-ca", "", "connect with TLS, trusting the authority in `FILE`")
	c.security.addFlags(cmd, "send a token without TLS even beyond this machine")
	flags.BoolVar(&c.compress, "gzip", false, "compress what travels to and from the server")
	for _, name := range []string{"server", "data-dir", "tls", "tls-ca", "tls-cert", "tls-key", "token-file", "insecure", "gzip"} {
		cobra.CheckErr(flags.SetAnnotation(name, serverGroup, nil))
	}
	addLimitFlags(cmd, &c.local)
	// They matter to few, and would double the help.
	for _, name := range limitFlags {
		cobra.CheckErr(cmd.Flags().MarkHidden(name))
	}
}

func (c *connection) dialOptions() (options []grpc.DialOption, _ error) {
	if c.address == "" {
		return nil, nil
	}
	if c.compress {
		options = append(options, grpc.WithDefaultCallOptions(grpc.UseCompressor(gzip.Name)))
	}
	secure := c.useTLS || c.authority != "" || c.certificate != ""
	if secure {
		config, err := c.tlsConfig()
		if err != nil {
			return nil, err
		}
		options = append(options, grpc.WithTransportCredentials(credentials.NewTLS(config)))
	}
	tokens, err := c.tokens()
	if len(tokens) == 0 {
		return options, err
	}
	if !secure && !c.insecure && !isLoopback(c.address) {
		return nil, usagef("a token would travel to %s in the clear; add --tls, or --insecure to allow that", c.address)
	}
	return append(options, client.WithToken(tokens[0])), nil
}

// with calls use with a client of the chosen server.
func (c *connection) with(use func(*client.Client) error) error {
	address := c.address
	options, err := c.dialOptions()
	if err != nil {
		return err
	}
	if address == "" {
		local, err := server.New(c.local)
		if err != nil {
			return err
		}
		listener := bufconn.Listen(128 << 10)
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
