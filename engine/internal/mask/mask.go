// Package mask holds the inner loops over sets of at most 64 elements. Each has a plain Go form,
// and on amd64 vector forms that give exactly the same output, chosen at start-up.
package mask

// Slack is the number of elements that a kernel may overwrite beyond those that it produces. Every
// destination needs that much spare capacity.
const Slack = 8

// Kernel names a set of implementations.
type Kernel int

// The kernels, from slowest to fastest.
const (
	Plain Kernel = iota
	AVX2
	AVX512
)

// active is the kernel in use.
var active = fastest()

func (k Kernel) String() string { return [...]string{"plain", "avx2", "avx512"}[k] }

// Each runs a test once under every kernel that this processor has. Nothing else may use the
// package meanwhile.
func Each(test func(Kernel)) {
	defer func() { active = fastest() }()
	for kernel := Plain; kernel <= fastest(); kernel++ {
		active = kernel
		test(kernel)
	}
}

// Several reports whether m has two or more bits.
func Several(m uint64) bool { return m&(m-1) != 0 }
