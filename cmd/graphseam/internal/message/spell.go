package message

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/engine/option"
)

// renamedFlags gives the flag of each option that is not named after it.
var renamedFlags = map[string]string{
	"for_vertices":      "for",
	"keywords":          "keyword",
	"min_left_share":    "min-left",
	"min_right_share":   "min-right",
	"min_support_share": "min-support",
	// This is the end of the range in --edges. The flag --max-edges is limits.max_edges.
	"max_edges": "edges",
}

// renamedValues gives the settings that a flag spells in another way than the API.
var renamedValues = map[option.Option]string{
	{Name: "decimal", Value: ","}: "comma",
	{Name: "decimal", Value: "."}: "point",
}

// spell writes a template's options as the flags of cmd. Without a template it returns plain.
func spell(cmd *cobra.Command, template, plain string) string {
	if template == "" {
		return plain
	}
	// Only an export blames a format that has no path, and that is the one to write.
	if problem, blamesExport := strings.CutPrefix(template, "{format}: "); blamesExport {
		template = "{to}: " + problem
	}
	return option.Text(template).Spell(func(o option.Option) string {
		return spellOption(cmd, o)
	})
}

func spellOption(cmd *cobra.Command, o option.Option) string {
	// A limit is a flag of the server, whichever command has met it.
	if limit, ok := strings.CutPrefix(o.Name, "limits."); ok {
		return withValue("--"+hyphenated(limit), o.Value)
	}
	field := o.Name[strings.LastIndex(o.Name, ".")+1:]
	flag := cmd.Flags().Lookup(flagName(field))
	if flag == nil {
		return o.String()
	}
	if flag.Value.Type() == "bool" {
		return spellBoolean("--"+flag.Name, o.Value)
	}
	return withValue("--"+flag.Name, flagValue(field, o.Value))
}

func flagName(field string) string {
	if name, ok := renamedFlags[field]; ok {
		return name
	}
	return hyphenated(field)
}

func flagValue(field, value string) string {
	if renamed, ok := renamedValues[option.Option{Name: field, Value: value}]; ok {
		return renamed
	}
	return value
}

func hyphenated(field string) string {
	return strings.ReplaceAll(field, "_", "-")
}

// spellBoolean joins with "=", since a word after a boolean flag would be taken for a file.
func spellBoolean(flag, value string) string {
	if value == "" || value == "true" {
		return flag
	}
	return flag + "=" + value
}

func withValue(flag, value string) string {
	if value == "" {
		return flag
	}
	return flag + " " + value
}
