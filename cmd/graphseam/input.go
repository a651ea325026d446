package main

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// input holds the flags that say how to read files.
type input struct {
	read pb.ReadOptions
}

func (in *input) addFlags(cmd *cobra.Command) {
	enumFlag(cmd, &in.read.Format, "format", pb.Format_name, "auto", "the input's format")
}

// source uploads the files that paths name, unless they name a stored graph.
func (in *input) source(cmd *cobra.Command, c *client.Client, paths []string) (*pb.GraphSource, error) {
	if id, stored := strings.CutPrefix(paths[0], "id:"); stored {
		return client.Stored(id), nil
	}
	file := client.Path(paths[0])
	if paths[0] == "-" {
		file = client.File{Open: func() (io.ReadCloser, error) { return io.NopCloser(cmd.InOrStdin()), nil }}
	}
	response, err := c.UploadGraph(cmd.Context(), &pb.UploadGraphRequest{Read: &in.read}, file)
	return client.Stored(response.GetGraph().GetId()), err
}
