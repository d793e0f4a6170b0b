package ground

import "slices"

// Aggregates and other compound literals become normal rules over hidden atoms,
// so the solver knows one kind of rule, and recursion through them stays founded.

const (
	falseLiteral = Literal(Never << 1)
	trueLiteral  = falseLiteral ^ 1
	// unknownLiteral stands for any undecided literal while surveying. It never reaches a ground rule.
	unknownLiteral Literal = 1 << 30
)

func (g *grounder) hiddenAtom() Atom {
	return g.addAtom(atomInfo{position: -1})
}

// not is negation as failure. "not not a" differs from "a" in giving no support, so it gets an atom of its own.
func (g *grounder) not(literal Literal) Literal {
	if literal == trueLiteral || !literal.isNegative() || g.surveying {
		return literal.not()
	}
	hidden := g.hiddenAtom()
	g.addRule(hidden, false, literal)
	return hidden.False()
}

// simplify drops the neutral literal from a conjunction or disjunction. Unless
// that leaves several operands to be joined by a new atom, it returns the result.
func (g *grounder) simplify(literals []Literal, neutral Literal) (operands []Literal, result Literal) {
	g.spend(len(literals))
	operands = g.operands[:0]
	for _, literal := range literals {
		if literal == neutral.not() {
			return nil, literal
		}
		if literal != neutral {
			operands = append(operands, literal)
		}
	}
	g.operands = operands
	switch {
	case len(operands) == 0:
		return nil, neutral
	case len(operands) == 1:
		return nil, operands[0]
	case g.surveying:
		return nil, unknownLiteral
	}
	return operands, falseLiteral
}

func (g *grounder) and(literals ...Literal) Literal {
	operands, result := g.simplify(literals, trueLiteral)
	if operands == nil {
		return result
	}
	hidden := g.hiddenAtom()
	g.addRule(hidden, false, operands...)
	return hidden.True()
}

func (g *grounder) or(literals ...Literal) Literal {
	operands, result := g.simplify(literals, falseLiteral)
	if operands == nil {
		return result
	}
	hidden := g.hiddenAtom()
	for _, operand := range operands {
		g.addRule(hidden, false, operand)
	}
	return hidden.True()
}

type disjunction struct {
	options []Literal
	result  Literal
}

// sharedOr is or, with one atom for all the rule instances that ask for the same options.
func (g *grounder) sharedOr(options []Literal) Literal {
	if len(options) < 2 || g.surveying {
		return g.or(options...)
	}
	var hash uint32
	for _, option := range options {
		hash = mix(hash, int32(option))
	}
	known := g.disjunctions[hash]
	if !slices.Equal(known.options, options) {
		known = disjunction{options, g.or(options...)}
		g.disjunctions[hash] = known
	}
	return known.result
}
