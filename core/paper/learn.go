package paper

import (
	"slices"

	"poppi/core/constrain"
	"poppi/core/hypothesis"
	"poppi/core/space"
	"poppi/core/test"
)

// maxSlow bounds the hypotheses that wait for the full budget.
const maxSlow = 64

// test runs a hypothesis and learns from it. One that seems to loop waits, as a solution of its size may spare the test.
func (l *loop) test(program hypothesis.Program) {
	if !space.Contains(l.run.Task.Bias, program) {
		return
	}
	l.run.Tested++
	if outcome, ok := l.run.Tester.TestCheaply(program); ok {
		l.learn(outcome)
		return
	}
	l.constraints.Banish(program)
	if l.slow = append(l.slow, program); len(l.slow) == maxSlow {
		l.testSlow()
	}
}

func (l *loop) testSlow() {
	for _, program := range l.slow {
		if l.goesOn(program.Size()) {
			l.learn(l.run.Tester.Test(program))
		}
	}
	l.slow = nil
}

// learn keeps a hypothesis if it is the best so far, and derives constraints if the search must go on.
func (l *loop) learn(outcome test.Outcome) {
	if outcome = l.run.Consider(outcome); outcome.Interrupted {
		return
	}
	var failures []*constrain.Failure
	if outcome.Program.Size() < l.run.Bound() {
		failures = append(failures, l.constraints.Learn(&outcome))
		failures = append(failures, l.learnFromParts(outcome.Program)...)
	}
	l.trace(&outcome, failures)
}

// learnFromParts tests the independent parts of a failed hypothesis alone. A part's failure rules out far more than
// the whole's, and a test costs less than a call of the solver.
func (l *loop) learnFromParts(whole hypothesis.Program) (failures []*constrain.Failure) {
	for _, part := range space.Groups(whole) {
		if l.callsHead(part) || l.constraints.Knows(part) {
			continue
		}
		l.run.Tested++
		if outcome, ok := l.run.Tester.TestCheaply(part); ok && !outcome.Interrupted {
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
