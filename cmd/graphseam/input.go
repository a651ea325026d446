package main

import (
	"cmp"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// input holds the flags that say how to read files.
type input struct {
	read                   pb.ReadOptions
	header                 bool
	delimiter              string
	minWeights, maxWeights []string
	homology               []string
	// flags holds those that only apply to files.
	flags []*pflag.Flag
}

func (in *input) addFlags(cmd *cobra.Command) {
	flags, read := cmd.Flags(), &in.read
	flags.SortFlags = false
	known := map[string]bool{}
	flags.VisitAll(func(f *pflag.Flag) { known[f.Name] = true })
	enumFlag(cmd, &read.Format, "format", "auto", "the input's format")
	choiceFlag(cmd, &read.Kind, "kind", map[string]pb.GraphKind{
		"bipartite": pb.GraphKind_GRAPH_KIND_BIPARTITE, "network": pb.GraphKind_GRAPH_KIND_NETWORK, "collection": pb.GraphKind_GRAPH_KIND_COLLECTION,
	}, "the kind of graph to make")
	flags.BoolVar(&read.Undirected, "undirected", false, "read a network, and drop the direction of its edges")
	flags.BoolVar(&read.Transpose, "transpose", false, "swap left and right, or source and target")
	flags.BoolVar(&in.header, "header", false, "the first row names the columns; --header=false says that it does not")
	flags.StringVar(&read.LeftColumn, "left-column", "", "the `COLUMN` of left vertices or sources, by name or number")
	flags.StringVar(&read.RightColumn, "right-column", "", "the `COLUMN` of right vertices or targets")
	flags.StringVar(&read.WeightColumn, "weight-column", "", "the `COLUMN` of weights")
	flags.StringVar(&read.NetworkColumn, "network-column", "", "the `COLUMN` that names each edge's network")
	flags.StringArrayVar(&in.minWeights, "min-weight", nil, "keep edges with at least weight `[FILE=]W`")
	flags.StringArrayVar(&in.maxWeights, "max-weight", nil, "keep edges with at most weight `[FILE=]W`")
	flags.BoolVar(&read.AbsWeight, "abs-weight", false, "ignore the sign of weights")
	flags.StringArrayVar(&read.Keywords, "keyword", nil, "keep the sets with this `WORD` in their name or description")
	flags.StringArrayVar(&in.homology, "homology", nil, "map members to reference ids by the two columns of `FILE`")
	flags.StringVar(&in.delimiter, "delimiter", "", "the `CHAR` between fields, or tab or space")
	choiceFlag(cmd, &read.Decimal, "decimal", map[string]string{"point": ".", "comma": ","}, "the decimal mark")
	flags.StringVar(&read.Encoding, "encoding", "", "the text's encoding, by `NAME`, such as windows-1251")
	flags.Uint32Var(&read.SkipLines, "skip-lines", 0, "ignore the first `N` lines")
	flags.BoolVar(&read.NoComments, "no-comments", false, "read lines that start with # or % as data")
	flags.StringVar(&read.Sheet, "sheet", "", "the `NAME` of the workbook's sheet")
	flags.BoolVar(&read.Relations, "relations", false, "read a KGML file's relations even if it has reactions")
	flags.VisitAll(func(f *pflag.Flag) {
		if !known[f.Name] {
			f.Annotations = map[string][]string{readingGroup: nil}
			in.flags = append(in.flags, f)
		}
	})
}

// source uploads the files that paths name, for this run only, unless they name a stored graph.
func (in *input) source(cmd *cobra.Command, c *client.Client, paths []string) (*pb.GraphSource, error) {
	id, stored := strings.CutPrefix(paths[0], "id:")
	if !stored || len(paths) > 1 {
		info, err := in.upload(cmd, c, paths, &pb.UploadGraphRequest{Temporary: true})
		return client.Stored(info.GetId()), err
	}
	if i := slices.IndexFunc(in.flags, func(f *pflag.Flag) bool { return f.Changed && f.Name != "undirected" }); i >= 0 {
		return nil, usagef("--%s applies to files, and a stored graph has been read already", in.flags[i].Name)
	}
	source := client.Stored(id)
	source.Read = &pb.ReadOptions{Undirected: in.read.GetUndirected()}
	return source, nil
}

func (in *input) upload(cmd *cobra.Command, c *client.Client, paths []string, first *pb.UploadGraphRequest) (*pb.GraphInfo, error) {
	first.Read = proto.CloneOf(&in.read)
	first.Read.Delimiter = cmp.Or(map[string]string{"tab": "\t", `\t`: "\t", "space": " "}[in.delimiter], in.delimiter)
	if len(in.flags) > 0 && cmd.Flags().Changed("header") {
		first.Read.Header = &in.header
	}
	files, err := filesAt(cmd, paths)
	if err != nil {
		return nil, err
	}
	if err := in.setThresholds(first.GetRead(), files); err != nil {
		return nil, err
	}
	for _, path := range in.homology {
		table := client.Path(path)
		table.Info.Homology = true
		files = append(files, table)
	}
	response, err := c.UploadGraph(cmd.Context(), first, files...)
	for _, notice := range response.GetNotices() {
		warn(cmd, notice)
	}
	return response.GetGraph(), err
}

// filesAt lists files, and everything in folders but what is hidden.
func filesAt(cmd *cobra.Command, paths []string) (files []client.File, err error) {
	for _, path := range paths {
		if strings.HasPrefix(path, "id:") {
			return nil, usagef("%s: a stored graph cannot be combined or uploaded", path)
		}
		if path == "-" {
			files = append(files, standardInput(cmd))
			continue
		}
		if info, err := os.Stat(path); err != nil {
			return nil, err
		} else if !info.IsDir() {
			files = append(files, client.Path(path))
			continue
		}
		before := len(files)
		if err := fs.WalkDir(os.DirFS(path), ".", func(inner string, entry fs.DirEntry, err error) error {
			switch hidden := inner != "." && strings.HasPrefix(filepath.Base(inner), "."); {
			case err != nil:
				return err
			case hidden && entry.IsDir():
				return fs.SkipDir
			case !hidden && !entry.IsDir():
				files = append(files, client.Path(filepath.Join(path, inner)))
			}
			return nil
		}); err != nil {
			return nil, err
		}
		if len(files) == before {
			return nil, usagef("the folder %s has no files", path)
		}
	}
	return files, nil
}

// standardInput can be read once only: a second upload would silently send an empty graph.
func standardInput(cmd *cobra.Command) client.File {
	used := false
	return client.File{Info: &pb.File{Name: "stdin"}, Open: func() (io.ReadCloser, error) {
		if used {
			return nil, usagef("standard input cannot be read a second time; use a file")
		}
		used = true
		return io.NopCloser(cmd.InOrStdin()), nil
	}}
}

// setThresholds applies each W to all files, and each FILE=W to that file alone.
func (in *input) setThresholds(shared *pb.ReadOptions, files []client.File) error {
	for flag, settings := range map[string][]string{"--min-weight": in.minWeights, "--max-weight": in.maxWeights} {
		for _, setting := range settings {
			cut := strings.LastIndex(setting, "=")
			weight, err := strconv.ParseFloat(setting[cut+1:], 64)
			if err != nil {
				return usagef("%s %s: use a number, or FILE=NUMBER", flag, setting)
			}
			target := shared
			if cut >= 0 {
				i := slices.IndexFunc(files, func(f client.File) bool {
					return filepath.Clean(f.Info.GetName()) == filepath.Clean(setting[:cut]) || filepath.Base(f.Info.GetName()) == setting[:cut]
				})
				if i < 0 {
					return usagef("%s %s: %s is not among the files", flag, setting, setting[:cut])
				}
				target = cmp.Or(files[i].Info.GetRead(), &pb.ReadOptions{})
				files[i].Info.Read = target
			}
			if flag == "--min-weight" {
				target.MinWeight = &weight
			} else {
				target.MaxWeight = &weight
			}
		}
	}
	return nil
}
