package source

import (
	"math"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/format"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
)

var kinds = map[pb.GraphKind]format.Kind{
	pb.GraphKind_GRAPH_KIND_UNSPECIFIED: "",
	pb.GraphKind_GRAPH_KIND_BIPARTITE:   format.Bipartite,
	pb.GraphKind_GRAPH_KIND_NETWORK:     format.Network,
	pb.GraphKind_GRAPH_KIND_COLLECTION:  format.Collection,
}

func kindOf(field string, read *pb.ReadOptions) (format.Kind, error) {
	kind, known := kinds[read.GetKind()]
	if !known {
		return "", fault.Invalid(field+".kind",
			"must be bipartite, network or collection; intervals come from their formats")
	}
	if kind == format.Bipartite && read.GetUndirected() {
		return "", fault.Invalid(field+".undirected", "applies to networks, and the kind is bipartite")
	}
	return kind, nil
}

// FormatOf returns the format that a request names in a field, or "" if it names none.
func FormatOf(field string, named pb.Format) (format.Format, error) {
	if named == pb.Format_FORMAT_UNSPECIFIED {
		return "", nil
	}
	for _, info := range format.Formats() {
		if info.Number == int32(named) {
			return info.Format, nil
		}
	}
	return "", fault.Invalid(field, "%d is not a format", named)
}

// fileOptions returns how to read a file, from the options for all files and its own.
func fileOptions(field string, shared *pb.ReadOptions, file *pb.File) (format.FileOptions, error) {
	read := mergeOptions(shared, file)
	if err := checkOptions(field, read); err != nil {
		return format.FileOptions{}, err
	}
	named, err := FormatOf(field+".format", read.GetFormat())
	return format.FileOptions{
		Format:        named,
		Encoding:      read.GetEncoding(),
		Delimiter:     firstByte(read.GetDelimiter()),
		Decimal:       firstByte(read.GetDecimal()),
		Header:        read.Header,
		SkipLines:     Count(read.GetSkipLines()),
		NoComments:    read.GetNoComments(),
		LeftColumn:    read.GetLeftColumn(),
		RightColumn:   read.GetRightColumn(),
		WeightColumn:  read.GetWeightColumn(),
		NetworkColumn: read.GetNetworkColumn(),
		IgnoreColumns: strings.Join(read.GetIgnoreColumns(), ","),
		Split:         firstByte(read.GetSplit()),
		Sheet:         read.GetSheet(),
		Transpose:     read.GetTranspose(),
		MinWeight:     read.MinWeight,
		MaxWeight:     read.MaxWeight,
		AbsWeight:     read.GetAbsWeight(),
		Relations:     read.GetRelations(),
		Homology:      file.GetHomology(),
	}, err
}

func mergeOptions(shared *pb.ReadOptions, file *pb.File) *pb.ReadOptions {
	read := &pb.ReadOptions{}
	// A homology table has columns of its own, and no weights.
	if !file.GetHomology() {
		proto.Merge(read, shared)
	}
	own := file.GetRead()
	if own == nil {
		return read
	}
	// A file's own threshold replaces both of the shared ones.
	if own.MinWeight != nil || own.MaxWeight != nil {
		read.MinWeight = nil
		read.MaxWeight = nil
	}
	proto.Merge(read, own)
	return read
}

func checkOptions(field string, read *pb.ReadOptions) error {
	delimiter := read.GetDelimiter()
	decimal := read.GetDecimal()
	hasBothThresholds := read.MinWeight != nil && read.MaxWeight != nil
	switch {
	case len(delimiter) > 1 || strings.ContainsAny(delimiter, "\"\r\n\x00"):
		return fault.Invalid(field+".delimiter", "must be one ASCII character, and not a quote or a line end")
	case len(read.GetSplit()) > 1 || read.GetSplit() == "\x00":
		return fault.Invalid(field+".split", "must be one ASCII character")
	case strings.Contains(strings.Join(read.GetIgnoreColumns(), ""), ","):
		return fault.Invalid(field+".ignore_columns", "has a name with a comma; give that column by its number")
	case decimal != "" && decimal != "." && decimal != ",":
		return fault.Invalid(field+".decimal", `must be "." or ","`)
	case math.IsNaN(read.GetMinWeight()) || math.IsNaN(read.GetMaxWeight()):
		return fault.Invalid(field+".min_weight", "and {max_weight} must be numbers")
	case hasBothThresholds && read.GetMaxWeight() < read.GetMinWeight():
		return fault.Invalid(field+".max_weight",
			"%g is below {min_weight}, %g", read.GetMaxWeight(), read.GetMinWeight())
	}
	return nil
}

// firstByte returns 0 for empty text.
func firstByte(text string) byte {
	if text == "" {
		return 0
	}
	return text[0]
}
