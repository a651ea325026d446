package client

import (
	"context"
	"iter"

	"google.golang.org/protobuf/encoding/protowire"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// QuasiBiclique is the message of that name, with each missing edge as its left and right end.
type QuasiBiclique struct {
	Biclique
	Missing                   [][2]string
	Edges                     uint64
	Optimal                   bool
	BestForLeft, BestForRight []string
}

// FindQuasiBicliques yields the largest quasi-biclique of each vertex, each result once.
func (c *Client) FindQuasiBicliques(ctx context.Context, req *pb.FindQuasiBicliquesRequest, opts ...Option) iter.Seq2[QuasiBiclique, error] {
	return stream(ctx, c, pb.QuasiBicliqueService_FindQuasiBicliques_FullMethodName, req, opts, unseen(func(q QuasiBiclique) any { return q.Biclique }), decodeQuasiBiclique)
}

// EnumerateQuasiBicliques yields every maximal quasi-biclique as the server finds it.
func (c *Client) EnumerateQuasiBicliques(ctx context.Context, req *pb.EnumerateQuasiBicliquesRequest, opts ...Option) iter.Seq2[QuasiBiclique, error] {
	return stream(ctx, c, pb.QuasiBicliqueService_EnumerateQuasiBicliques_FullMethodName, req, opts, nil, decodeQuasiBiclique)
}

func decodeQuasiBiclique(s *call, fields []byte) (q QuasiBiclique, err error) {
	if q.Biclique, fields, err = s.decodeSides(fields); err != nil {
		return q, err
	}
	if s.reuse {
		q.Missing = s.pairs[:0]
	}
	fields, err = s.takeNumbers(fields, func(field protowire.Number, packed []byte) (taken, valid bool) {
		for field == 6 && len(packed) > 0 {
			v, size := protowire.ConsumeVarint(packed)
			// A result in parts may be cut between the two ends.
			table, second := s.left, len(q.Missing) > 0 && s.halfPair
			if second {
				table = s.right
			}
			if size < 0 || v >= uint64(len(table)) {
				return true, false
			}
			if packed, s.halfPair = packed[size:], !second; second {
				q.Missing[len(q.Missing)-1][1] = table[v]
			} else {
				q.Missing = append(q.Missing, [2]string{table[v]})
			}
		}
		return field == 6, true
	})
	if s.pairs = q.Missing; err != nil {
		return q, err
	}
	// An enumeration has nothing more than the number of edges, and is too quick to unmarshal.
	if number, _, size := protowire.ConsumeField(fields); number == 7 && size == len(fields) {
		q.Edges, _ = protowire.ConsumeVarint(fields[1:])
		return q, nil
	}
	m, err := unmarshal[pb.QuasiBiclique](s, fields)
	s.relabelAll(m.GetBestForLeft(), m.GetBestForRight())
	q.Edges, q.Optimal, q.BestForLeft, q.BestForRight = m.GetEdges(), m.GetOptimal(), m.GetBestForLeft(), m.GetBestForRight()
	return q, err
}
