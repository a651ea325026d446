package input

import (
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/connect"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/interrupt"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/message"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/replay"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// opener makes the files of an upload.
type opener struct {
	cmd *cobra.Command
	// keepsCopies is true if an upload may have to be repeated.
	keepsCopies bool
}

func newOpener(cmd *cobra.Command, c connect.Client) opener {
	return opener{cmd: cmd, keepsCopies: c.Retries}
}

// file returns the file at a path, which may be that of a pipe.
func (o opener) file(path string) client.File {
	file := client.Path(path)
	if !comesOnce(path) {
		return file
	}
	return o.pipe(file.Info.GetName(), func() (io.Reader, error) { return o.openPipe(path) })
}

// comesOnce reports whether opening a path again would not give its content again.
func comesOnce(path string) bool {
	// On some systems these share their position with the descriptor that they name.
	if path == "/dev/stdin" || strings.HasPrefix(path, "/dev/fd/") {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// openPipe may wait for a FIFO's writer. The pipe stays open for a later upload to read on.
func (o opener) openPipe(path string) (io.Reader, error) {
	return interrupt.Await(o.cmd.Context(), func() (io.Reader, error) { return os.Open(path) })
}

func (o opener) standardInput() client.File {
	return o.pipe(stdinName, func() (io.Reader, error) { return o.cmd.InOrStdin(), nil })
}

// pipe returns a file whose source is opened only once.
func (o opener) pipe(name string, openSource func() (io.Reader, error)) client.File {
	var fromStart rewinder
	open := func() (io.ReadCloser, error) {
		if fromStart == nil {
			source, err := openSource()
			if err != nil {
				return nil, err
			}
			fromStart = o.rewinderOf(name, source)
		}
		content, err := fromStart()
		if err != nil {
			return nil, fmt.Errorf("%s must be sent again, but %w", name, err)
		}
		return io.NopCloser(content), nil
	}
	return client.File{Info: &pb.File{Name: name}, Open: open}
}

// rewinder returns a reader of the whole of a source, each time that it is called.
type rewinder func() (io.Reader, error)

func (o opener) rewinderOf(name string, source io.Reader) rewinder {
	if file, start, ok := asRegularFile(source); ok {
		return func() (io.Reader, error) { return io.NewSectionReader(file, start, math.MaxInt64-start), nil }
	}
	source = interrupt.Reader(o.cmd.Context(), source)
	if !o.keepsCopies {
		return func() (io.Reader, error) { return source, nil }
	}
	warn := func(err error) {
		text := "no copy can be kept, so it will not survive a restart of the server: " + message.OfError(o.cmd, err)
		message.PrintNotice(o.cmd, &pb.Notice{File: name, Message: text})
	}
	return replay.NewRecorder(source, warn).FromStart
}

// asRegularFile recognises a file that the shell has redirected, which needs no copy.
func asRegularFile(source io.Reader) (_ *os.File, position int64, ok bool) {
	file, isFile := source.(*os.File)
	if !isFile {
		return nil, 0, false
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil, 0, false
	}
	position, err = file.Seek(0, io.SeekCurrent)
	return file, position, err == nil
}
