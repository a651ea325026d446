package input

import (
	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/connect"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Subnetworks reads the JSON Lines that the subnetworks command prints, or else any collection.
// The reading flags do not apply to it.
func Subnetworks(cmd *cobra.Command, c connect.Client, path string) (*pb.GraphSource, error) {
	defaults := &Flags{}
	defaults.DefaultKind(pb.GraphKind_GRAPH_KIND_COLLECTION)
	return defaults.Source(cmd, c, []string{path})
}
