package growing

import (
	"math/rand/v2"
	"testing"
)

// randomLabel has few letters, so that labels of every length repeat or differ in a single byte.
func randomLabel(r *rand.Rand) []byte {
	label := make([]byte, r.IntN(16))
	letters := []string{"ab", "01", "\x00a"}[r.IntN(3)]
	for i := range label {
		label[i] = letters[r.IntN(len(letters))]
	}
	return label
}

func TestANamerAgreesWithAMap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var names Namer
	var batch Batch
	want := map[string]int32{}
	for range 1000 {
		labels := make([][]byte, r.IntN(BatchLabels+1))
		for i := range labels {
			labels[i] = randomLabel(r)
		}
		for i, got := range names.FindAll(labels, &batch) {
			vertex, isKnown := want[string(labels[i])]
			if !isKnown {
				vertex = NotFound
			}
			if got != vertex {
				t.Fatalf("%q is found as %d, not %d", labels[i], got, vertex)
			}
		}
		for _, label := range labels {
			if _, isKnown := want[string(label)]; !isKnown {
				want[string(label)] = int32(len(want))
			}
			if got := names.Number(label); got != want[string(label)] {
				t.Fatalf("%q gets %d, not %d", label, got, want[string(label)])
			}
		}
	}
}

func TestLongLabelsThatShareAKeyStayApart(t *testing.T) {
	var names Namer
	label := []byte("a label that is long")
	names.Number(label)
	// No collision is known, so the stored text changes under its key.
	names.text[0] = 'A'
	if got := names.FindAll([][]byte{label}, new(Batch))[0]; got != NotFound {
		t.Errorf("it is found as %d", got)
	}
	if got := names.Number(label); got != 1 {
		t.Errorf("it gets %d", got)
	}
}
