package scan

import (
	"cmp"
	"path"
	"strings"
)

// Stem returns a file's name without its folder, extension and compression.
func Stem(name string) string {
	base := baseName(name)
	stem := strings.TrimSuffix(base, path.Ext(base))
	return cmp.Or(stem, base)
}

// Extension returns the extension before that of any compression, in lower case and with its dot.
func Extension(name string) string { return strings.ToLower(path.Ext(baseName(name))) }

// baseName returns a file's name without its folder and compression.
func baseName(name string) string {
	base := path.Base(strings.ReplaceAll(name, `\`, "/"))
	extension := path.Ext(base)
	switch strings.ToLower(extension) {
	case ".gz", ".bz2", ".zst", ".zstd":
		return strings.TrimSuffix(base, extension)
	default:
		return base
	}
}
