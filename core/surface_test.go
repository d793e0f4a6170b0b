package core

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// What core and ground export must be kept for ever, so a change to it has to be made in testdata/surface.txt too.
func TestThePublicSurfaceIsPinned(t *testing.T) {
	pinned, err := os.ReadFile("testdata/surface.txt")
	if err != nil {
		t.Fatal(err)
	}
	want, got := strings.Fields(string(pinned)), slices.Concat(exportedNames(t, "."), exportedNames(t, "../ground"))
	for _, name := range got {
		if !slices.Contains(want, name) {
			t.Errorf("%s is new", name)
		}
	}
	for _, name := range want {
		if !slices.Contains(got, name) {
			t.Errorf("%s is gone", name)
		}
	}
}

func exportedNames(t *testing.T, folder string) (names []string) {
	paths, _ := filepath.Glob(folder + "/*.go")
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		owner := file.Name.Name + "."
		add := func(owner string, declared ...*ast.Ident) {
			for _, name := range declared {
				if name.IsExported() {
					names = append(names, owner+name.Name)
				}
			}
		}
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.ValueSpec:
				add(owner, node.Names...)
			case *ast.TypeSpec:
				add(owner, node.Name)
				if fields, isStruct := node.Type.(*ast.StructType); isStruct && node.Name.IsExported() {
					for _, field := range fields.Fields.List {
						add(owner+node.Name.Name+".", field.Names...)
					}
				}
			case *ast.FuncDecl:
				if node.Recv == nil {
					add(owner, node.Name)
				} else if receiver := typeName(node.Recv.List[0].Type); ast.IsExported(receiver) {
					add(owner+receiver+".", node.Name)
				}
			default:
				return true
			}
			return false
		})
	}
	return names
}

func typeName(expression ast.Expr) string {
	switch expression := expression.(type) {
	case *ast.StarExpr:
		return typeName(expression.X)
	case *ast.Ident:
		return expression.Name
	}
	return ""
}
