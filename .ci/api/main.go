// Command api prints the module's exported Go API, one fact a line. Every line of the baseline must
// stay, so a check is that none is missing. The generated package is left to buf breaking.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"strings"
)

const module = "github.com/graphseam/graphseam/"

func main() {
	listed, err := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", "./client", "./server", "./engine/...").Output()
	if err != nil {
		log.Fatal(err)
	}
	exports := map[string]string{}
	for line := range strings.Lines(string(listed)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		exports[path] = file
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	for path := range exports {
		if !strings.HasPrefix(path, module) || strings.Contains(path, "/internal") || strings.Contains(path, "/gen/") {
			continue
		}
		pkg, err := packages.Import(path)
		if err != nil {
			log.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			describe(strings.TrimPrefix(path, module), pkg.Scope().Lookup(name))
		}
	}
}

func describe(owner string, object types.Object) {
	if !object.Exported() {
		return
	}
	name := owner + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		fmt.Println(name, spell(object.Type()), "=", object.Val())
	case *types.TypeName:
		if fields, ok := object.Type().Underlying().(*types.Struct); ok {
			fmt.Println(name, "struct")
			for field := range fields.Fields() {
				describe(name, field)
			}
		} else {
			fmt.Println(name, spell(object.Type().Underlying()))
		}
		for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
			describe(name, method.Obj())
		}
	default:
		fmt.Println(name, spell(object.Type()))
	}
}

// spell leaves out the names of parameters, which may change.
func spell(t types.Type) string {
	signature, ok := t.(*types.Signature)
	if !ok {
		return types.TypeString(t, (*types.Package).Name)
	}
	list := func(tuple *types.Tuple) string {
		var parts []string
		for variable := range tuple.Variables() {
			parts = append(parts, spell(variable.Type()))
		}
		return strings.Join(parts, ", ")
	}
	return fmt.Sprintf("func(%s%s) (%s)", list(signature.Params()), map[bool]string{true: "..."}[signature.Variadic()], list(signature.Results()))
}
