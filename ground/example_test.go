package ground_test

import (
	"fmt"
	"log"
	"slices"

	"poppi/ground"
)

// This colours a path of three nodes, with the edges and one more constraint given from Go.
func Example() {
	source, err := ground.Parse("colouring.lp", `
		node(X;Y) :- edge(X,Y).
		1 { colour(N,red); colour(N,blue); colour(N,green) } 1 :- node(N).
		:- edge(X,Y), colour(X,C), colour(Y,C).
		#show colour/2.`)
	if err != nil {
		log.Fatal(err)
	}
	symbols := ground.NewSymbols()
	edge := func(from, to int) ground.Symbol {
		return symbols.Function("edge", symbols.Number(from), symbols.Number(to))
	}
	program, err := ground.Ground(ground.Input{
		Sources: []*ground.Source{source},
		Facts:   []ground.Symbol{edge(1, 2), edge(2, 3)},
		Symbols: symbols,
	})
	if err != nil {
		log.Fatal(err)
	}
	colour := func(node int, name string) ground.Atom {
		return program.Lookup(symbols.Function("colour", symbols.Number(node), symbols.Function(name)))
	}

	solver := program.NewSolver(colour(1, "red").True())
	solver.Forbid(colour(3, "red").True())
	var models []string
	for {
		found, err := solver.Next()
		if err != nil {
			log.Fatal(err)
		}
		if !found {
			break
		}
		var atoms []string
		for _, atom := range solver.Shown() {
			atoms = append(atoms, symbols.Format(atom))
		}
		models = append(models, fmt.Sprint(atoms))
	}
	slices.Sort(models)
	for _, model := range models {
		fmt.Println(model)
	}
	// Output:
	// [colour(1,red) colour(2,blue) colour(3,green)]
	// [colour(1,red) colour(2,green) colour(3,blue)]
}
