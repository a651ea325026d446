package main

import (
	"archive/tar"
	"encoding/json"
	"errors"
	"os"
	"path"

	v1 "github.com/google/go-containerregistry/pkg/v1"
	"github.com/google/go-containerregistry/pkg/v1/empty"
	"github.com/google/go-containerregistry/pkg/v1/layout"
	"github.com/google/go-containerregistry/pkg/v1/tarball"
)

// writeArchive writes an OCI layout as a tar file. It also has the manifest.json of "docker save",
// so that tools of both kinds can load it.
func writeArchive(out string, image v1.Image, version string) error {
	folder, err := os.MkdirTemp("", "image")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	files, err := layout.Write(folder, empty.Index)
	if err != nil {
		return err
	}
	tag := "graphseam:" + version
	named := layout.WithAnnotations(map[string]string{"org.opencontainers.image.ref.name": tag})
	if err := files.AppendImage(image, named); err != nil {
		return err
	}
	manifest, err := dockerManifest(image, tag)
	if err != nil {
		return err
	}
	if err := files.WriteFile("manifest.json", manifest, 0o644); err != nil {
		return err
	}
	return pack(folder, out)
}

func dockerManifest(image v1.Image, tag string) ([]byte, error) {
	manifest, err := image.Manifest()
	if err != nil {
		return nil, err
	}
	entry := tarball.Descriptor{Config: blobPath(manifest.Config), RepoTags: []string{tag}}
	for _, layer := range manifest.Layers {
		entry.Layers = append(entry.Layers, blobPath(layer))
	}
	return json.Marshal(tarball.Manifest{entry})
}

func blobPath(blob v1.Descriptor) string {
	return path.Join("blobs", blob.Digest.Algorithm, blob.Digest.Hex)
}

func pack(folder, out string) error {
	file, err := os.Create(out)
	if err != nil {
		return err
	}
	archive := tar.NewWriter(file)
	err = archive.AddFS(os.DirFS(folder))
	return errors.Join(err, archive.Close(), file.Close())
}
