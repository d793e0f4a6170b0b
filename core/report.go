package core

import (
	"context"
	"slices"
	"strings"
	"time"

	"poppi/core/diagnostic"
	"poppi/core/search"
	"poppi/core/task"
	"poppi/core/test"
)

// This file turns the state of a learner into events and a result.

const (
	progressInterval = 250 * time.Millisecond
	// heldOutGrace is the time allowed, once a run has been stopped, for scoring its answer on the held-out examples.
	heldOutGrace = 500 * time.Millisecond
	// Scoring the programs that events report may take this long, and a tenth of the run's time besides.
	eventScoring = 50 * time.Millisecond
)

// poll reports whether the run must stop, and sends progress when it is due.
func (l *learner) poll() bool {
	elapsed := l.clock.elapsed()
	if elapsed-l.lastEvent >= progressInterval {
		l.send(Event{Kind: ProgressEvent})
	}
	return l.clock.expiredAt(elapsed)
}

func (l *learner) send(event Event) {
	l.lastEvent = l.clock.elapsed()
	if l.options.OnEvent != nil && l.run != nil {
		event.Seconds, event.Size, event.Tested = l.lastEvent.Seconds(), l.run.Size(), l.run.Tested
		l.options.OnEvent(event)
	}
}

func (l *learner) onSize(int) { l.send(Event{Kind: ProgressEvent}) }

func (l *learner) onBest(best *test.Outcome) {
	l.program, l.heldOut = l.run.Tester.Format(*best), nil
	if l.run.Bound() != search.NoSolution {
		l.status = Solution
	}
	if l.options.OnEvent != nil {
		l.scoreHeldOutIfQuick()
		result := l.result()
		l.send(Event{Kind: BestEvent, Best: &result})
	}
}

func (l *learner) onStep(step search.Step) {
	shown := &Step{Program: l.run.Tester.Format(step.Tested), Score: scoreOf(&step.Tested), Outcome: step.Outcome}
	for _, constraint := range step.Constraints {
		shown.Constraints = append(shown.Constraints, Constraint(constraint))
	}
	l.send(Event{Kind: StepEvent, Step: shown})
}

func scoreOf(outcome *test.Outcome) Score {
	return Score{outcome.TP, outcome.FN, outcome.TN, outcome.FP}
}

// scoreHeldOut reports false if it was interrupted.
func (l *learner) scoreHeldOut() bool {
	pos, neg := l.task.TestPos, l.task.TestNeg
	if l.heldOut != nil || len(pos)+len(neg) == 0 {
		return true
	}
	var truePositives, falsePositives int
	if best := l.run.Best(); best != nil {
		var ok bool
		if truePositives, ok = l.run.Tester.Entailed(*best, pos); ok {
			falsePositives, ok = l.run.Tester.Entailed(*best, neg)
		}
		if !ok {
			return false
		}
	}
	l.heldOut = &Score{truePositives, len(pos) - truePositives, len(neg) - falsePositives, falsePositives}
	return true
}

// scoreHeldOutIfQuick keeps a program that will soon be beaten, and may loop on every example, from holding up the search.
func (l *learner) scoreHeldOutIfQuick() {
	if allowed := eventScoring + l.clock.elapsed()/10 - l.scoring; allowed > 0 {
		ration := startClock(context.Background(), allowed)
		l.task.StopWhen(func() bool { return l.clock.expired() || ration.expired() })
		l.scoreHeldOut()
		l.task.StopWhen(l.run.ProofStopped)
		l.scoring += ration.elapsed()
	}
}

func (l *learner) scoreHeldOutAtLast() {
	grace := startClock(context.Background(), heldOutGrace)
	l.task.StopWhen(func() bool { return l.clock.expired() && grace.expired() })
	if !l.scoreHeldOut() {
		l.diagnostics.Add(diagnostic.Warning, diagnostic.Start(task.TestFile), "the run was stopped before the held-out examples were scored: allow more time")
	}
}

// result returns what the run would give if it ended now. It shares no memory with the learner.
func (l *learner) result() Result {
	result := Result{Status: l.status, Program: l.program, Diagnostics: slices.Clone(l.diagnostics)}
	if l.task != nil {
		result.Train = Score{FN: len(l.task.Pos), TN: len(l.task.Neg)}
	}
	if l.run != nil {
		result.Stats = Stats{Tested: l.run.Tested, Size: l.run.Size(), Pruned: l.run.Pruned()}
		if best := l.run.Best(); best != nil {
			result.Size, result.Train = best.Program.Size(), scoreOf(best)
		}
	}
	if l.heldOut != nil {
		heldOut := *l.heldOut
		result.Test = &heldOut
	}
	if output := strings.TrimRight(l.output, "\n"); output != "" {
		result.Diagnostics.Add(diagnostic.Info, diagnostic.Start(task.BackgroundFile), "the background wrote:\n%s", output)
	}
	result.Stats.Seconds = l.clock.elapsed().Seconds()
	return result
}
