package fast

import (
	"iter"
	"slices"

	"poppi/core/relation"
	"poppi/core/search"
)

const (
	// timeSlice is the work that a family does in one turn.
	timeSlice = 20_000
	// maxHandicap bounds how much less of the processor a family gets for being at a larger size than another.
	maxHandicap = 8
	// patience is the work after which a search that has no solution yet favours the family that scouts.
	patience = 10_000_000
	// workPerBody is what making and testing a body costs beside its lookups.
	workPerBody = 4
)

// family is a class of programs that is searched size by size.
type family struct {
	// size is the one that it is at; all smaller are done.
	size, lastSize int
	search         func(size int)
	// after holds the families into which the rules turn its programs. They must be done with the smaller sizes.
	after []*family
	// serves, if set, is the family that this one only speeds up. Its sizes are not costs.
	serves *family
	// fewestClauses is positive if it yields parts.
	fewestClauses int
	// exact says that it searches the whole task, and so is needed only while there is doubt.
	exact bool
	// spare says that no proof needs it, so it gets a small share, and only while there is no solution.
	spare bool
	// scouts says that its sizes are far cheaper than those of a recursion, so that it may find a solution well ahead.
	scouts bool

	// worked is its work up to the start of its turn, and clock the same with handicaps.
	worked, clock int
	resume        func() (struct{}, bool)
	stop          func()
	yield         func(struct{}) bool
}

// scheduler runs families as coroutines. Turns are measured in work, not time, so that a run repeats exactly.
type scheduler struct {
	families []*family
	current  *family
	turnEnds int
	// exactSize is the size that the paper strategy is at.
	exactSize int
	// cancelled says that the current family must return; restart, that all must start again.
	cancelled, restart bool
}

func (s *searcher) work() int { return s.world.Work + workPerBody*s.run.Tested }

// ownWork is the work of the current family alone.
func (s *searcher) ownWork() int {
	return s.scheduler.current.worked + s.work() - (s.scheduler.turnEnds - timeSlice)
}

// halted reports whether the current family must return.
func (s *searcher) halted() bool { return s.scheduler.cancelled || s.scheduler.restart || s.err != nil }

// pause ends the current family's turn if it is due, and reports whether the family must return.
func (s *searcher) pause() bool {
	if s.work() >= s.scheduler.turnEnds && !s.halted() {
		s.endTurn()
	}
	return s.halted()
}

func (s *searcher) endTurn() {
	haste := s.world.Haste
	s.world.Haste = relation.Haste{}
	if !s.scheduler.current.yield(struct{}{}) {
		s.scheduler.cancelled = true
	}
	s.world.Haste = haste
}

// isActive reports whether a family still has sizes that matter.
func (s *searcher) isActive(f *family) bool {
	switch {
	case f.size > f.lastSize:
		return false
	case f.serves != nil:
		return s.isActive(f.serves)
	case f.spare:
		return s.run.Bound() == search.NoSolution && f.worked < 5*leastEffort+s.work()/16
	case f.exact:
		return s.doubt < s.run.Bound()
	}
	return f.size < s.run.Bound()
}

func (s *searcher) isReady(f *family) bool {
	return s.isActive(f) && !slices.ContainsFunc(f.after, func(other *family) bool { return s.isActive(other) && other.size < f.size })
}

// frontier is the least size that a part not yet known can have, if it has at most so many clauses (0: any number).
func (s *searcher) frontier(clauses int) int {
	least := search.NoSolution
	for _, f := range s.scheduler.families {
		if f.fewestClauses > 0 && f.size <= f.lastSize && (clauses == 0 || f.fewestClauses <= clauses) {
			least = min(least, f.size)
		}
	}
	return least
}

// runFamilies searches until nothing cheaper than the best solution is left, and reports whether it got there.
func (s *searcher) runFamilies() (complete bool) {
	lasting := s.lastingFamilies()
	defer func() { s.dismiss(s.scheduler.families) }()
	for {
		s.scheduler.restart = false
		s.scheduler.families = s.allFamilies(lasting)
		s.parts.settle(false)
		for !s.scheduler.restart {
			if s.err != nil || s.run.Stopped() {
				return false
			}
			if lasting.exact.size > lasting.exact.lastSize {
				return true
			}
			if !s.takeTurn() {
				if settled := s.parts.finish(); !s.scheduler.restart && !s.isActive(lasting.exact) {
					return settled && !s.run.Stopped()
				}
			}
		}
		s.dismiss(slices.DeleteFunc(s.scheduler.families, lasting.has))
	}
}

// dismiss unwinds families.
func (s *searcher) dismiss(families []*family) {
	for _, f := range families {
		if f.stop != nil {
			s.scheduler.current, s.scheduler.cancelled = f, true
			f.stop()
		}
	}
	s.scheduler.cancelled = false
}

// takeTurn runs the family that has had least, and reports whether there was one.
func (s *searcher) takeTurn() bool {
	var next *family
	smallest := search.NoSolution
	for _, f := range s.scheduler.families {
		if !s.isReady(f) {
			continue
		}
		if next == nil || f.clock < next.clock {
			next = f
		}
		if f.serves == nil && !f.exact && !f.spare {
			smallest = min(smallest, f.size)
		}
	}
	if next == nil {
		return false
	}
	for _, f := range s.scheduler.families {
		f.clock = max(f.clock, next.clock) // waiting earns no credit
	}
	if smallest < search.NoSolution {
		s.run.Reached(smallest)
	}
	handicap := s.handicap(next, smallest)
	before, inferences := s.work(), s.world.Inferences
	s.scheduler.current, s.scheduler.turnEnds = next, before+timeSlice
	if s.resume(next); next.exact && smallest == search.NoSolution {
		s.run.Reached(s.scheduler.exactSize)
	}
	next.worked += s.work() - before
	s.run.Overran(s.work() - s.scheduler.turnEnds - (s.world.Inferences - inferences)) // the engine polls by itself
	next.clock += (1 + s.work() - before) * handicap
	if !s.halted() {
		s.parts.tend()
	}
	return true
}

// handicap is how many times a family's work is charged to it, when the smallest size of any family is given.
func (s *searcher) handicap(f *family, smallest int) int {
	switch {
	case (f.scouts || f.serves != nil) && s.run.Bound() == search.NoSolution && s.work() > patience:
		return 1
	case f.spare:
		return 2 * maxHandicap
	case f.serves != nil:
		return 4
	}
	return 2 * min(maxHandicap, 1<<min(max(0, f.size-smallest), maxHandicap))
}

func (s *searcher) resume(f *family) {
	if f.resume == nil {
		f.resume, f.stop = iter.Pull(func(yield func(struct{}) bool) {
			for f.yield = yield; !s.scheduler.cancelled; s.endTurn() {
				if f.search(f.size); !s.halted() {
					f.size++
					s.parts.forgetVerdicts()
				}
			}
		})
	}
	f.resume()
}

// isSearching reports whether some family has more to do.
func (s *searcher) isSearching() bool { return slices.ContainsFunc(s.scheduler.families, s.isActive) }
