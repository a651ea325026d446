package server_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

const notFound = pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND

func (r *rig) put(t *testing.T, first *pb.UploadGraphRequest, content string) string {
	t.Helper()
	return must(r.UploadGraph(t.Context(), first, memoryFile("g.txt", content))).GetGraph().GetId()
}

func (r *rig) export(t *testing.T, id string) (string, error) {
	var file strings.Builder
	err := r.ExportGraph(t.Context(), &pb.ExportGraphRequest{Graph: client.Stored(id)}, &file)
	return file.String(), err
}

func (r *rig) list(t *testing.T) map[string]*pb.GraphInfo {
	t.Helper()
	infos := map[string]*pb.GraphInfo{}
	for info, err := range r.ListGraphs(t.Context()) {
		infos[must(info, err).GetId()] = info
	}
	return infos
}

func TestGraphLifeCycle(t *testing.T) {
	r := start(t, server.Config{})
	id := r.put(t, nil, "a\tx\nb\tx\n")
	if again := r.put(t, &pb.UploadGraphRequest{Name: "again"}, "from,to\r\na,x\r\nb,x\r\n"); again != id {
		t.Errorf("the same graph got the ids %s and %s", id, again)
	}
	r.put(t, &pb.UploadGraphRequest{Temporary: true}, "c\tz\n")
	if infos := r.list(t); len(infos) != 1 || infos[id].GetName() != "again" || must(r.GetGraph(t.Context(), id)).GetEdges() != 2 {
		t.Errorf("listed %v", infos)
	}
	degrees, _ := all(t, r.ListDegrees, &pb.ListDegreesRequest{Graph: client.Stored(id)})
	if len(degrees) != 3 || degrees[2].GetLabel() != "x" || degrees[2].GetSide() != pb.Side_SIDE_RIGHT || degrees[2].GetDegree() != 2 {
		t.Errorf("degrees %v", degrees)
	}
	if err := r.DeleteGraph(t.Context(), id); err != nil {
		t.Fatal(err)
	}
	wantError(t, r.DeleteGraph(t.Context(), id), notFound, id)
	wantError(t, r.DeleteGraph(t.Context(), "../../etc/passwd"), notFound, "passwd")
}

// storedForms holds one graph of each kind: its upload and its export. testdata/v1 has their files.
var storedForms = []struct {
	read          *pb.ReadOptions
	upload, wants string
}{
	{nil, "a\tx\né\tx\n", "left\tright\na\tx\né\tx\n"},
	{&pb.ReadOptions{Undirected: true}, "a b\nc b\nc c\n", "source\ttarget\na\tb\nb\tc\nc\tc\n"},
	{&pb.ReadOptions{Kind: pb.GraphKind_GRAPH_KIND_COLLECTION}, "n\ta\tb\nm\tb\ta\nnone\n", "network\tsource\ttarget\nn\ta\tb\nm\tb\ta\nnone\n"},
	{&pb.ReadOptions{Format: pb.Format_FORMAT_INTERVALS}, "i -5 1099511627776\n", "label\tfirst\tlast\tgroup\ni\t-5\t1099511627776\t\n"},
}

func TestFormatVersion1StillOpensAndKeepsItsIDs(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/v1")); err != nil {
		t.Fatal(err)
	}
	old, fresh := start(t, server.Config{DataDir: folder}), start(t, server.Config{})
	for _, form := range storedForms {
		if got, err := old.export(t, fresh.put(t, &pb.UploadGraphRequest{Read: form.read}, form.upload)); got != form.wants {
			t.Errorf("got %q, %v; want %q", got, err, form.wants)
		}
	}
}

func TestDamageIsReportedAndHarmsNoOtherGraph(t *testing.T) {
	config := server.Config{DataDir: t.TempDir()}
	first := start(t, config)
	sound, victim := first.put(t, nil, "a\tx\n"), first.put(t, nil, "b\ty\nc\ty\n")
	first.kill()
	path := filepath.Join(config.DataDir, victim+".graph")
	whole := must(os.ReadFile(path))
	// What a kill in mid-write leaves behind.
	if err := os.WriteFile(filepath.Join(config.DataDir, "1.graph.partial"), whole[:30], 0o600); err != nil {
		t.Fatal(err)
	}
	r := start(t, config)
	for at := range whole {
		flipped := append([]byte(nil), whole...)
		flipped[at] ^= 0x41
		for _, content := range [][]byte{flipped, whole[:at]} {
			if err := os.WriteFile(path, content, 0o600); err != nil {
				t.Fatal(err)
			}
			_, err := r.GetGraph(t.Context(), victim)
			wantError(t, err, pb.ErrorReason_ERROR_REASON_GRAPH_DAMAGED, victim)
		}
	}
	if infos := r.list(t); len(infos) != 2 || infos[victim].GetDamage() == "" || infos[sound].GetDamage() != "" || must(r.export(t, sound)) != "left\tright\na\tx\n" {
		t.Errorf("listed %v", infos)
	}
	if r.put(t, nil, "b\ty\nc\ty\n"); r.list(t)[victim].GetDamage() != "" {
		t.Error("a new upload did not repair the graph")
	}
}

func TestMemoryBudget(t *testing.T) {
	fill := func(r *rig, first *pb.UploadGraphRequest) (oldest string, err error) {
		for i := 0; i < 20 && err == nil; i++ {
			var response *pb.UploadGraphResponse
			if response, err = r.UploadGraph(t.Context(), first, memoryFile("g", fmt.Sprintf("a%d\tx\n", i))); i == 0 {
				oldest = response.GetGraph().GetId()
			}
		}
		return oldest, err
	}
	r := start(t, server.Config{GraphMemory: 10 << 10})
	_, err := r.export(t, must(fill(r, &pb.UploadGraphRequest{Temporary: true})))
	wantError(t, err, notFound, "upload it")
	oldest, err := fill(r, nil)
	wantError(t, err, pb.ErrorReason_ERROR_REASON_BUSY, "--max-graph-memory")
	must(r.export(t, oldest))

	r = start(t, server.Config{GraphMemory: 10 << 10, DataDir: t.TempDir()})
	must(r.export(t, must(fill(r, nil))))
	_, err = fill(start(t, server.Config{StoredBytes: 500, DataDir: t.TempDir()}), nil)
	wantError(t, err, pb.ErrorReason_ERROR_REASON_BUSY, "--max-stored-bytes")
}

func TestPublishedNetworkFilesLoad(t *testing.T) {
	r := start(t, server.Config{})
	for file, edges := range map[string]uint64{
		"atted.graphml": 118, "exptest.graphml": 118, "yeastHighQuality.sif": 6888, "string_links_detailed.txt": 4, "intact_10075675.mitab.txt": 2,
	} {
		if info := must(r.GetGraph(t.Context(), r.real(t, nil, "formats/"+file).GetId())); info.GetEdges() != edges || info.GetKind() != pb.GraphKind_GRAPH_KIND_NETWORK {
			t.Errorf("%s: %v", file, info)
		}
	}
}
