package admission

import (
	"errors"
	"testing"

	"github.com/graphseam/graphseam/server/internal/fault"
)

func TestUnreadMessagesOfEndedJobsDoNotFillTheQueue(t *testing.T) {
	const mebibyte = 1 << 20
	a := New(t.Context(), Limits{Running: 1, Memory: 16 * mebibyte}, nil)
	_, ended := a.NewTicket(t.Context())
	if err := ended.Admit(); err != nil {
		t.Fatal(err)
	}
	ended.Leave(9 * mebibyte)

	_, next := a.NewTicket(t.Context())
	if err := next.Reserve(mebibyte); err != nil {
		t.Errorf("an idle server refuses a request that fits: %v", err)
	}
	if err := next.Reserve(7 * mebibyte); !errors.Is(err, fault.ErrBusy) {
		t.Errorf("a request past the limit gives %v", err)
	}

	ended.Close()
	next.Close()
	if a.reserved != 0 || a.reservedByQueue != 0 {
		t.Errorf("%d bytes stay reserved, and %d for the queue", a.reserved, a.reservedByQueue)
	}
}
