//go:build !amd64

package mask

func fastest() Kernel { return Plain }

// No vector kernel is ever active here; these names only let the dispatch compile.
var (
	restrictAVX512    = restrictPlain
	restrictAVX2      = restrictPlain
	dropCoveredAVX512 = dropCoveredPlain
	dropCoveredAVX2   = dropCoveredPlain
	distinctAVX512    = distinctPlain
	sortAVX512        = sortPlain
	pickAVX512        = pickPlain
	countCommonAVX512 = countCommonPlain

	keepAVX512         = keepPlain
	measureAVX512      = measurePlain
	measureAVX2        = measurePlain
	extractBMI2        = extractPlain
	clearAVX2          = clearPlain
	scatterBMI2        = scatterPlain
	addSupersetsAVX512 = addSupersetsPlain
	addSupersetsAVX2   = addSupersetsPlain
	selectClosedAVX512 = selectClosedPlain
)
