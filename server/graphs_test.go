package server_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

func (r *rig) export(t *testing.T, id string) (string, error) {
	var file strings.Builder
	err := r.ExportGraph(t.Context(), &pb.ExportGraphRequest{Graph: client.Stored(id)}, &file)
	return file.String(), err
}

// list returns the stored graphs by id.
func (r *rig) list(t *testing.T) map[string]*pb.GraphInfo {
	t.Helper()
	infos := map[string]*pb.GraphInfo{}
	for info, err := range r.ListGraphs(t.Context()) {
		if err != nil {
			t.Fatal(err)
		}
		infos[info.GetId()] = info
	}
	return infos
}

func overwrite(t *testing.T, path string, content []byte) {
	t.Helper()
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestGraphLifeCycle(t *testing.T) {
	r := start(t, server.Config{})
	id := r.put(t, nil, "a\tx\nb\tx\n")
	again := r.put(t, &pb.UploadGraphRequest{Name: "again"}, "from,to\r\na,x\r\nb,x\r\n")
	wantEqual(t, "the id of the same graph in another format", again, id)

	r.put(t, &pb.UploadGraphRequest{Temporary: true}, "c\tz\n")
	infos := r.list(t)
	wantEqual(t, "listed graphs", len(infos), 1)
	wantEqual(t, "name", infos[id].GetName(), "again")
	wantEqual(t, "edges", must(r.GetGraph(t.Context(), id)).GetEdges(), 2)

	degrees, _ := all(t, r.ListDegrees, &pb.ListDegreesRequest{Graph: client.Stored(id)})
	if len(degrees) != 3 {
		t.Fatalf("degrees %v", degrees)
	}
	wantEqual(t, "label", degrees[2].GetLabel(), "x")
	wantEqual(t, "side", degrees[2].GetSide(), pb.Side_SIDE_RIGHT)
	wantEqual(t, "degree", degrees[2].GetDegree(), 2)

	if err := r.DeleteGraph(t.Context(), id); err != nil {
		t.Fatal(err)
	}
	wantError(t, r.DeleteGraph(t.Context(), id), notFound, id)
	wantError(t, r.DeleteGraph(t.Context(), "../../etc/passwd"), notFound, "passwd")
}

func TestTheClientUploadsALostGraphAgain(t *testing.T) {
	r := start(t, server.Config{})
	content := crownText(3)
	file := client.File{
		Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil },
	}
	id := must(r.UploadGraph(t.Context(), nil, file)).GetGraph().GetId()
	// The client would forget an upload that it had deleted itself.
	loseGraph := func() {
		must(pb.NewGraphServiceClient(r.conn).DeleteGraph(t.Context(), &pb.DeleteGraphRequest{Id: id}))
	}
	req := &pb.EnumerateBicliquesRequest{Graph: client.Stored(id)}

	loseGraph()
	wantResults(t, r.EnumerateBicliques, req, 6)

	loseGraph()
	content = crownText(4)
	refused(t, r.EnumerateBicliques, req, pb.ErrorReason_ERROR_REASON_UNSPECIFIED, "its files have changed")
}

// storedForms holds one graph of each kind. testdata/v1 has their files.
var storedForms = []struct {
	read   *pb.ReadOptions
	upload string
	export string
}{
	{
		upload: "a\tx\né\tx\n",
		export: "left\tright\na\tx\né\tx\n",
	},
	{
		read:   &pb.ReadOptions{Undirected: true},
		upload: "a b\nc b\nc c\n",
		export: "source\ttarget\na\tb\nb\tc\nc\tc\n",
	},
	{
		read:   &pb.ReadOptions{Kind: pb.GraphKind_GRAPH_KIND_COLLECTION},
		upload: "n\ta\tb\nm\tb\ta\nnone\n",
		export: "network\tsource\ttarget\nn\ta\tb\nm\tb\ta\nnone\n",
	},
	{
		read:   &pb.ReadOptions{Format: pb.Format_FORMAT_INTERVALS},
		upload: "i -5 1099511627776\n",
		export: "label\tfirst\tlast\tgroup\ni\t-5\t1099511627776\t\n",
	},
}

