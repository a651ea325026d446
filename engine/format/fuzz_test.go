package format

import (
	"errors"
	"testing"
	"unicode/utf8"
)

// The bits of a fuzzed byte that set options. The two lowest choose the kind of graph.
const (
	kindBits     = 1<<2 - 1
	transposeBit = 1 << 2
	homologyBit  = 1 << 3
	thresholdBit = 1 << 4
	headerBit    = 1 << 5
	// headerValueBit is also needed for homology, which would otherwise take half of all inputs.
	headerValueBit = 1 << 6
	workbookBit    = 1 << 7
)

func fuzzedInput(content string, format Format, switches uint8) (Options, input) {
	has := func(bits uint8) bool { return switches&bits == bits }
	file := input{content: content}
	file.options.Format = format
	file.options.Transpose = has(transposeBit)
	file.options.Homology = has(homologyBit | headerValueBit)
	if has(thresholdBit) {
		file.options.MinWeight = new(0.5)
	}
	if has(headerBit) {
		file.options.Header = new(has(headerValueBit))
	}
	if has(workbookBit) {
		file.content = workbookOf(content)
	}
	kinds := []Kind{"", Bipartite, Network, Collection}
	return Options{Kind: kinds[switches&kindBits], Limits: Limits{Bytes: 1 << 20, Edges: 1 << 16}}, file
}

// FuzzRead covers every reader: the seeds hold each format, and format forces one on any content.
func FuzzRead(f *testing.F) {
	formats := []Format{""}
	for _, info := range Formats() {
		formats = append(formats, info.Format)
	}
	for i, c := range readable {
		f.Add(c.content, uint8(0), uint8(i))
		f.Add(c.content, uint8(i), uint8(0))
	}
	for _, c := range unreadable {
		f.Add(c.content, uint8(0), uint8(0))
	}
	f.Add(matrixSheet, uint8(0), uint8(workbookBit))
	f.Fuzz(func(t *testing.T, content string, format, switches uint8) {
		opts, file := fuzzedInput(content, formats[int(format)%len(formats)], switches)
		g, _, err := read(opts, file)
		if _, ok := errors.AsType[*Error](err); ok {
			return
		}
		if err != nil {
			t.Fatalf("an error without a place: %v", err)
		}
		if edges := edgesText(g); !utf8.ValidString(edges) {
			t.Fatalf("labels that are not UTF-8: %q", edges)
		}
	})
}
