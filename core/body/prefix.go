package body

import (
	"poppi/core/bias"
	"poppi/core/hypothesis"
	"poppi/core/relation"
)

// frame is the state of the search at one prefix.
type frame struct {
	prefix
	depth int
	debts []debt
	// first and last bound its queue in Enumerator.candidates.
	first, last int
	views       [sides]view
	tables      [sides]relation.Table // the memory of the views that are made here
}

// prefix is what can be said of a body without running it.
type prefix struct {
	vars, weight int
	// bound is by the directions. floating is what nothing connects to the head yet.
	bound, inBody, floating hypothesis.VarSet
	// declared holds the variables that have their type from a declaration. The user's constraints see no others.
	declared hypothesis.VarSet
	// grounded holds the variables of literals that leave nothing for a later one to bind, or can themselves wait.
	grounded hypothesis.VarSet
	// steadfast holds the variables that a Logical literal brought in.
	steadfast hypothesis.VarSet
	// owedPairs holds the variables that owe a literal to an equal one.
	owedPairs hypothesis.VarSet
	// fresh is what the last literal brought in, and pattern is that literal as a candidate.
	fresh   hypothesis.VarSet
	pattern hypothesis.Literal
	// nextFloating is the first symbol that may still stand unconnected, so that such literals come in one order.
	nextFloating int
	// retyped says that the last literal gave a type to an older variable.
	called, retyped bool
	types           [hypothesis.MaxVars]bias.Type
	// together holds, for each variable, those that it shares a literal with.
	together [hypothesis.MaxVars]hypothesis.VarSet
}

type debtKind uint8

const (
	// useOne is paid by a literal that has one of vars. It is waived while a head variable in unless has no other literal.
	useOne debtKind = iota
	// useBoth is paid by a literal that has all of vars.
	useBoth
	// useFirst forbids a literal that has one of unless before some literal has one of vars.
	useFirst
)

// debt is what the rest of the body must do if a rule is not to prune it.
type debt struct {
	kind         debtKind
	vars, unless hypothesis.VarSet
}

// advance makes child the prefix of f and c, and reports whether a wanted clause can start so.
func (e *Enumerator) advance(f, child *frame, c *candidate) bool {
	symbol, step := &e.symbols[c.symbol], &e.steps[f.depth]
	child.prefix = f.prefix
	child.pattern, child.fresh, child.retyped = c.literal, 0, false
	step.Literal, step.Relation = c.literal, symbol.Relation
	for position, v := range step.Vars() {
		if v == wildcard {
			v = hypothesis.Var(child.vars)
			step.Args[position], child.types[v], child.together[v] = v, bias.AnyType, 0
			child.vars++
			child.fresh |= 1 << v
		}
		if t := symbol.typeAt(position); t != bias.AnyType && child.types[v] != t {
			child.types[v], child.retyped = t, child.retyped || !child.fresh.Has(v)
		}
	}
	vars := c.uses | child.fresh
	for _, v := range step.Vars() {
		child.together[v] |= vars
	}
	child.bound |= vars
	child.inBody |= vars
	child.declared |= step.VarsAt(symbol.declaredTypes())
	child.weight += symbol.Weight
	if r := symbol.Relation; r == nil || r.Closed || !r.Logical || symbol.Inputs != 0 {
		child.grounded |= vars
	}
	if symbol.Relation == nil {
		child.called = true
	} else if symbol.Relation.Logical {
		child.steadfast |= child.fresh
	}
	if c.uses == 0 && c.fresh > 0 {
		child.nextFloating = int(c.symbol)
	}
	child.connect(c.uses)
	return e.carryDebts(f, child, c) && e.canFinish(child) && e.couldMatchMetarule(child)
}

// connect updates floating after a literal that has the given older variables.
func (p *prefix) connect(uses hypothesis.VarSet) {
	if uses&^p.floating == 0 {
		p.floating |= p.fresh
		return
	}
	for before := hypothesis.VarSet(0); before != p.floating && p.floating != 0; {
		before = p.floating
		for v := range hypothesis.Var(p.vars) {
			if p.together[v]&^p.floating != 0 {
				p.floating &^= 1 << v
			}
		}
	}
}

