// Package connect gives a command its client: of the server that the flags name, or of one inside
// this process.
package connect

import (
	"cmp"
	"time"

	"github.com/spf13/cobra"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/encoding/gzip"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/help"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/limits"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/message"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/security"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// Flags holds the flags that say which server to use.
type Flags struct {
	// Local configures the server inside this process, which is used when there is no address.
	Local server.Config

	address  string
	security security.Flags
	useTLS   bool
	compress bool
	retryFor time.Duration

	witness witness
}

// Client is a client that tells the user of its retries, and of waiting for a turn.
type Client struct {
	*client.Client
	// Retries is true if a call may be made again.
	Retries bool
}

// AddTo adds the flags to a command.
func (f *Flags) AddTo(cmd *cobra.Command) {
	help.Group(cmd, help.Server, func() {
		flags := cmd.Flags()
		flags.StringVar(&f.address, "server", "", "use the server at `ADDR`, and not one inside this process")
		flags.StringVar(&f.Local.DataDir, "data-dir", "", "without --server, keep stored graphs in `DIR`")
		f.addTrustFlags(cmd)
		f.security.AddTo(cmd, "send a token without TLS even beyond this machine")
		flags.BoolVar(&f.compress, "gzip", false, "compress what travels to and from the server")
		flags.DurationVar(&f.retryFor, "retry-for", time.Minute,
			"give up on a lost or busy server after this long; 0 is at once")
	})
	cmd.MarkFlagsMutuallyExclusive("server", "data-dir")
	// They matter to few, and would double the help.
	limits.AddHiddenFlags(cmd, &f.Local)
}

func (f *Flags) addTrustFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.useTLS, "tls", false, "connect with TLS, trusting the system's authorities")
	flags.StringVar(&f.security.AuthorityFile, "tls-ca", "", "connect with TLS, trusting the authority in `FILE`")
}

// KeepsGraphs reports whether a stored graph would outlast this process.
func (f *Flags) KeepsGraphs() bool {
	return f.address != "" || f.Local.DataDir != ""
}

// WithClient calls use with a client of the chosen server, and closes that afterwards.
func (f *Flags) WithClient(cmd *cobra.Command, use func(Client) error) error {
	printNotices := client.OnNotice(func(notice *pb.Notice) { message.PrintNotice(cmd, notice) })
	if f.address == "" {
		return withLocalClient(f.Local, func(c *client.Client) error {
			// This server cannot restart, and has no other caller who could free anything.
			return use(Client{Client: c.With(printNotices, client.RetryFor(0))})
		})
	}
	if f.retryFor < 0 {
		return usage.Errorf("--retry-for must not be negative")
	}
	options, err := f.dialOptions()
	if err != nil {
		return err
	}
	err = withClient(f.address, options, func(c *client.Client) error {
		return use(Client{Client: c.With(printNotices, client.RetryFor(f.retryFor)), Retries: f.retryFor > 0})
	})
	return f.explain(err)
}

func withClient(address string, options []grpc.DialOption, use func(*client.Client) error) error {
	c, err := client.Dial(address, options...)
	if err != nil {
		return usage.Errorf("--server: %w", err)
	}
	useErr := use(c)
	closeErr := c.Close()
	return cmp.Or(useErr, closeErr)
}

func (f *Flags) dialOptions() ([]grpc.DialOption, error) {
	var options []grpc.DialOption
	if f.compress {
		options = append(options, grpc.WithDefaultCallOptions(grpc.UseCompressor(gzip.Name)))
	}
	transport, err := f.transportOption()
	if err != nil {
		return nil, err
	}
	options = append(options, transport)
	tokens, err := f.security.Tokens()
	if err != nil {
		return nil, err
	}
	if len(tokens) == 0 {
		return options, nil
	}
	if !f.isEncrypted() {
		if err := f.security.CheckClearToken(f.address); err != nil {
			return nil, err
		}
	}
	return append(options, client.WithToken(tokens[0])), nil
}

func (f *Flags) transportOption() (grpc.DialOption, error) {
	transport, err := f.transportCredentials()
	if err != nil {
		return nil, err
	}
	watched := watchedCredentials{TransportCredentials: transport, witness: &f.witness}
	return grpc.WithTransportCredentials(watched), nil
}

func (f *Flags) isEncrypted() bool {
	return f.useTLS || f.security.HasTLSFiles()
}

func (f *Flags) transportCredentials() (credentials.TransportCredentials, error) {
	if !f.isEncrypted() {
		return insecure.NewCredentials(), nil
	}
	config, err := f.security.TLSConfig()
	if err != nil {
		return nil, err
	}
	f.witness.watchCertificateRequests(config)
	return credentials.NewTLS(config), nil
}
