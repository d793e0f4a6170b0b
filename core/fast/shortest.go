package fast

import (
	"poppi/core/body"
	"poppi/core/hypothesis"
	"poppi/core/relation"
)

// shortestQueries bounds from below the length of a consistent clause with any number of variables. Without
// recursion, each proof of a program is such a clause once the invented predicates are unfolded. So this answers
// the paper's "Inefficient PI": one search over unfolded forms rules out all the ways to fold them.
type shortestQueries struct {
	// forAll is for a clause that covers every positive, and forOne for one that covers a certain positive.
	forAll, forOne int
}

// weight is the least that a complete program unfolds to. With one clause a predicate, it has one unfolding.
func (q shortestQueries) weight(oneUnfolding bool) int {
	if oneUnfolding {
		return max(q.forAll, q.forOne)
	}
	return q.forOne
}

// minWeight is the least that a wanted program unfolds to.
func (s *searcher) minWeight(wanted demand) int {
	if !wanted.unfolds {
		return 0
	}
	return s.shortest.weight(wanted.oneWay)
}

// queryEffort is what mayUnfoldToQuery spends before it gives a library the benefit of the doubt.
const queryEffort = 100_000

// mayUnfoldToQuery asks the same of a library that is still to be built on: whether so many calls of its symbols
// can tell the examples apart at all.
func (s *searcher) mayUnfoldToQuery(lib *library, calls int, wanted demand) (may bool) {
	weight := s.minWeight(wanted)
	if weight <= calls || !s.isNarrow(lib.symbols, calls) {
		return true
	}
	problem, deadline := s.queryProblem(lib.symbols, !wanted.oneWay), s.ownWork()+queryEffort
	problem.MinWeight = weight
	problem.Yield = func(found *body.Found) { may, found.Stop = true, true }
	problem.Abandoned = func() bool {
		may = may || s.ownWork() > deadline
		return may
	}
	for problem.Length = 1; problem.Length <= calls && !may; problem.Length++ {
		s.each(problem)
	}
	return may || !prunes(s.rules.tooShort)
}

// shortestFamilies returns the searches that raise the bounds, a length at a time, for the sake of another family.
// With non_datalog there are none: an invention may leave an output unbound, and so unfold against the directions.
func (s *searcher) shortestFamilies(invention *family) (families []*family) {
	if s.run.Noisy || len(s.targets) > 1 || len(s.neg) == 0 || s.bias.NonDatalog || s.rules.tooShort.Off {
		return nil
	}
	add := func(bound *int, onePositive bool) {
		f := &family{size: max(1, *bound), lastSize: hypothesis.MaxVars, serves: invention}
		f.search = func(length int) {
			if !s.isNarrow(s.background, length) || s.hasQuery(length, onePositive) {
				f.lastSize = 0
			} else if !s.halted() {
				*bound = length + 1
				if len(s.pos) == 1 {
					s.shortest.forOne = *bound
				}
			}
		}
		families = append(families, f)
	}
	add(&s.shortest.forAll, false)
	if s.bias.MaxClauses != 2 && len(s.pos) > 1 {
		add(&s.shortest.forOne, true)
	}
	return families
}

// isNarrow reports whether every connected body of a length fits in the variables that a clause can hold.
func (s *searcher) isNarrow(symbols []body.Symbol, length int) bool {
	widest := 0
	for _, symbol := range symbols {
		widest = max(widest, symbol.Arity)
	}
	return s.targets[0].symbol.Arity+length*(widest-1) <= hypothesis.MaxVars
}

// queryProblem asks for consistent clauses, beyond the bias's bounds, that cover the sample's positives or the first of them.
func (s *searcher) queryProblem(symbols []body.Symbol, onePositive bool) *body.Problem {
	sample := s.parts.sample
	problem := sample.problem(0, 0, symbols)
	problem.Relaxed, problem.CoverAll = true, true
	if onePositive {
		problem.Cover, problem.Positives = &relation.Table{Width: problem.Head.Arity}, 1
		problem.Cover.Add(0, s.args(s.pos[sample.pos[0]]))
	}
	return problem
}

// hasQuery reports whether a clause of a length answers queryProblem, and proves no other negative either.
func (s *searcher) hasQuery(length int, onePositive bool) (exists bool) {
	problem := s.queryProblem(s.background, onePositive)
	problem.Length = length
	problem.Yield = func(found *body.Found) {
		exists = exists || !s.parts.sample.admitsNegative(0, s.prover(0, found.Run))
		found.Stop = exists
	}
	s.each(problem)
	return exists
}
