package format

import (
	"bufio"
	"io"
	"unicode/utf8"
)

type decoder struct{ suspect bool }

func (f *file) decodeStream(r *bufio.Reader) io.Reader { return r }

func (f *file) inspect(chunk []byte) { f.suspect = !utf8.Valid(chunk) }

func (f *file) decodeLine() {
	if !utf8.Valid(f.text) {
		f.fail("the line is not UTF-8 text")
	}
}
