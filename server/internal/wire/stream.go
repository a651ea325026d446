// Package wire turns batches of results into the messages of a stream, under the stream contract.
package wire

import (
	"context"
	"slices"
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
	MaxLabelBytes     = 128 << 10
	noticesPerMessage = 64
	progressInterval  = 250 * time.Millisecond
)

// Envelope stands in for every streamed response: they differ only in the type of field 1.
type Envelope = pb.EnumerateBicliquesResponse

// Stream is the sending half of a job, safe for concurrent use. Once the job has ended, its methods
// return the cause. Each sends all of a result or none of it.
type Stream struct {
	sender
	ctx context.Context
	// table is nil unless results go as columns.
	table *table
}

// NewStream returns the stream of the job that runs in ctx. Finish must end it.
func NewStream(ctx context.Context, call Call, awaiter Awaiter) *Stream {
	return &Stream{sender: sender{call: call, awaiter: awaiter}, ctx: ctx}
}

func (s *Stream) sendUnlessEnded(e *Envelope) error {
	if err := context.Cause(s.ctx); err != nil {
		return err
	}
	return s.send(e, nil)
}

// ReportProgress sends what read returns, until the function that it returns is called.
func (s *Stream) ReportProgress(read func() *pb.Progress) (stop func()) {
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
				// A failed send ends the call's context, through which the job learns of it.
				if s.sendUnlessEnded(&Envelope{Progress: read()}) != nil {
					return
				}
			}
		}
	})
	return sync.OnceFunc(func() {
		close(done)
		reporter.Wait()
	})
}

// SendNotices sends notices, in as many messages as they need.
func (s *Stream) SendNotices(notices []*pb.Notice) error {
	for some := range slices.Chunk(notices, noticesPerMessage) {
		if err := s.sendUnlessEnded(&Envelope{Notices: some}); err != nil {
			return err
		}
	}
	return nil
}

// SendLabels sends the tables of labels, if results will carry numbers.
func (s *Stream) SendLabels(sides *Sides) error {
	if !sides.Numbered {
		return nil
	}
	if sides.Nodes {
		return s.sendLabelTable(LabelsNodes, sides.Left)
	}
	if err := s.sendLabelTable(LabelsLeft, sides.Left); err != nil {
		return err
	}
	return s.sendLabelTable(LabelsRight, sides.Right)
}

func (s *Stream) sendLabelTable(table protowire.Number, labels graph.Labels) error {
	for v := int32(0); int(v) < labels.Len(); {
		var fields []byte
		for ; int(v) < labels.Len() && len(fields) < payloadBytes/2; v++ {
			fields = Text(fields, table, labels.At(v))
		}
		part := &pb.Labels{}
		part.ProtoReflect().SetUnknown(fields)
		if err := s.sendUnlessEnded(&Envelope{Labels: part}); err != nil {
			return err
		}
	}
	return nil
}

// SendBatch sends a batch, whose last result may be of any size. token, unless nil, gives the
// resume token for when all but the given number of its results have arrived.
func (s *Stream) SendBatch(b search.Batch, token func(pending int) string) error {
	if err := context.Cause(s.ctx); err != nil {
		return err
	}
	if s.table != nil {
		return s.sendColumns(b, token)
	}
	sent := 0
	for done := 0; done < len(b.Ends); {
		end := done + 1
		for end < len(b.Ends) && b.Ends[end]-sent <= payloadBytes {
			end++
		}
		last := b.Data[sent:b.Ends[end-1]]
		if len(last) > payloadBytes {
			var err error
			last, err = splitResult(last, s.sendPart)
			if err != nil {
				return err
			}
		}
		if err := s.send(withToken(token, len(b.Ends)-end), last); err != nil {
			return err
		}
		done = end
		sent = b.Ends[end-1]
	}
	return nil
}

func withToken(token func(pending int) string, pending int) *Envelope {
	if token == nil {
		return &Envelope{}
	}
	return &Envelope{ResumeToken: token(pending)}
}

func (s *Stream) sendPart(part []byte) error { return s.send(&Envelope{Continues: true}, part) }
