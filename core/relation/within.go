package relation

import (
	"slices"

	"poppi/core/hypothesis"
)

// AnswersWithin reports whether each way in which a call fills its new variables on one row is also a way on
// another. It may say no when that is hard to tell.
func (r *Relation) AnswersWithin(row, other []Term, columns []hypothesis.Var) bool {
	args := r.world.take(2 * r.arity)
	defer r.world.release(args)
	call, otherCall := args[:r.arity], args[r.arity:]
	if gather(call, row, columns) || gather(otherCall, other, columns) {
		return false
	}
	for i, arg := range call {
		if arg != Free && (!arg.IsGround() || !otherCall[i].IsGround()) {
			return false
		}
	}
	answers, flags := r.Call(call)
	otherAnswers, _ := r.Call(otherCall)
	r.world.Work += 2 + len(otherAnswers)/16
	// Both lists mostly come in one order, and missing a match costs only pruning.
	for ; len(answers) > 0 && len(answers) <= len(otherAnswers); otherAnswers = otherAnswers[r.arity:] {
		if fillAlike(call, answers, otherAnswers) {
			answers = answers[r.arity:]
		}
	}
	return len(answers) == 0 && flags&Undecided == 0
}

func fillAlike(call, answer, other []Term) bool {
	for i, arg := range call {
		if arg == Free && answer[i] != other[i] {
			return false
		}
	}
	return true
}

// IsWithin reports whether every answer of the relation is one of another too. It says no unless both can be listed.
func (r *Relation) IsWithin(other *Relation) bool {
	if !r.Finite || !other.Finite {
		return false
	}
	call := r.world.take(r.arity)
	defer r.world.release(call)
	answers, flags := r.callGenerally(call)
	if flags&Undecided != 0 {
		return false
	}
	for ; len(answers) > 0; answers = answers[r.arity:] {
		if !other.holdsAsItIs(answers[:r.arity]) {
			return false
		}
	}
	return true
}

// holdsAsItIs reports whether a call has an answer that binds nothing.
func (r *Relation) holdsAsItIs(call []Term) bool {
	answers, _ := r.callGenerally(call)
	for ; len(answers) > 0; answers = answers[r.arity:] {
		if slices.Equal(answers[:r.arity], call) {
			return true
		}
	}
	return false
}
