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
	exportFiles, err := listExportFiles()
	if err != nil {
		log.Fatal(err)
	}
	openExportFile := func(path string) (io.ReadCloser, error) { return os.Open(exportFiles[path]) }
	packages := importer.ForCompiler(token.NewFileSet(), "gc", openExportFile)
	for path := range exportFiles {
		if !isPublic(path) {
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

// listExportFiles compiles the libraries and all that they import. It returns, by import path, the
// file that holds each package's types.
func listExportFiles() (map[string]string, error) {
	list := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}",
		"./client", "./server", "./engine/...")
	list.Stderr = os.Stderr
	listed, err := list.Output()
	if err != nil {
		return nil, err
	}
	files := map[string]string{}
	for line := range strings.Lines(string(listed)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		files[path] = file
	}
	return files, nil
}

func isPublic(path string) bool {
	isOurs := strings.HasPrefix(path, module)
	isInternal := strings.Contains(path, "/internal")
	isGenerated := strings.Contains(path, "/gen/")
	return isOurs && !isInternal && !isGenerated
}

// describe prints a line for an exported object, and for each of its fields and methods.
func describe(owner string, object types.Object) {
	if !object.Exported() {
		return
	}
	name := owner + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		fmt.Println(name, spell(object.Type()), "=", object.Val())
	case *types.TypeName:
		describeType(name, object.Type())
	default:
		fmt.Println(name, spell(object.Type()))
	}
}

func describeType(name string, t types.Type) {
	if structure, ok := t.Underlying().(*types.Struct); ok {
		fmt.Println(name, "struct")
		for field := range structure.Fields() {
			describe(name, field)
		}
	} else {
		fmt.Println(name, spell(t.Underlying()))
	}
	// A pointer has the methods of both kinds of receiver.
	methods := types.NewMethodSet(types.NewPointer(t))
	for method := range methods.Methods() {
		describe(name, method.Obj())
	}
}

// spell leaves out the names of parameters, which may change.
func spell(t types.Type) string {
	signature, ok := t.(*types.Signature)
	if !ok {
		return types.TypeString(t, (*types.Package).Name)
	}
	parameters := spellTuple(signature.Params())
	if signature.Variadic() {
		parameters += "..."
	}
	return fmt.Sprintf("func(%s) (%s)", parameters, spellTuple(signature.Results()))
}

func spellTuple(tuple *types.Tuple) string {
	var parts []string
	for variable := range tuple.Variables() {
		parts = append(parts, spell(variable.Type()))
	}
	return strings.Join(parts, ", ")
}
