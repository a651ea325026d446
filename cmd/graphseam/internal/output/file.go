package output

import (
	"cmp"
	"errors"
	"io"
	"os"
)

// writeFile replaces a file only once its new content is complete.
func writeFile(path string, write func(io.Writer) error) error {
	if isSpecialFile(path) {
		return writeInPlace(path, write)
	}
	partial := path + ".partial"
	file, err := os.OpenFile(partial, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	err = writeAndClose(file, write)
	if err == nil {
		err = os.Rename(partial, path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(partial))
	}
	return nil
}

// isSpecialFile recognises a device or a pipe, which a rename would replace.
func isSpecialFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

func writeInPlace(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return writeAndClose(file, write)
}

func writeAndClose(file *os.File, write func(io.Writer) error) error {
	writeErr := write(file)
	closeErr := file.Close()
	return cmp.Or(writeErr, closeErr)
}
