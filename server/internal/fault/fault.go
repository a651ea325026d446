// Package fault holds the errors and notices that the server sends, and spells the options in them
// as the API does.
package fault

import (
	"errors"
	"strings"

	"github.com/graphseam/graphseam/engine/option"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Why a call cannot be served now.
var (
	ErrBusy         = errors.New("the server is busy")
	ErrShuttingDown = errors.New("the server is stopping; call again, with the last resume token if there is one")
)

// FieldError blames a field of the request.
type FieldError struct {
	// Field is a path from the request, such as "graph.read.kind".
	Field   string
	Problem option.Text
	Reason  pb.ErrorReason
}

func (e *FieldError) Error() string { return e.Template().String() }

// Template returns the message with the options that it names.
func (e *FieldError) Template() option.Text { return option.Textf("{%s}: %s", e.Field, e.Problem) }

// Blame returns a FieldError. Its format may name other options, as in option.Textf.
func Blame(reason pb.ErrorReason, field, format string, args ...any) error {
	return &FieldError{Field: field, Problem: option.Textf(format, args...), Reason: reason}
}

// Invalid blames a field that is missing or out of range.
func Invalid(field, format string, args ...any) error {
	return Blame(pb.ErrorReason_ERROR_REASON_INVALID_FIELD, field, format, args...)
}

// Notice returns a notice about no one file.
func Notice(format string, args ...any) *pb.Notice {
	return FileNotice("", 0, option.Textf(format, args...))
}

// FileNotice returns a notice about a file, and about one of its lines unless that is 0.
func FileNotice(file string, line int, text option.Text) *pb.Notice {
	message, template := spell(text, spellOption)
	return &pb.Notice{File: Clip(file), Line: uint64(max(line, 0)), Message: message, Template: template}
}

// longestText is small because a status travels in a header, which clients keep small.
const longestText = 700

// Clip bounds text that may come from a caller, and makes it valid UTF-8.
func Clip(text string) string {
	return strings.ToValidUTF8(text[:min(len(text), longestText)], "?")
}
