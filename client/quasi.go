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
func (c *Client) FindQuasiBicliques(
	ctx context.Context, req *pb.FindQuasiBicliquesRequest, opts ...Option,
) iter.Seq2[QuasiBiclique, error] {
	return stream(ctx, c, req, opts, method[QuasiBiclique]{
		name:      pb.QuasiBicliqueService_FindQuasiBicliques_FullMethodName,
		decode:    decodeQuasiBiclique,
		newFilter: skipSeenQuasiBicliques,
	})
}

// EnumerateQuasiBicliques yields every maximal quasi-biclique as the server finds it.
func (c *Client) EnumerateQuasiBicliques(
	ctx context.Context, req *pb.EnumerateQuasiBicliquesRequest, opts ...Option,
) iter.Seq2[QuasiBiclique, error] {
	return stream(ctx, c, req, opts, method[QuasiBiclique]{
		name:   pb.QuasiBicliqueService_EnumerateQuasiBicliques_FullMethodName,
		decode: decodeQuasiBiclique,
	})
}

func skipSeenQuasiBicliques() filter[QuasiBiclique] {
	return skipSeen(func(q QuasiBiclique) any { return q.Biclique })
}

func decodeQuasiBiclique(s *call, fields []byte) (q QuasiBiclique, err error) {
	q.Biclique, fields, err = s.decodeSides(fields)
	if err != nil {
		return q, err
	}
	if s.reuseSlices {
		s.missing = s.missing[:0]
	} else {
		s.missing = nil
	}
	fields, err = s.splitFields(fields, func(field protowire.Number, packed []byte) (taken, valid bool) {
		if field != quasiMissingNumbersField {
			return false, true
		}
		return true, s.appendMissing(packed)
	})
	if err != nil {
		return q, err
	}
	q.Missing = s.missing

	// An enumeration sends nothing more than the number of edges, and is too quick to unmarshal.
	number, _, size := protowire.ConsumeField(fields)
	if number == quasiEdgesField && size == len(fields) {
		q.Edges, _ = protowire.ConsumeVarint(fields[oneByteTagSize:])
		return q, nil
	}
	m, err := unmarshal[pb.QuasiBiclique](s, fields)
	if err != nil {
		return q, err
	}
	q.Edges = m.GetEdges()
	q.Optimal = m.GetOptimal()
	q.BestForLeft = m.GetBestForLeft()
	q.BestForRight = m.GetBestForRight()
	s.relabelAll(q.BestForLeft, q.BestForRight)
	return q, nil
}

// appendMissing appends the edges whose left and right ends alternate in packed, and reports
// whether all were sound. A result in parts may be cut between the two ends of an edge.
func (d *decoder) appendMissing(packed []byte) bool {
	missing := d.missing
	isRightEnd := d.awaitsRightEnd && len(missing) > 0
	for len(packed) > 0 {
		table := d.left
		if isRightEnd {
			table = d.right
		}
		vertex, size := protowire.ConsumeVarint(packed)
		if size < 0 || vertex >= uint64(len(table)) {
			return false
		}
		if isRightEnd {
			missing[len(missing)-1][1] = table[vertex]
		} else {
			missing = append(missing, [2]string{table[vertex]})
		}
		isRightEnd = !isRightEnd
		packed = packed[size:]
	}
	d.missing = missing
	d.awaitsRightEnd = isRightEnd
	return true
}
