// Package usage marks the errors that come from a wrong call, which have an exit status of their own.
package usage

import (
	"errors"
	"fmt"
)

type wrongCall struct{ error }

// Errorf is fmt.Errorf for a mistake in the command line.
func Errorf(format string, args ...any) error {
	return wrongCall{error: fmt.Errorf(format, args...)}
}

// IsError reports whether err is, or wraps, an error from Errorf.
func IsError(err error) bool {
	_, ok := errors.AsType[wrongCall](err)
	return ok
}
