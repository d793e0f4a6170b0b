package fast

import (
	"slices"

	"poppi/core/body"
	"poppi/core/relation"
)

// The efforts that one call of a recursive invention may take: to keep its bindings, and to refute a clause.
const bindingEffort, refutingEffort, lastEffort = 12_000, 600, 4_000_000

// eachOverRecursion solves a problem whose library is recursive. A recursion with very many answers makes bindings
// dear, but mostly proves a negative early on. So if bindings prove dear, whole clauses are run in haste instead.
func (s *searcher) eachOverRecursion(target int, problem *body.Problem) {
	yield := problem.Yield
	hasty := *problem
	hasty.Abandoned = func() bool { return s.world.Haste.Cut }
	hasty.Yield = func(found *body.Found) {
		if !s.world.Haste.Cut {
			s.inHaste(0, func() { yield(found) })
		}
	}
	if cut := s.inHaste(bindingEffort, func() { s.each(&hasty) }); !cut {
		return
	}
	cover, refuters := problem.Cover, slices.Clone(s.parts.sample.neg)
	problem.Cover, problem.Exclude = cover.Loosened(), relation.GeneralTable(cover.Width)
	problem.Yield = func(found *body.Found) {
		var needed []relation.Term
		if problem.CoverAll {
			needed = cover.Row(0)
		}
		if s.isRefutedShallowly(target, s.prover(target, found.Run), needed, refuters) {
			s.rules.shallow.Pruned++
		} else {
			yield(found)
		}
	}
	s.each(problem)
}

// inHaste runs f with an effort for each recursive call (0: no bound), and reports whether one was cut short.
func (s *searcher) inHaste(effort int, f func()) (cut bool) {
	outer := s.world.Haste
	s.world.Haste = relation.Haste{Effort: effort}
	f()
	cut, s.world.Haste = s.world.Haste.Cut, outer
	return cut
}

// isRefutedShallowly runs a program with ever more effort, until it proves one of some negatives, misses the needed
// positive if there is one, or is not cut short. It moves a negative that it proves to the front.
func (s *searcher) isRefutedShallowly(target int, proves func([]relation.Term) bool, needed []relation.Term, negatives []int) bool {
	effort := refutingEffort
	try := func(args []relation.Term) (proved, cut bool) {
		cut = s.inHaste(effort, func() {
			s.world.Haste.Until = s.world.Work + 2*effort
			proved = proves(args)
		})
		return proved, cut && !proved
	}
	// The examples are alike, so one that is cut short calls for more effort rather than for the next.
	for place := 0; (place < len(negatives) || needed != nil) && effort < lastEffort && !s.pause(); {
		proved, cut := false, false
		if place < len(negatives) && int(s.neg[negatives[place]].target) == target {
			if proved, cut = try(s.args(s.neg[negatives[place]])); proved {
				negatives[0], negatives[place] = negatives[place], negatives[0]
				return true
			}
		}
		if !cut {
			place++
		}
		if needed != nil {
			covered, cutToo := try(needed)
			if !covered && !cutToo {
				return true
			} else if covered {
				needed = nil
			}
			cut = cut || cutToo && place >= len(negatives)
		}
		if cut {
			effort *= 4
		}
	}
	return false
}
