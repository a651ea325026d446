package connect

import (
	"fmt"
	"strings"

	"google.golang.org/grpc/status"
)

// adviceOnAddress recognises an address that is meant for HTTP, or returns "".
func (f *Flags) adviceOnAddress() string {
	const remedy = "give --server the address of its --listen, as HOST:PORT or unix:PATH"
	w := &f.witness
	w.mu.Lock()
	defer w.mu.Unlock()
	switch {
	case strings.HasPrefix(f.address, "http://"), strings.HasPrefix(f.address, "https://"):
		return fmt.Sprintf("cannot reach the server by the URL %s; %s", f.address, remedy)
	case w.wasAnsweredInHTTP:
		return fmt.Sprintf("the server at %s answers in HTTP, not gRPC; %s", f.address, remedy)
	default:
		return ""
	}
}

// connectionCause returns the system's words for why a connection failed, such as "connection
// refused". gRPC passes on only a text, which has them last.
func connectionCause(err error) (cause string, isKnown bool) {
	text := status.Convert(err).Message()
	_, quoted, isKnown := strings.Cut(text, `connection error: desc = "`)
	if !isKnown {
		return "", false
	}
	clauses := strings.Split(strings.TrimSuffix(quoted, `"`), ": ")
	return clauses[len(clauses)-1], true
}
