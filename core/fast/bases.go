package fast

import (
	"slices"

	"poppi/core/bitset"
	"poppi/core/body"
	"poppi/core/combine"
	"poppi/core/hypothesis"
	"poppi/core/prolog"
	"poppi/core/relation"
	"poppi/core/skeleton"
)

// bases holds the base clauses that may suit the recursive clauses at hand. They depend only on what comes before
// the recursive calls, so they serve for every way to go on after the last one.
type bases struct {
	valid          bool
	candidates     []base
	pos, neg       graphs
	cover, exclude relation.Table
	verifier       *relation.Graph
	// abandoned, if set, may cut the search for candidates short.
	abandoned func() bool
}

// invalidate says that the recursive clauses have changed.
func (b *bases) invalidate() {
	b.valid = false
	clear(b.pos.fresh)
	clear(b.neg.fresh)
}

type base struct {
	clause hypothesis.Clause
	run    []relation.Clause // of one clause
	// covered and wrong are of the sample, if the recursion is in tail position.
	covered, wrong bitset.Set
}

// slack is how many examples a program of the attempt's size may get wrong.
func (a *attempt) slack() int {
	if !a.s.run.Noisy {
		return 0
	}
	return a.s.run.Bound() - 1 - a.size - a.s.settledErrors
}

// hasBases lists the base clauses, of a total size, that prove some subgoal of enough positives.
func (a *attempt) hasBases(size int) bool {
	s, b, sample := a.s, &a.bases, a.sample
	if b.valid {
		return len(b.candidates) > 0
	}
	b.valid, b.candidates = true, b.candidates[:0]
	if a.shape.Bases == 1 && !s.run.Noisy && len(sample.pos)+len(sample.neg) > 2 && !a.hasBaseForFirst(size) {
		return false
	}
	problem := sample.problem(a.target, size-1, a.lib.symbols)
	problem.Cover, problem.Abandoned = a.subgoals(sample.examples.pos, sample.pos, &b.pos, &b.cover), b.abandoned
	if !a.isTail {
		problem.Exclude = relation.GeneralTable(problem.Head.Arity)
	} else {
		problem.Exclude, problem.Noisy = a.subgoals(sample.examples.neg, sample.neg, &b.neg, &b.exclude), s.run.Noisy
	}
	problem.Yield = func(found *body.Found) {
		run := relation.Clause{Steps: slices.Clone(found.Run.Steps), Width: found.Run.Width}
		b.candidates = append(b.candidates, base{found.Clause.Clone(), []relation.Clause{run}, slices.Clone(found.Covered), slices.Clone(found.Wrong)})
	}
	if a.shape.Bases > 1 {
		for problem.Length = 1; problem.Length <= s.longestBody(skeleton.Shape{Bases: a.shape.Bases}, size); problem.Length++ {
			s.each(problem)
		}
		return len(b.candidates) > 0
	}
	if a.isTail {
		problem.Needs = s.needs(a.lib, a.written, problem.Length)
	}
	if problem.CoverAll = !s.run.Noisy; s.run.Noisy {
		problem.Promising = func(covered bitset.Set, _ int) bool { return len(sample.pos)-covered.Len() <= a.slack() }
	}
	s.each(problem)
	return len(b.candidates) > 0
}

// hasBaseForFirst reports whether a consistent base clause of at most a size proves a subgoal of the first positive.
// Mostly none does, which spares listing the subgoals of the other examples.
func (a *attempt) hasBaseForFirst(size int) (exists bool) {
	problem := a.sample.problem(a.target, 0, a.lib.symbols)
	problem.Cover, problem.Positives, problem.CoverAll = a.subgoals(a.sample.examples.pos, a.sample.pos[:1], &a.bases.pos, &a.bases.cover), 1, true
	problem.Abandoned = a.bases.abandoned
	problem.Yield = func(found *body.Found) { exists, found.Stop = true, true }
	for problem.Length = a.leastBase - 1; problem.Length < size && !exists; problem.Length++ {
		a.s.each(problem)
	}
	return exists
}

// complete finds base clauses, of a total size, for the recursive clauses at hand.
func (a *attempt) complete(size int) {
	for !a.s.halted() && a.size < a.s.run.Bound() && a.hasBases(size) {
		if a.shape.Bases > 1 {
			a.trySeveral(size)
		} else {
			a.tryEach()
		}
		if a.bases.valid {
			return
		}
	}
}

// tryEach tries each candidate as the only base clause, until the sample grows.
func (a *attempt) tryEach() {
	for i := 0; i < len(a.bases.candidates) && a.bases.valid && a.size < a.s.run.Bound(); i++ {
		candidate := &a.bases.candidates[i]
		if errors, ok := a.score(candidate, a.slack(), a.slack()); ok {
			a.submit([]*base{candidate}, errors)
		}
	}
}

