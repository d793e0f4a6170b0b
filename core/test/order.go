package test

import (
	"cmp"
	"slices"

	"poppi/core/hypothesis"
	"poppi/core/space"
)

// orders lists the orders of a hypothesis that respect the directions.
type orders struct {
	tester *Tester
	modes  space.Modes
	// given is the hypothesis as it came, mended where a direction demands it. preferred is the order to try first.
	given, preferred hypothesis.Program
	// logical says that no predicate of the program is sensitive to what is bound.
	logical bool
	// distinct holds, for each clause, one order of its body for each way to bind its sensitive literals.
	distinct [][]body
	capped   bool
}

type body = []hypothesis.Literal

func (t *Tester) newOrders(program hypothesis.Program) *orders {
	o := &orders{tester: t, given: append(hypothesis.Program{}, program.Clone()...), logical: true}
	o.modes, _ = space.InferModes(t.task.Bias, program)
	for literal := range program.Literals() {
		o.logical = o.logical && (literal.Pred.IsInvented() || t.task.Definitions[literal.Pred].Logical)
	}
	// Prolog wants a predicate's clauses together. Base clauses come first, where a proof that loops still meets them.
	slices.SortStableFunc(o.given, func(a, b hypothesis.Clause) int {
		return cmp.Or(cmp.Compare(a.Head.Pred, b.Head.Pred), count(a.IsRecursive())-count(b.IsRecursive()))
	})
	o.preferred = slices.Clone(o.given)
	for i, clause := range o.given {
		o.given[i].Body = o.schedule(clause, func(*hypothesis.Literal, hypothesis.VarSet) int { return 0 })
		o.preferred[i].Body = o.efficient(o.given[i])
	}
	return o
}

// isSensitive reports whether a call may do more than select among its answers when more of its arguments are bound.
func (o *orders) isSensitive(pred hypothesis.Pred) bool {
	if o.logical || pred.IsInvented() {
		return !o.logical
	}
	definition := &o.tester.task.Definitions[pred]
	return !definition.Logical || len(definition.Targets) > 0 || o.tester.task.Bias.Preds[pred].Head
}

// schedule orders a body by always taking the first of the cheapest literals that the directions let run.
func (o *orders) schedule(clause hypothesis.Clause, cost func(*hypothesis.Literal, hypothesis.VarSet) int) body {
	const blocked = 100
	ordered := slices.Clone(clause.Body)
	var mentioned hypothesis.VarSet
	for done := range ordered {
		chosen, lowest := done, 2*blocked
		for i := done; i < len(ordered); i++ {
			canRun := o.modes.CanRun(&ordered[i], mentioned|o.modes.BoundAtStart(clause.Head))
			if price := cost(&ordered[i], mentioned) + blocked*count(!canRun); price < lowest {
				chosen, lowest = i, price
			}
		}
		literal := ordered[chosen]
		copy(ordered[done+1:chosen+1], ordered[done:chosen])
		ordered[done] = literal
		mentioned |= literal.VarSet()
	}
	return ordered
}

// efficient puts tests as early as they can go, and literals that share nothing with what came before as late.
// It leaves a body alone if that would change what a sensitive literal is called with.
func (o *orders) efficient(clause hypothesis.Clause) body {
	const test, forwardJoin, backwardJoin, recursion, product = 0, 1, 2, 3, 4
	known := o.surelyBound(clause.Head)
	if known == 0 {
		known = clause.Head.VarSet() & 1 // most callers bind the first argument
	}
	ordered := o.schedule(clause, func(literal *hypothesis.Literal, mentioned hypothesis.VarSet) int {
		switch vars, bound := literal.VarSet(), mentioned|known; {
		case vars&bound == 0 && vars != 0:
			return product
		case literal.Pred == clause.Head.Pred:
			return recursion
		case vars&^bound == 0:
			return test
		case bound.Has(literal.Args[0]):
			return forwardJoin
		}
		return backwardJoin
	})
	if !o.logical && o.signature(clause, ordered) != o.signature(clause, clause.Body) {
		return clause.Body
	}
	return ordered
}

// surelyBound returns the head variables that every call binds.
func (o *orders) surelyBound(head hypothesis.Literal) hypothesis.VarSet {
	if o.tester.task.NonFunctional != nil && !o.logical {
		return 0 // the functional test need not keep to the directions
	}
	isCalled := slices.ContainsFunc(o.given, func(clause hypothesis.Clause) bool { return clause.Calls(head.Pred) > 0 })
	if !isCalled && o.tester.task.CallsAreGround {
		return head.VarSet()
	}
	return head.VarsAt(o.modes.Inputs(head.Pred))
}

