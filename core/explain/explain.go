// Package explain says, after a search, why it found no solution, and what casts doubt on the answer that it found.
// It learns the cause by asking brief searches about changed copies of the task.
package explain

import (
	"poppi/core/diagnostic"
	"poppi/core/search"
	"poppi/core/task"
	"poppi/core/test"
)

// Context is what a run does not know about itself.
type Context struct {
	// Exhausted says that the space holds no solution.
	Exhausted bool
	// Limited says that a limit ended the search or spoilt its proof, and has been reported.
	Limited bool
	// Search runs the brief searches, for as long as Expired is false.
	Search  search.Strategy
	Expired func() bool
}

type explainer struct {
	Context
	run         *search.Run
	task        *task.Task
	diagnostics diagnostic.List
}

// Run returns the diagnostics for a search that has ended. It takes over the task's StopWhen.
func Run(run *search.Run, context Context) diagnostic.List {
	e := &explainer{Context: context, run: run, task: run.Task}
	solved := run.Bound() != search.NoSolution
	switch {
	case solved && run.Best().Program.Size() == 0:
		e.diagnostics.Add(diagnostic.Info, diagnostic.Start(task.ExamplesFile),
			"no program was found that corrects more examples than it has literals, so the empty one is the cheapest: add examples, or do without the noisy option")
	case solved || run.Task.Unsolvable || e.Limited: // the cause has been reported
	case e.Exhausted:
		e.explainExhaustion()
	default:
		e.explainStop()
	}
	e.reportDoubts(solved)
	return e.diagnostics
}

func (e *explainer) explainExhaustion() {
	beyond := e.findBound()
	e.salvage(beyond)
	beyond = e.findEdit(beyond)
	isNoisy := e.suggestNoise(beyond)
	uncovered := e.uncovered()
	if hasCause := e.blameExamples(uncovered, beyond != nil || isNoisy); !hasCause {
		e.reportUncovered(uncovered)
	}
}

func (e *explainer) explainStop() {
	advice := "allow more time, or narrow the bias with types, directions and lower bounds; if some examples may be wrong, use the noisy option"
	if best := e.run.Best(); best != nil && looksNoisy(best) {
		advice = "the best program so far needs many clauses for few examples, or misses only a few, so the examples look noisy: try the noisy option"
	}
	e.diagnostics.Add(diagnostic.Warning, diagnostic.Start(task.BiasFile), "the search was stopped at size %d with no solution: %s", e.run.Size(), advice)
	if e.run.Best() != nil {
		e.reportUncovered(e.uncovered())
	}
}

// uncovered returns the positives that the best consistent program misses, each once.
func (e *explainer) uncovered() (examples []task.Example) {
	best, seen := e.run.Best(), map[task.Example]bool{}
	for i, example := range e.task.Pos {
		if (best == nil || best.Pos[i] != test.Proved) && !seen[example] {
			examples, seen[example] = append(examples, example), true
		}
	}
	return examples
}

func (e *explainer) reportUncovered(uncovered []task.Example) {
	if len(uncovered) == 0 {
		return
	}
	subject := "the best consistent program does not cover"
	if e.run.Best() == nil {
		subject = "no consistent program was found that covers"
	}
	e.diagnostics.Add(diagnostic.Info, e.task.Locate(uncovered[0], true), "%s %s: check these examples, and that the bias offers the predicates which they need",
		subject, e.list(uncovered))
}

func (e *explainer) list(examples []task.Example) string {
	return task.Enumerate(len(examples), func(i int) string { return e.task.Show(examples[i].Goal) })
}

// name lists examples after their sign, as in "the positive examples f(a) and f(b)".
func (e *explainer) name(sign string, examples []task.Example) string {
	if len(examples) == 1 {
		return "the " + sign + " example " + e.list(examples)
	}
	return "the " + sign + " examples " + e.list(examples)
}
