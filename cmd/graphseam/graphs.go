package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func graphsCommand() *cobra.Command {
	list := func(cmd *cobra.Command, c *client.Client, out *printer, _ []string) error {
		return each(c.ListGraphs(cmd.Context()), func(info *pb.GraphInfo) error { return printGraph(out, info) })
	}
	root := storeCommand("graphs", "Store graphs, and list, describe or delete them", cobra.NoArgs, list)
	root.Long = `Store graphs on a server (--server) or in a folder (--data-dir), and list, describe or
delete them. Any command takes id:ID in place of a file. Alone, this one lists.`

	var in input
	var name string
	upload := storeCommand("upload FILE...", "Store a graph, and print its id", needsFiles,
		func(cmd *cobra.Command, c *client.Client, out *printer, paths []string) error {
			if name == "" && paths[0] != "-" {
				name = paths[0]
			}
			info, err := in.upload(cmd, c, paths, &pb.UploadGraphRequest{Name: name})
			if err != nil {
				return err
			}
			return printGraph(out, info)
		})
	upload.Flags().StringVar(&name, "name", "", "list the graph under this `NAME` (default: that of the first file)")
	in.addFlags(upload)

	var described input
	get := storeCommand("get ID|FILE...", "Describe a stored graph, or a file", needsFiles,
		func(cmd *cobra.Command, c *client.Client, out *printer, args []string) error {
			if len(args[0]) == 32 && strings.Trim(args[0], "0123456789abcdef") == "" {
				args[0] = "id:" + args[0]
			}
			source, err := described.source(cmd, c, args)
			if err != nil {
				return err
			}
			info, err := c.GetGraph(cmd.Context(), source.GetId())
			if err != nil {
				return err
			}
			return printGraph(out, info)
		})
	get.PreRunE = nil
	described.addFlags(get)

	root.AddCommand(upload, get, storeCommand("list", "List the stored graphs", cobra.NoArgs, list),
		storeCommand("delete ID...", "Delete stored graphs", cobra.MinimumNArgs(1),
			func(cmd *cobra.Command, c *client.Client, _ *printer, ids []string) error {
				for _, id := range ids {
					if err := c.DeleteGraph(cmd.Context(), strings.TrimPrefix(id, "id:")); err != nil {
						return err
					}
				}
				return nil
			}))
	return root
}

func storeCommand(use, short string, args cobra.PositionalArgs, act func(*cobra.Command, *client.Client, *printer, []string) error) *cobra.Command {
	var conn connection
	var style string
	cmd := &cobra.Command{
		Use: use, Short: short, Args: args,
		PreRunE: func(*cobra.Command, []string) error {
			if conn.address == "" && conn.local.DataDir == "" {
				return usagef("stored graphs need a place: give --server ADDR or --data-dir DIR")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			return conn.with(func(c *client.Client) error {
				out := newPrinter(cmd.OutOrStdout(), style, nil)
				err := act(cmd, c, out, args)
				return cmp.Or(err, out.flush())
			})
		},
	}
	addOutputFlag(cmd, &style)
	conn.addFlags(cmd)
	return cmd
}

func printGraph(out *printer, info *pb.GraphInfo) error {
	out.text("id", info.GetId()).text("kind", enumName(info.GetKind())).text("name", out.escape(info.GetName()))
	counts := []struct {
		name  string
		value uint64
	}{
		{"left", info.GetLeft()}, {"right", info.GetRight()}, {"networks", info.GetNetworks()}, {"nodes", info.GetNodes()},
		{"edges", info.GetEdges()}, {"template_edges", info.GetTemplateEdges()}, {"network_nodes", info.GetNetworkNodes()},
	}
	if out.style != styleTable {
		for _, count := range counts {
			out.number(count.name, count.value)
		}
		return out.boolean("directed", info.GetDirected()).text("class", enumName(info.GetGraphClass())).text("damage", out.escape(info.GetDamage())).end()
	}
	var facts []string
	for _, count := range counts {
		if count.value > 0 {
			facts = append(facts, fmt.Sprintf("%s %s", grouped(count.value), strings.ReplaceAll(count.name, "_", " ")))
		}
	}
	if info.GetDirected() {
		facts = append(facts, "directed")
	}
	if class := enumName(info.GetGraphClass()); class != "" {
		facts = append(facts, class)
	}
	if info.GetDamage() != "" {
		facts = append(facts, printable(info.GetDamage()))
	}
	return out.text("content", strings.Join(facts, ", ")).end()
}
