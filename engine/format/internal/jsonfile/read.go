// Package jsonfile reads and writes graphs as JSON, and reads JSON Lines.
package jsonfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

// previewBytes is the start of a file that decides its layout.
const previewBytes = 64 << 10

// Matches recognises JSON. A table's first label may start with a bracket too, but does not go on as JSON.
func Matches(head detect.Head) bool {
	for startsWithComment(head.Text) {
		_, rest, _ := bytes.Cut(head.Text, []byte("\n"))
		head.Text = bytes.TrimSpace(rest)
	}
	if len(head.Text) == 0 || head.Text[0] != '{' && head.Text[0] != '[' {
		return false
	}
	startsWithKey := bytes.HasPrefix(bytes.TrimLeft(head.Text, "[{ \t\r\n"), []byte(`"`))
	if head.Hinted || startsWithKey && bytes.Contains(head.Text, []byte(`":`)) {
		return true
	}
	decoder := json.NewDecoder(bytes.NewReader(head.Text[:min(len(head.Text), previewBytes)]))
	for {
		var next json.RawMessage
		if err := decoder.Decode(&next); err != nil {
			return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
		}
		rest := head.Text[decoder.InputOffset():]
		endsLine := len(rest) == 0 || rest[0] == '\n' || rest[0] == '\r'
		if !endsLine {
			return false
		}
	}
}

// startsWithComment recognises the lines that people put above JSON, though it has no comments.
func startsWithComment(text []byte) bool {
	return bytes.HasPrefix(text, []byte("#")) || bytes.HasPrefix(text, []byte("//"))
}

// preview returns the first two values of a file, as far as its start shows them.
func preview(f *scan.File) (first, second value) {
	start := f.Buffered()
	p := newParser(f.Preview(), bytes.NewReader(start[:min(len(start), previewBytes)]))
	first, _ = p.next()
	first = p.whole(first)
	second, _ = p.next()
	return first, p.whole(second)
}

// Read reads any of the layouts.
func Read(f *scan.File, out *build.Sink) {
	for startsWithComment(f.Buffered()) && f.Next() {
		f.Count("a comment above the JSON is ignored")
	}
	first, second := preview(f)
	read := layoutOf(first, second)
	f.ReleasePreviews()
	read(newParser(f, f.Rest()), out)
}

func layoutOf(first, second value) func(*parser, *build.Sink) {
	isAlone := second.kind == null
	switch {
	case first.kind == list && first.holds(object), first.kind == list && first.holds(list) && isAlone:
		return readArray
	case first.kind == list && isAlone && len(first.items) > 0:
		return readOneSet
	case first.kind == list && isAlone:
		return readArray
	case first.kind != object:
		return readLines
	case isSubnetwork(first):
		return readSubnetworks
	case isAlone && isNodeLink(first):
		return readNodeLink
	case isAlone && len(first.items) == 1 && first.items[0].holds(object):
		return readWrappedArray
	case isMap(first, second):
		return readMap
	default:
		return readLines
	}
}

// isSubnetwork recognises a result of our own, whose edges are pairs.
func isSubnetwork(v value) bool { return v.get("edges").holds(list) && v.get("nodes").kind != list }

func isNodeLink(v value) bool {
	hasLinks := v.get("links", "edges").holds(object) || v.get("links", "edges").holds(list)
	hasElements := v.get("elements").get("nodes", "edges").holds(object) || v.get("elements").holds(object)
	return hasLinks || hasElements || v.get("nodes").holds(object) || v.get("directed").kind == boolean
}

// isMap tells sets by name from records, which have plain values too, or the same keys on every line.
func isMap(first, second value) bool {
	if slices.ContainsFunc(first.items, func(v value) bool { return !v.isNested() && v.kind != null }) {
		return false
	}
	return len(first.items) == 0 || second.get(first.items[0].key).kind == null
}

// readMap reads sets by name. Each is a list, or an object with a list of members.
func readMap(p *parser, out *build.Sink) {
	p.Format = "sets in json"
	p.NoteUnweighted()
	out.Begin(build.Bipartite)
	var hasSources, hasTargets bool
	sets := 0
	usualNames := 0
	for root := range p.each(value{kind: list}) {
		if root.kind != object {
			p.Fail("after an object of sets, this is no such object")
		}
		for entry := range p.each(root) {
			role := detect.RoleOf([]byte(entry.key))
			hasSources = hasSources || role == detect.SourceRole
			hasTargets = hasTargets || role == detect.TargetRole
			if role != detect.UnknownRole {
				usualNames++
			}
			sets++
			readSet(p, out, entry)
		}
	}
	const mostColumns = 5
	namesColumns := hasSources && hasTargets || usualNames > 1
	if namesColumns && sets <= mostColumns {
		p.Notice(0, "each key is read as a set, but these look like the columns of a table; "+recordsAdvice)
	}
}

const recordsAdvice = `write a table as a list of records, as pandas does with orient="records"`

func readSet(p *parser, out *build.Sink, entry value) {
	if entry.kind != object {
		set := out.Set([]byte(entry.key), nil)
		linkMember(p, out, set, value{text: entry.text})
		for member := range p.each(entry) {
			linkMember(p, out, set, member)
		}
		return
	}
	entry = p.whole(entry)
	members := entry.get("geneSymbols", "genes", "members", "items")
	if members.kind != list {
		p.FailAt(entry.line, "%.60q has no list of members under geneSymbols, genes, members or items; "+
			recordsAdvice, entry.key)
		return
	}
	set := out.Set([]byte(entry.key), []byte(entry.get("description").text))
	for _, member := range members.items {
		linkMember(p, out, set, member)
	}
	p.forget()
}

func linkMember(p *parser, out *build.Sink, set int32, member value) {
	switch {
	case member.isNested():
		p.FailAt(member.line, "a member must be a string or a number, and this is a list or an object")
	case member.text != "":
		out.Link(set, out.Second([]byte(member.text)))
	case member.line > 0:
		p.Count("a member that is null or empty is left out")
	}
}

// readSubnetworks makes a network of each result, named by its number.
func readSubnetworks(p *parser, out *build.Sink) {
	p.Format = "subnetworks in json"
	p.NoteUnweighted()
	out.Begin(build.Collection)
	count := 0
	for result := range p.each(value{kind: list}) {
		count++
		if out.Kind() == build.Collection {
			out.EnterNetwork([]byte(strconv.Itoa(count)))
		}
		edges := p.whole(result).get("edges")
		if edges.kind != list {
			p.FailAt(result.line, `this result has no list of "edges"`)
		}
		for _, edge := range edges.items {
			if len(edge.items) != 2 {
				p.FailAt(edge.line, "an edge must be a list of two labels")
				return
			}
			source := out.First([]byte(edge.items[0].text))
			out.Link(source, out.Second([]byte(edge.items[1].text)))
		}
		p.forget()
	}
}

// checkEnd refuses whatever follows the one value that the file should be.
func (p *parser) checkEnd() {
	if _, more := p.next(); more {
		p.Fail("more follows what seemed to be the whole graph; give each graph a file of its own")
	}
}
