package output

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/figure"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/page"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
)

// Flags holds the flags that say where and how to write results.
type Flags struct {
	// Path is empty for standard output.
	Path       string
	Style      printer.Style
	MergeEdges bool
}

// fileOnlyStyles are no values of --output.
var fileOnlyStyles = []printer.Style{tabular.XLSX, tabular.Parquet, figure.SVG}

// AddTo adds the flags to a command that gives these kinds of results.
func (f *Flags) AddTo(cmd *cobra.Command, kinds ...Kind) {
	var styles []printer.Style
	for _, kind := range kinds {
		styles = append(styles, kind.styles()...)
	}
	slices.Sort(styles)
	styles = slices.Compact(styles)

	cmd.Flags().StringVar(&f.Path, "out", "",
		"write to `FILE`, as its extension says (text also with .gz or .zst): "+listExtensions(styles))
	// GRAPHSEAM_OUT names the file of convert and generate, which results must not replace.
	flagtype.IgnoreVariable(cmd, "out")
	addStyleFlag(cmd, &f.Style, printable(styles))
	if slices.ContainsFunc(kinds, func(kind Kind) bool { return kind.mayRepeatEdges }) {
		cmd.Flags().BoolVar(&f.MergeEdges, "merge-edges", false,
			"in sif, graphml and dot, draw each edge once, and not once for each result that has it")
	}
}

// AddRowStyleFlag adds an --output that has only the styles of rows.
func AddRowStyleFlag(cmd *cobra.Command, target *printer.Style) {
	addStyleFlag(cmd, target, []printer.Style{printer.Table, printer.JSONL, printer.TSV})
}

func addStyleFlag(cmd *cobra.Command, target *printer.Style, styles []printer.Style) {
	byName := map[string]printer.Style{}
	for _, style := range styles {
		byName[string(style)] = style
	}
	flagtype.AddChoice(cmd, target, "output", byName, "how to print (default: table on a terminal, else jsonl)")
}

func printable(styles []printer.Style) []printer.Style {
	return slices.DeleteFunc(slices.Clone(styles), func(style printer.Style) bool {
		return slices.Contains(fileOnlyStyles, style)
	})
}

// Settle works out the style, and refuses one that the kind of result lacks.
func (f *Flags) Settle(kind Kind) error {
	if f.Path == "-" {
		f.Path = ""
	}
	if err := f.takeStyleFromPath(kind); err != nil {
		return err
	}
	if f.Style != "" && !slices.Contains(kind.styles(), f.Style) {
		return f.lacksStyle(kind)
	}
	if f.MergeEdges && !drawing.Has(f.Style) {
		return usage.Errorf("--merge-edges goes with sif, graphml and dot")
	}
	return nil
}

func (f *Flags) takeStyleFromPath(kind Kind) error {
	if f.Path == "" {
		return nil
	}
	extension, compression := extensions(f.Path)
	style := printer.Style(strings.TrimPrefix(extension, "."))
	if !isFileStyle(style) {
		if f.Style != "" || isSpecialFile(f.Path) {
			return nil
		}
		return usage.Errorf("--out %s: the extension names no format; use %s, or name the format with --output",
			f.Path, listExtensions(kind.styles()))
	}
	if f.Style != "" && f.Style != style {
		return usage.Errorf("--out %s and --output %s name different formats", f.Path, f.Style)
	}
	if compression != "" && (style == tabular.XLSX || style == tabular.Parquet) {
		return usage.Errorf("--out %s: %s is compressed already; leave out %s", f.Path, style, compression)
	}
	f.Style = style
	return nil
}

func isFileStyle(style printer.Style) bool {
	isNamed := slices.Contains([]printer.Style{printer.JSONL, printer.TSV, GMT, figure.SVG, page.HTML}, style)
	return isNamed || tabular.Has(style) || drawing.Has(style)
}

func (f *Flags) lacksStyle(kind Kind) error {
	subject := "--out " + f.Path
	others := "use " + listExtensions(kind.styles())
	if f.Path == "" {
		subject = "--output " + string(f.Style)
		others = "use " + strings.Trim(fmt.Sprint(printable(kind.styles())), "[]")
	}
	return usage.Errorf("%s: %s cannot be written as %s; %s",
		subject, kind.name, f.Style, cmp.Or(kind.advice[f.Style], others))
}

func listExtensions(styles []printer.Style) string {
	var names []string
	for _, style := range styles {
		if isFileStyle(style) {
			names = append(names, "."+string(style))
		}
	}
	return strings.Join(names, " ")
}
