// Package paper is the paper's strategy: generate a hypothesis, test it, and constrain the generator by its failure.
// It is the reference for the fast strategy, and takes over the tasks that the fast strategy cannot prove.
package paper

import (
	"cmp"

	"poppi/core/constrain"
	"poppi/core/generate"
	"poppi/core/hypothesis"
	"poppi/core/search"
)

// smallestSize is that of one head and one body literal.
const smallestSize = 2

// A loop is the state of one search.
type loop struct {
	run         *search.Run
	space       *generate.Space
	constraints *constrain.Store
	// instances holds the ground constraints for each number of clauses, to give to the generators of later sizes.
	instances map[int][][]generate.Pattern
	// slow holds the hypotheses of the present size that are waiting for a test with the full budget.
	slow []hypothesis.Program
	// largest is a size that the cheapest solution, if there is one, does not pass.
	largest int
	// pause reports whether the search may go on, and reached is told of each size.
	pause   func() bool
	reached func(size int)
	stopped bool
}

// Search looks for the cheapest solution, and reports whether it ruled out all that is cheaper than run.Bound.
func Search(run *search.Run) (complete bool, err error) {
	return SearchInTurns(run, func() bool { return true }, run.Reached)
}

// SearchInTurns is Search for a strategy that shares the run. It calls pause between the turns of the loop, and
// stops if that returns false. The run's bound may fall meanwhile. It tells reached of each size, and not the run.
func SearchInTurns(run *search.Run, pause func() bool, reached func(size int)) (complete bool, err error) {
	return (&loop{run: run, pause: pause, reached: reached}).search()
}

// search raises the size whenever the generator runs dry, so that the first solution is optimal.
func (l *loop) search() (complete bool, err error) {
	if err := l.prepare(); err != nil {
		return false, err
	}
	for size := smallestSize; l.goesOn(size); size++ {
		if err := l.limitSize(size); err != nil || size > l.largest {
			return err == nil && !l.stopped, err
		}
		l.reached(size)
		fewest, most := l.space.ClauseCounts(size)
		for clauses := fewest; clauses <= most && l.goesOn(size); clauses++ {
			if err := l.generateTestConstrain(size, clauses); err != nil {
				return false, err
			}
		}
		l.testSlow()
	}
	return !l.stopped, nil
}

// generateTestConstrain goes through the hypotheses of one size and one number of clauses.
func (l *loop) generateTestConstrain(size, clauses int) error {
	generator, err := l.newGenerator(size, clauses)
	if err != nil {
		return err
	}
	for l.goesOn(size) {
		program, err := generator.Next()
		if program == nil {
			return err
		}
		violations := l.violations(program)
		if violations == nil {
			l.test(program)
			violations = l.violations(program)
		}
		l.constrain(generator, violations)
	}
	return nil
}

func (l *loop) prepare() (err error) {
	var off []constrain.Kind
	for _, kind := range []constrain.Kind{constrain.Generalisation, constrain.Specialisation, constrain.Redundancy} {
		if l.run.Rule(string(kind)).Off {
			off = append(off, kind)
		}
	}
	l.constraints, l.instances = constrain.NewStore(l.run.Task, off...), map[int][][]generate.Pattern{}
	l.largest = cmp.Or(l.run.Task.Bias.MaxClauses*(l.run.Task.Bias.MaxBody+1), search.NoSolution)
	l.space, err = generate.NewSpace(l.run.Task.Bias, l.run.Stopped)
	return err
}

// goesOn is the place between two turns. It reports whether hypotheses of this size are still wanted.
func (l *loop) goesOn(size int) bool {
	l.stopped = l.stopped || size < l.run.Bound() && (!l.pause() || l.run.Stopped())
	return !l.stopped && size < l.run.Bound()
}

func (l *loop) newGenerator(size, clauses int) (*generate.Generator, error) {
	generator, err := l.space.Generator(size, clauses)
	if err != nil {
		return nil, err
	}
	const pollInterval = 256
	for i, patterns := range l.instances[clauses] {
		if generator.Forbid(patterns); i%pollInterval == pollInterval-1 && l.run.Stopped() {
			break
		}
	}
	return generator, nil
}

func (l *loop) violations(program hypothesis.Program) []constrain.Violation {
	// The size only rises and the bound only falls, so what is too wrong now stays so.
	tolerated := 0
	if l.run.Noisy {
		tolerated = max(0, l.run.Bound()-1-program.Size())
	}
	return l.constraints.Violations(program, tolerated)
}

// constrain appends the violated instances to the live solver.
func (l *loop) constrain(generator *generate.Generator, violations []constrain.Violation) {
	for _, violation := range violations {
		generator.Forbid(violation.Patterns)
		l.run.Rule(string(violation.Kind)).Pruned++
		if clauses := len(violation.Patterns); violation.Kind != constrain.Banish {
			l.instances[clauses] = append(l.instances[clauses], violation.Patterns)
		}
	}
}
