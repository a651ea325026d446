// Command style reports Go code that packs several steps into one line, which no linter that we
// use can see. Its arguments are the folders to check.
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strings"
)

// mostClauses is how many parts a condition may have before some of them need a name.
const mostClauses = 3

func main() {
	found := 0
	for _, folder := range os.Args[1:] {
		err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") {
				return err
			}
			faults, err := checkFile(path)
			found += faults
			return err
		})
		if err != nil {
			log.Fatal(err)
		}
	}
	if found > 0 {
		os.Exit(1)
	}
}

func checkFile(path string) (found int, _ error) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, path, nil, parser.ParseComments)
	if err != nil || ast.IsGenerated(file) {
		return 0, err
	}
	for node := range ast.Preorder(file) {
		if fault := faultOf(node); fault != "" {
			fmt.Printf("%s: %s\n", positions.Position(node.Pos()), fault)
			found++
		}
	}
	return found, nil
}

func faultOf(node ast.Node) string {
	switch node := node.(type) {
	case *ast.IfStmt:
		if !declaresOnlyWhatIsTested(node.Init, node.Cond) {
			return "an if header may only declare what its condition tests"
		}
		return conditionFault(node.Cond)
	case *ast.SwitchStmt:
		if node.Init != nil && !isDeclaration(node.Init) {
			return "a switch header may only declare"
		}
	case *ast.ForStmt:
		return conditionFault(node.Cond)
	case *ast.CaseClause:
		if len(node.List) == 1 {
			return conditionFault(node.List[0])
		}
	case *ast.AssignStmt:
		if len(node.Rhs) > 2 {
			return "give each of these assignments its own line"
		}
	case *ast.CompositeLit:
		if isMapFromBool(node.Type) {
			return "use an if, and not a map from bool"
		}
	}
	return ""
}

func isDeclaration(statement ast.Stmt) bool {
	assignment, ok := statement.(*ast.AssignStmt)
	return ok && assignment.Tok == token.DEFINE
}

// declaresOnlyWhatIsTested allows one call with several results, such as "value, ok :=", if any of
// them is tested.
func declaresOnlyWhatIsTested(header ast.Stmt, condition ast.Expr) bool {
	if header == nil {
		return true
	}
	if !isDeclaration(header) {
		return false
	}
	tested := map[string]bool{}
	for node := range ast.Preorder(condition) {
		if name, ok := node.(*ast.Ident); ok {
			tested[name.Name] = true
		}
	}
	declaration := header.(*ast.AssignStmt)
	testedNames := 0
	for _, name := range declaration.Lhs {
		if tested[name.(*ast.Ident).Name] {
			testedNames++
		}
	}
	return testedNames >= len(declaration.Rhs)
}

func conditionFault(condition ast.Expr) string {
	if clauses(condition) > mostClauses {
		return "name the parts of this condition"
	}
	return ""
}

func clauses(condition ast.Expr) int {
	both, ok := ast.Unparen(condition).(*ast.BinaryExpr)
	if ok && (both.Op == token.LAND || both.Op == token.LOR) {
		return clauses(both.X) + clauses(both.Y)
	}
	return 1
}

func isMapFromBool(kind ast.Expr) bool {
	table, ok := kind.(*ast.MapType)
	if !ok {
		return false
	}
	key, ok := table.Key.(*ast.Ident)
	return ok && key.Name == "bool"
}
