package fast

import (
	"slices"

	"poppi/core/body"
	"poppi/core/relation"
)

// dearBases is the other way to find base clauses, for recursive clauses whose subgoals have variables and are so
// many that searching over them is dear: list the consistent ones once, and refute each program shallowly.
type dearBases struct {
	bySize map[int][]relation.Clause
	// refuters are negatives of the target.
	refuters []int
}

// dearEffort is what the search over subgoals may always spend.
const dearEffort = 12_000

// isDear searches the subgoals for base clauses of a size, and reports whether it gave up, as the other way is
// cheaper. With directions it never is, since a subgoal's variables are then only outputs.
func (a *attempt) isDear(size int) bool {
	s, b := a.s, &a.bases
	if s.run.Noisy || s.rules.shallow.Off || a.shape.Bases > 1 || b.valid || s.targets[a.target].symbol.Inputs != 0 {
		return false
	}
	cut := s.inHaste(dearEffort, func() { a.graph(&b.pos, 0, a.sample.examples.pos[a.sample.pos[0]]) })
	if b.pos.fresh[0] = !cut; b.pos.made[0].IsGround() {
		return false
	}
	if cut {
		return true
	}
	if _, listed := a.dear.bySize[size]; !listed && a.searchesBasesWithin(size, dearEffort) {
		return false
	}
	return !a.searchesBasesWithin(size, dearEffort+2*refutingEffort*len(a.consistentBases(size)))
}

func (a *attempt) searchesBasesWithin(size, effort int) bool {
	b, deadline := &a.bases, a.s.ownWork()+effort
	b.abandoned = func() bool { return a.s.ownWork() > deadline }
	a.hasBases(size)
	b.valid, b.abandoned = !b.abandoned(), nil
	return b.valid
}

// provesNegativeEarly reports whether a base clause that is dear to try on a positive soon proves a sampled negative.
func (a *attempt) provesNegativeEarly(candidate *base) (proved bool) {
	s, sample := a.s, a.sample
	if s.run.Noisy || s.rules.shallow.Off {
		return false
	}
	inHaste := func(graph *relation.Graph) (cut bool) {
		return s.inHaste(4*refutingEffort, func() { proved = graph.Proves(candidate.run, a.recursive) })
	}
	if !inHaste(a.graph(&a.bases.pos, 0, sample.examples.pos[sample.pos[0]])) && !proved {
		return false
	}
	for place, index := range sample.neg {
		if inHaste(a.graph(&a.bases.neg, place, sample.examples.neg[index])); proved {
			return prunes(s.rules.shallow)
		}
	}
	return false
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
		if !s.isRefutedShallowly(a.target, proves, needed, a.dear.refuters) {
			return false
		}
	}
	return prunes(s.rules.shallow)
}

// consistentBases lists the base clauses of a size that by themselves prove none of the attempt's refuters.
func (a *attempt) consistentBases(size int) []relation.Clause {
	if listed, known := a.dear.bySize[size]; known {
		return listed
	}
	s := a.s
	if a.dear.bySize == nil {
		a.dear.bySize = map[int][]relation.Clause{}
		for index, one := range s.neg {
			if int(one.target) == a.target && len(a.dear.refuters) < coreNegatives {
				a.dear.refuters = append(a.dear.refuters, index)
			}
		}
	}
	var listed []relation.Clause
	problem := a.sample.problem(a.target, size-1, a.lib.symbols)
	problem.Cover, problem.Exclude = nil, relation.GeneralTable(problem.Head.Arity)
	problem.Yield = func(found *body.Found) {
		if !s.isRefutedShallowly(a.target, s.prover(a.target, found.Run), nil, a.dear.refuters) {
			listed = append(listed, relation.Clause{Steps: slices.Clone(found.Run.Steps), Width: found.Run.Width})
		}
	}
	s.each(problem)
	a.dear.bySize[size] = listed
	return listed
}
