package main

import (
	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
)

func convertCommand() *cobra.Command {
	var conn connection
	var in input
	var to destination
	cmd := &cobra.Command{
		Use:   "convert FILE...",
		Short: "Write a graph in another format",
		Long:  "Write a graph in another format. The input is never changed.\n\n" + fileHelp,
		Example: `  graphseam convert docs/samples/pathways.gmt --to el
  graphseam convert docs/samples/pathways.gmt --out pathways.graphml`,
		Args: needsFiles,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := checkNotInput(cmd, to.path, append(paths, in.homology...)); err != nil {
				return err
			}
			return conn.with(func(c *client.Client) error {
				graph, err := in.source(cmd, c, paths)
				if err != nil {
					return err
				}
				return to.export(cmd, c, graph)
			})
		},
	}
	to.addFlags(cmd)
	conn.addFlags(cmd)
	in.addFlags(cmd)
	return cmd
}
