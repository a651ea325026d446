package flagtype

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const noVariableAnnotation = "graphseam_no_variable"

// IgnoreVariable keeps the environment from setting a flag.
func IgnoreVariable(cmd *cobra.Command, flag string) {
	cobra.CheckErr(cmd.Flags().SetAnnotation(flag, noVariableAnnotation, []string{"true"}))
}

// HasVariable reports whether the environment may set a flag.
func HasVariable(flag *pflag.Flag) bool {
	isSetting := flag.Name != "help" && flag.Name != "version"
	return isSetting && flag.Annotations[noVariableAnnotation] == nil
}
