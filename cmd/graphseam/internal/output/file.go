package output

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteFile replaces a file only once its new content is complete, and compresses that if the
// file's name asks for it.
func WriteFile(path string, write func(io.Writer) error) error {
	write = compressedFor(path, write)
	if isSpecialFile(path) {
		return writeInPlace(path, write)
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		target = path
	}
	partial, err := createBeside(target)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cmp.Or(errors.Unwrap(err), err))
	}
	err = writeAndClose(partial, func(w io.Writer) error {
		if err := write(w); err != nil {
			return err
		}
		// Otherwise a crash could leave the new name on a file that is not whole.
		return partial.Sync()
	})
	if err == nil {
		err = os.Rename(partial.Name(), target)
	}
	if err != nil {
		return errors.Join(err, os.Remove(partial.Name()))
	}
	return nil
}

// createBeside makes a hidden file that is to replace the one at path, with the same permissions.
// Its name is new, so neither another run nor one that was killed is in its way.
func createBeside(path string) (*os.File, error) {
	const randomLetters = 10
	name := ".graphseam-" + rand.Text()[:randomLetters] + ".partial"
	create := func(permissions fs.FileMode) (*os.File, error) {
		return os.OpenFile(filepath.Join(filepath.Dir(path), name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
	}
	older, err := os.Stat(path)
	if err != nil {
		return create(0o666)
	}
	file, err := create(older.Mode().Perm())
	if err != nil {
		return nil, err
	}
	// The umask may have taken some away. A file system that has no permissions refuses, harmlessly.
	_ = file.Chmod(older.Mode().Perm())
	return file, nil
}

// IsRegularFile reports whether WriteFile would replace something.
func IsRegularFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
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
