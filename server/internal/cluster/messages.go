package cluster

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"time"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
)

// offer tells all workers that a job is running. Each answers with a report.
type offer struct {
	Job, Server, Graph string
	GraphBytes         int64
	// Patience is how long after the last offer a worker should take the job for ended.
	Patience time.Duration
}

// report is where a worker stands on a job. Each replaces the last, so a lost one does no harm.
type report struct {
	Job, Worker string
	// Threads is how many take the job's shards, and Busy how many have one.
	Threads, Busy int
	NeedsGraph    bool
	// Problem is why a thread last stopped taking shards.
	Problem string
	// Returned, if set, is a shard for the server to search. Such a report says nothing else, and
	// the server confirms it.
	Returned string
}

// order asks for a shard.
type order struct {
	ID      string
	Request []byte
	Span    search.Span
	Pieces  int
}

// answer is an attempt at a shard: its JSON, then the size of each result, then the results.
type answer struct {
	relay.Shard `json:"-"`
	Results     int
	Counted     uint64
	Left        []search.Span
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

// decodeAnswer returns an answer that shares data, and reserves what it takes beyond that.
func decodeAnswer(data []byte, memory *account) (a answer, _ error) {
	head, size := protowire.ConsumeBytes(data)
	if size < 0 || json.Unmarshal(head, &a) != nil {
		return a, errMalformed
	}
	data = data[size:]
	if a.Results < 0 || a.Results > len(data) {
		return a, errMalformed
	}
	if err := memory.Reserve(int64(endBytes * a.Results)); err != nil {
		return a, noMemoryForAnswer(err)
	}
	a.Ends = make([]int, 0, a.Results)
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
