package main

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/connect"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
)

type convertFlags struct {
	export     output.ExportFlags
	connection connect.Flags
	input      input.Flags
}

func convertCommand() *cobra.Command {
	var f convertFlags
	cmd := &cobra.Command{
		Use:   "convert FILE...",
		Short: "Write a graph in another format",
		Long:  "Write a graph in another format. The input is never changed.\n\n" + input.FileHelp,
		Example: `  graphseam convert docs/samples/pathways.gmt --to el
  graphseam convert docs/samples/pathways.gmt --out pathways.graphml`,
		Args: input.NeedsFiles,
		RunE: f.run,
	}
	f.export.AddTo(cmd)
	f.connection.AddTo(cmd)
	f.input.AddTo(cmd)
	return cmd
}

func (f *convertFlags) run(cmd *cobra.Command, paths []string) error {
	allInputs := slices.Concat(paths, f.input.HomologyPaths())
	if err := input.CheckNotOverwritten(cmd, allInputs, f.export.Path); err != nil {
		return err
	}
	return f.connection.WithClient(cmd, func(c connect.Client) error {
		graph, err := f.input.Source(cmd, c, paths)
		if err != nil {
			return err
		}
		return f.export.Export(cmd, c.Client, graph)
	})
}
