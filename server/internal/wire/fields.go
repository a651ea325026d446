package wire

// The numbers of the fields that are encoded by hand. A test holds each against the schema.
const (
	// Results is the first field of every streamed response.
	Results = 1

	// These are the same in every result with two sides.
	SidesLeft         = 1
	SidesRight        = 2
	SidesLeftNumbers  = 3
	SidesRightNumbers = 4

	BicliqueLeftSize  = 5
	BicliqueRightSize = 6

	BicliqueExclusive        = 7
	BicliqueExclusiveNumbers = 8

	// These are the ends of an Edge, and of a BipartiteEdge.
	EdgeSource = 1
	EdgeTarget = 2

	LabelsLeft  = 1
	LabelsRight = 2
	LabelsNodes = 3

	DegreeLabel  = 1
	DegreeSide   = 2
	DegreeDegree = 3

	MaximumRange   = 5
	MaximumEdges   = 6
	MaximumOptimal = 7
	MaximumMethod  = 8
	MaximumBound   = 9

	RangeFirst      = 1
	RangeLast       = 2
	RangeChromosome = 3

	HierarchyID       = 5
	HierarchyLevel    = 6
	HierarchyChildren = 7

	QuasiMissing        = 5
	QuasiMissingNumbers = 6
	QuasiEdges          = 7
	QuasiOptimal        = 8
	QuasiBestForLeft    = 9
	QuasiBestForRight   = 10

	SubnetworkEdges          = 1
	SubnetworkEdgeNumbers    = 2
	SubnetworkScore          = 3
	SubnetworkProbability    = 4
	SubnetworkSupport        = 5
	SubnetworkNetworks       = 6
	SubnetworkOptimal        = 7
	SubnetworkBound          = 8
	SubnetworkCompareSupport = 9
	SubnetworkName           = 10
)