// carryDebts gives child the debts that c leaves unpaid, and its own. It fails if one can never be paid.
func (e *Enumerator) carryDebts(f, child *frame, c *candidate) bool {
	child.debts = child.debts[:0]
	for _, owed := range f.debts {
		switch {
		case owed.kind == useBoth && owed.vars&^c.uses == 0, owed.kind != useBoth && owed.vars&c.uses != 0:
			continue
		case owed.kind == useFirst && owed.unless&c.uses != 0:
			return !prunes(e.rules.twins)
		case owed.kind == useOne:
			if owed.unless &^= c.uses; owed.vars|owed.unless == 0 {
				return !prunes(e.rules.idle)
			}
		}
		child.debts = append(child.debts, owed)
	}
	if c.total && e.mayDrop(f, c) {
		child.debts = append(child.debts, debt{useOne, child.fresh, e.missingHeadVars(f) & c.uses})
	}
	if child.fresh != 0 && f.fresh != 0 && f.pattern == c.literal && !e.rules.twins.Off {
		child.debts = append(child.debts, debt{useFirst, f.fresh, child.fresh})
	}
	return true
}

// mayDrop reports whether a clause without this literal, and without the variables that only it has, is still in
// the space, head variables apart.
func (e *Enumerator) mayDrop(f *frame, c *candidate) bool {
	if !e.canDrop || e.rules.idle.Off || e.problem.Length == 1 || c.uses&^f.bound != 0 || c.uses&f.floating != 0 {
		return false
	}
	if !e.constrained {
		return true
	}
	for _, count := range e.bias.TypeCounts {
		if count.Min > 0 && e.addedOfType(f, c, count.Type) > 0 {
			return false
		}
	}
	return true
}

// missingHeadVars returns the head variables that the body must still mention.
func (e *Enumerator) missingHeadVars(f *frame) hypothesis.VarSet {
	if e.bias.NonDatalog {
		return 0
	}
	return e.headVars() &^ f.inBody
}

// canFinish reports whether the literals that remain are enough for all that the prefix owes.
func (e *Enumerator) canFinish(f *frame) bool {
	remaining, problem := e.remaining(f), e.problem
	if f.weight+remaining*e.maxWeight < problem.MinWeight {
		return false
	}
	calls := e.missingCalls(f)
	if problem.Recursive && !f.called {
		calls++
	}
	missing := e.missingHeadVars(f).Len()
	if calls > remaining || missing > remaining*e.maxArity || remaining == 0 && !e.isClause(f) {
		return false
	}
	for _, owed := range f.debts {
		if owed.kind == useOne && owed.unless == 0 || owed.kind == useBoth && remaining == 0 {
			missing++
		}
	}
	return missing <= remaining*e.maxArity || !prunes(e.rules.idle)
}

func (e *Enumerator) missingCalls(f *frame) (missing int) {
	for _, need := range e.problem.Needs {
		missing += e.missingCallsOf(f, need)
	}
	return missing
}

func (e *Enumerator) missingCallsOf(f *frame, need Need) int {
	calls := need.Calls - e.calls(f, need.Pred)
	if need.FewerFromVars > 0 && min(e.maxVars, f.vars+e.remaining(f)*e.maxFresh) >= need.FewerFromVars {
		calls--
	}
	return max(0, calls)
}

func (e *Enumerator) calls(f *frame, pred hypothesis.Pred) (count int) {
	for i := range f.depth {
		if matches(pred, e.steps[i].Pred) {
			count++
		}
	}
	return count
}

// isClause reports whether the prefix is in the space as it stands, the residual constraints apart.
func (e *Enumerator) isClause(f *frame) bool {
	if f.depth == 0 || f.floating != 0 || e.missingHeadVars(f) != 0 {
		return false
	}
	for _, count := range e.bias.TypeCounts {
		if have := f.countOfType(count.Type); e.constrained && (have < count.Min || have > count.Max) {
			return false
		}
	}
	return true
}

func (e *Enumerator) couldMatchMetarule(f *frame) bool {
	return !e.constrained || len(e.bias.Metarules) == 0 || e.bias.CouldMatchMetarule(e.clause(f))
}

func (p *prefix) countOfType(t bias.Type) (count int) {
	for v, have := range p.types[:p.vars] {
		if have == t && p.declared.Has(hypothesis.Var(v)) {
			count++
		}
	}
	return count
}

// addedOfType counts the variables to which a candidate would give a type.
func (e *Enumerator) addedOfType(f *frame, c *candidate, t bias.Type) (count int) {
	if c.literal.Pred.IsInvented() {
		return 0
	}
	for position, have := range e.symbols[c.symbol].Types {
		if v := c.literal.Args[position]; have == t && (v == wildcard || !f.declared.Has(v)) {
			count++
		}
	}
	return count
}
