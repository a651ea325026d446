package mask

// The assembly checks no bounds. Each call below first slices its destination to the most that the
// kernel may write, so that too little capacity panics here.

// Restrict intersects every mask of src with x, which is not empty. It writes to dst, in order,
// the n intersections that have several bits and are not x. It also returns the union of the
// one-bit intersections, and the number that equal x. dst may start where src does.
func Restrict(dst, src []uint64, x uint64) (n int, singles uint64, full int) {
	switch active {
	case AVX512:
		return restrictAVX512(dst[:len(src)+Slack], src, x)
	case AVX2:
		return restrictAVX2(dst[:len(src)+Slack], src, x)
	default:
		return restrictPlain(dst, src, x)
	}
}

// DropCovered moves to the front, in order, the masks that lie within no mask of covers, and
// returns their number. It may overwrite what follows masks, up to Slack elements.
func DropCovered(masks, covers []uint64) int {
	switch active {
	case AVX512:
		return dropCoveredAVX512(masks[:len(masks)+Slack][:len(masks)], covers)
	case AVX2:
		return dropCoveredAVX2(masks[:len(masks)+Slack][:len(masks)], covers)
	default:
		return dropCoveredPlain(masks, covers)
	}
}

// Distinct moves the first of each value to the front, in order, and returns their number. It may
// overwrite what follows masks, up to Slack elements.
func Distinct(masks []uint64) int {
	if active == AVX512 {
		return distinctAVX512(masks[:len(masks)+Slack][:len(masks)])
	}
	return distinctPlain(masks)
}

// SortBySize writes src to dst in a stable order of ascending bit count. They must not overlap.
func SortBySize(dst, src []uint64) {
	if active == AVX512 && len(src) <= 16 {
		sortAVX512(dst[:len(src)], src)
		return
	}
	sortPlain(dst, src)
}

// Pick writes to dst, in order, the ids of the masks that contain x, and returns their number.
func Pick(dst []int32, masks []uint64, ids []int32, x uint64) int {
	if active == AVX512 {
		return pickAVX512(dst[:len(masks)+Slack], masks, ids[:len(masks)], x)
	}
	return pickPlain(dst, masks, ids, x)
}
