package main

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/connect"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
)

func graphsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "graphs",
		Short: "Store graphs, and list, describe or delete them",
		Long: `Store graphs on a server (--server) or in a folder (--data-dir), and list, describe or
delete them. Any command takes id:ID in place of a file. Alone, this one lists.`,
		Args: cobra.NoArgs,
	}
	setStoreAction(cmd, listGraphs)
	cmd.AddCommand(graphsUploadCommand(), graphsGetCommand(), graphsListCommand(), graphsDeleteCommand())
	return cmd
}

// storeCall is a graphs command at work.
type storeCall struct {
	cmd    *cobra.Command
	args   []string
	client connect.Client
	out    *printer.Printer
}

// setStoreAction adds the flags that the graphs commands share, and makes cmd connect and call act.
func setStoreAction(cmd *cobra.Command, act func(storeCall) error) {
	var style printer.Style
	var connection connect.Flags
	output.AddRowStyleFlag(cmd, &style)
	connection.AddTo(cmd)
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if !connection.KeepsGraphs() {
			return usage.Errorf("stored graphs need a place: give --server ADDR or --data-dir DIR")
		}
		return nil
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return connection.WithClient(cmd, func(c connect.Client) error {
			out := printer.New(cmd.OutOrStdout(), style, nil)
			actErr := act(storeCall{cmd: cmd, args: args, client: c, out: out})
			flushErr := out.Flush()
			return cmp.Or(actErr, flushErr)
		})
	}
}

type graphsUploadFlags struct {
	name  string
	input input.Flags
}

func graphsUploadCommand() *cobra.Command {
	var f graphsUploadFlags
	cmd := &cobra.Command{
		Use:   "upload FILE...",
		Short: "Store a graph, and print its id",
		Args:  input.NeedsFiles,
	}
	setStoreAction(cmd, f.upload)
	cmd.Flags().StringVar(&f.name, "name", "", "list the graph under this `NAME` (default: that of the first file)")
	f.input.AddTo(cmd)
	return cmd
}

func (f *graphsUploadFlags) upload(call storeCall) error {
	name := f.name
	if name == "" && call.args[0] != input.StdinPath {
		name = call.args[0]
	}
	info, err := f.input.Store(call.cmd, call.client, call.args, name)
	if err != nil {
		return err
	}
	return output.GraphInfo(call.out, info)
}

type graphsGetFlags struct {
	input input.Flags
}

func graphsGetCommand() *cobra.Command {
	var f graphsGetFlags
	cmd := &cobra.Command{
		Use:   "get ID|FILE...",
		Short: "Describe a stored graph, or a file",
		Args:  input.NeedsFiles,
	}
	setStoreAction(cmd, f.describe)
	// Describing a file needs no place to store it.
	cmd.PreRunE = nil
	f.input.AddTo(cmd)
	return cmd
}

func (f *graphsGetFlags) describe(call storeCall) error {
	paths := call.args
	if isGraphID(paths[0]) {
		paths[0] = input.StoredPrefix + paths[0]
	}
	source, err := f.input.Source(call.cmd, call.client, paths)
	if err != nil {
		return err
	}
	info, err := call.client.GetGraph(call.cmd.Context(), source.GetId())
	if err != nil {
		return err
	}
	return output.GraphInfo(call.out, info)
}

func isGraphID(arg string) bool {
	const idLength = 32
	isHexadecimal := strings.Trim(arg, "0123456789abcdef") == ""
	return len(arg) == idLength && isHexadecimal
}

func graphsListCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the stored graphs",
		Args:  cobra.NoArgs,
	}
	setStoreAction(cmd, listGraphs)
	return cmd
}

func listGraphs(call storeCall) error {
	for info, err := range call.client.ListGraphs(call.cmd.Context()) {
		if err != nil {
			return err
		}
		if err := output.GraphInfo(call.out, info); err != nil {
			return err
		}
	}
	return nil
}

func graphsDeleteCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "delete ID...",
		Short: "Delete stored graphs",
		Args:  cobra.MinimumNArgs(1),
	}
	setStoreAction(cmd, deleteGraphs)
	return cmd
}

func deleteGraphs(call storeCall) error {
	for _, arg := range call.args {
		id := strings.TrimPrefix(arg, input.StoredPrefix)
		if err := call.client.DeleteGraph(call.cmd.Context(), id); err != nil {
			return err
		}
	}
	return nil
}
