package cluster

import (
	"context"
	"crypto/rand"
	"encoding/binary"
	"encoding/json"
	"errors"
	"slices"
	"strconv"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
)

// order asks for a shard.
type order struct {
	ID, Job, Server, Graph string
	Request                []byte
	Span                   search.Span
	Pieces                 int
}

// answer is an attempt at a shard: its JSON, then the size of each result, then the results.
type answer struct {
	relay.Shard `json:"-"`
	Results     int
	Counted     uint64
	Left        []search.Span
	// Failure is why the worker has given up. GraphGone asks the server to put the graph again.
	Failure   string
	GraphGone bool
}

func (a answer) encode() ([]byte, error) {
	a.Results, a.Counted, a.Left = len(a.Ends), a.Tallied, a.Rest
	head, err := json.Marshal(a)
	data, start := append(binary.AppendUvarint(make([]byte, 0, len(head)+2*len(a.Ends)+len(a.Data)+8), uint64(len(head))), head...), 0
	for _, end := range a.Ends {
		data, start = binary.AppendUvarint(data, uint64(end-start)), end
	}
	return append(data, a.Data...), err
}

func decodeAnswer(data []byte) (a answer, _ error) {
	malformed := errors.New("a worker's answer is malformed")
	size, n := binary.Uvarint(data)
	if n <= 0 || size > uint64(len(data)-n) || json.Unmarshal(data[n:n+int(size)], &a) != nil {
		return a, malformed
	}
	data, end := data[n+int(size):], 0
	for range a.Results {
		if size, n = binary.Uvarint(data); n <= 0 || size > uint64(len(data)) {
			return a, malformed
		}
		data, end = data[n:], end+int(size)
		a.Ends = append(a.Ends, end)
	}
	if a.Data, a.Tallied, a.Rest = data, a.Counted, a.Left; end != len(data) {
		return a, malformed
	}
	return a, nil
}

// An answer travels in as many parts as the broker's payload limit, 1 MiB by default, requires.
const shardHeader, attemptHeader, partHeader, partsHeader = "Shard", "Attempt", "Part", "Parts"

func (l *link) publishAnswer(ctx context.Context, o order, a answer) error {
	data, err := a.encode()
	if err != nil {
		return err
	}
	attempt, parts := rand.Text(), slices.Collect(slices.Chunk(data, max(int(l.conn.MaxPayload())-1024, 1024)))
	for i, part := range parts {
		header := nats.Header{shardHeader: {o.ID}, attemptHeader: {attempt}, partHeader: {strconv.Itoa(i)}, partsHeader: {strconv.Itoa(len(parts))}}
		if _, err := l.js.PublishMsg(ctx, &nats.Msg{Subject: resultSubject(o.Server), Header: header, Data: part}); err != nil {
			return err
		}
	}
	return nil
}

// assembly gathers the parts of each attempt at one shard, which may come twice or out of order.
type assembly map[string]map[int][]byte

// add returns an attempt's data once it is complete.
func (a assembly) add(message jetstream.Msg) []byte {
	header := message.Headers()
	part, _ := strconv.Atoi(header.Get(partHeader))
	count, _ := strconv.Atoi(header.Get(partsHeader))
	parts := a[header.Get(attemptHeader)]
	if parts == nil {
		parts = map[int][]byte{}
		a[header.Get(attemptHeader)] = parts
	}
	if parts[part] = message.Data(); len(parts) < count {
		return nil
	}
	data := slices.Clip(parts[0])
	for i := 1; i < count; i++ {
		data = append(data, parts[i]...)
	}
	return data
}
