package mask

import "golang.org/x/sys/cpu"

func fastest() Kernel {
	x := &cpu.X86
	runsAVX2 := x.HasAVX2 && x.HasBMI1 && x.HasBMI2 && x.HasPOPCNT
	hasAVX512Base := x.HasAVX512F && x.HasAVX512DQ && x.HasAVX512VL
	hasAVX512Extras := x.HasAVX512CD && x.HasAVX512VPOPCNTDQ
	switch {
	case !runsAVX2:
		return Plain
	case hasAVX512Base && hasAVX512Extras:
		return AVX512
	default:
		return AVX2
	}
}

// packLanes gives, for each subset of four 64-bit lanes, the VPERMD indexes that move them to the
// front. AVX2 has no compress instruction.
//
//nolint:unused // The assembly reads it.
var packLanes = func() (table [16][8]uint32) {
	for subset := range table {
		n := 0
		for lane := range uint32(4) {
			if subset>>lane&1 != 0 {
				table[subset][n] = 2 * lane
				table[subset][n+1] = 2*lane + 1
				n += 2
			}
		}
	}
	return table
}()

//nolint:unused // The assembly reads it.
var laneNumbers = [16]uint64{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}

//go:noescape
func restrictAVX512(dst, src []uint64, x uint64) (n int, singles uint64, full int)

//go:noescape
func dropCoveredAVX512(masks, covers []uint64) int

//go:noescape
func distinctAVX512(masks []uint64) int

//go:noescape
func sortAVX512(dst, src []uint64)

//go:noescape
func pickAVX512(dst []int32, masks []uint64, ids []int32, x uint64) int

//go:noescape
func countCommonAVX512(a, b []uint64) int

//go:noescape
func restrictAVX2(dst, src []uint64, x uint64) (n int, singles uint64, full int)

//go:noescape
func dropCoveredAVX2(masks, covers []uint64) int

//go:noescape
func keepAVX512(dst, src []Row, column uint64) int

//go:noescape
func measureAVX512(s *Supports, rows []Row)

//go:noescape
func addSupersetsAVX512(t *Table, size int)

//go:noescape
func selectClosedAVX512(t *Table, size int, minWeight uint64)

//go:noescape
func measureAVX2(s *Supports, rows []Row)

//go:noescape
func extractBMI2(rows []Row, columns uint64)

//go:noescape
func clearAVX2(t *Table, size int)

//go:noescape
func scatterBMI2(t *Table, rows []Row, columns, live uint64)

//go:noescape
func addSupersetsAVX2(t *Table, size int)
