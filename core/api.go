// Package core learns the smallest logic program that explains a set of examples, inventing predicates where they help.
package core

import (
	"time"

	"poppi/core/diagnostic"
)

// Task holds the files of a task as they were saved, in any encoding that the learner reads.
type Task struct {
	Background, Examples, Bias []byte
	// Test holds held-out examples, and may be nil.
	Test []byte
	// Files are the other files that Background or Examples load, by name.
	Files map[string][]byte
}

// Strategy names a way to search the space. Both find the same cost.
type Strategy string

// Fast is the default; Paper is the paper's generate, test and constrain loop.
const (
	Fast  Strategy = "fast"
	Paper Strategy = "paper"
)

// Options adjusts a run. The zero value is the default.
type Options struct {
	// Timeout stops the run with the best program so far. Zero means no limit.
	Timeout time.Duration
	// Noisy minimises literals + false negatives + false positives.
	Noisy bool
	// FunctionalTest rejects a program for which non_functional/1 succeeds on a positive example.
	// If it is nil, the test is on when the background defines that predicate.
	FunctionalTest *bool
	// MaxVars, MaxBody and MaxClauses override the bias if they are positive.
	MaxVars, MaxBody, MaxClauses int
	Strategy                     Strategy
	// OnEvent is called on the learner's goroutine.
	OnEvent func(Event)
	// Trace is how many turns of the Paper strategy's loop to report as StepEvent.
	Trace int
}

// Status says how a run ended.
type Status string

// The statuses of a run.
const (
	Optimal   Status = "optimal"   // a solution, and nothing cheaper is in the space
	Solution  Status = "solution"  // a solution, not proved the cheapest
	Partial   Status = "partial"   // stopped with no solution
	Exhausted Status = "exhausted" // the space holds no solution
	Invalid   Status = "invalid"   // the task cannot be run
)

// Score counts the examples that a program gets right and wrong.
type Score struct{ TP, FN, TN, FP int }

// Stats describes the work of a run.
type Stats struct {
	Seconds float64
	// Tested counts the hypotheses and clause bodies that were run on examples.
	Tested int
	// Size is the size that the search had reached.
	Size int
	// Pruned counts, for each pruning rule by name, what it ruled out.
	Pruned map[string]int
}

// Result is the outcome of a run.
type Result struct {
	Status Status
	// Program is Prolog text, empty if there is none. Size counts its literals.
	Program string
	Size    int
	Train   Score
	// Test is nil if the task has no held-out examples.
	Test        *Score
	Stats       Stats
	Diagnostics diagnostic.List
}

// EventKind says what an Event reports.
type EventKind string

// The kinds of event.
const (
	ProgressEvent EventKind = "progress" // at each new size, and a few times a second
	BestEvent     EventKind = "best"     // a better program was found
	StepEvent     EventKind = "step"     // one turn of the paper's loop
)

// Event reports on a run while it goes.
type Event struct {
	Kind    EventKind
	Seconds float64
	Size    int
	Tested  int
	// Best, in a BestEvent, is the result that the run would give if it were ended now.
	Best *Result
	// Step is set in a StepEvent.
	Step *Step
}

// Step is one turn of the paper's loop: a hypothesis, how it did, and what that rules out.
type Step struct {
	Program string
	Score   Score
	// Outcome is in the paper's words, such as "totally incomplete", "inconsistent" or "solution".
	Outcome     string
	Constraints []Constraint
}

// Constraint is a hypothesis constraint learned from a failure.
type Constraint struct {
	// Kind is "generalisation", "specialisation", "redundancy" or "banish".
	Kind string
	// Text is the constraint in ASP, as the paper writes it.
	Text string
}

// Answers is the outcome of a Query.
type Answers struct {
	// Bindings has one entry for each answer, such as "X = a, Y = b", or "true".
	Bindings []string
	// More says that there are further answers.
	More bool
	// Output is what the goal wrote. Error says why the query did not run to its end.
	Output, Error string
}

// Inspection shows how a program does on a task.
type Inspection struct {
	// Examples lists at most 500 examples, those that the program gets wrong first.
	Examples []ExampleOutcome
	// Calls is the program's call graph.
	Calls []Call
}

// ExampleOutcome says whether a program entails an example.
type ExampleOutcome struct {
	Goal                        string
	Positive, HeldOut, Entailed bool
}

// Call is an edge of a call graph, between predicates written as name/arity.
type Call struct{ From, To string }

// Proof is a goal as it was proved, and the proofs of the body that proved it.
type Proof struct {
	Goal string
	// Learned says that a clause of the program proved the goal. Otherwise the background did, and it is a leaf.
	Learned  bool
	Children []*Proof
}
