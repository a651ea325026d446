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
	"google.golang.org/protobuf/encoding/protowire"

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
	a.Results = len(a.Ends)
	a.Counted = a.Tallied
	a.Left = a.Rest
	head, err := json.Marshal(a)
	if err != nil {
		return nil, err
	}
	data := make([]byte, 0, binary.MaxVarintLen64+len(head)+2*len(a.Ends)+len(a.Data))
	data = binary.AppendUvarint(data, uint64(len(head)))
	data = append(data, head...)
	start := 0
	for _, end := range a.Ends {
		data = binary.AppendUvarint(data, uint64(end-start))
		start = end
	}
	return append(data, a.Data...), nil
}

var errMalformed = errors.New("a worker's answer is malformed")

func decodeAnswer(data []byte) (a answer, _ error) {
	head, size := protowire.ConsumeBytes(data)
	if size < 0 || json.Unmarshal(head, &a) != nil {
		return a, errMalformed
	}
	data = data[size:]
	end := 0
	for range a.Results {
		length, size := binary.Uvarint(data)
		if size <= 0 || length > uint64(len(data)) {
			return a, errMalformed
		}
		data = data[size:]
		end += int(length)
		a.Ends = append(a.Ends, end)
	}
	if end != len(data) {
		return a, errMalformed
	}
	a.Data = data
	a.Tallied = a.Counted
	a.Rest = a.Left
	return a, nil
}

// An answer travels in as many parts as the broker's payload limit, 1 MiB by default, requires.
const (
	shardHeader   = "Shard"
	attemptHeader = "Attempt"
	partHeader    = "Part"
	partsHeader   = "Parts"
	// headerBytes is the room that a part leaves for these.
	headerBytes = 1024
)

func (l *link) publishAnswer(ctx context.Context, o order, a answer) error {
	data, err := a.encode()
	if err != nil {
		return err
	}
	attempt := rand.Text()
	partBytes := max(int(l.conn.MaxPayload())-headerBytes, headerBytes)
	parts := slices.Collect(slices.Chunk(data, partBytes))
	for i, part := range parts {
		header := nats.Header{
			shardHeader:   {o.ID},
			attemptHeader: {attempt},
			partHeader:    {strconv.Itoa(i)},
			partsHeader:   {strconv.Itoa(len(parts))},
		}
		message := &nats.Msg{Subject: resultSubject(o.Server), Header: header, Data: part}
		if _, err := l.js.PublishMsg(ctx, message); err != nil {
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
	parts[part] = message.Data()
	if len(parts) < count {
		return nil
	}
	data := slices.Clip(parts[0])
	for i := 1; i < count; i++ {
		data = append(data, parts[i]...)
	}
	return data
}
