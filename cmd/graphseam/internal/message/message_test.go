package message

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func commandWithFlags() *cobra.Command {
	cmd := &cobra.Command{}
	cmd.Flags().Bool("header", false, "")
	const names = "min-weight format decimal keyword delimiter min-support edges max-edges"
	for name := range strings.FieldsSeq(names) {
		cmd.Flags().String(name, "", "")
	}
	return cmd
}

func TestOptionsAreSpelledAsFlags(t *testing.T) {
	cmd := commandWithFlags()
	wanted := map[string]string{
		"set {min_weight}":             "set --min-weight",
		"{header=true} {header=false}": "--header --header=false",
		"{header}":                     "--header",
		"{format=gmt}":                 "--format gmt",
		"{decimal=,} or {decimal=.}":   "--decimal comma or --decimal point",
		"{keywords}":                   "--keyword",
		"{graph.read.delimiter}: no":   "--delimiter: no",
		"{min_support_share}":          "--min-support",
		"{max_edges}":                  "--edges",
		"{limits.max_edges}":           "--max-edges",
		"{limits.max_job_memory}":      "--max-job-memory",
		"{graph.id}: no such flag":     "graph.id: no such flag",
		`a label min_weight \{edges\}`: "a label min_weight {edges}",
	}
	for template, want := range wanted {
		if got := spell(cmd, template, "plain"); got != want {
			t.Errorf("%s: got %q, want %q", template, got, want)
		}
	}
}

func TestOfError(t *testing.T) {
	plain := status.New(codes.InvalidArgument, "set min_weight")
	info := &errdetails.ErrorInfo{Metadata: map[string]string{"template": "set {min_weight}"}}
	templated, err := plain.WithDetails(info)
	if err != nil {
		t.Fatal(err)
	}
	wanted := map[error]string{
		errors.New("no min_weight"): "no min_weight",
		plain.Err():                 "set min_weight",
		templated.Err():             "set --min-weight",
		fmt.Errorf("uploading: %w", templated.Err()): "uploading: set --min-weight",
	}
	for given, want := range wanted {
		if got := OfError(commandWithFlags(), given); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestPrintNotice(t *testing.T) {
	wanted := map[*pb.Notice]string{
		{Message: "plain"}:                                   "note: plain\n",
		{File: "a\x1b", Message: "plain"}:                    "note: a\uFFFD: plain\n",
		{File: "a", Line: 2, Template: "see {header=false}"}: "note: a, line 2: see --header=false\n",
	}
	for notice, want := range wanted {
		var got strings.Builder
		cmd := commandWithFlags()
		cmd.SetErr(&got)
		PrintNotice(cmd, notice)
		if got.String() != want {
			t.Errorf("got %q, want %q", got.String(), want)
		}
	}
}
