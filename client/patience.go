package client

import (
	"time"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

const (
	firstDelay   = 20 * time.Millisecond
	longestDelay = 3 * time.Second
	// mostFreshStarts is more restarts than a job should meet between two results, and still ends one
	// that brings its server down every time.
	mostFreshStarts = 10
)

// course is how one attempt went.
type course struct {
	// hasAdvanced is true if it got further than any before it: to a new result, token or byte of a file.
	hasAdvanced bool
	// wasServed is true if the server worked on it, or held a place for it.
	wasServed bool
	// isLast is true if another attempt would repeat what the caller has had.
	isLast bool

	hasWaited bool
	// waitingSince is set while it waits for its turn.
	waitingSince time.Time
	// excused is the time that costs no patience.
	excused time.Duration
}

func (c *course) stopWaiting() {
	if !c.waitingSince.IsZero() {
		c.excused += time.Since(c.waitingSince)
		c.waitingSince = time.Time{}
	}
}

// patience measures how long a call has been failing.
type patience struct {
	// failingSince is zero until the first failure.
	failingSince time.Time
	delay        time.Duration
	// freshStarts counts the renewals since the call last advanced.
	freshStarts int
	// wasRefusedMidway is true if the last renewal was for an attempt that was served, and then refused.
	wasRefusedMidway bool
}

// record takes in an attempt that has failed, and reports whether the patience starts anew.
func (p *patience) record(c course, failure error) (isRenewed bool) {
	reason := Reason(failure)
	// The server cuts off only a call that it was serving, however long ago that was.
	wasServed := c.wasServed || reason == pb.ErrorReason_ERROR_REASON_STALLED
	isRefusedMidway := wasServed && reason == pb.ErrorReason_ERROR_REASON_BUSY
	// A job that outgrows the server's free memory makes the same progress, in vain, on every attempt.
	isRefusedAgain := isRefusedMidway && p.wasRefusedMidway
	deservesFreshStart := wasServed && !isRefusedAgain && p.freshStarts < mostFreshStarts
	switch {
	case c.hasAdvanced || p.failingSince.IsZero():
		p.freshStarts = 0
	case deservesFreshStart:
		p.freshStarts++
	default:
		p.failingSince = p.failingSince.Add(c.excused)
		p.delay = min(2*p.delay, longestDelay)
		return false
	}
	p.failingSince = time.Now()
	p.delay = firstDelay
	p.wasRefusedMidway = isRefusedMidway
	return true
}
