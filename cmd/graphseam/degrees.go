package main

import (
	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/mining"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func degreesCommand() *cobra.Command {
	var f mining.Flags
	cmd := &cobra.Command{
		Use:   "degrees FILE...",
		Short: "List the degree of every vertex",
		Long:  "List the degree of every vertex.\n\n" + input.FileHelp,
		Args:  input.NeedsFiles,
		RunE: func(cmd *cobra.Command, paths []string) error {
			return f.Run(cmd, paths, output.DegreeKind, listDegrees)
		},
	}
	f.AddTo(cmd, output.DegreeKind)
	return cmd
}

func listDegrees(job *mining.Job) error {
	req := &pb.ListDegreesRequest{Graph: job.Graph, Options: job.Options}
	degrees := job.Client.ListDegrees(job.Context(), req, job.StreamOptions()...)
	if err := mining.WriteAll(job, degrees, output.Degrees(job.Target())); err != nil {
		return err
	}
	return job.PrintClosingLine("degree")
}
