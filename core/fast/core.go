package fast

import (
	"poppi/core/body"
	"poppi/core/skeleton"
)

// cores bounds from below the size of a consistent program with one clause for each predicate. Any consistent
// program holds such a core: keep one base clause of each predicate, and it proves no more than before.
type cores struct {
	sample *sample
	// least is a size that no consistent core is below, and found says that it will not rise.
	least int
	found bool
}

// coreNegatives is how many negatives a core is tried on. More could only raise the bound.
const coreNegatives = 64

func (s *searcher) boundsCores() bool { return !s.run.Noisy && !s.rules.core.Off }

// mayHaveCore reports whether a program of a skeleton and size has room for a consistent core.
func (s *searcher) mayHaveCore(outline skeleton.Skeleton, size int) bool {
	extra, c := outline.Clauses()-1-len(outline.Inventions), &s.cores
	if extra == 0 || len(outline.Inventions) == 0 || !s.boundsCores() || len(s.targets) > 1 || !s.namesAreFree() {
		return true
	}
	if c.sample == nil {
		c.sample, c.least = s.newSample(0, coreNegatives), 2
	}
	room := size - 2*extra
	for !c.found && c.least <= room && !s.halted() {
		// Another family may be at the same size meanwhile.
		if tried := c.least; s.hasCore(tried) {
			c.found = true
		} else if !s.halted() {
			c.least = max(c.least, tried+1)
		}
	}
	return c.least <= room || !prunes(s.rules.core)
}

// hasCore reports whether a consistent core of a size may exist, given that no smaller does.
func (s *searcher) hasCore(size int) (exists bool) {
	for clauses := 1; 2*clauses <= size && (s.bias.MaxClauses == 0 || clauses < s.bias.MaxClauses) && !exists; clauses++ {
		for _, outline := range s.skeletonsWith(clauses) {
			if outline.Clauses() > 1+len(outline.Inventions) {
				continue
			}
			s.eachLibrary(outline, demand{size: size}, func(lib *library) {
				exists = exists || s.hasConsistentClause(s.cores.sample, 0, lib, size-lib.size-1)
			})
		}
	}
	// A definition that never holds is in no library, but a core may have one.
	return exists || s.sawEmptyDefinition
}

// hasConsistentClause reports whether a target has a clause of a length that proves no negative of a sample, given
// that it has no shorter one.
func (s *searcher) hasConsistentClause(sample *sample, target int, lib *library, length int) (exists bool) {
	problem := sample.problem(target, length, lib.symbols)
	problem.Cover, problem.Positives = nil, 0
	problem.Yield = func(found *body.Found) { exists, found.Stop = true, true }
	s.each(problem)
	return exists
}
