package body

import (
	"poppi/core/bias"
	"poppi/core/hypothesis"
	"poppi/core/relation"
)

// wildcard stands in a candidate for a variable that the literal would bring in.
const wildcard hypothesis.Var = 0xFF

// candidate is a literal that could come next.
type candidate struct {
	literal hypothesis.Literal
	uses    hypothesis.VarSet // its older variables
	symbol  uint16
	fresh   uint8 // how many wildcards it has

	// again says that it may do otherwise once more of it is bound, so that giving it up says nothing of its instances.
	again bool
	// ghost says that it was given up, and is kept only to make instances.
	ghost bool
	// waiting says that it is again and has an argument that a later literal may yet bind, so it cannot be given
	// up; barren, that meanwhile it covers too little.
	waiting, barren bool
	// total says that it holds in every binding on Exclude, and changes none.
	total bool

	results [sides]result
}

func (e *Enumerator) newCandidate(symbol int) candidate {
	s := &e.symbols[symbol]
	c := candidate{symbol: uint16(symbol), fresh: uint8(s.Arity), results: unprobed}
	c.literal.Pred, c.literal.Arity = s.Pred, uint8(s.Arity)
	for position := range s.Arity {
		c.literal.Args[position] = wildcard
	}
	c.again = s.Relation != nil && !s.Relation.Logical
	return c
}

func (e *Enumerator) isRecursiveCall(c *candidate) bool { return e.symbols[c.symbol].Relation == nil }

// filling says how the wildcards of a candidate may be filled.
type filling struct {
	frame *frame
	// with is the variables to fill them with. A literal is wanted if it has one of these and no other, or has
	// one of newlyBound as an input; an instance, if it has one of these at all.
	with, newlyBound hypothesis.VarSet
	instance         bool
	// must is the variables that the literal cannot do without, as it ends the body.
	must hypothesis.VarSet
}

// addFirstCandidates queues the literals that can start a body.
func (e *Enumerator) addFirstCandidates(root *frame) {
	if e.mustCallNext(root) {
		return
	}
	must, only := e.lastLiteral(root)
	fill := filling{frame: root, with: e.headVars(), must: must}
	for symbol := range e.problem.Symbols {
		switch c := e.newCandidate(symbol); {
		case !matches(only, c.literal.Pred):
		case c.fresh == 0:
			e.push(&fill, &c)
		default:
			e.fillFrom(&fill, &c, 0, fill.with)
		}
	}
	e.putFiltersFirst(0)
}

// lastLiteral returns what the next literal must have if it is the last: some variables, and perhaps a predicate.
func (e *Enumerator) lastLiteral(f *frame) (must hypothesis.VarSet, only hypothesis.Pred) {
	only = anyPred
	if e.remaining(f) != 1 {
		return 0, only
	}
	must = e.missingHeadVars(f)
	for _, owed := range f.debts {
		if owed.kind == useBoth || owed.kind == useOne && owed.unless == 0 && owed.vars.Len() == 1 {
			must |= owed.vars
		}
	}
	for _, need := range e.problem.Needs {
		if e.missingCallsOf(f, need) > 0 {
			only = need.Pred
		}
	}
	return must, only
}

// inheritCandidates builds the queue of a child: what is left of its parent's, then the literals that the chosen
// one makes possible.
func (e *Enumerator) inheritCandidates(f, child *frame, chosen *candidate, place int) {
	child.first = len(e.candidates)
	child.last = child.first
	if e.remaining(child) == 0 || e.mustCallNext(child) {
		return
	}
	must, only := e.lastLiteral(child)
	keepsGhosts := e.remaining(child) > 1
	givenUp := func(i int) bool { return e.candidates[i].ghost || i < place && !e.candidates[i].waiting }
	for i := f.first; i < f.last; i++ {
		c := &e.candidates[i]
		if must&^c.uses != 0 || !matches(only, c.literal.Pred) || c.fresh == 0 && c.literal == chosen.literal {
			continue
		}
		ghost := givenUp(i)
		if (!ghost || keepsGhosts && c.fresh > 0 && (c.again || e.anyImpure)) && e.fits(child, c) {
			e.candidates = append(e.candidates, *c)
			e.candidates[len(e.candidates)-1].ghost = ghost
		}
	}
	inherited := len(e.candidates)
	fill := filling{frame: child, with: child.fresh, newlyBound: child.bound &^ f.bound, must: must, instance: true}
	for i := f.first; i < f.last && child.fresh != 0; i++ {
		c := e.candidates[i]
		if c.fresh == 0 || must&^(c.uses|child.fresh) != 0 || !matches(only, c.literal.Pred) {
			continue
		}
		// Given up, it stands for a body in which it came first. That body is the same unless order matters.
		c.ghost = givenUp(i) && !c.again && !chosen.again
		if !c.ghost || keepsGhosts && e.anyImpure {
			c.results, c.again = unprobed, !e.symbols[c.symbol].Relation.Logical
			e.fillFrom(&fill, &c, 0, fill.with)
		}
	}
	fill.instance = false
	for symbol := range e.problem.Symbols {
		s, choices := &e.symbols[symbol], child.fresh
		if s.Inputs != 0 && fill.newlyBound != 0 {
			choices = hypothesis.FirstVars(child.vars)
		}
		if choices != 0 && must&^choices == 0 && must.Len() <= s.Arity && matches(only, s.Pred) {
			c := e.newCandidate(symbol)
			e.fillFrom(&fill, &c, 0, choices)
		}
	}
	child.last = len(e.candidates)
	if keepsGhosts {
		e.putFiltersFirst(inherited)
	}
}

