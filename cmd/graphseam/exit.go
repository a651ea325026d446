package main

import (
	"errors"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/interrupt"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/message"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

const (
	exitSuccess   = 0
	exitFailure   = 1
	exitWrongCall = 2
)

// reportError tells the user of an error, and returns the exit status. Whatever fails before the
// command has started is a mistake in the command line.
func reportError(cmd *cobra.Command, err error, started bool) int {
	text := message.OfError(cmd, err)
	mistyped := !started || usage.IsError(err)
	if mistyped {
		// This quotes only what the user typed, and may suggest commands on further lines.
		text = terminal.PrintableLines(text)
	} else {
		text = terminal.Printable(text)
	}
	terminal.Say(cmd.ErrOrStderr(), "graphseam: %s", text)
	if mistyped || isWrongRequest(err) {
		terminal.Say(cmd.ErrOrStderr(), "See '%s --help'.", cmd.CommandPath())
		return exitWrongCall
	}
	return exitFailure
}

// reportInterrupt tells the user that a signal has cut the command short, and returns the exit status.
func reportInterrupt(cmd *cobra.Command, err error, received interrupt.Signal) int {
	// Ctrl-C also ends the rest of a pipeline.
	isItsEffect := errors.Is(err, received) || status.Code(err) == codes.Canceled || isClosedPipe(err)
	if !isItsEffect {
		terminal.Say(cmd.ErrOrStderr(), "graphseam: %s", terminal.Printable(message.OfError(cmd, err)))
	}
	terminal.Say(cmd.ErrOrStderr(), "graphseam: interrupted before the output was complete")
	return received.ExitStatus()
}

// isWrongRequest reports whether the server has refused what a flag asked for.
func isWrongRequest(err error) bool {
	switch client.Reason(err) {
	case pb.ErrorReason_ERROR_REASON_INVALID_FIELD, pb.ErrorReason_ERROR_REASON_INVALID_RESUME_TOKEN:
		return true
	default:
		return false
	}
}

// Windows has its own errors for a closed pipe.
const (
	windowsBrokenPipe = syscall.Errno(109)
	windowsNoData     = syscall.Errno(232)
)

func isClosedPipe(err error) bool {
	if errors.Is(err, syscall.EPIPE) {
		return true
	}
	if runtime.GOOS != "windows" {
		return false
	}
	return errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)
}
