package oracle

import (
	"cmp"
	"slices"

	"poppi/core/hypothesis"
	"poppi/core/search"
	"poppi/core/space"
	"poppi/core/test"
)

// An answer is the cheapest solution of a task. With none, its cost is search.NoSolution.
type answer struct {
	cost    int
	program string
	// fault is set if the tester disagreed with the model.
	fault string
}

// The oracle gives up on a task after so much work. Modelling a program is one unit.
const (
	maxWork     = 10_000
	workPerTest = 40
)

// A solver tries every program of a task, in order of size.
type solver struct {
	*problem
	tester *test.Tester
	best   answer
	work   int
}

// solve reports false if the task is invalid, or too large.
func (p *problem) solve() (best answer, ok bool) {
	loaded := p.load(p.files())
	if loaded == nil {
		return answer{}, false
	}
	s := &solver{problem: p, tester: test.New(loaded), best: answer{cost: search.NoSolution}}
	if p.noisy {
		s.try(hypothesis.Program{})
	} else if p.bias.MaxClauses == 0 && s.somePositiveIsOutOfReach() {
		return s.best, true
	}
	for size := 2; size < s.best.cost; size++ {
		if size > p.enumerator.largestSize() {
			return s.best, p.bias.MaxClauses > 0
		}
		for program := range p.enumerator.programs(size, cmp.Or(p.bias.MaxClauses, size)) {
			if s.try(program); size >= s.best.cost || s.work > maxWork {
				break
			}
		}
		if s.work > maxWork {
			return answer{}, false
		}
	}
	return s.best, true
}

func (s *solver) countEntailed(examples []example) (count int) {
	for _, e := range examples {
		if s.entails(e) {
			count++
		}
	}
	return count
}

func (s *solver) cost(program hypothesis.Program, errors int) int {
	if !s.noisy && errors > 0 {
		return search.NoSolution
	}
	return program.Size() + errors
}

// try scores a program by its model and, if that is good enough, runs it in Prolog.
func (s *solver) try(program hypothesis.Program) {
	s.work++
	s.model.solve(program)
	errors := 0
	if s.fidelity != unmodelled {
		errors += len(s.pos) - s.countEntailed(s.pos)
	}
	if s.fidelity == exact {
		errors += s.countEntailed(s.neg)
	}
	if s.cost(program, errors) >= s.best.cost || !space.Contains(s.bias, program) {
		return
	}
	s.work += workPerTest
	outcome, ok := s.tester.TestCheaply(program)
	if !ok {
		if s.work += maxWork/(1+s.longTests) + 1; s.work > maxWork {
			return
		}
		outcome = s.tester.Test(program)
	}
	s.work += workPerTest * outcome.Doubtful
	// A program gets no credit for a negative that it entails, but on which Prolog happens to loop or throw.
	tested := outcome.FN + outcome.FP
	for i, verdict := range outcome.Neg {
		if verdict == test.Undecided && (s.fidelity == unmodelled || s.entails(s.neg[i])) {
			tested++
		}
	}
	if s.fidelity == exact && tested != errors {
		s.best.fault = "the tester's score is not that of the least model:\n" + s.tester.Format(outcome)
	}
	if cost := s.cost(program, tested); cost < s.best.cost && !outcome.NonFunctional {
		s.best.cost, s.best.program = cost, s.tester.Format(outcome)
	}
}

// somePositiveIsOutOfReach shows that there is no solution where no bound on the clauses ends the enumeration:
// all the consistent parts together leave a positive out.
func (s *solver) somePositiveIsOutOfReach() bool {
	b := s.bias
	if s.fidelity != exact || s.caller != nil || b.Invention && b.Recursion {
		return false
	}
	isConsistent := func(program hypothesis.Program) bool {
		s.work++
		s.model.solve(program)
		return s.countEntailed(s.neg) == 0
	}
	clauses := 1
	if b.Invention {
		clauses = space.MaxGroup
	}
	var union hypothesis.Program
	open := slices.Clone(s.pos)
	defer func() { s.work = 0 }()
	for size := 2; size <= clauses*(b.MaxBody+1) && len(open) > 0; size++ {
		for part := range s.enumerator.programs(size, clauses) {
			if s.work > maxWork {
				return false
			}
			if !isConsistent(part) {
				continue
			}
			if open = slices.DeleteFunc(open, s.entails); !b.Invention {
				union = append(union, part...)
			}
		}
	}
	s.model.solve(union)
	return s.countEntailed(open) < len(open)
}
