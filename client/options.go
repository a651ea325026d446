package client

import (
	"time"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Option adjusts one streaming call.
type Option func(*settings)

type settings struct {
	onProgress  func(*pb.Progress)
	onNotice    func(*pb.Notice)
	onSummary   func(summary *pb.Summary, resumeToken string)
	relabel     func(string) string
	reuseSlices bool
	retryFor    time.Duration
}

// OnProgress receives progress, at least once a second.
func OnProgress(f func(*pb.Progress)) Option {
	return func(s *settings) { s.onProgress = f }
}

// OnNotice receives the guesses that the server made while it read the graph, and word of retries.
func OnNotice(f func(*pb.Notice)) Option {
	return func(s *settings) { s.onNotice = f }
}

// OnSummary receives the summary after the last result. If an enumeration was cut short,
// resumeToken in the options of the same request gives the results that follow.
func OnSummary(f func(summary *pb.Summary, resumeToken string)) Option {
	return func(s *settings) { s.onSummary = f }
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

// RetryFor sets how long a call keeps trying after its stream breaks or the server is busy. The
// default, a minute, outlasts a restart; 0 turns retries off.
func RetryFor(d time.Duration) Option {
	return func(s *settings) { s.retryFor = d }
}

func settingsOf(opts []Option) settings {
	s := settings{retryFor: time.Minute}
	for _, apply := range opts {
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
