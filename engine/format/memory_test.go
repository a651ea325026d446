package format

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
)

// shape is input that stresses one way in which reading takes memory.
type shape struct {
	name    string
	options Options
	// files returns input whose size grows with n.
	files func(n int) []input
}

// numbered repeats a pattern, in which @ is a number that counts up and ~ one that cycles.
func numbered(n int, pattern string) string {
	pattern = strings.NewReplacer("@", "%[1]d", "~", "%[2]d").Replace(pattern)
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, pattern, i, i%97)
	}
	return text.String()
}

func oneFile(format Format, head, pattern, tail string) func(int) []input {
	return func(n int) []input {
		return []input{{content: head + numbered(n, pattern) + tail, options: FileOptions{Format: format}}}
	}
}

func zstdPacked(text string, window int) string {
	var packed bytes.Buffer
	// Writing to memory cannot fail. The flush keeps the window from shrinking to the text's size.
	w, _ := zstd.NewWriter(&packed, zstd.WithWindowSize(window), zstd.WithEncoderConcurrency(1))
	_, _ = w.Write([]byte(text))
	_ = w.Flush()
	_ = w.Close()
	return packed.String()
}

var shapes = []shape{
	{name: "labels", files: oneFile("", "", "set@\tgene@\n", "")},
	{name: "numbers", files: oneFile("", "", "@0\t~\n", "")},
	{name: "undirected", options: Options{Undirected: true}, files: oneFile("", "", "a@\tb~\n", "")},
	{name: "mixed directions", files: oneFile(DIMACS, "", "e @ ~\na ~ @\n", "")},
	{name: "networks", options: Options{Kind: Collection}, files: oneFile("", "", "n@\ta~\tb@\n", "")},
	{name: "keywords", options: Options{Keywords: []string{"d"}}, files: oneFile(GMT, "", "s@\td\tg~\n", "")},
	{name: "long set", files: oneFile("", "s\tna", "\tg@", "\nt\tna\tx\n")},
	{name: "long transaction", files: oneFile("", "", "@ ", "\n1 2\n")},
	{name: "long comment", files: oneFile("", "#", "@,é,", "\na,b\n")},
	{name: "quoted lines", files: oneFile(Edges, "", "\"a\n@\"\tb\n", "")},
	{name: "tall matrix", files: oneFile(Matrix, "\tx\ty\n", "r@\t1\t0\n", "")},
	{name: "market", files: oneFile("",
		"%%MatrixMarket matrix coordinate pattern general\n9999999 999 1\n", "1@ 1~\n", "")},
	{name: "intervals", files: oneFile(BED, "", "chr~\t@\t9@\n", "")},
	{name: "graphml", files: oneFile("", "<graphml>", `<node id="n@"/><edge source="n@" target="n~"/>`, "</graphml>")},
	{name: "attributes", files: oneFile("", `<graphml><node id="a"`, ` a@=""`, "/></graphml>")},
	{name: "kgml", files: oneFile("", "<pathway>",
		`<entry id="@" name="e@" type="gene" reaction="r@"/>`+
			`<reaction name="r@"><substrate name="c@"/><product name="c1@"/></reaction>`, "</pathway>")},
	{name: "wide matrix", files: func(n int) []input {
		return []input{{content: numbered(n/4, "\tc@") + numbered(4, "\nr@"+strings.Repeat("\t1", n/4))}}
	}},
	{name: "context", files: func(n int) []input {
		head := fmt.Sprintf("B\n\n%d\n1\n\n", n)
		return []input{{content: head + numbered(n, "o@\n") + "a\n" + strings.Repeat("X\n", n)}}
	}},
	{name: "homology", files: func(n int) []input {
		table := input{content: numbered(n, "g@\tr@\ng@\tq~\n"), options: FileOptions{Homology: true}}
		return []input{{content: numbered(n, "s~\tg@\n")}, table}
	}},
	{name: "later zstd window", files: func(n int) []input {
		return []input{{content: zstdPacked(clean, 1<<10) + zstdPacked(numbered(n, "a@\tb~\n"), 16<<20)}}
	}},
	{name: "workbook", files: func(n int) []input {
		row := `<row><c t="str"><v>a@</v></c><c t="str"><v>b~</v></c></row>`
		return []input{{content: workbookOf(numbered(n/4, row))}}
	}},
	{name: "json sets", files: oneFile("", "{", `"s@":["g@","h~"],`, `"t":[]}`)},
	{name: "json records", files: oneFile("", "", `{"source":"a@","target":"b~"}`+"\n", "")},
	{name: "json long record", files: oneFile("", `{"set":"s","genes":[`, `"g@",`, `"h"]}`)},
	{name: "json links", files: oneFile("", `{"links":[`, `{"source":"a@","target":"b~"},`, `["a","b"]]}`)},
	{name: "parquet", files: func(n int) []input {
		return []input{{content: converted(numbered(n/4, "a@\tb~\n"), Parquet)}}
	}},
	{name: "shared strings", files: func(n int) []input {
		return []input{{content: workbookWith(matrixSheet, numbered(n/4, "<si><t>s@</t></si>"))}}
	}},
	{name: "many files", options: Options{Kind: Collection}, files: func(n int) []input {
		files := make([]input, n/100)
		for i := range files {
			files[i] = input{name: fmt.Sprintf("%0200d", i), content: "source\ttarget\n" + clean}
		}
		return files
	}},
}

