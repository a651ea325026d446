package main

import (
	"io"
	"os"
	"sync"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// progressBar draws on standard error if that is a terminal. Its methods do nothing on nil.
type progressBar struct {
	mu      sync.Mutex
	to      io.Writer
	bar     *progressbar.ProgressBar
	visible bool
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func newProgressBar(stderr io.Writer) *progressBar {
	if !isTerminal(stderr) {
		return nil
	}
	return &progressBar{to: stderr}
}

// A bar that cannot be drawn is no reason to fail a job, so its errors are dropped.

func (p *progressBar) update(progress *pb.Progress) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	const steps = 1000
	if p.bar == nil {
		p.bar = progressbar.NewOptions(steps, progressbar.OptionSetWriter(p.to), progressbar.OptionSetWidth(30),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(true))
	}
	_ = p.bar.Set(min(int(progress.GetShareDone()*steps), steps-1))
	p.bar.Describe(grouped(progress.GetResults()) + " found")
	p.visible = true
}

func (p *progressBar) clear() {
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