// fillFrom queues each wanted way to fill the wildcards of c, from a position on, with some of the choices.
func (e *Enumerator) fillFrom(fill *filling, c *candidate, position int, choices hypothesis.VarSet) {
	symbol, f := &e.symbols[c.symbol], fill.frame
	for position < symbol.Arity && c.literal.Args[position] != wildcard {
		position++
	}
	if position == symbol.Arity {
		if c.uses&fill.with != 0 && (fill.instance || c.uses&^fill.with == 0) || !fill.instance && c.literal.VarsAt(symbol.Inputs)&fill.newlyBound != 0 {
			e.push(fill, c)
		}
		return
	}
	open, isInput := choices&^c.uses, symbol.Inputs.Has(hypothesis.Var(position))
	if isInput {
		open &= f.bound
	}
	wanted := symbol.typeAt(position)
	for v := hypothesis.Var(0); open>>v != 0; v++ {
		if open.Has(v) && compatible(f.types[v], wanted) {
			c.literal.Args[position], c.uses, c.fresh = v, c.uses|1<<v, c.fresh-1
			e.fillFrom(fill, c, position+1, choices)
			c.literal.Args[position], c.uses, c.fresh = wildcard, c.uses&^(1<<v), c.fresh+1
		}
	}
	if !isInput {
		e.fillFrom(fill, c, position+1, choices)
	}
}

func compatible(a, b bias.Type) bool { return a == b || a == bias.AnyType || b == bias.AnyType }

func (e *Enumerator) push(fill *filling, c *candidate) {
	f := fill.frame
	if fill.must&^c.uses != 0 || c.ghost && c.fresh == 0 || !e.fits(f, c) {
		return
	}
	for i := 0; i < f.depth && c.fresh == 0; i++ {
		if e.steps[i].Literal == c.literal {
			return
		}
	}
	if fill.instance || e.isAllowed(f, c) {
		e.candidates = append(e.candidates, *c)
	}
}

// fits reports whether a candidate keeps within the bounds, the types and the counts. If not, it never will again.
func (e *Enumerator) fits(f *frame, c *candidate) bool {
	if f.vars+int(c.fresh) > e.maxVars || f.weight+e.symbols[c.symbol].Weight+(e.remaining(f)-1)*e.maxWeight < e.problem.MinWeight {
		return false
	}
	for position := 0; f.retyped && position < int(c.literal.Arity); position++ {
		if v := c.literal.Args[position]; v != wildcard && !compatible(f.types[v], e.symbols[c.symbol].typeAt(position)) {
			return false
		}
	}
	if !e.constrained {
		return true
	}
	for _, count := range e.bias.TypeCounts {
		if added := e.addedOfType(f, c, count.Type); added > 0 && added+f.countOfType(count.Type) > count.Max {
			return false
		}
	}
	for _, count := range e.bias.LiteralCounts {
		if count.Pred == c.literal.Pred && e.calls(f, count.Pred) >= count.Max {
			return false
		}
	}
	return true
}

func (e *Enumerator) isAllowed(f *frame, c *candidate) bool {
	if !e.constrained || !e.bias.RestrictsLiterals() {
		return true
	}
	literal, next := c.literal, hypothesis.Var(f.vars)
	for position, v := range literal.Vars() {
		if v == wildcard {
			literal.Args[position] = next
			next++
		}
	}
	return e.bias.AllowsLiteral(hypothesis.Head(e.problem.Head.Pred, e.problem.Head.Arity), literal)
}

// putFiltersFirst moves the candidates from start on that bring no variable before the others, keeping their order.
// Chosen earlier, they leave fewer rows to join.
func (e *Enumerator) putFiltersFirst(start int) {
	end, filters := len(e.candidates), start
	for i := start; i < end; i++ {
		if c := e.candidates[i]; c.fresh > 0 {
			e.candidates = append(e.candidates, c)
		} else {
			e.candidates[filters] = c
			filters++
		}
	}
	copy(e.candidates[filters:], e.candidates[end:])
	e.candidates = e.candidates[:end]
}

// addFloating pushes the literals that have only new variables and could feed one that cannot run without them.
func (e *Enumerator) addFloating(f *frame) {
	fill := filling{frame: f}
	for symbol := f.nextFloating; symbol < len(e.problem.Symbols); symbol++ {
		if s := &e.symbols[symbol]; s.Inputs == 0 && s.Arity > 0 {
			c := e.newCandidate(symbol)
			e.push(&fill, &c)
		}
	}
}

// addRecursiveCalls pushes the calls of the head, but for the head itself.
func (e *Enumerator) addRecursiveCalls(f *frame) {
	self, all := len(e.symbols)-1, hypothesis.FirstVars(f.vars)
	if e.problem.Head.Pred.IsInvented() {
		e.symbols[self].Types = f.types[:e.problem.Head.Arity]
	}
	must, _ := e.lastLiteral(f)
	fill := filling{frame: f, with: all, must: must}
	c := e.newCandidate(self)
	e.fillFrom(&fill, &c, 0, all)
	if e.floats && e.symbols[self].Inputs == 0 {
		e.push(&fill, &c)
	}
	head := hypothesis.Head(c.literal.Pred, int(c.literal.Arity))
	for i := f.last; i < len(e.candidates); i++ {
		if e.candidates[i].literal == head {
			e.candidates = append(e.candidates[:i], e.candidates[i+1:]...)
			break
		}
	}
}

// call returns a candidate as a call on rows that do not reach its wildcards.
func (e *Enumerator) call(c *candidate) (*relation.Relation, []hypothesis.Var) {
	return e.symbols[c.symbol].Relation, c.literal.Vars()
}