// signature says which arguments each sensitive literal of the clause finds bound, in an order of all or part of its body.
func (o *orders) signature(clause hypothesis.Clause, ordered body) string {
	const width = 3
	signature := make([]byte, width*len(clause.Body))
	bound := o.surelyBound(clause.Head)
	for _, literal := range ordered {
		positions := 0
		for position, v := range literal.Vars() {
			positions |= count(bound.Has(v) && o.isSensitive(literal.Pred)) << position
		}
		copy(signature[width*slices.Index(clause.Body, literal):], []byte{1, byte(positions), byte(positions >> 8)})
		bound |= literal.VarSet()
	}
	return string(signature)
}

// matter reports whether another order could prove something else even though every proof ends.
func (o *orders) matter() bool {
	if o.logical {
		return false
	}
	if o.distinct == nil {
		for _, clause := range o.preferred {
			o.distinct = append(o.distinct, o.bodies(clause, true))
		}
	}
	return o.capped || slices.ContainsFunc(o.distinct, func(bodies []body) bool { return len(bodies) > 1 })
}

// bodies lists orders of a clause's body, its own first: all of them, or one for each signature.
func (o *orders) bodies(clause hypothesis.Clause, bySignature bool) (found []body) {
	const maxSteps = 4096
	seen, steps := map[string]bool{}, 0
	var extend func(prefix body, bound hypothesis.VarSet)
	extend = func(prefix body, bound hypothesis.VarSet) {
		if steps++; steps > maxSteps || len(found) == maxOrders {
			o.capped = o.capped || bySignature
			return
		}
		if bySignature {
			signature := o.signature(clause, prefix)
			if seen[signature] {
				return
			}
			seen[signature] = true
		}
		if len(prefix) == len(clause.Body) {
			found = append(found, slices.Clone(prefix))
		}
		for _, literal := range clause.Body {
			if !slices.Contains(prefix, literal) && o.modes.CanRun(&literal, bound) {
				extend(append(prefix, literal), bound|literal.VarSet())
			}
		}
	}
	extend(nil, o.modes.BoundAtStart(clause.Head))
	return found
}

// A change is one way to depart from the preferred order. Changes of one group exclude each other.
type change func(hypothesis.Program)

// others returns at most limit orders other than the preferred one, those that differ from it least first.
// Unless all are asked for, they are the ones that bind a sensitive literal differently.
func (o *orders) others(all bool, limit int) (found []hypothesis.Program) {
	add := func(program hypothesis.Program) {
		if !isSameOrder(program, o.preferred) && !slices.ContainsFunc(found, func(other hypothesis.Program) bool { return isSameOrder(program, other) }) {
			found = append(found, program)
		}
	}
	if all {
		add(o.given)
	}
	type node struct {
		program   hypothesis.Program
		nextGroup int
	}
	groups := o.changes(all)
	for queue := []node{{o.preferred, 0}}; len(queue) > 0; queue = queue[1:] {
		for choice := range maxOrders {
			for group := queue[0].nextGroup; group < len(groups); group++ {
				if len(found) >= limit {
					return found
				}
				if choice < len(groups[group]) {
					program := slices.Clone(queue[0].program)
					groups[group][choice](program)
					add(program)
					queue = append(queue, node{program, group + 1})
				}
			}
		}
	}
	return found
}

// changes returns a group for each clause's body, and then groups that move clauses within their predicate.
func (o *orders) changes(all bool) (groups [][]change) {
	for i, clause := range o.preferred {
		var bodies []body
		if o.matter() {
			bodies = o.distinct[i]
		}
		if all {
			bodies = slices.Concat(bodies, o.bodies(clause, false))
		}
		var group []change
		for j, ordered := range bodies {
			if !slices.Equal(ordered, clause.Body) && !slices.ContainsFunc(bodies[:j], func(earlier body) bool { return slices.Equal(earlier, ordered) }) {
				group = append(group, func(program hypothesis.Program) { program[i].Body = ordered })
			}
		}
		groups = append(groups, group)
	}
	for i := 0; all && i < len(o.preferred); i++ {
		var group []change
		for j := i + 1; j < len(o.preferred) && o.preferred[j].Head == o.preferred[i].Head; j++ {
			group = append(group, func(program hypothesis.Program) { program[i], program[j] = program[j], program[i] })
		}
		groups = append(groups, group)
	}
	return groups
}

func isSameOrder(a, b hypothesis.Program) bool {
	return slices.EqualFunc(a, b, func(a, b hypothesis.Clause) bool { return a.Head == b.Head && slices.Equal(a.Body, b.Body) })
}
