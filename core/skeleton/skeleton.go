// Package skeleton has the ASP solver choose the outlines of programs, whose bodies the fast strategy then fills.
package skeleton

import (
	"cmp"
	_ "embed"
	"slices"

	"poppi/ground"
)

//go:embed skeleton.lp
var encoding string

// Shape is the outline of one predicate's definition.
type Shape struct {
	// Arity is 0 for the target, whose arity is declared.
	Arity            int
	Bases, Recursive int
}

// Clauses counts the clauses of the definition.
func (s Shape) Clauses() int { return s.Bases + s.Recursive }

// Skeleton is the outline of a program. Invention i may call itself and those after it.
type Skeleton struct {
	Target     Shape
	Inventions []Shape
}

// Clauses counts the clauses of the program.
func (s Skeleton) Clauses() int {
	count := s.Target.Clauses()
	for _, shape := range s.Inventions {
		count += shape.Clauses()
	}
	return count
}

// HasRecursiveInvention reports whether some invented predicate calls itself.
func (s Skeleton) HasRecursiveInvention() bool {
	return slices.ContainsFunc(s.Inventions, func(shape Shape) bool { return shape.Recursive > 0 })
}

// Rules say which skeletons there are.
type Rules struct {
	// Arities are those that an invented predicate may have; with none, nothing is invented.
	Arities []int
	// InventionClauses, if positive, bounds the clauses of one invented predicate.
	InventionClauses                     int
	RecursiveTarget, RecursiveInventions bool
	Interrupted                          func() bool
}

// Generator finds skeletons a number of clauses at a time, as the search comes to need them.
type Generator struct {
	rules  Rules
	source *ground.Source
	found  map[int][]Skeleton
}

// NewGenerator returns a generator that has done no work yet.
func NewGenerator(rules Rules) *Generator {
	return &Generator{rules: rules, found: map[int][]Skeleton{}}
}

// WithClauses returns the skeletons of exactly so many clauses, simplest first.
func (g *Generator) WithClauses(clauses int) ([]Skeleton, error) {
	if skeletons, known := g.found[clauses]; known {
		return skeletons, nil
	}
	program, err := g.ground(clauses)
	if err != nil {
		return nil, err
	}
	var skeletons []Skeleton
	for solver := program.NewSolver(); ; {
		found, err := solver.Next()
		if err != nil {
			return nil, err
		}
		if !found {
			break
		}
		skeletons = append(skeletons, read(program, solver))
	}
	slices.SortFunc(skeletons, compare)
	g.found[clauses] = skeletons
	return skeletons, nil
}

func (g *Generator) ground(clauses int) (program *ground.Program, err error) {
	if g.source == nil {
		if g.source, err = ground.Parse("skeleton.lp", encoding); err != nil {
			return nil, err
		}
	}
	input := ground.Input{Sources: []*ground.Source{g.source}, Symbols: ground.NewSymbols(), Interrupted: g.rules.Interrupted}
	state := func(name string, numbers ...int) {
		var args []ground.Symbol
		for _, number := range numbers {
			args = append(args, input.Symbols.Number(number))
		}
		input.Facts = append(input.Facts, input.Symbols.Function(name, args...))
	}
	state("clauses", clauses)
	state("most_clauses", 0, clauses)
	if g.rules.RecursiveTarget {
		state("recursion", 0)
	}
	for _, arity := range g.rules.Arities {
		state("arity_allowed", arity)
	}
	for pred := 1; pred < clauses && len(g.rules.Arities) > 0; pred++ {
		state("most_clauses", pred, min(clauses-pred, cmp.Or(g.rules.InventionClauses, clauses)))
		if g.rules.RecursiveInventions {
			state("recursion", pred)
		}
	}
	return ground.Ground(input)
}

func read(program *ground.Program, solver *ground.Solver) Skeleton {
	var shapes []Shape
	each := func(name string, visit func(shape *Shape, number int)) {
		for _, atom := range program.Atoms(name, 2) {
			if !solver.Holds(atom) {
				continue
			}
			args := program.Symbols.Args(program.Symbol(atom))
			pred, _ := program.Symbols.Int(args[0])
			number, _ := program.Symbols.Int(args[1])
			for len(shapes) <= pred {
				shapes = append(shapes, Shape{})
			}
			visit(&shapes[pred], number)
		}
	}
	each("arity", func(shape *Shape, arity int) { shape.Arity = arity })
	each("base", func(shape *Shape, _ int) { shape.Bases++ })
	each("recursive", func(shape *Shape, _ int) { shape.Recursive++ })
	return Skeleton{Target: shapes[0], Inventions: shapes[1:]}
}

// compare fixes an order, so that a run does not depend on the order of the solver's models.
func compare(a, b Skeleton) int {
	compareShapes := func(a, b Shape) int {
		return cmp.Or(a.Recursive-b.Recursive, a.Bases-b.Bases, a.Arity-b.Arity)
	}
	return cmp.Or(compareShapes(a.Target, b.Target), len(b.Inventions)-len(a.Inventions), slices.CompareFunc(a.Inventions, b.Inventions, compareShapes))
}
