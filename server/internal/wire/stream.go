// Package wire turns batches of results into the messages of a stream, under the stream contract.
package wire

import (
	"iter"
	"sync"
	"time"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

const (
	// payloadBytes leaves a quarter of the 1 MiB that a message may have for its resume token.
	payloadBytes = 768 << 10
	// MaxLabelBytes keeps every string, and every pair of them, far below payloadBytes.
	MaxLabelBytes    = 128 << 10
	progressInterval = 250 * time.Millisecond
)

// Envelope stands in for every streamed response: they differ only in the type of field 1.
type Envelope = pb.EnumerateBicliquesResponse

// Stream is the sending half of a call, safe for concurrent use.
type Stream struct {
	mu   sync.Mutex
	call interface{ SendMsg(any) error }
}

// NewStream wraps a call.
func NewStream(call interface{ SendMsg(any) error }) *Stream { return &Stream{call: call} }

// Send sends one message.
func (s *Stream) Send(e *Envelope) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.call.SendMsg(e)
}

func (s *Stream) sendEncoded(e *Envelope, fields []byte) error {
	e.ProtoReflect().SetUnknown(fields)
	return s.Send(e)
}

// ReportProgress sends progress until the function that it returns is called.
func (s *Stream) ReportProgress(p *search.Progress) (stop func()) {
	done := make(chan struct{})
	var reporter sync.WaitGroup
	reporter.Go(func() {
		ticker := time.NewTicker(progressInterval)
		defer ticker.Stop()
		for {
			select {
			case <-done:
				return
			case <-ticker.C:
				results, share := p.Read()
				// A failed send ends the call's context, through which the job learns of it.
				if s.Send(&Envelope{Progress: &pb.Progress{Results: results, ShareDone: share}}) != nil {
					return
				}
			}
		}
	})
	return sync.OnceFunc(func() { close(done); reporter.Wait() })
}

// SendNotices sends notices, in as many messages as they need.
func (s *Stream) SendNotices(notices []*pb.Notice) error {
	for len(notices) > 0 {
		n := min(len(notices), 64)
		if err := s.Send(&Envelope{Notices: notices[:n]}); err != nil {
			return err
		}
		notices = notices[n:]
	}
	return nil
}

// SendLabels sends the tables of labels, if results will carry numbers.
func (s *Stream) SendLabels(sides *Sides) error {
	const left, right, nodes = 1, 2, 3
	if !sides.Numbered {
		return nil
	}
	if sides.Nodes {
		return s.sendTable(nodes, sides.Left)
	}
	if err := s.sendTable(left, sides.Left); err != nil {
		return err
	}
	return s.sendTable(right, sides.Right)
}

func (s *Stream) sendTable(table protowire.Number, labels graph.Labels) error {
	var fields []byte
	for v := int32(0); int(v) < labels.Len(); {
		fields = fields[:0]
		for ; int(v) < labels.Len() && len(fields) < payloadBytes/2; v++ {
			fields = Text(fields, table, labels.At(v))
		}
		part := &pb.Labels{}
		part.ProtoReflect().SetUnknown(fields)
		if err := s.Send(&Envelope{Labels: part}); err != nil {
			return err
		}
	}
	return nil
}

// SendBatch sends a batch, whose last result may be of any size. token, unless nil, gives the
// resume token for when all but the given number of its results have arrived.
func (s *Stream) SendBatch(b search.Batch, token func(pending int) string) error {
	sent := 0
	for done := 0; done < len(b.Ends); {
		end := done + 1
		for end < len(b.Ends) && b.Ends[end]-sent <= payloadBytes {
			end++
		}
		last := b.Data[sent:b.Ends[end-1]]
		if len(last) > payloadBytes {
			whole := last
			last = nil
			for part := range parts(whole) {
				if last != nil {
					if err := s.sendEncoded(&Envelope{Continues: true}, last); err != nil {
						return err
					}
				}
				last = part
			}
		}
		e := &Envelope{}
		if token != nil {
			e.ResumeToken = token(len(b.Ends) - end)
		}
		if err := s.sendEncoded(e, last); err != nil {
			return err
		}
		done, sent = end, b.Ends[end-1]
	}
	return nil
}

// parts splits an encoded result into results that give it back when merged. It cuts between
// fields, and inside a field too long to be anything but packed numbers.
func parts(result []byte) iter.Seq[[]byte] {
	const partBytes = payloadBytes / 2
	return func(yield func([]byte) bool) {
		fields, _ := protowire.ConsumeBytes(result[1:])
		part, start := OpenResult(nil)
		for len(fields) > 0 {
			number, _, size := protowire.ConsumeField(fields)
			field := fields[:size]
			fields = fields[size:]
			var packed []byte
			if size > partBytes {
				packed, _ = protowire.ConsumeBytes(field[protowire.SizeTag(number):])
				field = nil
			}
			for len(field)+len(packed) > 0 {
				if len(part) > partBytes/2 {
					if !yield(Close(part, start)) {
						return
					}
					part, start = OpenResult(nil)
				}
				part, field = append(part, field...), nil
				if cut := min(len(packed), partBytes); cut > 0 {
					for packed[cut-1] >= 0x80 {
						cut--
					}
					part = protowire.AppendBytes(protowire.AppendTag(part, number, protowire.BytesType), packed[:cut])
					packed = packed[cut:]
				}
			}
		}
		yield(Close(part, start))
	}
}
