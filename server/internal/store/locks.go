package store

import (
	"context"
	"sync"
)

// locks has a lock for each id, for which a caller can stop waiting. The zero value is ready for use.
type locks struct {
	// held has, for each locked id, a channel that closes when it is unlocked.
	held sync.Map
}

func (l *locks) lock(ctx context.Context, id string) (unlock func(), _ error) {
	mine := make(chan struct{})
	for {
		other, isTaken := l.held.LoadOrStore(id, mine)
		if !isTaken {
			break
		}
		select {
		case <-other.(chan struct{}):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	return func() {
		l.held.Delete(id)
		close(mine)
	}, nil
}
