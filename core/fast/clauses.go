package fast

import (
	"poppi/core/bitset"
	"poppi/core/body"
	"poppi/core/hypothesis"
	"poppi/core/search"
)

// clauses searches the parts that are one clause.
type clauses struct {
	s      *searcher
	family *family
	// work holds what the last two sizes took, the later first.
	work [2]int
}

// search finds the parts of a size. Once a size takes little more than the one before, the examples end most bodies
// before the length does, and each larger size would walk the same ones again. So it takes all the rest in one pass.
func (c *clauses) search(size int) {
	s, largest, before := c.s, size, c.s.ownWork()
	if c.work[0] > timeSlice && 2*c.work[0] < 5*c.work[1] && s.run.Bound() < search.NoSolution && prunes(s.rules.onePass) {
		largest = max(size, min(c.family.lastSize, s.run.Bound()-1))
	}
	// A body that the sample took for consistent was not extended, so a pass that finds it wrong must be repeated.
	for negatives := -1; negatives < len(s.parts.sample.neg) && (negatives < 0 || largest > size); {
		negatives = len(s.parts.sample.neg)
		for target := range s.targets {
			s.searchLastClause(target, s.library, size, largest)
		}
	}
	if !s.halted() {
		c.work, c.family.size = [2]int{s.ownWork() - before, c.work[0]}, largest
		s.parts.settle(false)
	}
}

// fallback looks for a consistent clause to show while there is no solution. It is needed when max_clauses is 1,
// since the search for a solution then passes over every clause that misses a positive.
type fallback struct {
	s      *searcher
	sample *sample
	// most is how many positives of the sample the best clause covers.
	most int
}

const fallbackPositives = 64

func (f *fallback) search(size int) {
	s := f.s
	if f.sample == nil {
		f.sample = s.newSample(fallbackPositives, firstNegatives)
	}
	for target := range s.targets {
		problem := f.sample.problem(target, size-1, s.background)
		problem.Promising = func(covered bitset.Set, _ int) bool { return covered.Len() > f.most }
		problem.Yield = func(found *body.Found) {
			if !f.sample.admitsNegative(target, s.prover(target, found.Run)) {
				f.most = found.Covered.Len()
				s.run.Offer(hypothesis.Program{found.Clause.Clone()})
			}
		}
		s.each(problem)
	}
}
