// Package web serves the RPCs as JSON over HTTP. It calls their handlers directly, through the
// interceptors of the gRPC port, so a call has the same token check, limits, log line and metrics.
package web

import (
	"context"
	"errors"
	"net"
	"net/http"
	"sync"
	"time"

	"go.uber.org/zap"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/peer"
	"google.golang.org/grpc/status"

	"github.com/graphseam/graphseam/server/internal/openapi"
)

const (
	healthPath      = "/healthz"
	descriptionPath = "/openapi.json"

	readHeaderTimeout = 10 * time.Second
	idleTimeout       = 2 * time.Minute
	maxHeaderBytes    = 32 << 10
)

// Config ties a Server to the rest of the server.
type Config struct {
	// Unary and Streaming are the interceptors, outermost first.
	Unary     []grpc.UnaryServerInterceptor
	Streaming []grpc.StreamServerInterceptor
	// Authorize checks the token of a request that passes no interceptor, and returns a status.
	Authorize func(context.Context) error
	// IsGuarded is true if calls need TLS or a token.
	IsGuarded bool
	// AheadBytes is how much of an upload may be read while it waits. Its handler reserves that.
	AheadBytes int
	// Stopping ends when the health check is to fail.
	Stopping context.Context
	Logger   *zap.Logger
}

// Server serves the services that are registered with it.
type Server struct {
	config Config
	http   *http.Server
	// methods is by path.
	methods map[string]method
	// answering is read-locked by each request, so that Shutdown can wait for all.
	answering sync.RWMutex
}

// New returns a server with no services.
func New(config Config) *Server {
	s := &Server{config: config, methods: map[string]method{}}
	s.http = &http.Server{
		Handler:           http.HandlerFunc(s.answer),
		BaseContext:       withListener,
		ConnContext:       withPeer,
		ReadHeaderTimeout: readHeaderTimeout,
		IdleTimeout:       idleTimeout,
		MaxHeaderBytes:    maxHeaderBytes,
		ErrorLog:          zap.NewStdLog(config.Logger),
	}
	return s
}

func withPeer(ctx context.Context, conn net.Conn) context.Context {
	return peer.NewContext(ctx, &peer.Peer{Addr: conn.RemoteAddr(), LocalAddr: conn.LocalAddr()})
}

// Serve answers requests until Shutdown, and then returns nil.
func (s *Server) Serve(listener net.Listener) error {
	if err := s.http.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// Shutdown stops listening and waits for the requests under way. When ctx ends it closes their connections.
func (s *Server) Shutdown(ctx context.Context) {
	if s.http.Shutdown(ctx) != nil {
		_ = s.http.Close()
	}
	s.answering.Lock()
	defer s.answering.Unlock()
}

func (s *Server) answer(w http.ResponseWriter, request *http.Request) {
	s.answering.RLock()
	defer s.answering.RUnlock()
	token := metadata.MD{"authorization": request.Header.Values("Authorization")}
	c := newCall(metadata.NewIncomingContext(request.Context(), token), w, request, s.config.AheadBytes)
	defer c.close()
	if refused := s.route(c); refused != nil {
		s.config.Logger.Info("refused an HTTP request",
			zap.Int("http.status", refused.httpStatus), zap.String("peer.address", request.RemoteAddr))
		c.fail(refused.httpStatus, refused.status)
	}
}

// refusal answers a request that reaches no RPC.
type refusal struct {
	httpStatus int
	status     *status.Status
}

func refuse(httpStatus int, code codes.Code, format string, args ...any) *refusal {
	return &refusal{httpStatus: httpStatus, status: status.Newf(code, format, args...)}
}

// route answers a request, unless it returns a refusal.
func (s *Server) route(c *call) *refusal {
	if refused := s.checkOrigin(c.request); refused != nil {
		return refused
	}
	path := c.request.URL.Path
	m, isRPC := s.methods[path]
	switch {
	case path == healthPath:
		return s.serveHealth(c)
	case path == descriptionPath:
		return s.serveDescription(c)
	case !isRPC:
		return refuse(http.StatusNotFound, codes.Unimplemented, "there is nothing at %.200q; %s", path, s.hint(path))
	case c.request.URL.RawQuery != "":
		return refuse(http.StatusBadRequest, codes.InvalidArgument,
			"the URL has a query, which no RPC reads; send the request's fields as JSON in the body")
	}
	if refused := c.allowOnly(http.MethodPost); refused != nil {
		return refused
	}
	m(c)
	return nil
}

func (s *Server) serveHealth(c *call) *refusal {
	if refused := c.allowOnly(http.MethodGet, http.MethodHead); refused != nil {
		return refused
	}
	if s.config.Stopping.Err() != nil {
		c.respond(http.StatusServiceUnavailable, []byte(`{"status":"NOT_SERVING"}`+"\n"))
	} else {
		c.respond(http.StatusOK, []byte(`{"status":"SERVING"}`+"\n"))
	}
	return nil
}

// serveDescription needs a token, as reflection does.
func (s *Server) serveDescription(c *call) *refusal {
	if refused := c.allowOnly(http.MethodGet, http.MethodHead); refused != nil {
		return refused
	}
	if err := s.config.Authorize(c.ctx); err != nil {
		return &refusal{httpStatus: http.StatusUnauthorized, status: status.Convert(err)}
	}
	document, err := openapi.Document()
	if err != nil {
		return refuse(http.StatusInternalServerError, codes.Internal, "the API cannot be described: %v", err)
	}
	c.respond(http.StatusOK, document)
	return nil
}
