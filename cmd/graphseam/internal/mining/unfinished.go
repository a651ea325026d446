package mining

import (
	"cmp"
	"context"
	"errors"
	"io"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// startToken is the resume token of a run that has printed nothing. The API has none for that, and
// all of its tokens are longer.
const startToken = "start"

// unfinishedError is the failure of an enumeration, with the token for what it has not printed.
type unfinishedError struct {
	error
	resumeToken string
}

func (e unfinishedError) Unwrap() error { return e.error }

// withResumeToken adds the token for the rest to a run's failure, unless the run has got nowhere and
// would fail in the same way again.
func (f *Flags) withResumeToken(ctx context.Context, err error, token string) error {
	hasAdvanced := token != f.options.GetResumeToken()
	isUnavailable := status.Code(err) == codes.Unavailable
	isBusy := client.Reason(err) == pb.ErrorReason_ERROR_REASON_BUSY
	gaveUp := (isUnavailable || isBusy) && f.connection.WasAnswered()
	isWorthResuming := hasAdvanced || gaveUp || ctx.Err() != nil
	if !f.Enumerates || !isWorthResuming {
		return err
	}
	return unfinishedError{error: err, resumeToken: cmp.Or(token, startToken)}
}

// PrintHowToContinue gives the resume token that an error from Run carries, if it has one.
func PrintHowToContinue(stderr io.Writer, err error) {
	if unfinished, ok := errors.AsType[unfinishedError](err); ok {
		printResumeToken(stderr, unfinished.resumeToken)
	}
}

func printResumeToken(stderr io.Writer, token string) {
	terminal.Say(stderr, "To continue, add --resume-token %s", terminal.Printable(token))
}
