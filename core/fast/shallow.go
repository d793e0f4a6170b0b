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
		if s.isRefutedShallowly(target, found.Run, refuters, problem) {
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

// isRefutedShallowly runs a clause with ever more effort, until it proves a negative, misses a positive that it
// needs, or is not cut short. It moves a negative that it proves to the front.
func (s *searcher) isRefutedShallowly(target int, clause relation.Clause, negatives []int, problem *body.Problem) (refuted bool) {
	patiently := s.prover(target, clause)
	proves := func(args []relation.Term) bool {
		s.world.Haste.Until = s.world.Work + 2*s.world.Haste.Effort
		return patiently(args)
	}
	for effort, cut := refutingEffort, true; cut && !refuted && effort < lastEffort && !s.pause(); effort *= 8 {
		covers := true
		missesPositive := func() bool {
			return problem.CoverAll && !s.inHaste(effort, func() { covers = proves(problem.Cover.Row(0)) }) && !covers
		}
		provesNegative := func(place int) bool {
			one := s.neg[negatives[place]]
			return int(one.target) == target && proves(s.args(one))
		}
		cut = s.inHaste(effort, func() {
			for place := 0; place < len(negatives) && !refuted; place++ {
				if refuted = provesNegative(place); refuted {
					negatives[0], negatives[place] = negatives[place], negatives[0]
				} else if place == 0 {
					refuted = missesPositive()
				}
			}
		}) || !covers
	}
	return refuted
}
