// Package message words a server's errors and notices for the command line, where an option is a flag.
package message

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// templateKey is where an ErrorInfo's metadata holds the message as an option.Text.
const templateKey = "template"

// statusError is an error from a gRPC call.
type statusError interface {
	error
	GRPCStatus() *status.Status
}

// OfError returns the text of any error. It may hold control characters.
func OfError(cmd *cobra.Command, err error) string {
	if isDiskFull(err) {
		return "the disk is full: " + err.Error()
	}
	fromServer, ok := errors.AsType[statusError](err)
	if !ok {
		return err.Error()
	}
	failure := fromServer.GRPCStatus()
	text := spell(cmd, templateOf(failure), failure.Message())
	if failure.Code() == codes.Unauthenticated {
		text = "the server needs a valid token; give --token-file, or set GRAPHSEAM_TOKEN"
	}
	// Whatever has wrapped the server's error keeps its own words around it.
	return strings.Replace(err.Error(), fromServer.Error(), text, 1)
}

func templateOf(failure *status.Status) string {
	for _, detail := range failure.Details() {
		if info, ok := detail.(*errdetails.ErrorInfo); ok {
			return info.GetMetadata()[templateKey]
		}
	}
	return ""
}

// PrintNotice writes a notice to the command's standard error.
func PrintNotice(cmd *cobra.Command, notice *pb.Notice) {
	text := spell(cmd, notice.GetTemplate(), notice.GetMessage())
	switch {
	case notice.GetLine() > 0:
		text = fmt.Sprintf("%s, line %d: %s", notice.GetFile(), notice.GetLine(), text)
	case notice.GetFile() != "":
		text = notice.GetFile() + ": " + text
	}
	// Only a warning has a prefix, so that it stands out from the line that every run has.
	if !notice.GetOverview() {
		text = "note: " + text
	}
	terminal.Say(cmd.ErrOrStderr(), "%s", terminal.Printable(text))
}
