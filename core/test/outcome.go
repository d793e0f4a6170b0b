package test

import (
	"slices"

	"poppi/core/hypothesis"
	"poppi/core/prolog"
)

// An Outcome is how a hypothesis did, in the best arrangement that was found.
type Outcome struct {
	// Program is the hypothesis as ordered. Tabled says that its recursive predicates are tabled.
	Program hypothesis.Program
	Tabled  bool

	Pos, Neg       []Verdict
	TP, FN, TN, FP int
	// NonFunctional says that the functional test rejects the program. Without noise, only consistent programs are put to it.
	NonFunctional bool

	// OrderMatters says that another order might prove what failed here, or fail on what was proved.
	OrderMatters bool
	// Exact is false if proofs were given up short of the full budget, because the program had already failed.
	Exact bool
	// Interrupted says that the run was stopped during the test. The counts then mean nothing.
	Interrupted bool

	// Doubts holds the first undecided proofs, the functional test's too. Doubtful counts all those of examples.
	Doubts   []Doubt
	Doubtful int
	// Borderline is a goal whose proof took so much of the budget that another Prolog might not finish it, or zero.
	Borderline prolog.Term
}

// A Doubt is a proof that threw or ran out of budget.
type Doubt struct {
	Goal  prolog.Term
	Proof prolog.Outcome
}

const maxDoubts = 8

// IsSolution reports whether the program is complete and consistent, and passes the functional test.
func (o *Outcome) IsSolution() bool { return o.FN+o.FP == 0 && !o.NonFunctional && !o.Interrupted }

func (o *Outcome) addDoubt(goal prolog.Term, proof prolog.Outcome) {
	isSame := func(d Doubt) bool { return d.Proof.End == proof.End && d.Proof.Error == proof.Error }
	if len(o.Doubts) < maxDoubts && !slices.ContainsFunc(o.Doubts, isSame) {
		o.Doubts = append(o.Doubts, Doubt{goal, proof})
	}
}

// A rank orders the arrangements of one hypothesis; lower is better. No entry falls as more examples are run.
type rank [6]int

func (o *Outcome) rank(noisy bool) rank {
	return rank{count(o.NonFunctional), count(o.FP > 0 && !noisy), o.FN + o.FP, count(o.Doubtful > 0), count(o.Borderline != 0), count(o.Tabled)}
}

func (r rank) isBetter(other rank) bool { return slices.Compare(r[:], other[:]) < 0 }

func count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
