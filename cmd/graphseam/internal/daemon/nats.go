package daemon

import (
	"crypto/tls"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/security"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	"github.com/graphseam/graphseam/server"
)

// NATSFlags holds the flags that say how to reach NATS.
type NATSFlags struct {
	cluster  server.Cluster
	security security.Flags
	current  atomic.Pointer[NATSCredentials]
}

// AddTo adds the flags that a server and a worker share.
func (f *NATSFlags) AddTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.cluster.URL, "nats", "", "share jobs through the NATS JetStream at `URL`")
	flags.StringVar(&f.cluster.CredentialsFile, "nats-creds", "", "the NATS credentials `FILE`")
	flags.StringVar(&f.security.TokenFile, "nats-token-file", "", "read the NATS token from `FILE`")
	flags.StringVar(&f.security.AuthorityFile, "nats-tls-ca", "",
		"connect to NATS with TLS, trusting the authority in `FILE`")
	flags.StringVar(&f.security.CertificateFile, "nats-tls-cert", "", "present the certificate in `FILE` to NATS")
	flags.StringVar(&f.security.KeyFile, "nats-tls-key", "", "that certificate's private key, in `FILE`")
	cmd.MarkFlagsRequiredTogether("nats-tls-cert", "nats-tls-key")
}

// AddToServer is AddTo, with the flags that only a server has.
func (f *NATSFlags) AddToServer(cmd *cobra.Command) {
	f.AddTo(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.cluster.Listen, "nats-listen", "",
		"embed a NATS server on `ADDR`, with this server's TLS and first token")
	flags.DurationVar(&f.cluster.AckWait, "nats-ack-wait", 10*time.Second,
		"give a silent worker's shard to another after this long")
	cmd.MarkFlagsMutuallyExclusive("nats", "nats-listen")
}

// Cluster loads the credentials, and refuses to send them in the clear unless consent allows that.
// It returns nil if no flag asks for a cluster.
func (f *NATSFlags) Cluster(consent *security.Flags) (*server.Cluster, error) {
	cluster := f.cluster
	if cluster.URL == "" && cluster.Listen == "" {
		return nil, nil
	}
	if cluster.AckWait < 0 {
		return nil, usage.Errorf("--nats-ack-wait must be positive")
	}
	credentials, err := f.ReadCredentials()
	if err != nil {
		return nil, err
	}
	f.Use(credentials)
	cluster.Credentials = func() (string, *tls.Config) {
		current := f.current.Load()
		return current.token, current.tls
	}

	urls := parseNATSURLs(cluster.URL)
	hasSecret := credentials.token != "" || urls.haveSecret || isBearerFile(cluster.CredentialsFile)
	hasTLS := credentials.tls != nil || urls.askForTLS
	if !hasSecret || hasTLS {
		return &cluster, nil
	}
	// NATS announces more servers later, and they would get the secret too.
	cluster.CheckAddress = consent.CheckClearNATSSecret
	for _, address := range urls.addresses {
		if err := cluster.CheckAddress(address); err != nil {
			return nil, err
		}
	}
	return &cluster, nil
}

// NATSCredentials is what the files of the flags hold. The file of --nats-creds is not among them,
// because every connection reads it anew.
type NATSCredentials struct {
	token string
	tls   *tls.Config
}

// ReadCredentials reads the files. It reads none if no flag asks for a cluster.
func (f *NATSFlags) ReadCredentials() (*NATSCredentials, error) {
	credentials := &NATSCredentials{}
	if f.cluster.URL == "" && f.cluster.Listen == "" {
		return credentials, nil
	}
	if f.security.HasTLSFiles() {
		config, err := f.security.TLSConfig()
		if err != nil {
			return nil, err
		}
		credentials.tls = config
	}
	// Without a file, Tokens would give the token that is meant for gRPC.
	if f.security.TokenFile != "" {
		tokens, err := f.security.Tokens()
		if err != nil {
			return nil, err
		}
		credentials.token = tokens[0]
	}
	return credentials, nil
}

// Use sets the credentials for the next connection.
func (f *NATSFlags) Use(credentials *NATSCredentials) { f.current.Store(credentials) }
