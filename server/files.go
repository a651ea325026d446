package server

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"math"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/format"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// nextFile gives a series of files with their content, and then a nil file.
type nextFile func() (*pb.File, io.Reader, error)

func inlineFiles(files ...*pb.File) nextFile {
	return func() (*pb.File, io.Reader, error) {
		if len(files) == 0 {
			return nil, nil, nil
		}
		file := cmp.Or(files[0], &pb.File{})
		files = files[1:]
		return file, contentOf(file), nil
	}
}

func contentOf(file *pb.File) io.Reader {
	return io.MultiReader(strings.NewReader(file.GetText()), bytes.NewReader(file.GetData()))
}

var kinds = map[pb.GraphKind]format.Kind{
	pb.GraphKind_GRAPH_KIND_UNSPECIFIED: "",
	pb.GraphKind_GRAPH_KIND_BIPARTITE:   format.Bipartite,
	pb.GraphKind_GRAPH_KIND_NETWORK:     format.Network,
	pb.GraphKind_GRAPH_KIND_COLLECTION:  format.Collection,
}

func (s *Server) readFiles(ctx context.Context, field string, read *pb.ReadOptions, natural format.Kind, next nextFile) (*source, error) {
	kind, known := kinds[read.GetKind()]
	switch {
	case !known:
		return nil, invalid(field+".kind", "must be bipartite, network or collection; intervals come from their formats")
	case kind == format.Bipartite && read.GetUndirected():
		return nil, invalid(field+".undirected", "applies to networks, and the kind is bipartite")
	}
	reader := format.NewReader(ctx, format.Options{
		Kind: cmp.Or(kind, natural), Undirected: read.GetUndirected(), Keywords: read.GetKeywords(),
		Limits: s.config.Limits, Reserve: ticketOf(ctx).grower(),
	})
	for {
		file, content, err := next()
		if err != nil {
			return nil, err
		}
		if file == nil {
			break
		}
		options, err := fileOptions(field, read, file)
		if err != nil {
			return nil, err
		}
		if err := reader.Read(clipped(file.GetName()), content, options); err != nil {
			return nil, err
		}
	}
	g, err := reader.Graph()
	return &source{graph: g, notices: noticesOf(reader)}, err
}

// formatOf relies on the engine naming each format as the enum does.
func formatOf(field string, f pb.Format) (format.Format, error) {
	name, known := pb.Format_name[int32(f)]
	if !known {
		return "", invalid(field, "%d is not a format", f)
	}
	return format.Format(strings.ToLower(strings.TrimPrefix(strings.TrimPrefix(name, "FORMAT_"), "UNSPECIFIED"))), nil
}

func fileOptions(field string, shared *pb.ReadOptions, file *pb.File) (format.FileOptions, error) {
	read := &pb.ReadOptions{}
	// A homology table has columns of its own, and no weights.
	if !file.GetHomology() {
		proto.Merge(read, shared)
	}
	if own := file.GetRead(); own != nil {
		if own.MinWeight != nil || own.MaxWeight != nil {
			read.MinWeight, read.MaxWeight = nil, nil
		}
		proto.Merge(read, own)
	}
	o := format.FileOptions{
		Encoding: read.GetEncoding(), Header: read.Header, SkipLines: size(read.GetSkipLines()), NoComments: read.GetNoComments(),
		LeftColumn: read.GetLeftColumn(), RightColumn: read.GetRightColumn(), WeightColumn: read.GetWeightColumn(), NetworkColumn: read.GetNetworkColumn(),
		Sheet: read.GetSheet(), Transpose: read.GetTranspose(), Relations: read.GetRelations(), Homology: file.GetHomology(),
		MinWeight: read.MinWeight, MaxWeight: read.MaxWeight, AbsWeight: read.GetAbsWeight(),
	}
	delimiter, decimal := read.GetDelimiter(), read.GetDecimal()
	switch {
	case len(delimiter) > 1 || strings.ContainsAny(delimiter, "\"\r\n\x00"):
		return o, invalid(field+".delimiter", "must be one ASCII character, and not a quote or a line end")
	case decimal != "" && decimal != "." && decimal != ",":
		return o, invalid(field+".decimal", `must be "." or ","`)
	case math.IsNaN(read.GetMinWeight()) || math.IsNaN(read.GetMaxWeight()):
		return o, invalid(field+".min_weight", "and max_weight must be numbers")
	case o.MinWeight != nil && o.MaxWeight != nil && *o.MaxWeight < *o.MinWeight:
		return o, invalid(field+".max_weight", "%g is below min_weight, %g", *o.MaxWeight, *o.MinWeight)
	}
	o.Delimiter, o.Decimal = (delimiter + "\x00")[0], (decimal + "\x00")[0]
	var err error
	o.Format, err = formatOf(field+".format", read.GetFormat())
	return o, err
}
