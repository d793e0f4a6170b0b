package fast

import (
	"slices"

	"poppi/core/body"
	"poppi/core/relation"
)

// The efforts that one call of a recursive invention may take: to keep its bindings, and to refute a clause.
const bindingEffort, dearEffort, refutingEffort, lastEffort = 12_000, 12_000, 600, 4_000_000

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
	for effort, undecided := refutingEffort, true; undecided && effort < lastEffort && !s.pause(); effort *= 8 {
		try := func(args []relation.Term) (proved, cut bool) {
			cut = s.inHaste(effort, func() {
				s.world.Haste.Until = s.world.Work + 2*effort
				proved = proves(args)
			})
			return proved, cut && !proved
		}
		undecided = false
		// The negative that did it last time is the likeliest, then the positive.
		for place := 0; place <= len(negatives); place++ {
			if needed != nil && place == min(1, len(negatives)) {
				proved, cut := try(needed)
				if !proved && !cut {
					return true
				}
				undecided = undecided || cut
			}
			if place < len(negatives) && int(s.neg[negatives[place]].target) == target {
				proved, cut := try(s.args(s.neg[negatives[place]]))
				if proved {
					negatives[0], negatives[place] = negatives[place], negatives[0]
					return true
				}
				undecided = undecided || cut
			}
		}
	}
	return false
}

// isDear reports whether the subgoals that the recursive clauses at hand reach are too many to list in haste.
func (a *attempt) isDear() bool {
	if a.s.run.Noisy || a.s.rules.shallow.Off {
		return false
	}
	cut := a.s.inHaste(dearEffort, func() { a.graph(&a.bases.pos, 0, a.sample.examples.pos[a.sample.pos[0]]) })
	a.bases.pos.fresh[0] = !cut
	return cut
}

// refutesEveryBase reports whether each base clause of a size is refuted shallowly beside the recursive clauses at hand.
func (a *attempt) refutesEveryBase(size int) bool {
	s, head := a.s, a.s.targets[a.target].symbol
	needed := s.args(a.sample.examples.pos[a.sample.pos[0]])
	for _, base := range a.consistentBases(size) {
		program := s.world.Define(head.Arity, append(slices.Clip(a.recursive), base))
		proves := func(args []relation.Term) bool {
			answers, _ := program.Call(args)
			return len(answers) > 0
		}
		if !s.isRefutedShallowly(a.target, proves, needed, a.refuters) {
			return false
		}
	}
	return prunes(s.rules.shallow)
}

// consistentBases lists the base clauses of a size that by themselves prove none of the attempt's refuters.
func (a *attempt) consistentBases(size int) []relation.Clause {
	if listed, known := a.consistent[size]; known {
		return listed
	}
	s := a.s
	if a.consistent == nil {
		a.consistent = map[int][]relation.Clause{}
		for index, one := range s.neg {
			if int(one.target) == a.target && len(a.refuters) < coreNegatives {
				a.refuters = append(a.refuters, index)
			}
		}
	}
	var listed []relation.Clause
	problem := a.sample.problem(a.target, size-1, a.lib.symbols)
	problem.Cover, problem.Exclude = nil, relation.GeneralTable(problem.Head.Arity)
	problem.Yield = func(found *body.Found) {
		if !s.isRefutedShallowly(a.target, s.prover(a.target, found.Run), nil, a.refuters) {
			listed = append(listed, relation.Clause{Steps: slices.Clone(found.Run.Steps), Width: found.Run.Width})
		}
	}
	s.each(problem)
	a.consistent[size] = listed
	return listed
}
