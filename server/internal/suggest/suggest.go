// Package suggest finds the labels that a mistyped one may stand for.
package suggest

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/graphseam/graphseam/engine/graph"
)

const (
	mostSuggestions = 3
	// longestLabel bounds the time of one comparison.
	longestLabel   = 120
	labelsPerCheck = 1 << 8
	// shortestPart is the least that is looked for inside longer labels.
	shortestPart = 3
)

// A lower distance is a likelier label. Those of typing mistakes are 2 for each edit.
const (
	otherCase = 0
	partOf    = 3
	unlike    = 1 << 10
)

type suggestion struct {
	label    string
	distance int
}

// Hint returns the end of an error message, such as `; did you mean "TP53"?`, or else "".
func Hint(ctx context.Context, typed string, tables ...graph.Labels) string {
	var quoted []string
	for _, s := range nearest(ctx, strings.ToLower(strings.TrimSpace(typed)), tables) {
		quoted = append(quoted, strconv.Quote(s.label))
		if s.distance == otherCase {
			break
		}
	}
	if len(quoted) == 0 {
		return ""
	}
	return "; did you mean " + strings.Join(quoted, " or ") + "?"
}

func nearest(ctx context.Context, typed string, tables []graph.Labels) (best []suggestion) {
	for _, labels := range tables {
		for v := range int32(labels.Len()) {
			if v%labelsPerCheck == 0 && ctx.Err() != nil {
				return nil
			}
			s := suggestion{label: labels.At(v), distance: distance(typed, labels.At(v))}
			if s.distance == unlike || slices.Contains(best, s) {
				continue
			}
			best = append(best, s)
			slices.SortStableFunc(best, func(a, b suggestion) int {
				return cmp.Or(a.distance-b.distance, len(a.label)-len(b.label))
			})
			best = best[:min(len(best), mostSuggestions)]
		}
	}
	return best
}

// distance takes typed in lower case.
func distance(typed, label string) int {
	if len(label) > longestLabel {
		return unlike
	}
	label = strings.ToLower(label)
	found := unlike
	if len(typed) >= shortestPart && strings.Contains(label, typed) {
		found = partOf
	}
	mostEdits := min(len(typed)/4+1, 3)
	if max(len(label)-len(typed), len(typed)-len(label)) > mostEdits {
		return found
	}
	if edits := levenshtein.ComputeDistance(typed, label); edits <= mostEdits && edits < max(len(typed), 1) {
		return min(found, 2*edits)
	}
	return found
}
