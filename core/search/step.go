package search

import "poppi/core/test"

// A Step is one turn of the paper's loop: a hypothesis, how it did, and what that rules out.
type Step struct {
	Tested test.Outcome
	// Outcome is in the paper's words, such as "totally incomplete", "inconsistent" or "solution".
	Outcome     string
	Constraints []Constraint
}

// A Constraint is a hypothesis constraint learned from a failure.
type Constraint struct {
	// Kind is "generalisation", "specialisation", "redundancy" or "banish". Text is ASP.
	Kind, Text string
}

// Tracing reports whether the next Step would be passed on.
func (r *Run) Tracing() bool { return r.config.OnStep != nil && r.steps < r.config.Trace }

// Step reports a turn of the paper's loop.
func (r *Run) Step(step Step) {
	if r.Tracing() {
		r.steps++
		r.config.OnStep(step)
	}
}
