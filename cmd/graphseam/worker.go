package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/server"
)

// natsFlags holds the flags that say how to reach NATS.
type natsFlags struct {
	cluster server.Cluster
	security
}

func (f *natsFlags) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.cluster.URL, "nats", "", "share jobs through the NATS JetStream at `URL`")
	flags.StringVar(&f.cluster.CredentialsFile, "nats-creds", "", "the NATS credentials `FILE`")
	flags.StringVar(&f.tokenFile, "nats-token-file", "", "read the NATS token from `FILE`")
	flags.StringVar(&f.authority, "nats-tls-ca", "", "connect to NATS with TLS, trusting the authority in `FILE`")
	flags.StringVar(&f.certificate, "nats-tls-cert", "", "present the certificate in `FILE` to NATS")
	flags.StringVar(&f.key, "nats-tls-key", "", "that certificate's private key, in `FILE`")
	cmd.MarkFlagsRequiredTogether("nats-tls-cert", "nats-tls-key")
}

// config returns nil if no flag asks for a cluster.
func (f *natsFlags) config() (_ *server.Cluster, err error) {
	if f.cluster.URL == "" && f.cluster.Listen == "" {
		return nil, nil
	}
	if f.cluster.AckWait < 0 {
		return nil, usagef("--nats-ack-wait must be positive")
	}
	if f.authority != "" || f.certificate != "" {
		if f.cluster.TLS, err = f.tlsConfig(); err != nil {
			return nil, err
		}
	}
	if f.tokenFile != "" {
		var tokens []string
		tokens, err = f.tokens()
		f.cluster.Token = cmp.Or(tokens...)
	}
	return &f.cluster, err
}

func workerCommand() *cobra.Command {
	var nats natsFlags
	config := server.Config{GraphMemory: 8 << 30}
	cmd := &cobra.Command{Use: "worker", Short: "Add this machine to a cluster", Args: cobra.NoArgs, RunE: func(cmd *cobra.Command, _ []string) (err error) {
		if config.Cluster, err = nats.config(); err != nil {
			return err
		} else if config.Cluster == nil {
			return usagef("a worker needs --nats URL")
		}
		ctx, stop := untilSignal(cmd.Context())
		defer stop()
		spareProcessors(config.Threads)
		config.Logger = newLogger(cmd)
		return server.Work(ctx, config)
	}}
	cmd.Flags().SortFlags = false
	nats.addFlags(cmd)
	addThreadsFlag(cmd, &config.Threads)
	cmd.Flags().Var(amount[int64]{&config.GraphMemory}, "max-graph-memory", "the memory for cached graphs")
	return cmd
}
