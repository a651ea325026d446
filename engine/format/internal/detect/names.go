package detect

import (
	"slices"
	"strings"
	"unicode"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

// Role is what a column's name says about it.
type Role int

// The roles.
const (
	UnknownRole Role = iota
	SourceRole
	TargetRole
	// VertexRole is either end of an edge.
	VertexRole
	NetworkRole
	WeightRole
)

// usualNames has a space on both sides of every name. A map would cost every command time at start-up.
var usualNames = [...]string{
	SourceRole: " source from src left head regulator tf bait ",
	TargetRole: " target to dst dest destination right tail prey ",
	VertexRole: " gene set geneset user item node vertex protein interactor pathway term go goterm disease " +
		"drug phenotype trait sample member group author paper actor movie film customer product " +
		"transaction basket order row column col object attribute person event document word mirna " +
		"compound metabolite species host symbol name id label entity feature condition patient " +
		"category tag enzyme reaction reference homolog homologue ortholog orthologue human mouse ",
	NetworkRole: " network layer graph organism ",
	WeightRole: " weight score value p pval pvalue q qvalue padj fdr correlation corr r rating count " +
		"confidence combinedscore logfc log2fc log2foldchange ",
}

// usualSuffixes may follow a usual name, as in "genes" and "source_id".
var usualSuffixes = [...]string{"s", "id", "ids", "name", "symbol", "node", "gene", "label"}

const longestName = 40

// RoleOf returns the role that a header's cell would give its column.
func RoleOf(text []byte) Role {
	if len(text) > longestName {
		return UnknownRole
	}
	name := normalName(text)
	if role := roleOfWord(name); role != UnknownRole {
		return role
	}
	for _, suffix := range usualSuffixes {
		word, found := strings.CutSuffix(name, suffix)
		// One letter names a weight only as it stands: "ps" and "rid" do not.
		if !found || len(word) < 3 {
			continue
		}
		if role := roleOfWord(word); role != UnknownRole {
			return role
		}
	}
	return UnknownRole
}

func roleOfWord(word string) Role {
	spaced := " " + word + " "
	for role, names := range usualNames {
		if strings.Contains(names, spaced) {
			return Role(role)
		}
	}
	return UnknownRole
}

// namesLabels reports whether a cell is a usual name for a column of labels.
func namesLabels(text []byte) bool {
	role := RoleOf(text)
	return role != UnknownRole && role != WeightRole
}

// normalName keeps only letters and digits, in lower case.
func normalName(text []byte) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, string(text))
}

// pairStem returns the stem of two names such as gene1 and gene2, or R's V1 and V2.
func pairStem(first, second []byte) (stem string, paired bool) {
	// No long label is a usual name, and making it normal would copy it.
	if max(len(first), len(second)) > 1<<10 {
		return "", false
	}
	firstName := normalName(first)
	secondName := normalName(second)
	for _, endings := range [][2]string{{"1", "2"}, {"a", "b"}} {
		stem, found := strings.CutSuffix(firstName, endings[0])
		if found && secondName == stem+endings[1] {
			madeUpByR := string(first) == "V1" || string(first) == "Var1"
			return stem, madeUpByR || RoleOf([]byte(stem)) == VertexRole
		}
	}
	return "", false
}

// NamesEnds reports whether a row has the usual names for both ends of an edge.
func NamesEnds(r scan.Row) bool {
	ends := 0
	for i, text := range r.Cells {
		if !r.Step() {
			return false
		}
		if _, paired := pairStem(text, r.Cell(i+1)); paired {
			return true
		}
		if namesLabels(text) {
			ends++
		}
	}
	return ends >= 2
}

// IndexOfName returns the column with a name, in any case, or NoColumn.
func IndexOfName(header scan.Row, name string) int {
	return slices.IndexFunc(header.Cells, func(text []byte) bool { return strings.EqualFold(string(text), name) })
}
