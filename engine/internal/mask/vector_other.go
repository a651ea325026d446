//go:build !amd64

package mask

func fastest() Kernel { return Plain }

// No vector kernel is ever active here; these names only let the dispatch compile.
var (
	restrictAVX512, restrictAVX2       = restrictPlain, restrictPlain
	dropCoveredAVX512, dropCoveredAVX2 = dropCoveredPlain, dropCoveredPlain
	distinctAVX512                     = distinctPlain
	sortAVX512                         = sortPlain
	pickAVX512                         = pickPlain
)
