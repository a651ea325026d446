package main

import (
	"archive/tar"
	"bytes"
	"fmt"
	"io"

	v1 "github.com/google/go-containerregistry/pkg/v1"
	"github.com/google/go-containerregistry/pkg/v1/empty"
	"github.com/google/go-containerregistry/pkg/v1/mutate"
	"github.com/google/go-containerregistry/pkg/v1/tarball"
	"github.com/google/go-containerregistry/pkg/v1/types"
)

// user is the id that images without a shell commonly use. Kubernetes needs a number to see that it is not root.
const user = 65532

func newImage(binary []byte, architecture, version string) (v1.Image, error) {
	layer, err := newLayer(binary)
	if err != nil {
		return nil, err
	}
	image := mutate.MediaType(empty.Image, types.OCIManifestSchema1)
	image = mutate.ConfigMediaType(image, types.OCIConfigJSON)
	image, err = mutate.ConfigFile(image, &v1.ConfigFile{
		OS:           "linux",
		Architecture: architecture,
		RootFS:       v1.RootFS{Type: "layers"},
		Config:       newConfig(version),
	})
	if err != nil {
		return nil, err
	}
	return mutate.AppendLayers(image, layer)
}

func newConfig(version string) v1.Config {
	return v1.Config{
		Entrypoint: []string{"/graphseam"},
		Cmd:        []string{"serve"},
		// As variables these stay in force when a user gives serve other flags.
		Env:          []string{"GRAPHSEAM_LISTEN=:50051", "GRAPHSEAM_DATA_DIR=/data"},
		User:         fmt.Sprintf("%d:%d", user, user),
		WorkingDir:   "/data",
		Volumes:      map[string]struct{}{"/data": {}},
		ExposedPorts: map[string]struct{}{"50051/tcp": {}},
		Labels: map[string]string{
			"org.opencontainers.image.title":   "graphseam",
			"org.opencontainers.image.version": version,
		},
	}
}

// newLayer gives its files no times, so the same binary always makes the same image.
func newLayer(binary []byte) (v1.Layer, error) {
	entries := []struct {
		header  tar.Header
		content []byte
	}{
		{header: tar.Header{Name: "data/", Typeflag: tar.TypeDir, Mode: 0o755, Uid: user, Gid: user}},
		{header: tar.Header{Name: "tmp/", Typeflag: tar.TypeDir, Mode: 0o1777}},
		{header: tar.Header{Name: "graphseam", Mode: 0o755, Size: int64(len(binary))}, content: binary},
	}
	var files bytes.Buffer
	archive := tar.NewWriter(&files)
	for _, entry := range entries {
		if err := archive.WriteHeader(&entry.header); err != nil {
			return nil, err
		}
		if _, err := archive.Write(entry.content); err != nil {
			return nil, err
		}
	}
	if err := archive.Close(); err != nil {
		return nil, err
	}
	open := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(files.Bytes())), nil }
	return tarball.LayerFromOpener(open, tarball.WithMediaType(types.OCILayer), tarball.WithCompressedCaching)
}
