package relation

import (
	"slices"

	"poppi/core/hypothesis"
)

const allColumns = ^hypothesis.VarSet(0)

// Step is a body literal with the relation that answers it. A clause's call of its own head has no relation.
type Step struct {
	hypothesis.Literal
	Relation *Relation
}

// Clause is a clause that is ready to run. Its head is the first columns of a row of Width.
type Clause struct {
	Steps []Step
	Width int
}

// recursiveCall returns the index of the step that calls the head, or -1.
func (c Clause) recursiveCall() int {
	for i := range c.Steps {
		if c.Steps[i].Relation == nil {
			return i
		}
	}
	return -1
}

// IsTailRecursive reports whether the call of the head comes last.
func (c Clause) IsTailRecursive() bool { return c.Steps[len(c.Steps)-1].Relation == nil }

// components splits the steps into groups that share no variable.
func (c Clause) components() (parts []Clause) {
	for left := slices.Clone(c.Steps); len(left) > 0; {
		part, vars := []Step{left[0]}, left[0].VarSet()
		left = left[1:]
		for i := 0; i < len(left); i++ {
			if left[i].VarSet()&vars != 0 {
				part, vars = append(part, left[i]), vars|left[i].VarSet()
				left, i = slices.Delete(left, i, i+1), -1
			}
		}
		parts = append(parts, Clause{part, c.Width})
	}
	return parts
}

// Planned returns the clause in a quick order for calls that bind the given variables. A step moves forward
// only if that cannot change its answers.
func (c Clause) Planned(bound hypothesis.VarSet) Clause {
	steps := slices.Clone(c.Steps)
	anyOrder := !slices.ContainsFunc(steps, func(s Step) bool { return s.Relation != nil && !s.Relation.Finite })
	for done := range steps {
		best, bestCost := done, len(steps)*hypothesis.MaxArity+100
		for i := done; i < len(steps); i++ {
			vars := steps[i].VarSet()
			cost := (vars &^ bound).Len()
			switch {
			case !anyOrder && i > done && (cost > 0 || steps[i].Relation == nil || !steps[i].Relation.Logical):
				continue
			case steps[i].Relation == nil:
				cost = hypothesis.MaxArity + 1
			case cost > 0 && vars&bound == 0:
				cost += hypothesis.MaxArity + 1
			}
			if cost < bestCost {
				best, bestCost = i, cost
			}
		}
		chosen := steps[best]
		copy(steps[done+1:best+1], steps[done:best])
		steps[done] = chosen
		bound |= chosen.VarSet()
	}
	return Clause{steps, c.Width}
}

// Proves reports whether a clause with no recursive call proves the goal with these arguments.
func (w *World) Proves(clause Clause, args []Term) bool {
	return !w.solve(clause.Steps, clause.Width, args, nil)
}

// solve runs steps on a new row that starts with args.
func (w *World) solve(steps []Step, width int, args []Term, yield func(row []Term) bool) (more bool) {
	row := appendShort(w.take(width)[:0], args)[:width]
	more = w.run(steps, row, yield)
	w.release(row)
	return more
}

// run yields each binding of row under which the steps hold, until yield is nil or returns false.
// It reports whether it ran to the end, and leaves row as it was.
//
// It sets blamed to the columns on which its course depended. A step that binds none of those need not be tried
// again, which keeps unconnected parts of a body from multiplying.
func (w *World) run(steps []Step, row []Term, yield func(row []Term) bool) (more bool) {
	if len(steps) == 0 {
		more = yield != nil && yield(row)
		w.blamed = allColumns
		return more
	}
	r, columns := steps[0].Relation, steps[0].Vars()
	args := w.take(r.arity)
	gather(args, row, columns)
	answers, flags := r.Call(args)
	w.undecided |= flags & Undecided
	w.Work++
	var blamed, binds hypothesis.VarSet
	for i, arg := range args {
		if blamed |= 1 << columns[i]; arg == Free {
			binds |= 1 << columns[i]
		} else if !arg.IsGround() {
			binds = allColumns // any may share its variables
		}
	}
	for more = true; more && len(answers) > 0; answers = answers[r.stride():] {
		if flags&Open != 0 {
			more = w.resume(steps[1:], row, columns, answers, flags, yield)
		} else {
			for i, column := range columns {
				row[column] = answers[i]
			}
			more = w.run(steps[1:], row, yield)
		}
		if w.blamed&binds == 0 {
			blamed = w.blamed
			break
		}
		blamed |= w.blamed
	}
	w.blamed = blamed
	for i, column := range columns {
		row[column] = args[i]
	}
	w.release(args)
	return more
}

// resume runs steps on a copy of row that is bound by an answer to the call on its columns.
func (w *World) resume(steps []Step, row []Term, columns []hypothesis.Var, answer []Term, flags Flags, yield func([]Term) bool) (more bool) {
	bound := appendShort(w.take(len(row))[:0], row)
	if more = true; w.apply(bound, columns, answer, flags) {
		more = w.run(steps, bound, yield)
	} else {
		w.undecided, w.blamed = Undecided, allColumns
	}
	w.release(bound)
	return more
}
