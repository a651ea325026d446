// Package tempfile makes temporary files that cannot be left behind.
package tempfile

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
	"runtime"
)

// windowsDeleteOnClose is FILE_FLAG_DELETE_ON_CLOSE. Windows cannot remove a file that is open.
const windowsDeleteOnClose = 0x04000000

// Create returns a temporary file that goes with the process, even if that is killed.
func Create() (*os.File, error) {
	const flags = os.O_RDWR | os.O_CREATE | os.O_EXCL
	path := filepath.Join(os.TempDir(), "graphseam-"+rand.Text())
	if runtime.GOOS == "windows" {
		return os.OpenFile(path, flags|windowsDeleteOnClose, 0o600)
	}
	file, err := os.OpenFile(path, flags, 0o600)
	if err != nil {
		return nil, err
	}
	if err := os.Remove(path); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}
