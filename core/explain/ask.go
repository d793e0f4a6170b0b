package explain

import (
	"poppi/core/search"
	"poppi/core/task"
	"poppi/core/test"
)

// A finding is the outcome of a brief search. It may have neither a solution nor a proof that there is none.
type finding struct {
	solution  *test.Outcome
	exhausted bool
}

// ask searches a changed copy of the task briefly. Without noise, it ends at the first solution, or past the given size.
func (e *explainer) ask(changed *task.Task, size int) finding {
	if changed == nil || e.Expired() {
		return finding{}
	}
	var run *search.Run
	isAnswered := func() bool {
		return run != nil && !run.Noisy && (run.Bound() != search.NoSolution || run.Size() > size)
	}
	changed.StopWhen(e.Expired)
	defer changed.StopWhen(e.Expired)
	run = search.New(changed, search.Config{Brief: true, Interrupted: func() bool { return isAnswered() || e.Expired() }})
	changed.StopWhen(run.ProofStopped)
	complete, err := e.Search(run)
	if run.Bound() != search.NoSolution {
		return finding{solution: run.Best()}
	}
	return finding{exhausted: complete && err == nil && !run.WasStopped() && changed.Bias.Failure() == nil}
}
