package daemon

import (
	"cmp"
	"net"
	"net/url"
	"os"
	"strings"

	"github.com/nats-io/jwt/v2"
)

const defaultNATSPort = "4222"

// natsURLs is what the value of --nats says about secrets and where they would go.
type natsURLs struct {
	addresses []string
	// haveSecret is true if any has a password or a token. Servers that NATS announces inherit it.
	haveSecret bool
	// askForTLS is true if any does, since nats.go then uses TLS for all.
	askForTLS bool
}

// parseNATSURLs reads a list as nats.go does. It skips a malformed URL, for which nats.go refuses all.
func parseNATSURLs(list string) (urls natsURLs) {
	for text := range strings.SplitSeq(list, ",") {
		text = strings.TrimSpace(text)
		if text == "" {
			continue
		}
		if !strings.Contains(text, "://") {
			text = "nats://" + text
		}
		u, err := url.Parse(text)
		if err != nil {
			continue
		}
		port := cmp.Or(u.Port(), defaultNATSPort)
		urls.addresses = append(urls.addresses, net.JoinHostPort(u.Hostname(), port))
		urls.haveSecret = urls.haveSecret || u.User != nil
		urls.askForTLS = urls.askForTLS || u.Scheme == "tls" || u.Scheme == "wss"
	}
	return urls
}

// isBearerFile reports whether a credentials file holds a JWT that is enough to get in. Any other
// needs a signature, whose key never travels. A file that cannot be read fails the connection.
func isBearerFile(path string) bool {
	content, err := os.ReadFile(path)
	if err != nil {
		return false
	}
	token, err := jwt.ParseDecoratedJWT(content)
	if err != nil {
		return false
	}
	claims, err := jwt.DecodeUserClaims(token)
	return err == nil && claims.BearerToken
}
