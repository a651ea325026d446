// Command image packs a static graphseam binary as an OCI image, with no base image and no daemon.
// It is a module of its own, so that graphseam's users do not inherit its dependencies.
package main

import (
	"flag"
	"fmt"
	"os"
)

func main() {
	binary := flag.String("binary", "", "the static binary, for Linux")
	architecture := flag.String("arch", "", "its architecture, as GOARCH names it")
	version := flag.String("version", "", "the image's tag")
	out := flag.String("out", "", "the archive to write")
	flag.Parse()
	if err := run(*binary, *architecture, *version, *out); err != nil {
		fmt.Fprintln(os.Stderr, "image:", err)
		os.Exit(1)
	}
}

func run(binaryPath, architecture, version, out string) error {
	binary, err := os.ReadFile(binaryPath)
	if err != nil {
		return err
	}
	image, err := newImage(binary, architecture, version)
	if err != nil {
		return err
	}
	return writeArchive(out, image, version)
}
