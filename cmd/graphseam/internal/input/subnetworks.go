package input

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Subnetworks reads the JSON Lines that the subnetworks command prints, or else any collection.
// The reading flags do not apply to it.
func Subnetworks(cmd *cobra.Command, c *client.Client, path string) (*pb.GraphSource, error) {
	if path == StdinPath {
		stdin := bufio.NewReader(cmd.InOrStdin())
		// If this fails, the upload finds the input empty or fails as well.
		start, _ := stdin.Peek(1)
		if isJSON(start) {
			return decodeSubnetworks(stdinName, stdin)
		}
		// The upload needs the bytes that Peek has taken.
		cmd.SetIn(stdin)
		return collectionAt(cmd, c, path)
	}
	// This fails for a folder or an id, which are collections.
	content, err := os.ReadFile(path)
	if err == nil && isJSON(content) {
		return decodeSubnetworks(path, bytes.NewReader(content))
	}
	return collectionAt(cmd, c, path)
}

func isJSON(start []byte) bool {
	return bytes.HasPrefix(start, []byte("{"))
}

func collectionAt(cmd *cobra.Command, c *client.Client, path string) (*pb.GraphSource, error) {
	var defaults Flags
	defaults.DefaultKind(pb.GraphKind_GRAPH_KIND_COLLECTION)
	return defaults.Source(cmd, c, []string{path})
}

func decodeSubnetworks(name string, lines io.Reader) (*pb.GraphSource, error) {
	collection := &pb.Collection{}
	decoder := json.NewDecoder(lines)
	for number := 1; decoder.More(); number++ {
		var result struct{ Edges [][2]string }
		if err := decoder.Decode(&result); err != nil {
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
