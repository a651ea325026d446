package main

import (
	"github.com/spf13/cobra"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func degreesCommand() *cobra.Command {
	var m mining
	cmd := &cobra.Command{
		Use:   "degrees FILE...",
		Short: "List the degree of every vertex",
		Long:  "List the degree of every vertex.\n\n" + fileHelp,
		Args:  needsFiles,
		RunE: func(cmd *cobra.Command, paths []string) error {
			return m.run(cmd, paths, func(s *session) error {
				req := &pb.ListDegreesRequest{Graph: s.graph, Options: s.options}
				if err := each(s.client.ListDegrees(cmd.Context(), req, s.watch()...), func(d *pb.Degree) error {
					return s.out.text("side", enumName(d.GetSide())).text("label", d.GetLabel()).number("degree", uint64(d.GetDegree())).end()
				}); err != nil {
					return err
				}
				return s.close("degree")
			})
		},
	}
	m.addFlags(cmd)
	return cmd
}
