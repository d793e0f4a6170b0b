package relation

import "poppi/core/hypothesis"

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
		if arg != Free && !(arg.IsGround() && otherCall[i].IsGround()) {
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
