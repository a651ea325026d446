package wire

import (
	"slices"
	"sync"
)

// Call is the sending half of a gRPC call.
type Call interface{ SendMsg(any) error }

// Awaiter waits for a send that runs on another goroutine. If the job ends first, finished is false.
type Awaiter interface {
	Await(done <-chan error) (finished bool, _ error)
}

// sender sends one message at a time, and lets its job end while the caller is not reading. What is
// sent from then on is held, in order, until Finish.
type sender struct {
	call    Call
	awaiter Awaiter

	mu sync.Mutex
	// unfinished gives the result of the send that the job ended in, if there was one.
	unfinished chan error
	held       []*Envelope
	heldBytes  int64
	// fields is a copy of the encoded fields being sent, whose owner may reuse them if the job ends.
	fields []byte
}

// send sends a message, with fields that are encoded already.
func (s *sender) send(e *Envelope, fields []byte) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.unfinished != nil {
		e.ProtoReflect().SetUnknown(slices.Clone(fields))
		s.held = append(s.held, e)
		s.heldBytes += int64(len(fields))
		return nil
	}
	s.fields = append(s.fields[:0], fields...)
	e.ProtoReflect().SetUnknown(s.fields)
	done := make(chan error, 1)
	go func() { done <- s.call.SendMsg(e) }()
	if finished, err := s.awaiter.Await(done); finished {
		return err
	}
	s.unfinished = done
	// gRPC has its own copy of the message, and perhaps still the one before.
	s.heldBytes = 3 * int64(cap(s.fields))
	return nil
}

// HeldBytes returns the memory that the stream needs until Finish returns.
func (s *sender) HeldBytes() int64 {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.heldBytes
}

// Finish sends what is held, and then the last message unless that is nil. It waits for the caller
// as long as the call lasts.
func (s *sender) Finish(last *Envelope) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.unfinished != nil {
		if err := <-s.unfinished; err != nil {
			return err
		}
	}
	if last != nil {
		s.held = append(s.held, last)
	}
	for _, e := range s.held {
		if err := s.call.SendMsg(e); err != nil {
			return err
		}
	}
	return nil
}
