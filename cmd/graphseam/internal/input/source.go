package input

import (
	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/connect"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/message"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// upload is the files of one graph, with the options that they share.
type upload struct {
	files []client.File
	read  *pb.ReadOptions
}

// Source uploads the files at paths, for this run only, unless paths name a stored graph.
func (f *Flags) Source(cmd *cobra.Command, c connect.Client, paths []string) (*pb.GraphSource, error) {
	sources, err := f.Sources(cmd, c, paths)
	if err != nil {
		return nil, err
	}
	return sources[0], nil
}

// Sources is Source for several graphs, each with its list of paths, that are read with the same flags.
func (f *Flags) Sources(cmd *cobra.Command, c connect.Client, graphs ...[]string) ([]*pb.GraphSource, error) {
	var toUpload [][]string
	for _, paths := range graphs {
		if _, stored := storedID(paths); !stored {
			toUpload = append(toUpload, paths)
		}
	}
	if len(toUpload) < len(graphs) {
		if err := f.checkFlagsSuitStored(len(toUpload) > 0); err != nil {
			return nil, err
		}
	}
	uploads, err := f.prepare(newOpener(cmd, c), toUpload...)
	if err != nil {
		return nil, err
	}
	sources := make([]*pb.GraphSource, len(graphs))
	for i, paths := range graphs {
		if id, stored := storedID(paths); stored {
			sources[i] = f.storedSource(id)
			continue
		}
		info, err := uploads[0].send(cmd, c, &pb.UploadGraphRequest{Temporary: true})
		if err != nil {
			return nil, err
		}
		sources[i] = client.Stored(info.GetId())
		uploads = uploads[1:]
	}
	return sources, nil
}

// Store uploads the files at paths as a graph that the server keeps.
func (f *Flags) Store(cmd *cobra.Command, c connect.Client, paths []string, name string) (*pb.GraphInfo, error) {
	uploads, err := f.prepare(newOpener(cmd, c), paths)
	if err != nil {
		return nil, err
	}
	return uploads[0].send(cmd, c, &pb.UploadGraphRequest{Name: name})
}

// checkFlagsSuitStored refuses a flag that a stored graph would silently ignore. If the command
// reads files too, a threshold that names a file is meant for those.
func (f *Flags) checkFlagsSuitStored(readsFilesToo bool) error {
	for _, flag := range f.added {
		if !flag.Changed || flag.Name == "undirected" {
			continue
		}
		if readsFilesToo && f.onlyNamesFiles(flag.Name) {
			continue
		}
		return usage.Errorf("--%s applies to files, and a stored graph has been read already", flag.Name)
	}
	return nil
}

func (f *Flags) storedSource(id string) *pb.GraphSource {
	source := client.Stored(id)
	source.Read = &pb.ReadOptions{Undirected: f.Undirected()}
	return source
}

// prepare returns an upload for each list of paths.
func (f *Flags) prepare(o opener, graphs ...[]string) ([]*upload, error) {
	uploads := make([]*upload, len(graphs))
	for i, paths := range graphs {
		files, err := o.listFiles(paths)
		if err != nil {
			return nil, err
		}
		uploads[i] = &upload{files: files, read: f.readOptions()}
	}
	for _, t := range f.thresholds() {
		if err := t.apply(uploads); err != nil {
			return nil, err
		}
	}
	// The homology tables come last, so that no threshold can name one.
	for _, u := range uploads {
		u.addHomology(o, f.homology)
	}
	return uploads, nil
}

func (u *upload) addHomology(o opener, paths []string) {
	for _, path := range paths {
		table := o.file(path)
		table.Info.Homology = true
		u.files = append(u.files, table)
	}
}

// send uploads the files, and prints the server's notices. first says how to keep the graph.
func (u *upload) send(cmd *cobra.Command, c connect.Client, first *pb.UploadGraphRequest) (*pb.GraphInfo, error) {
	first.Read = u.read
	response, err := c.UploadGraph(cmd.Context(), first, u.files...)
	for _, notice := range response.GetNotices() {
		message.PrintNotice(cmd, notice)
	}
	return response.GetGraph(), err
}
