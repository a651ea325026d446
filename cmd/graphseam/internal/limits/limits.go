// Package limits holds the flags that bound what a server reads and keeps, and their defaults.
package limits

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/server"
)

const defaultStoredBytes = 256 << 30

// AddFlags sets the limits in config to their defaults, and adds a flag for each.
func AddFlags(cmd *cobra.Command, config *server.Config) {
	cmd.Flags().AddFlagSet(newFlags(config))
}

// AddHiddenFlags is AddFlags, but leaves the flags out of the help.
func AddHiddenFlags(cmd *cobra.Command, config *server.Config) {
	flags := newFlags(config)
	flags.VisitAll(func(flag *pflag.Flag) {
		flag.Hidden = true
	})
	cmd.Flags().AddFlagSet(flags)
}

func newFlags(config *server.Config) *pflag.FlagSet {
	config.Limits = format.DefaultLimits()
	config.StoredBytes = defaultStoredBytes
	config.SetMemoryLimit = true

	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SortFlags = false
	files := &config.Limits
	flags.Var(flagtype.Size(&files.Bytes), "max-input-bytes",
		"refuse files that are larger together, after decompression")
	flags.Var(flagtype.Size(&files.WorkbookBytes), "max-workbook-bytes", "refuse a larger workbook, packed or unpacked")
	flags.Var(flagtype.Size(&files.LineBytes), "max-line-bytes", "refuse a longer line or XML token")
	flags.Var(flagtype.Size(&files.LabelBytes), "max-label-bytes", "refuse a longer label")
	flags.Var(flagtype.Count(&files.Edges), "max-edges", "refuse a graph with more edges")
	flags.Var(flagtype.Count(&files.XMLDepth), "max-xml-depth", "refuse XML that nests deeper")
	flags.Var(flagtype.Size(&config.GraphMemory), "max-graph-memory",
		"the memory for uploaded graphs (default: a sixth of the machine's)")
	flags.Var(flagtype.Size(&config.StoredBytes), "max-stored-bytes", "the space for graphs in --data-dir")
	flags.Var(flagtype.Size(&config.JobMemory), "max-job-memory",
		"the memory for jobs, uploads and waiting requests (default: half of the machine's)")
	return flags
}
