package format

import (
	"errors"
	"fmt"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/option"
)

// Notice reports input that was dropped or reinterpreted. Line counts from 1, and is 0 if the
// notice is about no one line.
type Notice struct {
	File    string
	Line    int
	Message string
	// Template is Message with the options that it names.
	Template option.Text
}

// Error reports a malformed or ambiguous file, or one past a limit.
type Error struct {
	File     string
	Line     int
	Message  string
	TooLarge bool
	// Template is Message with the options that it names.
	Template option.Text
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s", e.File, e.Message)
	}
	return fmt.Sprintf("%s, line %d: %s", e.File, e.Line, e.Message)
}

func exportNotice(n scan.Notice) Notice {
	return Notice{File: n.File, Line: n.Line, Message: n.Text.String(), Template: n.Text}
}

// exportError turns a file's fault into an Error. It leaves the errors of the caller's context,
// reader and Reserve as they are.
func exportError(err error) error {
	e, ok := errors.AsType[*scan.Error](err)
	if !ok {
		return err
	}
	return &Error{File: e.File, Line: e.Line, Message: e.Text.String(), Template: e.Text, TooLarge: e.TooLarge}
}
