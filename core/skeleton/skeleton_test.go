package skeleton

import (
	"fmt"
	"strings"
	"testing"
)

func TestSkeletons(t *testing.T) {
	// A shape is written arity:bases+recursive, the target first.
	for _, c := range []struct {
		rules   Rules
		clauses int
		want    string
	}{
		{Rules{}, 2, "0:2+0"},
		{Rules{RecursiveTarget: true}, 3, "0:3+0 | 0:2+1 | 0:1+2"},
		{Rules{Arities: []int{1, 2}}, 2, "0:1+0 1:1+0 | 0:1+0 2:1+0 | 0:2+0"},
		{Rules{Arities: []int{2}, RecursiveInventions: true}, 3, "0:1+0 2:1+0 2:1+0 | 0:1+0 2:2+0 | 0:1+0 2:1+1 | 0:2+0 2:1+0 | 0:3+0"},
		{Rules{Arities: []int{2}, InventionClauses: 1}, 3, "0:1+0 2:1+0 2:1+0 | 0:2+0 2:1+0 | 0:3+0"},
	} {
		skeletons, err := NewGenerator(c.rules).WithClauses(c.clauses)
		if err != nil {
			t.Fatal(err)
		}
		var written []string
		for _, skeleton := range skeletons {
			var shapes []string
			for _, shape := range append([]Shape{skeleton.Target}, skeleton.Inventions...) {
				shapes = append(shapes, fmt.Sprintf("%d:%d+%d", shape.Arity, shape.Bases, shape.Recursive))
			}
			written = append(written, strings.Join(shapes, " "))
		}
		if got := strings.Join(written, " | "); got != c.want {
			t.Errorf("%+v with %d clauses:\n got %s\nwant %s", c.rules, c.clauses, got, c.want)
		}
	}
}
