package ground

import "slices"

// isPlain reports whether a term is a symbol as it stands. Most facts are, and skip the compiler.
func isPlain(term *Term) bool {
	for i := range term.Args {
		if !isPlain(&term.Args[i]) {
			return false
		}
	}
	return term.Kind == FunctionTerm || term.Kind == NumberTerm || term.Kind == StringTerm
}

func (g *grounder) internPlain(term *Term) Symbol {
	switch term.Kind {
	case NumberTerm:
		return g.symbols.Number(term.Number)
	case StringTerm:
		return g.symbols.Quoted(term.Name)
	}
	start := len(g.scratch)
	for i := range term.Args {
		argument := g.internPlain(&term.Args[i])
		g.scratch = append(g.scratch, argument)
	}
	symbol := g.symbols.Function(term.Name, g.scratch[start:]...)
	g.scratch = g.scratch[:start]
	return symbol
}

// term compiles a term. If it is to be matched, the arithmetic inside its functions moves into equations.
func (c *compiler) term(term *Term, matched bool) pattern {
	c.spendOnSyntax(1)
	switch term.Kind {
	case NumberTerm, StringTerm:
		return symbolAsPattern(c.internPlain(term))
	case InfimumTerm:
		return symbolAsPattern(infimum)
	case SupremumTerm:
		return symbolAsPattern(supremum)
	case VariableTerm:
		return c.variable(term)
	case IntervalTerm:
		member := c.newVariable(term.Position, "")
		c.add(goal{kind: rangeGoal, left: member, right: c.term(&term.Args[0], false), upper: c.term(&term.Args[1], false)})
		return member
	case PoolTerm:
		fail(term.Position, "a #const stands for one term: remove the pool (;)")
	case FunctionTerm:
		if value, isConstant := c.constants[term.Name]; isConstant && len(term.Args) == 0 {
			return c.constant(term.Name, value, matched)
		}
		return c.function(term, matched)
	}
	operation := pattern{kind: operationPattern, operator: term.Name[0]}
	if term.Name == "**" {
		operation.operator = 'p'
	}
	for i := range term.Args {
		operation.args = append(operation.args, c.term(&term.Args[i], false))
	}
	return c.fold(operation)
}

func (c *compiler) constant(name string, value *Term, matched bool) pattern {
	if slices.Contains(c.expanded, name) || len(c.expanded) > maxConstantChain {
		fail(value.Position, "#const %s is defined by itself, or through more than %d others: give it a value", name, maxConstantChain)
	}
	c.expanded = append(c.expanded, name)
	result := c.term(value, matched)
	c.expanded = c.expanded[:len(c.expanded)-1]
	if result.kind != symbolPattern {
		fail(value.Position, "#const %s stands for one ground term: remove its variables and intervals", name)
	}
	return result
}

const maxConstantChain = 20

func (c *compiler) function(term *Term, matched bool) pattern {
	function := pattern{kind: functionPattern, value: c.symbols.name(term.Name), args: make([]pattern, len(term.Args))}
	for i := range term.Args {
		argument := c.term(&term.Args[i], matched)
		isUndefined := argument.kind == symbolPattern && Symbol(argument.value) == noSymbol
		if matched && (argument.kind == operationPattern || isUndefined) {
			result := c.newVariable(term.Position, "")
			c.add(goal{kind: comparisonGoal, relation: Equal, left: result, right: argument})
			argument = result
		}
		function.args[i] = argument
	}
	return c.fold(function)
}

// fold evaluates a pattern whose arguments are ground.
func (c *compiler) fold(p pattern) pattern {
	for i := range p.args {
		if p.args[i].kind != symbolPattern {
			return p
		}
	}
	return symbolAsPattern(c.evaluate(&p, true))
}

func (c *compiler) variable(term *Term) pattern {
	if term.Name == "_" {
		return c.newVariable(term.Position, "_")
	}
	scope := c.globals
	if _, isGlobal := scope[term.Name]; !isGlobal && c.locals != nil {
		scope = c.locals
	}
	slot, known := scope[term.Name]
	if !known {
		slot = c.newVariable(term.Position, term.Name).value
		scope[term.Name] = slot
	}
	return pattern{kind: variablePattern, value: slot}
}

func (c *compiler) newVariable(at Position, name string) pattern {
	c.rule.variables = append(c.rule.variables, variable{at, name})
	return pattern{kind: variablePattern, value: int32(len(c.rule.variables) - 1)}
}
