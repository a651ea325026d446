package main

import (
	"math"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
)

// tieTolerance covers the rounding of two scores that are equal.
const tieTolerance = 1e-9

// rankingReview looks at ranked subnetworks on their way to a Writer, for the closing line.
type rankingReview struct {
	output.Writer[client.Subnetwork]
	bySupport bool

	unproven uint64
	// hasRepeats is true once a result has been much like the earlier ones of its size.
	hasRepeats bool
	// size and value are those of the last result. used holds the edges of all results of that size.
	size  int
	value float64
	used  map[[2]string]bool
}

func (r *rankingReview) Write(s client.Subnetwork) error {
	if !s.Optimal {
		r.unproven++
	}
	if !r.hasRepeats {
		r.hasRepeats = r.repeats(s)
	}
	return r.Writer.Write(s)
}

func (r *rankingReview) Discard() { output.Discard(r.Writer) }

// repeats records a result, and reports whether earlier ones have half of its edges, or some of them
// and its value. Ties that share no edge do not count, since --distinct would give them too.
func (r *rankingReview) repeats(s client.Subnetwork) bool {
	if len(s.Edges) != r.size {
		r.size = len(s.Edges)
		r.used = map[[2]string]bool{}
	}
	shared := 0
	for _, edge := range s.Edges {
		if r.used[edge] {
			shared++
		}
		r.used[edge] = true
	}
	value := s.Score
	if r.bySupport {
		value = float64(s.Support)
	}
	ties := math.Abs(value-r.value) < tieTolerance
	r.value = value
	return shared > 0 && (ties || 2*shared >= r.size)
}

func (r *rankingReview) remarks() (remarks []string) {
	if r.unproven > 0 {
		remarks = append(remarks, words.Number(r.unproven)+" not proven optimal")
	}
	if r.hasRepeats {
		remarks = append(remarks, "some tie or nearly repeat: --distinct gives results that share no edge")
	}
	return remarks
}
