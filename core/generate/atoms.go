package generate

import (
	"poppi/core/bias"
	"poppi/core/hypothesis"
	"poppi/ground"
)

// clauseAtoms holds the ground atoms about one clause number. A missing entry is [ground.Never].
type clauseAtoms struct {
	heads, bodies     []literalAtom
	asHead, inBody    map[hypothesis.Literal]ground.Atom
	bodySize          map[int]ground.Atom
	defines           map[hypothesis.Pred][]ground.Atom // one for each arity
	calls, callsTwice map[hypothesis.Pred][]ground.Atom
}

type literalAtom struct {
	literal hypothesis.Literal
	atom    ground.Atom
}

type signature struct {
	name  ground.Symbol
	arity int
}

// readAtoms indexes the atoms by which hypotheses are read and constrained.
func readAtoms(program *ground.Program, b *bias.Bias, count int) []clauseAtoms {
	symbols := program.Symbols
	preds := map[signature]hypothesis.Pred{}
	for i := range count {
		for arity := range b.MaxArity() {
			preds[signature{b.Symbol(hypothesis.Invented(i), symbols), arity + 1}] = hypothesis.Invented(i)
		}
	}
	for i, pred := range b.Preds {
		preds[signature{b.Symbol(hypothesis.Pred(i), symbols), pred.Arity}] = hypothesis.Pred(i)
	}
	number := func(symbol ground.Symbol) int {
		n, _ := symbols.Int(symbol)
		return n
	}
	predOf := func(args []ground.Symbol) hypothesis.Pred { return preds[signature{args[0], number(args[1])}] }
	literalOf := func(args []ground.Symbol) hypothesis.Literal {
		literal := hypothesis.Head(predOf(args), number(args[1]))
		for position, v := range symbols.Args(args[2]) {
			literal.Args[position] = hypothesis.Var(number(v))
		}
		return literal
	}

	clauses := make([]clauseAtoms, count)
	for i := range clauses {
		clauses[i] = clauseAtoms{
			asHead: map[hypothesis.Literal]ground.Atom{}, inBody: map[hypothesis.Literal]ground.Atom{}, bodySize: map[int]ground.Atom{},
			defines: map[hypothesis.Pred][]ground.Atom{}, calls: map[hypothesis.Pred][]ground.Atom{}, callsTwice: map[hypothesis.Pred][]ground.Atom{},
		}
	}
	each := func(name string, arity int, note func(c *clauseAtoms, args []ground.Symbol, atom ground.Atom)) {
		for _, atom := range program.Atoms(hidden(name), arity) {
			args := symbols.Args(program.Symbol(atom))
			note(&clauses[number(args[0])], args[1:], atom)
		}
	}
	each("head_literal", 4, func(c *clauseAtoms, args []ground.Symbol, atom ground.Atom) {
		literal := literalOf(args)
		c.heads, c.asHead[literal] = append(c.heads, literalAtom{literal, atom}), atom
		c.defines[literal.Pred] = append(c.defines[literal.Pred], atom)
	})
	each("body_literal", 4, func(c *clauseAtoms, args []ground.Symbol, atom ground.Atom) {
		literal := literalOf(args)
		c.bodies, c.inBody[literal] = append(c.bodies, literalAtom{literal, atom}), atom
	})
	each("body_size", 2, func(c *clauseAtoms, args []ground.Symbol, atom ground.Atom) { c.bodySize[number(args[0])] = atom })
	each("calls", 3, func(c *clauseAtoms, args []ground.Symbol, atom ground.Atom) {
		c.calls[predOf(args)] = append(c.calls[predOf(args)], atom)
	})
	each("calls_twice", 3, func(c *clauseAtoms, args []ground.Symbol, atom ground.Atom) {
		c.callsTwice[predOf(args)] = append(c.callsTwice[predOf(args)], atom)
	})
	return clauses
}
