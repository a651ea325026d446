package scan

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/graphseam/graphseam/internal/cell"
)

// decoding is what is known about a file's text beyond what its first bytes declare.
type decoding struct {
	// ascii is true while the buffer needs no decoding at all.
	ascii              bool
	sawUTF8, sawLegacy bool
}

const byteOrderMark = "\xef\xbb\xbf"

// decodeStream converts to UTF-8 from the encoding that the file or the caller declares.
func (f *File) decodeStream(r *bufio.Reader) io.Reader {
	// A failure here comes back at the next read.
	head, _ := r.Peek(256)
	from := f.declaredEncoding(head)
	if from == nil {
		return r
	}
	return from.NewDecoder().Reader(r)
}

// declaredEncoding returns nil if the stream needs no converting.
func (f *File) declaredEncoding(head []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(head, []byte(prefix)) }
	name := f.Options.Encoding
	if name == "" && starts("<?xml") {
		name = legacyXMLEncoding(head)
	}
	switch {
	case starts(ZipMagic), starts(byteOrderMark):
		return nil
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM)
	case name != "":
		return f.namedEncoding(name)
	case isUnmarkedUTF16(head):
		f.Notice(0, "read as UTF-16; {encoding} overrules that")
		if head[0] == 0 {
			return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
		}
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	default:
		return nil
	}
}

var xmlEncoding = cell.Pattern(`^<\?xml[^>]*encoding=["']([\w.:-]+)`)

// legacyXMLEncoding returns the encoding that an XML declaration names, unless it is one of Unicode's.
func legacyXMLEncoding(head []byte) string {
	match := xmlEncoding().FindSubmatch(head)
	if match == nil || bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) {
		return ""
	}
	return string(match[1])
}

func (f *File) namedEncoding(name string) encoding.Encoding {
	named, err := htmlindex.Get(name)
	if err != nil {
		f.Fail("%s is not an encoding; give {encoding} a name such as utf-8, windows-1252 or shift_jis",
			cell.Quote(name))
		return nil
	}
	if named == unicode.UTF8 {
		f.sawUTF8 = true
		return nil
	}
	return named
}

// isUnmarkedUTF16 recognises two Latin characters in UTF-16, where every other byte is zero.
func isUnmarkedUTF16(head []byte) bool {
	if len(head) < 4 {
		return false
	}
	zeros := [4]bool{head[0] == 0, head[1] == 0, head[2] == 0, head[3] == 0}
	return zeros == [4]bool{true, false, true, false} || zeros == [4]bool{false, true, false, true}
}

// isPlainASCII reports whether a chunk is ASCII without NULs. It looks at eight bytes at a time.
func isPlainASCII(chunk []byte) bool {
	const highBits = 0x8080808080808080
	if bytes.IndexByte(chunk, 0) >= 0 {
		return false
	}
	var seen uint64
	for len(chunk) >= 8 {
		seen |= binary.LittleEndian.Uint64(chunk)
		chunk = chunk[8:]
	}
	for _, c := range chunk {
		seen |= uint64(c)
	}
	return seen&highBits == 0
}

// decodeLine makes the current line valid, composed UTF-8.
func (f *File) decodeLine() {
	// Files joined end to end have a mark at the start of each.
	f.Text = bytes.TrimPrefix(f.Text, []byte(byteOrderMark))
	switch {
	case bytes.IndexByte(f.Text, 0) >= 0:
		f.Fail("the line holds a NUL byte, so this is not a text file; name its encoding with {encoding} if it is")
	case f.allPieces(isPlainASCII):
		return
	case !f.copies.AtLeast(decodedLineCopies * len(f.Text)):
		f.CheckContext()
	case f.allPieces(utf8.Valid):
		f.normalizeUTF8()
	case !f.allPieces(lacksUpperLatin1):
		// One line has both valid UTF-8 and bytes that are not.
		f.sawUTF8 = true
		f.sawLegacy = true
	case f.allPieces(looksWestern):
		f.decodeWindows1252()
	default:
		f.Fail("the line is not UTF-8, and does not look like Windows-1252; name its encoding with {encoding}")
	}
	if f.sawUTF8 && f.sawLegacy {
		f.Fail("the file mixes UTF-8 with another encoding; save it again as UTF-8, or choose one with {encoding}")
	}
}

// firstPiece returns the start of a long text. It ends before an ASCII character, which no encoding or
// accent joins to what precedes it.
func firstPiece(text []byte) []byte {
	end := min(len(text), chunkBytes)
	for end < len(text) && text[end] >= utf8.RuneSelf {
		end++
	}
	return text[:end]
}

// allPieces tests the current line a piece at a time, so that the context is asked in between.
func (f *File) allPieces(test func([]byte) bool) bool {
	for rest := f.Text; len(rest) > 0; {
		piece := firstPiece(rest)
		if !f.Budget.Spend(len(piece)) || !test(piece) {
			return false
		}
		rest = rest[len(piece):]
	}
	return true
}

// convertPieces replaces the current line in the same way.
func (f *File) convertPieces(convert func([]byte) []byte) {
	converted := make([]byte, 0, len(f.Text))
	f.allPieces(func(piece []byte) bool {
		converted = append(converted, convert(piece)...)
		return true
	})
	f.Text = converted
}

func lacksUpperLatin1(text []byte) bool {
	return !bytes.ContainsFunc(text, func(r rune) bool { return r >= 0xa0 && r <= 0xff })
}

func (f *File) normalizeUTF8() {
	f.sawUTF8 = true
	f.replaceNoBreakSpaces()
	if !f.allPieces(norm.NFC.IsNormal) {
		f.convertPieces(norm.NFC.Bytes)
		f.Count("separate accents are joined to their letters (Unicode NFC)")
	}
}

func (f *File) decodeWindows1252() {
	if !f.sawLegacy {
		f.Notice(f.Line, "not UTF-8, so read as Windows-1252; {encoding} overrules that")
	}
	f.sawLegacy = true
	f.convertPieces(func(piece []byte) []byte {
		// Every byte has a meaning in this encoding, so it cannot fail.
		decoded, _ := charmap.Windows1252.NewDecoder().Bytes(piece)
		return decoded
	})
	f.replaceNoBreakSpaces()
}

func (f *File) replaceNoBreakSpaces() {
	noBreak := []byte("\u00a0")
	if bytes.Contains(f.Text, noBreak) {
		f.convertPieces(func(piece []byte) []byte { return bytes.ReplaceAll(piece, noBreak, []byte(" ")) })
		f.Count("a no-break space is read as a space")
	}
}

// looksWestern holds unless high bytes come in long runs, as the words of other scripts do.
func looksWestern(text []byte) bool {
	run := 0
	for _, c := range text {
		if c < utf8.RuneSelf {
			run = 0
			continue
		}
		run++
		if run > 3 || isUnusedInWindows1252(c) {
			return false
		}
	}
	return true
}

func isUnusedInWindows1252(c byte) bool {
	switch c {
	case 0x81, 0x8d, 0x8f, 0x90, 0x9d:
		return true
	}
	return false
}