// score sets the examples of the sample that a base clause proves, and counts its errors. It fails once it misses
// more than maxMissed positives, or once the errors that no other base clause could mend are more than slack.
func (a *attempt) score(candidate *base, maxMissed, slack int) (errors int, ok bool) {
	sample := a.sample
	a.s.run.Tested++
	if a.isTail {
		missed := len(sample.pos) - candidate.covered.Len()
		if errors = missed; a.s.run.Noisy {
			errors += candidate.wrong.Len()
		}
		return errors, maxMissed > slack || errors <= slack
	}
	if a.provesNegativeEarly(candidate) {
		return 1, false
	}
	for place, index := range sample.pos {
		if a.graph(&a.bases.pos, place, sample.examples.pos[index]).Proves(candidate.run, a.recursive) {
			candidate.covered.Add(place)
			continue
		}
		candidate.covered.Remove(place)
		if errors++; errors > maxMissed {
			return errors, false
		}
	}
	if maxMissed > slack {
		slack += errors
	}
	candidate.wrong = bitset.New(len(sample.neg))
	for place, index := range sample.neg {
		if a.graph(&a.bases.neg, place, sample.examples.neg[index]).Proves(candidate.run, a.recursive) {
			candidate.wrong.Add(place)
			if errors++; errors > slack {
				return errors, false
			}
		}
	}
	return errors, true
}

// trySeveral looks for a union of candidates. A proof ends in one base clause, so their coverage adds up.
func (a *attempt) trySeveral(size int) {
	s, positives := a.s, len(a.sample.pos)
	var scored []combine.Part
	var candidates []*base
	for i := range a.bases.candidates {
		candidate := &a.bases.candidates[i]
		if _, ok := a.score(candidate, max(positives, a.slack()+1), a.slack()); ok && !candidate.covered.IsEmpty() {
			scored = append(scored, combine.Part{Size: candidate.clause.Size(), Clauses: 1, Pos: candidate.covered, Neg: candidate.wrong})
			candidates = append(candidates, candidate)
		}
	}
	if len(scored) == 0 {
		return
	}
	var choice combine.Choice
	limits := combine.Limits{MaxClauses: a.shape.Bases, Below: size + 1 + a.slack(), Stopped: s.run.Stopped}
	if s.run.Noisy {
		choice = combine.Noisy(scored, positives, nil, limits)
	} else {
		choice = combine.Cover(scored, bitset.Full(positives), limits)
	}
	if s.world.Work += choice.Work; !choice.Found || len(choice.Parts) == 0 {
		return
	}
	var chosen []*base
	for _, index := range choice.Parts {
		chosen = append(chosen, candidates[index])
		choice.Cost -= scored[index].Size
	}
	a.submit(chosen, choice.Cost)
}

// submit offers a program that has so many errors on the sample, unless another example refutes it.
func (a *attempt) submit(chosen []*base, errors int) {
	s := a.s
	var clauses []hypothesis.Clause
	var run []relation.Clause
	for _, one := range chosen {
		clauses, run = append(clauses, one.clause), append(run, one.run...)
	}
	if !s.run.Noisy && a.isRefuted(run) {
		s.rules.sampling.Pruned++
		a.bases.valid = false
		return
	}
	program := a.lib.assemble(append(clauses, a.written...)...)
	if len(s.targets) == 1 {
		cost := program.Size() + errors + s.settledErrors
		s.offer(program, cost, cost)
		s.parts.forgetVerdicts()
		return
	}
	s.parts.record(program, s.provedPositives(a.target, func([]prolog.Term) bool { return true }))
}

// isRefuted runs the program on all examples, and adds the first that it gets wrong to the sample.
func (a *attempt) isRefuted(bases []relation.Clause) bool {
	if a.bases.verifier == nil {
		a.bases.verifier = a.s.world.NewGraph(a.s.targets[a.target].symbol.Arity)
	}
	proves := func(one example) bool {
		a.bases.verifier.Build(a.s.args(one), a.recursive)
		return a.bases.verifier.Proves(bases, a.recursive)
	}
	for index, one := range a.sample.examples.pos {
		if !slices.Contains(a.sample.pos, index) && !proves(one) {
			a.sample.addPositive(index)
			return true
		}
	}
	for index, one := range a.sample.examples.neg {
		if !slices.Contains(a.sample.neg, index) && proves(one) {
			a.sample.addNegative(index)
			return true
		}
	}
	return false
}
