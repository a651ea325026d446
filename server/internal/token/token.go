// Package token writes and reads resume tokens: the spans of a search that remain, sealed with a
// hash of the request that they belong to.
package token

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/search"
)

// Version must change with the encoding, and with the shape or order of any miner's search tree: a
// span means nothing in another tree.
const Version = 2

const sealBytes = 12

// Why a token is refused.
var (
	ErrDamaged = errors.New("it is damaged")
	ErrVersion = errors.New("it comes from another version of the server; start the job again")
	ErrForeign = errors.New("it belongs to another graph or other options, or is damaged; " +
		"send the request that it came from")
)

// Encode returns the token for the spans of the request with the given fingerprint.
func Encode(fingerprint []byte, spans []search.Span) string {
	body := AppendSpans([]byte{Version}, spans)
	return base64.RawURLEncoding.EncodeToString(append(body, seal(fingerprint, body)...))
}

// Decode is the inverse of Encode.
func Decode(fingerprint []byte, token string) ([]search.Span, error) {
	raw, err := base64.RawURLEncoding.DecodeString(token)
	if err != nil || len(raw) <= sealBytes {
		return nil, ErrDamaged
	}
	body := raw[:len(raw)-sealBytes]
	if body[0] != Version {
		return nil, ErrVersion
	}
	if !bytes.Equal(raw[len(body):], seal(fingerprint, body)) {
		return nil, ErrForeign
	}
	return ParseSpans(body[1:])
}

func seal(fingerprint, body []byte) []byte {
	sum := sha256.Sum256(slices.Concat(fingerprint, body))
	return sum[:sealBytes]
}

// AppendSpans appends the encoding of spans.
func AppendSpans(dst []byte, spans []search.Span) []byte {
	for _, span := range spans {
		for _, path := range [][]int32{span.From, span.To} {
			dst = binary.AppendUvarint(dst, uint64(len(path)))
			for _, index := range path {
				dst = binary.AppendUvarint(dst, uint64(index))
			}
		}
		dst = binary.AppendUvarint(dst, span.Skip)
		for _, share := range []float64{span.Start, span.End} {
			dst = binary.AppendUvarint(dst, uint64(min(max(share, 0), 1)*math.MaxInt32))
		}
	}
	return dst
}

// ParseSpans is the inverse of AppendSpans, for one span or more.
func ParseSpans(data []byte) ([]search.Span, error) {
	p := &parser{data: data}
	var spans []search.Span
	for len(p.data) > 0 {
		var span search.Span
		span.From = p.path()
		span.To = p.path()
		span.Skip = p.number(math.MaxInt64)
		span.Start = p.share()
		span.End = p.share()
		spans = append(spans, span)
	}
	if p.damaged || len(spans) == 0 {
		return nil, ErrDamaged
	}
	return spans, nil
}

// parser reads zeros once it has met damage.
type parser struct {
	data    []byte
	damaged bool
}

func (p *parser) number(highest uint64) uint64 {
	value, size := binary.Uvarint(p.data)
	if size <= 0 || value > highest {
		p.damaged = true
		p.data = nil
		return 0
	}
	p.data = p.data[size:]
	return value
}

func (p *parser) path() (indexes []int32) {
	// Each index takes a byte at least.
	length := p.number(uint64(len(p.data)))
	for range length {
		indexes = append(indexes, int32(p.number(math.MaxInt32-1)))
	}
	return indexes
}

func (p *parser) share() float64 { return float64(p.number(math.MaxInt32)) / math.MaxInt32 }
