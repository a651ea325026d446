// Package terminal writes safely to what may be a terminal, and draws progress on one.
package terminal

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"strconv"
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

// Width returns the number of columns in $COLUMNS, or else those of w. It is 0 if w is no terminal.
func Width(w io.Writer) int {
	if columns, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && columns > 0 {
		return columns
	}
	if !Is(w) {
		return 0
	}
	// Some terminals do not say.
	const usualWidth = 80
	width, _, _ := term.GetSize(int(w.(*os.File).Fd()))
	return cmp.Or(max(width, 0), usualWidth)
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