func readWith(ctx context.Context, opts Options, files []input) error {
	r := NewReader(ctx, opts)
	for _, f := range files {
		if err := r.Read(f.name, strings.NewReader(f.content), f.options); err != nil {
			return err
		}
	}
	_, err := r.Graph()
	return err
}

// watchedContext calls a function whenever the engine asks for its error.
type watchedContext struct {
	context.Context
	onErr func() error
}

func (c watchedContext) Err() error { return c.onErr() }

func heapBytes() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func liveBytes() int64 {
	runtime.GC()
	return heapBytes()
}

func TestReservedMemoryCoversTheHeap(t *testing.T) {
	if testing.Short() {
		t.Skip("it uses one goroutine, and is slow under the race detector")
	}
	const slack = 256 << 10
	for _, s := range slices.Concat(shapes, declaredShapes, layoutShapes) {
		t.Run(s.name, func(t *testing.T) {
			files := s.files(40_000)
			// The second collection empties the pools that packing the input has filled.
			runtime.GC()
			before := liveBytes()
			var reserved, mostReserved, mostLive, worstExcess int64
			measure := func() error {
				// Garbage is collected only where it could change the verdict.
				if heapBytes()-before > min(reserved+slack, mostLive+mostLive/4) {
					live := liveBytes() - before
					mostLive = max(mostLive, live)
					worstExcess = max(worstExcess, live-reserved)
				}
				return nil
			}
			s.options.Reserve = func(total int64) error {
				reserved = total
				mostReserved = max(mostReserved, total)
				return nil
			}
			if err := readWith(watchedContext{Context: t.Context(), onErr: measure}, s.options, files); err != nil {
				t.Fatal(err)
			}
			runtime.KeepAlive(files)
			t.Logf("at most %d bytes were live, and %d reserved", mostLive, mostReserved)
			if worstExcess > slack {
				t.Errorf("%d bytes were live and not reserved", worstExcess)
			}
			if mostReserved > 3*mostLive+slack {
				t.Error("more than three times the need was reserved")
			}
		})
	}
}

// failingAt returns a function that fails from its n-th call on, and the number of its calls.
func failingAt(n int, failure error) (call func() error, calls *int) {
	calls = new(int)
	return func() error {
		*calls++
		if *calls >= n {
			return failure
		}
		return nil
	}, calls
}

func TestReadingEndsWithTheCallersErrorAtAnyPoint(t *testing.T) {
	if testing.Short() {
		t.Skip("it uses one goroutine, and is slow under the race detector")
	}
	refusal := errors.New("no room")
	for _, s := range slices.Concat(shapes, declaredShapes, layoutShapes) {
		t.Run(s.name, func(t *testing.T) {
			files := s.files(4000)
			check := func(read func(fail func() error) error) {
				for n := 1; ; n += 1 + n/16 {
					fail, calls := failingAt(n, refusal)
					err := read(fail)
					if *calls < n && err == nil {
						return
					}
					if !errors.Is(err, refusal) || errors.Unwrap(err) != nil {
						t.Fatalf("a failure of call %d gave %v", n, err)
					}
				}
			}
			check(func(fail func() error) error {
				options := s.options
				options.Reserve = func(int64) error { return fail() }
				return readWith(t.Context(), options, files)
			})
			check(func(fail func() error) error {
				return readWith(watchedContext{Context: t.Context(), onErr: fail}, s.options, files)
			})
		})
	}
}

// endless gives a start, and then one text over and over.
func endless(start, text string) io.Reader {
	return io.MultiReader(strings.NewReader(start), &cycle{text: text})
}

type cycle struct {
	text string
	next int
}

func (c *cycle) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = c.text[c.next]
		c.next = (c.next + 1) % len(c.text)
	}
	return len(p), nil
}

func TestInputWithoutEdgesCanBeCancelled(t *testing.T) {
	for name, content := range map[string]io.Reader{
		"empty lines":        endless("", "\n"),
		"comments":           endless(clean, "# no edge\n"),
		"one line":           endless("", "a"),
		"XML comments":       endless("<graphml>", "<!-- -->"),
		"empty gzip members": endless("", gzipped("")),
		"skipped zstd":       endless("", "\x50\x2a\x4d\x18\x00\x00\x00\x00"),
	} {
		fail, _ := failingAt(100, context.Canceled)
		r := NewReader(watchedContext{Context: t.Context(), onErr: fail}, Options{})
		if err := r.Read(name, content, FileOptions{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
