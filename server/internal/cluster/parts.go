package cluster

import (
	"context"
	"crypto/rand"
	"fmt"
	"slices"
	"strconv"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// An answer travels in as many parts as the limits of NATS and of the stream require.
const (
	jobHeader     = "Job"
	shardHeader   = "Shard"
	attemptHeader = "Attempt"
	partHeader    = "Part"
	partsHeader   = "Parts"
)

func (l *link) publishAnswer(ctx context.Context, job offer, shard string, data []byte, partBytes int) error {
	attempt := rand.Text()
	parts := slices.Collect(slices.Chunk(data, partBytes))
	for i, part := range parts {
		header := nats.Header{
			jobHeader:     {job.Job},
			shardHeader:   {shard},
			attemptHeader: {attempt},
			partHeader:    {strconv.Itoa(i)},
			partsHeader:   {strconv.Itoa(len(parts))},
		}
		message := &nats.Msg{Subject: resultSubject(job.Server), Header: header, Data: part}
		if _, err := l.js().PublishMsg(ctx, message); err != nil {
			return fmt.Errorf("cannot put an answer in %s: %w", resultStream, err)
		}
	}
	return nil
}

// assembly gathers the parts of each attempt at one shard, which may come twice or out of order.
type assembly struct {
	attempts map[string]map[int][]byte
	// memory pays for the parts, and then for the answer.
	memory *account
}

// add returns an attempt's parts, in order, once it is complete.
func (a *assembly) add(message jetstream.Msg) ([][]byte, error) {
	header := message.Headers()
	part, partErr := strconv.Atoi(header.Get(partHeader))
	count, countErr := strconv.Atoi(header.Get(partsHeader))
	isInRange := part >= 0 && part < count
	if partErr != nil || countErr != nil || !isInRange {
		return nil, errMalformed
	}
	if err := a.memory.Reserve(int64(len(message.Data()))); err != nil {
		return nil, noMemoryForAnswer(err)
	}
	parts := a.attempts[header.Get(attemptHeader)]
	if parts == nil {
		parts = map[int][]byte{}
		a.attempts[header.Get(attemptHeader)] = parts
	}
	parts[part] = message.Data()
	if len(parts) < count {
		return nil, nil
	}
	ordered := make([][]byte, count)
	for i := range ordered {
		ordered[i] = parts[i]
	}
	return ordered, nil
}

// join makes one piece of an answer's parts.
func join(parts [][]byte, memory *account) ([]byte, error) {
	if len(parts) == 1 {
		return parts[0], nil
	}
	size := 0
	for _, part := range parts {
		size += len(part)
	}
	if err := memory.Reserve(int64(size)); err != nil {
		return nil, noMemoryForAnswer(err)
	}
	return slices.Concat(parts...), nil
}

func noMemoryForAnswer(err error) error {
	return fmt.Errorf("the server has no memory for a worker's answer: %w", err)
}
