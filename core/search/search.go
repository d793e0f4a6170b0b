// Package search holds what the strategies share during a run: the best program so far, the stop signal, and the counters.
package search

import (
	"slices"

	"poppi/core/hypothesis"
	"poppi/core/prolog"
	"poppi/core/space"
	"poppi/core/task"
	"poppi/core/test"
)

// NoSolution is the bound while there is no solution.
const NoSolution = 1 << 30

// A Strategy searches the space. complete says that everything below the run's bound was ruled out; err names a limit that was hit.
type Strategy func(run *Run) (complete bool, err error)

// Config adjusts a run. Any of its functions may be nil.
type Config struct {
	// Noisy minimises literals + false negatives + false positives. So does a task that was loaded as noisy.
	Noisy bool
	// Interrupted is asked by Stopped. It is also where the owner of the run reports progress.
	Interrupted func() bool
	// OnSize is told of each new size, and OnBest of each better program.
	OnSize func(size int)
	OnBest func(best *test.Outcome)
	// OnStep is told of the first Trace turns of the paper's loop.
	OnStep func(Step)
	Trace  int
	// Brief stops the run after a small amount of work, which is counted and not timed, so that it repeats exactly.
	Brief bool
	// Disabled names the pruning rules to switch off.
	Disabled []string
}

// A Run is one search of one task.
type Run struct {
	Task   *task.Task
	Tester *test.Tester
	Noisy  bool
	// Tested counts the hypotheses and clause bodies that were run on examples. Strategies add to it.
	Tested int

	config  Config
	stopped bool
	polled  int
	size    int
	steps   int
	best    *test.Outcome
	bound   int
	rules   map[string]*Rule
	doubts  []test.Doubt
	causes  map[cause]bool
}

// A Rule is a named way to prune. Pruned counts what it ruled out.
type Rule struct {
	Pruned int
	Off    bool
}

// New starts a run.
func New(loaded *task.Task, config Config) *Run {
	if config.Noisy && !loaded.Noisy {
		noisy := *loaded
		noisy.Noisy, loaded = true, &noisy
	}
	r := &Run{
		Task: loaded, Tester: test.New(loaded), Noisy: loaded.Noisy,
		config: config, bound: NoSolution, rules: map[string]*Rule{}, causes: map[cause]bool{},
	}
	if r.Noisy {
		r.Offer(hypothesis.Program{})
	}
	return r
}

// Stopped reports whether the search must end. It reads the clock, so callers ration it.
// It also ends a search whose terms fill the machine, as calls would start to fail for want of room.
func (r *Run) Stopped() bool {
	r.stopped = r.stopped || r.Task.Machine.IsNearlyFull()
	return r.poll(workPerTurn)
}

// Overran says that a strategy went so many lookups further than it meant to before it could ask Stopped.
func (r *Run) Overran(lookups int) { r.polled += max(0, lookups) / lookupsPerUnit }

// ProofStopped is Stopped for the Prolog machine, which asks more often than a strategy does.
func (r *Run) ProofStopped() bool { return r.poll(workPerProofPoll) }

func (r *Run) poll(work int) bool {
	r.polled += work
	r.stopped = r.stopped || r.config.Brief && r.work() > briefWork || r.config.Interrupted != nil && r.config.Interrupted()
	return r.stopped
}

// WasStopped reports whether Stopped has ever said so. A proof was then perhaps cut short, so the search proves nothing.
func (r *Run) WasStopped() bool { return r.stopped }

// A unit of work is about one example under one hypothesis. Each poll stands for the work between two.
const (
	briefWork        = 3_000_000
	workPerTest      = 100
	workPerTurn      = 8_000
	workPerProofPoll = 1_000
	lookupsPerUnit   = 3
)

func (r *Run) work() int {
	return r.polled + r.Tested*(workPerTest+len(r.Task.Pos)+len(r.Task.Neg))
}

// Bound returns the cost of the best solution, or NoSolution. With noise the empty program is the first solution, and
// it counts one more than its cost, so that a program of equal cost replaces it.
func (r *Run) Bound() int { return r.bound }

// Best returns the cheapest solution or, while there is none, the consistent program that covers most. It may be nil.
func (r *Run) Best() *test.Outcome { return r.best }

// Reached says that the search is now at this size.
func (r *Run) Reached(size int) {
	if size != r.size {
		if r.size = size; r.config.OnSize != nil {
			r.config.OnSize(size)
		}
	}
}

// Size returns the size that the search has reached.
func (r *Run) Size() int { return r.size }

