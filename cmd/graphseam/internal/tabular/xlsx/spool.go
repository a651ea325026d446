package xlsx

import (
	"bytes"
	"fmt"
	"io"
	"os"

	"github.com/klauspost/compress/s2"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/tempfile"
)

// heldBytes is the most that a spool keeps in memory. A small workbook needs no temporary file.
const heldBytes = 1 << 20

// spool keeps a table's rows until the end, because an archive takes one sheet after another.
type spool struct {
	// The older rows are compressed in file, and the newer ones are held.
	file       *os.File
	compressor *s2.Writer
	held       []byte
}

func (s *spool) write(data []byte) error {
	s.held = append(s.held, data...)
	if len(s.held) < heldBytes {
		return nil
	}
	if err := s.moveToFile(); err != nil {
		return fmt.Errorf("cannot keep the workbook's rows in %s: %w", os.TempDir(), err)
	}
	return nil
}

func (s *spool) moveToFile() error {
	if s.file == nil {
		file, err := tempfile.Create()
		if err != nil {
			return err
		}
		s.file = file
		// With one thread it starts no goroutine, and so needs no Close.
		s.compressor = s2.NewWriter(file, s2.WriterConcurrency(1))
	}
	if _, err := s.compressor.Write(s.held); err != nil {
		return err
	}
	s.held = s.held[:0]
	return s.compressor.Flush()
}

// reader returns all that has been written.
func (s *spool) reader() (io.Reader, error) {
	held := bytes.NewReader(s.held)
	if s.file == nil {
		return held, nil
	}
	if _, err := s.file.Seek(0, io.SeekStart); err != nil {
		return nil, err
	}
	return io.MultiReader(s2.NewReader(s.file), held), nil
}

func (s *spool) close() {
	if s.file != nil {
		// Nothing in the file is needed any more.
		_ = s.file.Close()
	}
	*s = spool{}
}
