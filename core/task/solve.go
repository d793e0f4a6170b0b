package task

import "poppi/core/prolog"

// The machine polls only within a long proof, so Solve does between short ones, after this many inferences.
const (
	pollInterval = 20_000
	solveCost    = 10
)

// Solve looks for one proof of an example.
func (t *Task) Solve(example Example, budget int) prolog.Outcome {
	if t.unpolled > pollInterval {
		if t.isInterrupted() {
			return prolog.Outcome{End: prolog.Interrupted}
		}
		t.unpolled = 0
	}
	t.arguments = t.arguments[:0]
	for i := range example.Pred.Arity() {
		t.arguments = append(t.arguments, t.Machine.Arg(example.Goal, i))
	}
	outcome := t.Machine.Solve(example.Pred, t.arguments, nil, budget, nil)
	t.unpolled += solveCost + outcome.Inferences
	return outcome
}