// Rule returns the pruning rule with this name.
func (r *Run) Rule(name string) *Rule {
	if r.rules[name] == nil {
		r.rules[name] = &Rule{Off: slices.Contains(r.config.Disabled, name)}
	}
	return r.rules[name]
}

// Pruned returns what each rule has ruled out so far.
func (r *Run) Pruned() map[string]int {
	pruned := make(map[string]int, len(r.rules))
	for name, rule := range r.rules {
		pruned[name] = rule.Pruned
	}
	return pruned
}

// Offer tests a program in full, and keeps it if it is the best so far. ok says that it is a solution, at that cost:
// it is in the space, passes the functional test and, unless the run is noisy, is complete and consistent.
func (r *Run) Offer(program hypothesis.Program) (cost int, ok bool) {
	if !space.Contains(r.Task.Bias, program) {
		return 0, false
	}
	outcome := r.Consider(r.Tester.Test(program))
	if outcome.Interrupted {
		return 0, false
	}
	return r.cost(&outcome)
}

// Consider is Offer for a program of the space that has been tested. It may test it again, and returns how it did.
func (r *Run) Consider(outcome test.Outcome) test.Outcome {
	if !outcome.Interrupted && r.needsExactTest(&outcome) {
		outcome = r.Tester.TestExactly(outcome.Program)
	}
	if outcome.Interrupted {
		r.stopped = true
		return outcome
	}
	for _, doubt := range outcome.Doubts {
		r.NoteUndecided(doubt.Goal, doubt.Proof)
	}
	cost, ok := r.cost(&outcome)
	if outcome.Exact && r.improves(&outcome) {
		if r.best = &outcome; ok {
			r.bound = cost
		}
		if len(outcome.Program) == 0 && r.Noisy {
			r.bound++
		} else if r.config.OnBest != nil {
			r.config.OnBest(r.best)
		}
	}
	return outcome
}

// maxDoubtful is how many full budgets it is worth spending on the exact counts of a program that is no solution.
const maxDoubtful = 20

// needsExactTest reports whether a program may be kept. It is then printed, so it needs exact counts, and tables
// only if it cannot do without.
func (r *Run) needsExactTest(outcome *test.Outcome) bool {
	if r.Noisy && !outcome.Exact {
		certain := outcome.Program.Size() + outcome.FP
		for _, verdict := range outcome.Pos {
			if verdict == test.Failed {
				certain++
			}
		}
		return certain < r.bound
	}
	return (!outcome.Exact || outcome.Tabled && !outcome.IsSolution()) && r.improves(outcome) && (r.Noisy || outcome.Doubtful <= maxDoubtful)
}

func (r *Run) cost(outcome *test.Outcome) (cost int, isSolution bool) {
	if r.Noisy {
		return outcome.Program.Size() + outcome.FN + outcome.FP, !outcome.NonFunctional
	}
	return outcome.Program.Size(), outcome.IsSolution()
}

func (r *Run) improves(outcome *test.Outcome) bool {
	cost, isSolution := r.cost(outcome)
	switch {
	case isSolution:
		return cost < r.bound
	case r.bound != NoSolution || outcome.NonFunctional || outcome.FP > 0 || outcome.TP == 0:
		return false
	}
	return r.best == nil || outcome.TP > r.best.TP || outcome.TP == r.best.TP && cost < r.best.Program.Size()
}

// A cause is what undecided proofs have in common: the predicate called, and the kind of error if there was one.
type cause struct {
	pred *prolog.Pred
	kind string
}

const maxCauses = 32

// NoteUndecided records that a call threw or ran out of budget. The first goal of each cause is kept.
func (r *Run) NoteUndecided(goal prolog.Term, proof prolog.Outcome) {
	if len(r.doubts) == maxCauses || proof.End != prolog.Threw && proof.End != prolog.OutOfBudget {
		return
	}
	machine := r.Task.Machine
	key := cause{pred: machine.PredOf(goal)}
	if proof.End == prolog.Threw {
		key.kind = "threw " + ErrorKind(machine, proof.Error)
	}
	if !r.causes[key] {
		r.causes[key] = true
		r.doubts = append(r.doubts, test.Doubt{Goal: goal, Proof: proof})
	}
}

// Doubts returns the first undecided call of each cause.
func (r *Run) Doubts() []test.Doubt { return r.doubts }

// ErrorKind names the class of an exception, such as type_error, without the values that differ from call to call.
func ErrorKind(machine *prolog.Machine, ball prolog.Term) string {
	name, arity, _ := machine.Functor(ball)
	if name == "error" && arity == 2 {
		name, _, _ = machine.Functor(machine.Arg(ball, 0))
	}
	return name
}
