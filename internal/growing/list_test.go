package growing

import (
	"testing"

	"github.com/graphseam/graphseam/internal/budget"
)

func TestAListCanShrinkAndGrowAcrossItsBlocks(t *testing.T) {
	var reserved int64
	list := NewList[int](budget.New(t.Context(), func(total int64) error {
		reserved = total
		return nil
	}))
	for _, length := range []int{0, 64, 65, 64, 200_000, 65_472, 131_008, 1, 70_000, 0} {
		list.Truncate(min(length, list.Len()))
		for list.Len() < length {
			list.Add(list.Len())
		}
		for i := range length {
			if got := *list.At(i); got != i {
				t.Fatalf("value %d of %d is %d", i, length, got)
			}
		}
		if needed := int64(budget.SizeOf[int](length)); reserved < needed || reserved > 2*needed+256<<10 {
			t.Errorf("%d bytes are reserved for %d values", reserved, length)
		}
	}
}
