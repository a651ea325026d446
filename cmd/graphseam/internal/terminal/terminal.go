// Package terminal writes safely to what may be a terminal, and draws progress on one.
package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/term"
)

// Is reports whether w is a terminal.
func Is(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Say writes a line for the user. There is nobody to tell if that fails.
func Say(w io.Writer, format string, args ...any) {
	_, _ = fmt.Fprintf(w, format+"\n", args...)
}

// Printable replaces the control characters, with which a label could command a terminal.
func Printable(text string) string {
	return strings.Map(printableRune, text)
}

// PrintableLines is Printable, but keeps line ends and tabs. It is not for text from a file or a
// server, which could forge lines with them.
func PrintableLines(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '\n' || r == '\t' {
			return r
		}
		return printableRune(r)
	}, text)
}

func printableRune(r rune) rune {
	if unicode.IsControl(r) {
		return utf8.RuneError
	}
	return r
}
