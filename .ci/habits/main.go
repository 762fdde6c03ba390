// Habits reports the terse forms that this project does not write, and that no
// linter of golangci-lint knows. docs/contributing.md lists them.
//
// Usage: habits PACKAGE...
package main

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/singlechecker"
	"golang.org/x/tools/go/types/typeutil"
)

var analyzer = &analysis.Analyzer{
	Name: "habits",
	Doc:  "report terse forms that make code hard to read",
	Run:  run,
}

func main() { singlechecker.Main(analyzer) }

func run(pass *analysis.Pass) (any, error) {
	for _, file := range pass.Files {
		if ast.IsGenerated(file) {
			continue
		}
		for node := range ast.Preorder(file) {
			switch node := node.(type) {
			case *ast.CompositeLit:
				checkKeys(pass, node)
			case *ast.AssignStmt:
				checkAssignment(pass, node)
			case *ast.IfStmt:
				checkHeader(pass, node.Init)
			case *ast.SwitchStmt:
				checkHeader(pass, node.Init)
			case *ast.CallExpr:
				checkErrorChoice(pass, node)
			}
		}
	}
	return nil, nil
}

// checkKeys reports a named struct of several fields that is filled by position.
// go vet does so only for the structs of other packages.
func checkKeys(pass *analysis.Pass, literal *ast.CompositeLit) {
	if len(literal.Elts) < 2 {
		return
	}
	if _, keyed := literal.Elts[0].(*ast.KeyValueExpr); keyed {
		return
	}
	typ := pass.TypesInfo.TypeOf(literal)
	if pointer, ok := typ.(*types.Pointer); ok {
		typ = pointer.Elem()
	}
	named, ok := types.Unalias(typ).(*types.Named)
	if !ok {
		return
	}
	if _, isStruct := named.Underlying().(*types.Struct); isStruct {
		pass.Reportf(literal.Pos(), "name the fields of this %s", named.Obj().Name())
	}
}

func checkAssignment(pass *analysis.Pass, assignment *ast.AssignStmt) {
	if len(assignment.Rhs) > 2 {
		pass.Reportf(assignment.Pos(), "assign these %d values on lines of their own", len(assignment.Rhs))
	}
}

// checkHeader reports a side effect in the header of an if or switch. A declaration belongs there.
func checkHeader(pass *analysis.Pass, header ast.Stmt) {
	if header == nil {
		return
	}
	if assignment, ok := header.(*ast.AssignStmt); ok && assignment.Tok == token.DEFINE {
		return
	}
	pass.Reportf(header.Pos(), "put this statement on a line of its own")
}

// checkErrorChoice reports cmp.Or over errors, which hides that every operand runs.
func checkErrorChoice(pass *analysis.Pass, call *ast.CallExpr) {
	callee := typeutil.StaticCallee(pass.TypesInfo, call)
	if callee == nil || callee.FullName() != "cmp.Or" {
		return
	}
	if types.Identical(pass.TypesInfo.TypeOf(call), types.Universe.Lookup("error").Type()) {
		pass.Reportf(call.Pos(), "test each error with if err != nil")
	}
}
