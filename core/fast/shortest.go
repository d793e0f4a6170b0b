package fast

import (
	"poppi/core/body"
	"poppi/core/hypothesis"
	"poppi/core/relation"
	"poppi/core/skeleton"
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

// minWeight is the least that a useful part of this skeleton and size unfolds to.
func (s *searcher) minWeight(outline skeleton.Skeleton, size int) int {
	if outline.HasRecursiveInvention() || !s.parts.mustCoverAll(size, outline.Clauses()) {
		return 0
	}
	return s.shortest.weight(outline.Clauses() == 1+len(outline.Inventions))
}

// shortestFamilies returns the searches that raise the bounds, a length at a time, for the sake of another family.
func (s *searcher) shortestFamilies(invention *family) (families []*family) {
	if s.run.Noisy || len(s.targets) > 1 || len(s.neg) == 0 || s.rules.tooShort.Off {
		return nil
	}
	add := func(bound *int, onePositive bool) {
		f := &family{size: max(1, *bound), lastSize: hypothesis.MaxVars, serves: invention}
		f.search = func(length int) {
			if !s.isNarrow(length) || s.hasQuery(length, onePositive) {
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
func (s *searcher) isNarrow(length int) bool {
	widest := 0
	for _, symbol := range s.background {
		widest = max(widest, symbol.Arity)
	}
	return s.targets[0].symbol.Arity+length*(widest-1) <= hypothesis.MaxVars
}

// hasQuery reports whether a consistent clause of a length covers the sample's positives, or the first of them.
func (s *searcher) hasQuery(length int, onePositive bool) (exists bool) {
	sample := s.parts.sample
	problem := sample.problem(0, length, s.background)
	problem.Relaxed, problem.CoverAll = true, true
	if onePositive {
		problem.Cover, problem.Positives = &relation.Table{Width: problem.Head.Arity}, 1
		problem.Cover.Add(0, s.args(s.pos[sample.pos[0]]))
	}
	problem.Yield = func(found *body.Found) {
		exists = exists || !sample.admitsNegative(0, s.prover(0, found.Run))
		found.Stop = exists
	}
	s.each(problem)
	return exists
}
