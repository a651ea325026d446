package web

import (
	"context"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"

	"google.golang.org/grpc/codes"
)

// loopbackKey holds whether a request came through a listener that only this machine can reach.
type loopbackKey struct{}

func withListener(listener net.Listener) context.Context {
	address, isTCP := listener.Addr().(*net.TCPAddr)
	return context.WithValue(context.Background(), loopbackKey{}, isTCP && address.IP.IsLoopback())
}

// checkOrigin keeps out web pages, whose requests a browser sends from inside the user's machine.
func (s *Server) checkOrigin(request *http.Request) *refusal {
	if isFromPage(request.Header) {
		return refuse(http.StatusForbidden, codes.PermissionDenied,
			"a web page may not call this server, and the header Origin or Sec-Fetch-Site shows that one did")
	}
	// A page can have its own name resolve to this machine (DNS rebinding). It then still lacks the
	// token, and the certificate does not fit. Beyond loopback, the server's names are not known.
	isOpenOnLoopback := !s.config.IsGuarded && request.Context().Value(loopbackKey{}).(bool)
	if isOpenOnLoopback && !isFixedHost(request.Host) {
		return refuse(http.StatusForbidden, codes.PermissionDenied,
			"the host %.200q could be a web page's; without TLS or a token, call this server "+
				"as localhost or by its IP address", request.Host)
	}
	return nil
}

// isFromPage goes by headers that a page can neither set nor remove. Browsers put Origin on every POST.
// The server has no pages, so even its own origin is refused: that is what a rebound page claims.
func isFromPage(header http.Header) bool {
	site := header.Get("Sec-Fetch-Site")
	isTypedIn := site == "none"
	return len(header.Values("Origin")) > 0 || (site != "" && !isTypedIn)
}

// isFixedHost reports whether no name server has a say in where a host is.
func isFixedHost(hostAndPort string) bool {
	host := (&url.URL{Host: hostAndPort}).Hostname()
	_, err := netip.ParseAddr(host)
	return err == nil || host == "" || strings.EqualFold(host, "localhost")
}
