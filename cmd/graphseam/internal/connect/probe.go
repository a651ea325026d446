package connect

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/graphseam/graphseam/client"
)

// AddToProbe adds the flags for Probe: an address and TLS, but no token.
func (f *Flags) AddToProbe(cmd *cobra.Command, defaultAddress string) {
	cmd.Flags().StringVar(&f.address, "server", defaultAddress, "check the server at `ADDR`")
	f.addTrustFlags(cmd)
	f.security.AddCertificateFlags(cmd)
}

// Probe makes one health check.
func (f *Flags) Probe(ctx context.Context) error {
	transport, err := f.transportOption()
	if err != nil {
		return err
	}
	err = withClient(f.address, []grpc.DialOption{transport}, func(c *client.Client) error {
		return c.CheckHealth(ctx)
	})
	if status.Code(err) == codes.DeadlineExceeded {
		return fmt.Errorf("the server at %s did not answer within --timeout", f.address)
	}
	return f.explain(err)
}
