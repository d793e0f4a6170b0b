package explain

import (
	"slices"

	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
	"poppi/core/search"
	"poppi/core/task"
	"poppi/core/test"
)

const (
	// maxBlamed is how many uncovered positives are looked into, and maxRivals how many negatives for each.
	maxBlamed = 5
	maxRivals = 4
)

// A conflict is some positives that no program covers without covering one of the rivals, which are negatives.
// If there are no rivals, no program covers them at all.
type conflict struct{ positives, rivals []task.Example }

// blameExamples looks into the first few uncovered positives, one at a time, and reports whether it found a cause.
// If a cause is known already, these are only its symptoms.
func (e *explainer) blameExamples(uncovered []task.Example, areSymptoms bool) (found bool) {
	severity := diagnostic.Warning
	if areSymptoms {
		severity = diagnostic.Info
	}
	var conflicts []conflict
	blamed := 0
	for _, positive := range uncovered[:min(len(uncovered), maxBlamed)] {
		rivals, isProved := e.findRivals(positive)
		if !isProved {
			break // the next would probably spend its searches in vain too
		}
		blamed++
		i := slices.IndexFunc(conflicts, func(c conflict) bool { return slices.Equal(c.rivals, rivals) })
		if i < 0 {
			i, conflicts = len(conflicts), append(conflicts, conflict{rivals: rivals})
		}
		conflicts[i].positives = append(conflicts[i].positives, positive)
	}
	for _, c := range conflicts {
		e.reportConflict(severity, c)
	}
	if blamed > 0 && blamed < len(uncovered) {
		e.diagnostics.Add(diagnostic.Info, e.task.Locate(uncovered[blamed], true), "%s may fail for the same reason: learn again once the others are mended",
			e.name("positive", uncovered[blamed:]))
	}
	return blamed > 0
}

func (e *explainer) reportConflict(severity diagnostic.Severity, c conflict) {
	positives := e.name("positive", c.positives)
	advice := "correct the one that is wrong, or add a body predicate that holds of the positive alone"
	if severity == diagnostic.Info {
		advice = "the change suggested above should mend that"
	}
	switch len(c.rivals) {
	case 0:
		e.diagnostics.Add(severity, e.task.Locate(c.positives[0], true),
			"no clause that the bias allows covers %s: check the spelling of the arguments, and that the body predicates say something about them", positives)
	case 1:
		e.diagnostics.Add(severity, e.task.Locate(c.rivals[0], false),
			"%s cannot be told from %s by any program that the bias allows: %s",
			e.name("negative", c.rivals), positives, advice)
	default:
		e.diagnostics.Add(severity, e.task.Locate(c.rivals[0], false),
			"%s cannot all be told from %s by one program that the bias allows: %s",
			e.name("negative", c.rivals), positives, advice)
	}
}

// findRivals looks for a few negatives of which every program that covers the positive covers one.
// They are none if no program covers it. Each round adds a negative that the last round's program got wrong.
func (e *explainer) findRivals(positive task.Example) (rivals []task.Example, isProved bool) {
	askAbout := func(negatives []task.Example) finding {
		alone := *e.task
		alone.Pos, alone.Neg = []task.Example{positive}, negatives
		return e.ask(&alone, search.NoSolution)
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
// If a wider bias admits the solution beyond, noise must be much the simpler explanation.
func (e *explainer) suggestNoise(beyond hypothesis.Program) bool {
	noisy := *e.task
	noisy.Noisy = true
	best := e.ask(&noisy, search.NoSolution).solution
	if best == nil || len(best.Program) == 0 || beyond != nil && best.Program.Size()+2*(best.FN+best.FP) >= beyond.Size() {
		return false
	}
	// It must be wrong on at most a quarter, and on at most half as many as a program that says yes, or no, to all.
	pos, neg, wrong := len(noisy.Pos), len(noisy.Neg), best.FN+best.FP
	isNoisy := 4*wrong <= pos+neg && 2*wrong <= pos && 2*best.FP <= neg
	if isNoisy {
		e.diagnostics.Add(diagnostic.Warning, diagnostic.Start(task.ExamplesFile),
			"the examples look noisy, as a program of %d literals gets all but %d of the %d right: try the noisy option", best.Program.Size(), wrong, pos+neg)
	}
	return isNoisy
}

// looksNoisy judges by a consistent program, when there is no time left to search: noise leaves a few positives that
// nothing covers, or makes a program list the examples instead of explaining them.
func looksNoisy(best *test.Outcome) bool {
	const manyClauses, fewPerClause = 5, 10
	return 5*best.FN <= best.TP+best.FN || len(best.Program) >= manyClauses && best.TP <= fewPerClause*len(best.Program)
}
