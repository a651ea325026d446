package client

import (
	"slices"
	"time"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Option adjusts one call, or with Client.With all of them. A call ignores those that it has no use for.
type Option func(*settings)

type settings struct {
	onProgress  func(*pb.Progress)
	onNotice    func(*pb.Notice)
	onSummary   func(summary *pb.Summary, resumeToken string)
	onInterrupt func(resumeToken string)
	relabel     func(string) string
	reuseSlices bool
	retryFor    time.Duration
}

// OnProgress receives progress, at least once a second. It says whether the job still waits for its turn.
func OnProgress(f func(*pb.Progress)) Option {
	return func(s *settings) { s.onProgress = f }
}

// OnNotice receives the guesses that the server made while it read the graph, and word of retries
// and of waiting for a turn.
func OnNotice(f func(*pb.Notice)) Option {
	return func(s *settings) { s.onNotice = f }
}

// OnSummary receives the summary after the last result. If an enumeration was cut short,
// resumeToken in the options of the same request gives the results that follow.
func OnSummary(f func(summary *pb.Summary, resumeToken string)) Option {
	return func(s *settings) { s.onSummary = f }
}

// OnInterrupt is called when an enumeration fails or its context ends, just before the loop gets the
// error. resumeToken in the options of the same request gives exactly the results that the loop has
// not had. If it has had none, that is the request's own token, which may be empty.
//
// Tokens come between batches of results. So to stop with one, cancel the context and stay in the
// loop until the error. f is not called after a break, nor after a malformed message.
func OnInterrupt(f func(resumeToken string)) Option {
	return func(s *settings) { s.onInterrupt = f }
}

// Relabel replaces each vertex label in the results. It is called once for each vertex, however
// many results hold it, so it is the cheap place to translate or escape labels.
func Relabel(f func(label string) string) Option {
	return func(s *settings) { s.relabel = f }
}

// ReuseSlices makes a Biclique's slices valid only until the loop's next turn, which saves
// allocating them. By default they belong to the caller.
func ReuseSlices() Option {
	return func(s *settings) { s.reuseSlices = true }
}

// RetryFor sets how long a call keeps trying, without getting anywhere, after its connection breaks or
// the server is busy. The default, a minute, outlasts a restart; 0 turns retries off.
func RetryFor(d time.Duration) Option {
	return func(s *settings) { s.retryFor = d }
}

func (c *Client) settingsOf(opts []Option) settings {
	s := settings{retryFor: time.Minute}
	for _, apply := range slices.Concat(c.options, opts) {
		apply(&s)
	}
	return s
}

func (s *settings) notify(notices ...*pb.Notice) {
	if s.onNotice == nil {
		return
	}
	for _, notice := range notices {
		s.onNotice(notice)
	}
}

// relabelAll applies the Relabel option in place.
func (s *settings) relabelAll(lists ...[]string) {
	if s.relabel == nil {
		return
	}
	for _, labels := range lists {
		for i, label := range labels {
			labels[i] = s.relabel(label)
		}
	}
}
