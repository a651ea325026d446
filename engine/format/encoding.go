package format

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"regexp"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// decoder is what is known about a file's text beyond what its first bytes declare.
type decoder struct {
	// ascii is true while the buffer needs no decoding at all.
	ascii              bool
	sawUTF8, sawLegacy bool
}

const byteOrderMark = "\xef\xbb\xbf"

// Patterns are compiled on first use, because every command pays for what runs at start-up.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var xmlEncoding = pattern(`^<\?xml[^>]*encoding=["']([\w.:-]+)`)

// decodeStream converts to UTF-8 from the encoding that the file or the caller declares.
func (f *file) decodeStream(r *bufio.Reader) io.Reader {
	// A failure here comes back at the next read.
	head, _ := r.Peek(256)
	starts := func(prefix string) bool { return bytes.HasPrefix(head, []byte(prefix)) }
	name := f.options.Encoding
	if name == "" && starts("<?xml") {
		if match := xmlEncoding().FindSubmatch(head); match != nil && !bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) {
			name = string(match[1])
		}
	}
	var from encoding.Encoding
	switch {
	case starts(zipMagic), starts(byteOrderMark):
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		from = utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"):
		from = unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM)
	case name != "":
		var err error
		if from, err = htmlindex.Get(name); err != nil {
			f.fail("%s is not an encoding; give --encoding a name such as utf-8, windows-1252 or shift_jis", quote(name))
		} else if from == unicode.UTF8 {
			from, f.sawUTF8 = nil, true
		}
	case len(head) >= 4 && (head[0] == 0) != (head[1] == 0) && (head[0] == 0) == (head[2] == 0) && (head[1] == 0) == (head[3] == 0):
		from = unicode.UTF16(unicode.Endianness(head[1] == 0), unicode.IgnoreBOM)
		f.notice(0, "read as UTF-16; --encoding overrules that")
	}
	if from == nil {
		return r
	}
	return from.NewDecoder().Reader(r)
}

// inspect notes whether a chunk is ASCII without NULs.
func (f *file) inspect(chunk []byte) {
	f.ascii = bytes.IndexByte(chunk, 0) < 0
	seen := uint64(0)
	for ; len(chunk) >= 8; chunk = chunk[8:] {
		seen |= binary.LittleEndian.Uint64(chunk)
	}
	for _, c := range chunk {
		seen |= uint64(c)
	}
	f.ascii = f.ascii && seen&0x8080808080808080 == 0
}

// decodeLine makes the current line valid, composed UTF-8.
func (f *file) decodeLine() {
	const remedy = "; name its encoding with --encoding"
	// Files joined end to end have a mark at the start of each.
	f.text = bytes.TrimPrefix(f.text, []byte(byteOrderMark))
	switch {
	case bytes.IndexByte(f.text, 0) >= 0:
		f.fail("the line holds a NUL byte, so this is not a text file" + remedy + " if it is")
	case utf8.Valid(f.text):
		if utf8.RuneCount(f.text) == len(f.text) {
			return
		}
		f.plainSpaces()
		if f.sawUTF8 = true; !norm.NFC.IsNormal(f.text) {
			f.text = norm.NFC.Bytes(f.text)
			f.count("separate accents are joined to their letters (Unicode NFC)")
		}
	case bytes.ContainsFunc(f.text, func(r rune) bool { return r >= 0xa0 && r <= 0xff }):
		f.sawUTF8, f.sawLegacy = true, true
	case !looksWestern(f.text):
		f.fail("the line is not UTF-8, and does not look like Windows-1252" + remedy)
	default:
		if !f.sawLegacy {
			f.notice(f.line, "not UTF-8, so read as Windows-1252; --encoding overrules that")
		}
		// Every byte has a meaning in this encoding, so it cannot fail.
		f.text, _ = charmap.Windows1252.NewDecoder().Bytes(f.text)
		f.sawLegacy = true
		f.plainSpaces()
	}
	if f.sawUTF8 && f.sawLegacy {
		f.fail("the file mixes UTF-8 with another encoding; save it again as UTF-8, or choose one with --encoding")
	}
}

func (f *file) plainSpaces() {
	if noBreak := []byte("\u00a0"); bytes.Contains(f.text, noBreak) {
		f.text = bytes.ReplaceAll(f.text, noBreak, []byte(" "))
		f.count("a no-break space is read as a space")
	}
}

// looksWestern holds unless high bytes come in long runs, as the words of other scripts do.
func looksWestern(text []byte) bool {
	run := 0
	for _, c := range text {
		if run++; c < 0x80 {
			run = 0
		}
		if run > 3 || c == 0x81 || c == 0x8d || c == 0x8f || c == 0x90 || c == 0x9d {
			return false
		}
	}
	return true
}
