package paper

import (
	"slices"

	"poppi/core/constrain"
	"poppi/core/hypothesis"
	"poppi/core/space"
	"poppi/core/test"
)

// learnFromParts tests the independent parts of a failed hypothesis alone. A part's failure rules out far more than
// the whole's, and a test costs less than a call of the solver.
func (l *loop) learnFromParts(whole *test.Outcome) (failures []*constrain.Failure) {
	for _, part := range space.Groups(whole.Program) {
		if l.callsHead(part) || l.constraints.Knows(part) {
			continue
		}
		l.run.Tested++
		if outcome := l.run.Tester.Test(part); !outcome.Interrupted {
			failures = append(failures, l.constraints.Learn(&outcome))
		}
	}
	return failures
}

func (l *loop) callsHead(program hypothesis.Program) bool {
	isHead := func(literal hypothesis.Literal) bool {
		return !literal.Pred.IsInvented() && l.run.Task.Bias.Preds[literal.Pred].Head
	}
	return slices.ContainsFunc(program, func(clause hypothesis.Clause) bool { return slices.ContainsFunc(clause.Body, isHead) })
}
