package input

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/connect"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/interrupt"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Subnetworks reads the JSON Lines that the subnetworks command prints, or else any collection.
// The reading flags do not apply to it.
func Subnetworks(cmd *cobra.Command, c connect.Client, path string) (*pb.GraphSource, error) {
	o := newOpener(cmd, c)
	if path == StdinPath {
		return subnetworksInPipe(o, c, stdinName, cmd.InOrStdin())
	}
	if comesOnce(path) {
		pipe, err := o.openPipe(path)
		if err != nil {
			return nil, err
		}
		return subnetworksInPipe(o, c, path, pipe)
	}
	// This fails for a folder or an id, which are collections.
	content, err := os.ReadFile(path)
	if err == nil && isJSON(content) {
		return decodeSubnetworks(path, bytes.NewReader(content))
	}
	return collectionFlags().Source(cmd, c, []string{path})
}

func subnetworksInPipe(o opener, c connect.Client, name string, pipe io.Reader) (*pb.GraphSource, error) {
	content := bufio.NewReader(interrupt.Reader(o.cmd.Context(), pipe))
	start, err := content.Peek(1)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if isJSON(start) {
		return decodeSubnetworks(name, content)
	}
	// The upload needs the bytes that Peek has taken.
	file := o.pipe(name, func() (io.Reader, error) { return content, nil })
	collection := &upload{files: []client.File{file}, read: collectionFlags().readOptions()}
	info, err := collection.send(o.cmd, c, &pb.UploadGraphRequest{Temporary: true})
	if err != nil {
		return nil, err
	}
	return client.Stored(info.GetId()), nil
}

func isJSON(start []byte) bool {
	return bytes.HasPrefix(start, []byte("{"))
}

func collectionFlags() *Flags {
	defaults := &Flags{}
	defaults.DefaultKind(pb.GraphKind_GRAPH_KIND_COLLECTION)
	return defaults
}

func decodeSubnetworks(name string, lines io.Reader) (*pb.GraphSource, error) {
	collection := &pb.Collection{}
	decoder := json.NewDecoder(lines)
	for number := 1; ; number++ {
		var result struct{ Edges [][2]string }
		err := decoder.Decode(&result)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, fmt.Errorf("%s, result %d: %w", name, number, err)
		}
		network := &pb.Network{}
		for _, ends := range result.Edges {
			network.Edges = append(network.Edges, &pb.Edge{Source: ends[0], Target: ends[1]})
		}
		collection.Networks = append(collection.Networks, network)
	}
	return &pb.GraphSource{Source: &pb.GraphSource_Collection{Collection: collection}}, nil
}
