package format

import (
	"go/scanner"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// declared returns the fields of a message, or the values of an enum, with their numbers. It reads
// the schema as text, because the engine imports no protobuf.
func declared(t *testing.T, heading string) map[string]int32 {
	t.Helper()
	schema, err := os.ReadFile("../../proto/graphseam/v1/graph.proto")
	if err != nil {
		t.Fatal(err)
	}
	_, rest, found := strings.Cut(string(schema), "\n"+heading+" {")
	if !found {
		t.Fatalf("the schema lacks %s", heading)
	}
	body, _, _ := strings.Cut(rest, "\n}")
	numbers := map[string]int32{}
	for _, match := range regexp.MustCompile(`(\w+) = (\d+);`).FindAllStringSubmatch(body, -1) {
		number, err := strconv.Atoi(match[2])
		if err != nil {
			t.Fatal(err)
		}
		numbers[match[1]] = int32(number)
	}
	return numbers
}

func TestTheTableAgreesWithTheSchema(t *testing.T) {
	got := map[string]int32{"FORMAT_UNSPECIFIED": 0}
	for _, info := range Formats() {
		got["FORMAT_"+strings.ToUpper(string(info.Format))] = info.Number
	}
	want := declared(t, "enum Format")
	if !maps.Equal(got, want) {
		t.Errorf("the table has\n%v\nand the schema\n%v", got, want)
	}
}

func TestEveryFormatHasOneWayToRead(t *testing.T) {
	for _, s := range specs {
		ways := 0
		for _, has := range []bool{s.readFile != nil, s.readTable != nil, s.openTable != nil} {
			if has {
				ways++
			}
		}
		// Evidence is weighed on a table, so a format with its own rule for the delimiter reads both.
		readsTextAndTable := ways == 2 && s.openTable == nil && (s.weigh != nil || s.matchesRows != nil)
		switch {
		case ways != 1 && !readsTextAndTable:
			t.Errorf("%s has %d ways to read", s.name, ways)
		case s.magic != "" && s.openTable == nil:
			t.Errorf("%s has magic, which needs openTable", s.name)
		case s.matchesHead != nil && s.openTable != nil:
			t.Errorf("%s has matchesHead, which is for text", s.name)
		case s.matchesRows != nil && s.readFile == nil:
			t.Errorf("%s has matchesRows, which needs readFile", s.name)
		case s.weigh != nil && s.readTable == nil:
			t.Errorf("%s has weigh, which needs readTable", s.name)
		}
	}
}

func TestAnExtensionBelongsToOneFormat(t *testing.T) {
	wellFormed := regexp.MustCompile(`^\.[a-z0-9]+$`)
	owners := map[string]Format{}
	for _, info := range Formats() {
		for _, extension := range info.Extensions {
			if !wellFormed.MatchString(extension) {
				t.Errorf("%s has the extension %q", info.Format, extension)
			}
			if owner, taken := owners[extension]; taken {
				t.Errorf("%s belongs to both %s and %s", extension, owner, info.Format)
			}
			owners[extension] = info.Format
		}
	}
}

// stringLiterals returns those of this package and of the ones below it, apart from their tests.
func stringLiterals(t *testing.T) []string {
	t.Helper()
	var literals []string
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		isSource := strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go")
		if err != nil || !isSource {
			return err
		}
		source, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		var tokens scanner.Scanner
		tokens.Init(token.NewFileSet().AddFile(path, -1, len(source)), source, nil, 0)
		for {
			_, kind, text := tokens.Scan()
			if kind == token.EOF {
				return nil
			}
			if kind == token.STRING {
				literals = append(literals, text)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return literals
}

func TestMessagesNameFieldsAndNoFlags(t *testing.T) {
	fields := declared(t, "message ReadOptions")
	flag := regexp.MustCompile(`--[a-z]`)
	reference := regexp.MustCompile(`\{([a-z_]+)[=}]`)
	for _, literal := range stringLiterals(t) {
		if flag.MatchString(literal) {
			t.Errorf("a flag is named in %s", literal)
		}
		for _, match := range reference.FindAllStringSubmatch(literal, -1) {
			if _, isField := fields[match[1]]; !isField {
				t.Errorf("ReadOptions has no field %s, which is named in %s", match[1], literal)
			}
		}
	}
}