func TestFormatVersion1StillOpensAndKeepsItsIDs(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/v1")); err != nil {
		t.Fatal(err)
	}
	old := start(t, server.Config{DataDir: folder})
	fresh := start(t, server.Config{})
	for _, form := range storedForms {
		id := fresh.put(t, &pb.UploadGraphRequest{Read: form.read}, form.upload)
		got, err := old.export(t, id)
		if got != form.export {
			t.Errorf("got %q, %v; want %q", got, err, form.export)
		}
	}
}

func TestDamageIsReportedAndHarmsNoOtherGraph(t *testing.T) {
	const victimEdges = "b\ty\nc\ty\n"
	config := server.Config{DataDir: t.TempDir()}
	first := start(t, config)
	sound := first.put(t, nil, "a\tx\n")
	victim := first.put(t, nil, victimEdges)
	first.kill()

	path := filepath.Join(config.DataDir, victim+".graph")
	whole := must(os.ReadFile(path))
	// What a kill in mid-write leaves behind.
	overwrite(t, filepath.Join(config.DataDir, "1.graph.partial"), whole[:30])

	r := start(t, config)
	for at := range whole {
		flipped := slices.Clone(whole)
		flipped[at] ^= 0x41
		truncated := whole[:at]
		for _, content := range [][]byte{flipped, truncated} {
			overwrite(t, path, content)
			_, err := r.GetGraph(t.Context(), victim)
			wantError(t, err, pb.ErrorReason_ERROR_REASON_GRAPH_DAMAGED, victim)
		}
	}
	infos := r.list(t)
	wantEqual(t, "listed graphs", len(infos), 2)
	if infos[victim].GetDamage() == "" {
		t.Errorf("the list reports no damage: %v", infos[victim])
	}
	wantEqual(t, "damage to the other graph", infos[sound].GetDamage(), "")
	wantEqual(t, "the other graph", must(r.export(t, sound)), "left\tright\na\tx\n")

	r.put(t, nil, victimEdges)
	wantEqual(t, "damage after a new upload", r.list(t)[victim].GetDamage(), "")
}

// fill uploads twenty small graphs, or as many as the server takes, and returns the first one's id.
func (r *rig) fill(t *testing.T, first *pb.UploadGraphRequest) (oldest string, _ error) {
	for i := range 20 {
		file := memoryFile("g", fmt.Sprintf("a%d\tx\n", i))
		response, err := r.With(client.RetryFor(0)).UploadGraph(t.Context(), first, file)
		if err != nil {
			return oldest, err
		}
		if i == 0 {
			oldest = response.GetGraph().GetId()
		}
	}
	return oldest, nil
}

func TestFullMemoryDropsOnlyTemporaryGraphs(t *testing.T) {
	r := start(t, server.Config{GraphMemory: 10 << 10})
	temporary := must(r.fill(t, &pb.UploadGraphRequest{Temporary: true}))
	_, err := r.export(t, temporary)
	wantError(t, err, notFound, "upload it")

	kept, err := r.fill(t, nil)
	wantError(t, err, busy, "--max-graph-memory")
	must(r.export(t, kept))
}

func TestAGraphOnDiskOutlastsFullMemory(t *testing.T) {
	r := start(t, server.Config{GraphMemory: 10 << 10, DataDir: t.TempDir()})
	oldest := must(r.fill(t, nil))
	must(r.export(t, oldest))
}

func TestAFullDiskRefusesUploads(t *testing.T) {
	r := start(t, server.Config{StoredBytes: 500, DataDir: t.TempDir()})
	_, err := r.fill(t, nil)
	wantError(t, err, busy, "--max-stored-bytes")
}

func TestPublishedNetworkFilesLoad(t *testing.T) {
	edgeCounts := map[string]uint64{
		"atted.graphml":             118,
		"exptest.graphml":           118,
		"yeastHighQuality.sif":      6888,
		"string_links_detailed.txt": 4,
		"intact_10075675.mitab.txt": 2,
	}
	r := start(t, server.Config{})
	for file, edges := range edgeCounts {
		id := r.publicGraph(t, nil, "formats/"+file).GetId()
		info := must(r.GetGraph(t.Context(), id))
		wantEqual(t, file+": edges", info.GetEdges(), edges)
		wantEqual(t, file+": kind", info.GetKind(), pb.GraphKind_GRAPH_KIND_NETWORK)
	}
}
