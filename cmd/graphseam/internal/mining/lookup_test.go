package mining

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/engine/format"
)

func TestEdgesArePickedFromEachKindOfExport(t *testing.T) {
	const edges = "edges\tnodes\nnodes\tb\nedges\tedges\nc\tnodes\n"
	wanted := setOf([]string{"edges", "nodes"})
	for _, c := range []struct {
		options format.Options
		want    string
	}{
		{format.Options{Kind: format.Bipartite}, "[[edges nodes] [edges edges]]"},
		{format.Options{Kind: format.Network}, "[[edges edges] [edges nodes]]"},
		{format.Options{Undirected: true}, "[[edges edges] [edges nodes] [nodes edges]]"},
	} {
		reader := format.NewReader(t.Context(), c.options)
		if err := reader.Read("a.tsv", strings.NewReader("source\ttarget\n"+edges), format.FileOptions{}); err != nil {
			t.Fatal(err)
		}
		g, err := reader.Graph()
		if err != nil {
			t.Fatal(err)
		}
		var exported strings.Builder
		if err := format.Write(&exported, g, format.JSON); err != nil {
			t.Fatal(err)
		}
		picker := edgePicker{wanted: [2]map[string]bool{wanted, wanted}, labels: map[int]string{}}
		err = picker.read(json.NewDecoder(strings.NewReader(exported.String())))
		if got := fmt.Sprint(picker.edges); got != c.want || err != nil {
			t.Errorf("%+v: got %s, %v; want %s", c.options, got, err, c.want)
		}
	}
}
