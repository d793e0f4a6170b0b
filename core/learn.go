package core

import (
	"context"
	"time"

	"poppi/core/diagnostic"
	"poppi/core/explain"
	"poppi/core/fast"
	"poppi/core/paper"
	"poppi/core/search"
	"poppi/core/task"
)

var strategies = map[Strategy]search.Strategy{Fast: fast.Search, Paper: paper.Search}

// A learner is the state of one call of Learn.
type learner struct {
	options     Options
	clock       *clock
	task        *task.Task
	run         *search.Run
	status      Status
	diagnostics diagnostic.List
	output      string

	// The best program's text and held-out score are worked out once. heldOut is nil until then.
	program   string
	heldOut   *Score
	scoring   time.Duration
	lastEvent time.Duration
}

// Learn searches for the cheapest program that explains the task's examples. If ctx ends or the timeout passes, it
// returns the best program so far. A bad task gives a Result with diagnostics. Calls may overlap.
func Learn(ctx context.Context, files Task, options Options) (result Result) {
	l := &learner{options: options, clock: startClock(ctx, options.Timeout)}
	defer func() {
		if cause := recover(); cause != nil {
			result = l.afterFault(cause)
		}
	}()

	if !l.load(files) {
		return l.result()
	}
	complete, limited := l.search(search.DisabledIn(ctx))
	l.status = l.statusAfter(complete)
	l.diagnostics = append(l.diagnostics, explain.Run(l.run, explain.Context{
		Exhausted: l.status == Exhausted, Limited: limited, Search: strategies[Fast], Expired: l.poll,
	})...)
	l.scoreHeldOutAtLast()
	return l.result()
}

// Check returns what Learn would report before it starts to search.
func Check(ctx context.Context, files Task, options Options) (diagnostics diagnostic.List) {
	l := &learner{options: options, clock: startClock(ctx, options.Timeout)}
	defer func() {
		if cause := recover(); cause != nil {
			diagnostics = l.afterFault(cause).Diagnostics
		}
	}()
	l.load(files)
	return l.result().Diagnostics
}

// Decode turns a file into text as the learner does: from UTF-8, UTF-16 or Windows-1252, with any line ends.
func Decode(data []byte) string { return task.Decode(data) }

func (t Task) files() task.Files {
	return task.Files{Background: t.Background, Examples: t.Examples, Bias: t.Bias, Test: t.Test, Others: t.Files}
}

func (l *learner) load(files Task) bool {
	l.status = Invalid
	options := &l.options
	if options.Strategy == "" {
		options.Strategy = Fast
	}
	if strategies[options.Strategy] == nil {
		l.diagnostics.Add(diagnostic.Error, diagnostic.Start(task.BiasFile), "there is no strategy %q: choose %s or %s", options.Strategy, Fast, Paper)
		return false
	}
	l.task, l.diagnostics = task.Load(files.files(), task.Options{
		MaxVars: options.MaxVars, MaxBody: options.MaxBody, MaxClauses: options.MaxClauses,
		Noisy: options.Noisy, FunctionalTest: options.FunctionalTest, Interrupted: l.clock.expired,
	})
	if l.clock.hasExpired {
		l.status, l.task, l.diagnostics = Partial, nil, cutShort(l.diagnostics)
	}
	if l.task == nil {
		return false
	}
	l.status, l.output = Partial, l.task.Machine.Output()
	return true
}

// search runs the strategy. complete says that it ruled out everything cheaper than the best solution; limited says
// that a limit kept it from doing so.
func (l *learner) search(disabled []string) (complete, limited bool) {
	config := search.Config{Interrupted: l.poll, OnSize: l.onSize, OnBest: l.onBest, Trace: l.options.Trace, Disabled: disabled}
	if l.options.OnEvent != nil {
		config.OnStep = l.onStep
	}
	// When there can be no solution, the search is only for a consistent program to show.
	config.Brief = l.task.Unsolvable
	l.run = search.New(l.task, config)
	l.task.StopWhen(l.run.ProofStopped)
	complete, err := strategies[l.options.Strategy](l.run)
	l.output = l.task.Machine.Output()

	if l.task.Machine.IsNearlyFull() {
		err = errTermMemory
	}
	limits := limitsMet(l.task.Bias, err)
	l.diagnostics = append(l.diagnostics, limits...)
	if l.task.Unsolvable && l.run.Bound() == search.NoSolution {
		return true, false
	}
	return complete && err == nil && len(limits) == 0 && !l.run.WasStopped(), len(limits) > 0
}

func (l *learner) statusAfter(complete bool) Status {
	switch solved := l.run.Bound() != search.NoSolution; {
	case solved && complete:
		return Optimal
	case solved:
		return Solution
	case complete:
		return Exhausted
	}
	return Partial
}
