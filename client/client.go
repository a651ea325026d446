package client

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/status"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Client is a connection to a server.
type Client struct {
	conn *grpc.ClientConn
	// history is shared with the clients that With returns.
	history *history
	// options apply to every call, before its own.
	options []Option
}

// history is what a call needs to know of the earlier ones on its connection.
type history struct {
	// uploads holds an *upload for the id of each graph that has been sent.
	uploads sync.Map
	// hasReachedServer is true once a call has found a server at the address.
	hasReachedServer atomic.Bool
	// hasLostServer is true once a call has then been cut off from it, perhaps by a restart.
	hasLostServer atomic.Bool
}

// Dial returns a client of the server at address. It connects on first use, without TLS unless
// opts give transport credentials.
func Dial(address string, opts ...grpc.DialOption) (*Client, error) {
	conn, err := grpc.NewClient(address, append(defaultDialOptions(), opts...)...)
	if err != nil {
		return nil, err
	}
	return &Client{conn: conn, history: &history{}}, nil
}

// With returns a client that applies opts to every call, before the call's own. It is how UploadGraph
// and the other methods without options get RetryFor and OnNotice.
//
// Both clients have the same connection and uploads, so closing either closes both.
func (c *Client) With(opts ...Option) *Client {
	derived := *c
	derived.options = slices.Concat(c.options, opts)
	return &derived
}

func defaultDialOptions() []grpc.DialOption {
	return []grpc.DialOption{
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		// A fixed window lets the server run ahead from the first message, and bounds what a
		// stalled loop holds.
		grpc.WithStaticStreamWindowSize(2 << 20),
		grpc.WithStaticConnWindowSize(16 << 20),
		grpc.WithReadBufferSize(256 << 10),
		grpc.WithStatsHandler(headerWatcher{}),
		// A dead server must be noticed, and a restarted one found soon, for a stream to resume.
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: 20 * time.Second, Timeout: 20 * time.Second}),
		grpc.WithConnectParams(grpc.ConnectParams{
			Backoff: backoff.Config{
				BaseDelay:  firstDelay,
				Multiplier: 1.6,
				Jitter:     0.2,
				MaxDelay:   longestDelay,
			},
			MinConnectTimeout: 20 * time.Second,
		}),
	}
}

// WithToken is an option for Dial that sends a bearer token with every call. Without TLS it travels
// in the clear.
func WithToken(token string) grpc.DialOption {
	return grpc.WithPerRPCCredentials(bearerToken(token))
}

type bearerToken string

func (bearerToken) RequireTransportSecurity() bool { return false }

func (b bearerToken) GetRequestMetadata(context.Context, ...string) (map[string]string, error) {
	return map[string]string{"authorization": "Bearer " + string(b)}, nil
}

// Close ends the connection and every call on it.
func (c *Client) Close() error { return c.conn.Close() }

// Stored names an uploaded graph in a request.
func Stored(id string) *pb.GraphSource {
	return &pb.GraphSource{Source: &pb.GraphSource_Id{Id: id}}
}

// Reason returns the cause of an error from the server, or ERROR_REASON_UNSPECIFIED for any other.
func Reason(err error) pb.ErrorReason {
	for _, detail := range status.Convert(err).Details() {
		if info, ok := detail.(*errdetails.ErrorInfo); ok {
			return pb.ErrorReason(pb.ErrorReason_value[info.GetReason()])
		}
	}
	return pb.ErrorReason_ERROR_REASON_UNSPECIFIED
}
