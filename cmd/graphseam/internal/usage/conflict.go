package usage

import "github.com/spf13/cobra"

// Conflict is a flag that cannot go with another, and why.
type Conflict struct {
	Flag, Reason string
}

// Refuse returns an error if a flag is given together with one that it conflicts with.
func Refuse(cmd *cobra.Command, flag string, conflicts ...Conflict) error {
	for _, conflict := range conflicts {
		if cmd.Flags().Changed(flag) && !isAtDefault(cmd, conflict.Flag) {
			return Errorf("--%s cannot go with --%s: %s", flag, conflict.Flag, conflict.Reason)
		}
	}
	return nil
}

// isAtDefault also holds for a flag that is spelled out but asks for nothing, such as --count=false.
func isAtDefault(cmd *cobra.Command, name string) bool {
	flag := cmd.Flags().Lookup(name)
	return flag.Value.String() == flag.DefValue
}
