package explain

import (
	"slices"

	"poppi/core/diagnostic"
	"poppi/core/task"
	"poppi/core/test"
)

const (
	// maxBlamed is how many uncovered positives are looked into, and maxRivals how many negatives for each.
	maxBlamed = 5
	maxRivals = 4
)

// blameExamples looks into the first few uncovered positives, one at a time, and reports whether it found a cause.
// If a bound is known to be the cause, these are only its symptoms.
func (e *explainer) blameExamples(uncovered []task.Example, areSymptoms bool) (found bool) {
	severity := diagnostic.Warning
	if areSymptoms {
		severity = diagnostic.Info
	}
	var unreachable []task.Example
	for _, positive := range uncovered[:min(len(uncovered), maxBlamed)] {
		rivals, isProved := e.findRivals(positive)
		if !isProved {
			break // the next would probably spend its searches in vain too
		}
		if found = true; len(rivals) == 0 {
			unreachable = append(unreachable, positive)
		} else if len(rivals) == 1 {
			e.add(severity, e.task.Locate(rivals[0], false),
				"the negative example %s cannot be told from the positive %s, as every program that covers the positive covers it too: correct one of them, or add a body predicate on which they differ",
				e.list(rivals), e.task.Show(positive.Goal))
		} else {
			e.add(severity, e.task.Locate(rivals[0], false),
				"the negative examples %s cannot be told from the positive %s, as every program that covers the positive covers one of them: correct them, or add a body predicate that sets it apart",
				e.list(rivals), e.task.Show(positive.Goal))
		}
	}
	if len(unreachable) > 0 {
		e.add(severity, e.task.Locate(unreachable[0], true),
			"no clause covers the positive %s, whatever the negatives: check the arguments for typing errors, and that the body predicates hold of them", e.list(unreachable))
	}
	if found && len(uncovered) > maxBlamed {
		e.reportUncovered(uncovered[maxBlamed:])
	}
	return found
}

// findRivals looks for a few negatives of which every program that covers the positive covers one.
// They are none if no program covers it. Each round adds a negative that the last round's program got wrong.
func (e *explainer) findRivals(positive task.Example) (rivals []task.Example, isProved bool) {
	askAbout := func(negatives []task.Example) finding {
		alone := *e.task
		alone.Pos, alone.Neg = []task.Example{positive}, negatives
		return e.ask(&alone)
	}
	for len(rivals) <= maxRivals {
		answer := askAbout(rivals)
		if answer.solution == nil {
			// The last one added is often enough by itself.
			if last := rivals[max(0, len(rivals)-1):]; answer.exhausted && len(rivals) > 1 && askAbout(last).exhausted {
				rivals = last
			}
			return rivals, answer.exhausted
		}
		covered := slices.Index(e.run.Tester.Test(answer.solution.Program).Neg, test.Proved)
		if covered < 0 {
			return nil, false
		}
		rivals = append(rivals, e.task.Neg[covered])
	}
	return nil, false
}

// suggestNoise reports a program that gets only a few examples wrong, if a brief noisy search finds one.
func (e *explainer) suggestNoise() {
	noisy := *e.task
	noisy.Noisy = true
	best := e.ask(&noisy).solution
	if best == nil || len(best.Program) == 0 {
		return
	}
	// It must be wrong on at most a quarter, and on at most half as many as a program that says yes, or no, to all.
	pos, neg, wrong := len(noisy.Pos), len(noisy.Neg), best.FN+best.FP
	if 4*wrong <= pos+neg && 2*wrong <= pos && (neg == 0 || 2*best.FP <= neg) {
		e.add(diagnostic.Warning, diagnostic.Start(task.ExamplesFile),
			"the examples look noisy, as a program of %d literals gets all but %d of the %d right: try the noisy option", best.Program.Size(), wrong, pos+neg)
	}
}

// looksNoisy judges by a consistent program, when there is no time left to search: noise leaves a few positives that
// nothing covers, or makes a program list the examples instead of explaining them.
func looksNoisy(best *test.Outcome) bool {
	const manyClauses, fewPerClause = 5, 10
	return 5*best.FN <= best.TP+best.FN || len(best.Program) >= manyClauses && best.TP <= fewPerClause*len(best.Program)
}
