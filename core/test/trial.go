package test

import (
	"slices"

	"poppi/core/prolog"
	"poppi/core/task"
)

// A trial scores one arrangement. It can pause at proofs that need a larger budget, and go on with one later.
type trial struct {
	Outcome
	tester *Tester
	// Examples are numbered with the positives first. next is the first not yet run; postponed ran out of budget.
	next      int
	postponed []int
	finished  bool
	// probedWith is the largest of the small budgets that it has had.
	probedWith int
	// troubled says that some proof did not end within the first budget that it was given.
	troubled bool
	// tabledTwin, if set, runs the same order with tables.
	tabledTwin *trial
}

// SWI-Prolog counts inferences in its own way, most of all under tabling. These shares of the budget leave it room.
const (
	safeInferences       = FullBudget / 3
	safeTabledInferences = FullBudget / 10
)

func (t *Tester) newTrial(a arrangement) *trial {
	verdicts := make([]Verdict, len(t.task.Pos)+len(t.task.Neg))
	split := len(t.task.Pos)
	return &trial{tester: t, Outcome: Outcome{Program: a.program, Tabled: a.tabled, Pos: verdicts[:split:split], Neg: verdicts[split:], Exact: true}}
}

func (r *trial) example(number int) task.Example {
	if number < len(r.Pos) {
		return r.tester.task.Pos[number]
	}
	return r.tester.task.Neg[number-len(r.Pos)]
}

func (r *trial) total() int { return len(r.Pos) + len(r.Neg) }

// take returns the next example to run: postponed ones first.
func (r *trial) take(waiting *[]int) (number int, ok bool) {
	if len(*waiting) > 0 {
		number, *waiting = (*waiting)[0], (*waiting)[1:]
		return number, true
	}
	if r.next == r.total() {
		return 0, false
	}
	r.next++
	return r.next - 1, true
}

// probe runs examples with a small budget, until patience of them have run out of it or the rival is out of reach.
func (r *trial) probe(budget, patience int, rival *trial) {
	r.tester.install(arrangement{r.Program, r.Tabled})
	waiting := r.postponed
	r.postponed, r.probedWith = nil, budget
	for len(r.postponed) < patience && !r.Interrupted && r.couldBeat(rival) {
		number, ok := r.take(&waiting)
		if !ok {
			break
		}
		if proof := r.tester.task.Solve(r.example(number), budget); proof.End == prolog.OutOfBudget {
			r.postponed, r.troubled = append(r.postponed, number), true
		} else {
			r.record(number, proof)
		}
	}
	r.postponed = slices.Concat(r.postponed, waiting)
	if len(r.postponed) == 0 && r.next == r.total() {
		r.finish()
	}
}

// conclude runs the remaining examples with the full budget. Unless it must be exact, a program that has made an
// error gets the small budgets instead: the larger until one proof has spent it.
func (r *trial) conclude(exact bool, rival *trial) {
	r.tester.install(arrangement{r.Program, r.Tabled})
	spent := false
	for !r.Interrupted && r.couldBeat(rival) {
		number, ok := r.take(&r.postponed)
		if !ok {
			r.finish()
			return
		}
		budget := FullBudget
		if !exact && r.FN+r.FP > 0 {
			budget = rounds[count(!spent)].budget
		}
		proof := r.tester.task.Solve(r.example(number), budget)
		if proof.End == prolog.OutOfBudget {
			spent, r.Exact = true, r.Exact && budget == FullBudget
		}
		r.record(number, proof)
	}
}

func (r *trial) couldBeat(rival *trial) bool {
	noisy := r.tester.task.Noisy
	return rival == nil || r.rank(noisy).isBetter(rival.rank(noisy))
}

func (r *trial) record(number int, proof prolog.Outcome) {
	verdict := verdictOf(proof)
	switch {
	case proof.End == prolog.Interrupted:
		r.Interrupted = true
	case verdict == Undecided:
		r.troubled = true
		r.Doubtful++
		r.addDoubt(r.example(number).Goal, proof)
	case verdict == Proved && r.Borderline == 0 && (proof.Inferences > safeInferences || r.Tabled && proof.Inferences > safeTabledInferences):
		r.Borderline = r.example(number).Goal
	}
	if number < len(r.Pos) {
		r.Pos[number] = verdict
		r.TP, r.FN = r.TP+count(verdict == Proved), r.FN+count(verdict != Proved)
	} else {
		r.Neg[number-len(r.Pos)] = verdict
		r.FP, r.TN = r.FP+count(verdict == Proved), r.TN+count(verdict != Proved)
	}
}

// finish applies the functional test to a trial whose examples have all been run.
func (r *trial) finish() {
	r.finished = true
	loaded := r.tester.task
	if loaded.NonFunctional == nil || r.FP > 0 && !loaded.Noisy {
		return
	}
	// The test asks for every answer, so a program that loops on one example tends to loop on all.
	budget := FullBudget
	for _, example := range loaded.Pos {
		goal := loaded.Machine.Compound(loaded.NonFunctional.Name(), example.Goal)
		proof := loaded.Solve(task.Example{Goal: goal, Pred: loaded.NonFunctional}, budget)
		switch {
		case proof.Answers > 0:
			r.NonFunctional = true
			return
		case proof.End == prolog.Interrupted:
			r.Interrupted = true
			return
		case proof.End == prolog.OutOfBudget && r.FN+r.FP > 0:
			budget = rounds[0].budget
		case proof.End != prolog.Exhausted && (r.FN == 0 || loaded.Noisy):
			r.addDoubt(goal, proof)
		}
	}
}
