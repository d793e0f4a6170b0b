package space

import (
	"slices"

	"poppi/core/bias"
	"poppi/core/hypothesis"
)

// Modes holds the `in` positions of every predicate of a program: declared ones from the bias, invented ones inferred.
type Modes struct {
	bias     *bias.Bias
	invented []hypothesis.VarSet
}

// Inputs returns the positions that must be bound before pred is called.
func (m Modes) Inputs(pred hypothesis.Pred) hypothesis.VarSet {
	if pred.IsInvented() {
		return m.invented[pred.InventedIndex()]
	}
	return m.bias.Preds[pred].Inputs
}

// BoundAtStart returns the variables that count as bound when a clause with this head is entered.
func (m Modes) BoundAtStart(head hypothesis.Literal) hypothesis.VarSet {
	if !head.Pred.IsInvented() && !m.bias.Preds[head.Pred].Directed {
		return head.VarSet()
	}
	return head.VarsAt(m.Inputs(head.Pred))
}

// CanRun reports whether the literal's `in` arguments are all bound.
func (m Modes) CanRun(literal *hypothesis.Literal, bound hypothesis.VarSet) bool {
	return literal.VarsAt(m.Inputs(literal.Pred))&^bound == 0
}

// InferModes finds a mode for each invented predicate under which every clause runs in some order.
// It prefers modes under which the clauses run as they stand. If there are none, the modes returned ask for nothing.
func InferModes(b *bias.Bias, program hypothesis.Program) (modes Modes, ok bool) {
	modes = Modes{b, make([]hypothesis.VarSet, program.Inventions())}
	for _, group := range Groups(program) {
		// Callees come first, so that a clause is checked as soon as its own head has a mode.
		slices.SortStableFunc(group, func(a, b hypothesis.Clause) int { return int(b.Head.Pred) - int(a.Head.Pred) })
		if !modes.choose(group, modes.runsAsItStands) && !modes.choose(group, modes.runsInSomeOrder) {
			clear(modes.invented)
			return modes, false
		}
	}
	return modes, true
}

func (m Modes) choose(clauses hypothesis.Program, runs func(hypothesis.Clause) bool) bool {
	allRun := func(clauses hypothesis.Program) bool {
		return !slices.ContainsFunc(clauses, func(clause hypothesis.Clause) bool { return !runs(clause) })
	}
	if len(clauses) == 0 || !clauses[0].Head.Pred.IsInvented() {
		return allRun(clauses)
	}
	head, count := clauses[0].Head, 1
	for count < len(clauses) && clauses[count].Head.Pred == head.Pred {
		count++
	}
	// A mode that asks more of the callers than one already tried cannot help them.
	var tried []hypothesis.VarSet
	for inputs := range hypothesis.FirstVars(int(head.Arity)) + 1 {
		m.invented[head.Pred.InventedIndex()] = inputs
		if slices.ContainsFunc(tried, func(weaker hypothesis.VarSet) bool { return weaker&^inputs == 0 }) || !allRun(clauses[:count]) {
			continue
		}
		if m.choose(clauses[count:], runs) {
			return true
		}
		tried = append(tried, inputs)
	}
	return false
}

func (m Modes) runsAsItStands(clause hypothesis.Clause) bool {
	bound := m.BoundAtStart(clause.Head)
	for i := range clause.Body {
		if !m.CanRun(&clause.Body[i], bound) {
			return false
		}
		bound |= clause.Body[i].VarSet()
	}
	return true
}

func (m Modes) runsInSomeOrder(clause hypothesis.Clause) bool {
	for bound := m.BoundAtStart(clause.Head); ; {
		before, blocked := bound, false
		for i := range clause.Body {
			if m.CanRun(&clause.Body[i], bound) {
				bound |= clause.Body[i].VarSet()
			} else {
				blocked = true
			}
		}
		if !blocked || bound == before {
			return !blocked
		}
	}
}

// wellTyped reports whether each variable, and each argument of an invented predicate, can be given one type.
func wellTyped(b *bias.Bias, program hypothesis.Program) bool {
	firstArgument := len(program) * hypothesis.MaxVars
	classes := newPartition(firstArgument + program.Inventions()*hypothesis.MaxArity)
	declared := make([]bias.Type, len(classes))
	agrees := func(slot int, t bias.Type) bool {
		if declared[slot] == bias.AnyType {
			declared[slot] = t
		}
		return t == bias.AnyType || declared[slot] == t
	}
	for i := range program {
		for literal := range program[i : i+1].Literals() {
			for position, v := range literal.Vars() {
				slot := i*hypothesis.MaxVars + int(v)
				if literal.Pred.IsInvented() {
					classes.join(slot, firstArgument+literal.Pred.InventedIndex()*hypothesis.MaxArity+position)
				} else if types := b.Preds[literal.Pred].Types; types != nil && !agrees(slot, types[position]) {
					return false
				}
			}
		}
	}
	for slot, t := range declared {
		if !agrees(classes.find(slot), t) {
			return false
		}
	}
	return true
}
