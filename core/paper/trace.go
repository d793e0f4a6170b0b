package paper

import (
	"poppi/core/constrain"
	"poppi/core/search"
	"poppi/core/test"
)

// trace reports a turn of the loop, if anyone listens. The failures after the first are those of its parts.
func (l *loop) trace(outcome *test.Outcome, failures []*constrain.Failure) {
	if !l.run.Tracing() {
		return
	}
	step := search.Step{Tested: *outcome, Outcome: inWords(outcome)}
	for i, failure := range failures {
		for _, constraint := range l.constraints.Describe(failure) {
			if i > 0 {
				constraint.Text = "% from one part of the hypothesis, tested alone\n" + constraint.Text
			}
			step.Constraints = append(step.Constraints, constraint)
		}
	}
	l.run.Step(step)
}

// inWords names an outcome as the paper does.
func inWords(outcome *test.Outcome) string {
	incomplete := "incomplete"
	if outcome.TP == 0 {
		incomplete = "totally incomplete"
	}
	switch {
	case outcome.FN > 0 && outcome.FP > 0:
		return incomplete + " and inconsistent"
	case outcome.FN > 0:
		return incomplete
	case outcome.FP > 0:
		return "inconsistent"
	case outcome.NonFunctional:
		return "not functional"
	}
	return "solution"
}
