package terminal

import (
	"io"
	"sync"

	"github.com/schollz/progressbar/v3"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

const (
	barSteps = 1000
	barWidth = 30
)

// ProgressBar shows how far a search has come. Its methods do nothing on nil, and drop their errors:
// a bar that cannot be drawn is no reason to fail a job.
type ProgressBar struct {
	mu      sync.Mutex
	to      io.Writer
	bar     *progressbar.ProgressBar
	visible bool
}

// NewProgressBar returns nil unless stderr is a terminal.
func NewProgressBar(stderr io.Writer) *ProgressBar {
	if !Is(stderr) {
		return nil
	}
	return &ProgressBar{to: stderr}
}

// Update draws the bar.
func (p *ProgressBar) Update(progress *pb.Progress) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar == nil {
		p.bar = progressbar.NewOptions(barSteps,
			progressbar.OptionSetWriter(p.to),
			progressbar.OptionSetWidth(barWidth),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(true),
		)
	}
	// A bar that has been full is never drawn again, so it stops a step short.
	step := min(int(progress.GetShareDone()*barSteps), barSteps-1)
	_ = p.bar.Set(step)
	p.bar.Describe(describe(progress))
	p.visible = true
}

func describe(progress *pb.Progress) string {
	if progress.GetWaiting() {
		return "waiting for a turn"
	}
	return words.Number(progress.GetResults()) + " found"
}

// Clear removes the bar until the next update, to make way for other text.
func (p *ProgressBar) Clear() {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.visible {
		_ = p.bar.Clear()
		p.visible = false
	}
}
