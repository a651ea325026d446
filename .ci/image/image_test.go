//go:build linux

package main

import (
	"archive/tar"
	"bufio"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	v1 "github.com/google/go-containerregistry/pkg/v1"
	"github.com/google/go-containerregistry/pkg/v1/layout"
	"github.com/google/go-containerregistry/pkg/v1/mutate"
	"github.com/google/go-containerregistry/pkg/v1/tarball"
	"github.com/google/go-containerregistry/pkg/v1/validate"
)

var archivePath = flag.String("archive", "", `the file that "make image" has written`)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// unpack returns a new folder with an archive's files. Only root can give them their owners.
func unpack(t *testing.T, archive io.ReadCloser) string {
	folder := t.TempDir()
	check(t, os.Chmod(folder, 0o755))
	entries := tar.NewReader(archive)
	for {
		header, err := entries.Next()
		if errors.Is(err, io.EOF) {
			check(t, archive.Close())
			return folder
		}
		check(t, err)
		path := filepath.Join(folder, header.Name)
		if header.Typeflag == tar.TypeDir {
			check(t, os.MkdirAll(path, 0o700))
		} else {
			check(t, os.WriteFile(path, must(io.ReadAll(entries)), 0o600))
		}
		check(t, os.Chmod(path, header.FileInfo().Mode()))
		if os.Geteuid() == 0 {
			check(t, os.Chown(path, header.Uid, header.Gid))
		}
	}
}

func loadImage(t *testing.T) v1.Image {
	if *archivePath == "" {
		t.Fatal(`this needs -archive; run "make check-image"`)
	}
	index := must(layout.ImageIndexFromPath(unpack(t, must(os.Open(*archivePath)))))
	check(t, validate.Index(index))
	return must(index.Image(must(index.IndexManifest()).Manifests[0].Digest))
}

func TestDockerFindsTheSameImage(t *testing.T) {
	want := must(loadImage(t).ConfigName())
	forDocker := must(tarball.ImageFromPath(*archivePath, nil))
	check(t, validate.Image(forDocker))
	if got := must(forDocker.ConfigName()); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

// container runs the entry point with the image's files alone, and as its user.
type container struct {
	config v1.Config
	root   string
}

func (c container) command(t *testing.T, arguments ...string) *exec.Cmd {
	var uid, gid uint32
	must(fmt.Sscanf(c.config.User, "%d:%d", &uid, &gid))
	if uid == 0 || gid == 0 {
		t.Fatal("the image runs as root")
	}
	cmd := exec.CommandContext(t.Context(), c.config.Entrypoint[0], arguments...)
	cmd.Env = c.config.Env
	cmd.Dir = c.config.WorkingDir
	cmd.SysProcAttr = &syscall.SysProcAttr{Chroot: c.root, Credential: &syscall.Credential{Uid: uid, Gid: gid}}
	if os.Geteuid() != 0 {
		// In a user namespace the tester, who owns the files, stands in for the image's user.
		cmd.SysProcAttr.Cloneflags = syscall.CLONE_NEWUSER
		cmd.SysProcAttr.UidMappings = []syscall.SysProcIDMap{{ContainerID: int(uid), HostID: os.Geteuid(), Size: 1}}
		cmd.SysProcAttr.GidMappings = []syscall.SysProcIDMap{{ContainerID: int(gid), HostID: os.Getegid(), Size: 1}}
	}
	return cmd
}

func (c container) run(t *testing.T, input string, arguments ...string) string {
	cmd := c.command(t, arguments...)
	cmd.Stdin = strings.NewReader(input)
	cmd.Stderr = t.Output()
	return string(must(cmd.Output()))
}

// serve starts the image's default command on loopback, until the test ends.
func (c container) serve(t *testing.T) (address string) {
	cmd := c.command(t, slices.Concat(c.config.Cmd, []string{"--listen", "127.0.0.1:0"})...)
	log := bufio.NewScanner(must(cmd.StderrPipe()))
	check(t, cmd.Start())
	t.Cleanup(func() { _ = cmd.Wait() })
	for log.Scan() {
		var line struct{ Address string }
		if json.Unmarshal(log.Bytes(), &line) == nil && line.Address != "" {
			return line.Address
		}
		t.Log(log.Text())
	}
	t.Fatal("the server did not start")
	return ""
}

func TestTheEntryPointServesAndKeepsGraphsInItsVolume(t *testing.T) {
	image := loadImage(t)
	c := container{config: must(image.ConfigFile()).Config, root: unpack(t, mutate.Extract(image))}

	refusal, err := c.command(t, c.config.Cmd...).CombinedOutput()
	if err == nil || !strings.Contains(string(refusal), "--insecure") {
		t.Errorf("without TLS and a token: %v, %s", err, refusal)
	}

	address := c.serve(t)
	if got := c.run(t, "", "health", "--server", address); got != "serving\n" {
		t.Errorf("health: %q", got)
	}
	if got := c.run(t, "a x\nb x\nb y\n", "bicliques", "-", "--count", "--server", address); got != "2\n" {
		t.Errorf("count: %q", got)
	}
	c.run(t, "a x\n", "graphs", "upload", "-", "--server", address)
	var stored []string
	for volume := range c.config.Volumes {
		stored = append(stored, must(filepath.Glob(filepath.Join(c.root, volume, "*.graph")))...)
	}
	if len(stored) != 1 {
		t.Errorf("the volumes have %v", stored)
	}
}
