package paper

import (
	"slices"

	"poppi/core/bitset"
	"poppi/core/constrain"
	"poppi/core/generate"
	"poppi/core/hypothesis"
	"poppi/core/search"
	"poppi/core/space"
	"poppi/core/test"
)

// maxUnion bounds the parts that are tested together.
const maxUnion = 1000

// A survey goes through the parts that hypotheses are unions of, to see whether a positive is beyond them all.
type survey struct {
	*loop
	constraints *constrain.Store
	// separable says that nothing calls a head predicate, so that a union proves just what its parts do.
	separable bool
	// kept holds the parts that are not known to be inconsistent; if separable, only those that may prove more.
	kept []hypothesis.Program
	// unproved holds the positives that no kept part proves alone, and cover the parts that prove the others.
	unproved bitset.Set
	cover    []hypothesis.Program
}

// limitSize gives the search an end where max_clauses does not. It acts once, when no part alone has been a solution.
func (l *loop) limitSize(size int) error {
	loaded, b := l.run.Task, l.run.Task.Bias
	partClauses := 1
	if b.Invention {
		partClauses = space.MaxGroup
	}
	partSize := partClauses * (b.MaxBody + 1)
	if b.MaxClauses > 0 || l.run.Bound() != search.NoSolution || size != partSize+1 {
		return nil
	}
	s := &survey{loop: l, constraints: constrain.NewStore(loaded), separable: true, unproved: bitset.Full(len(loaded.Pos))}
	for i, pred := range b.Preds {
		s.separable = s.separable && (!pred.Head || !pred.Body) && !loaded.Definitions[i].CalledByBackground
	}
	if err := s.visitParts(partSize, partClauses); err != nil || l.stopped || l.run.Bound() != search.NoSolution {
		return err
	}
	switch {
	case s.missesPositive():
		l.largest = 0
	case b.Residual.PerProgram: // a constraint may ask for parts that prove nothing
	case !s.separable:
		l.largest = slices.Concat(s.kept...).Size()
	case loaded.NonFunctional == nil:
		l.largest = len(loaded.Pos) * partSize
	}
	return nil
}

// goesOn is false once there is a solution, whose cost ends the search, or nothing is left to find out.
func (s *survey) goesOn() bool {
	return s.loop.goesOn(search.NoSolution-1) && (!s.separable || !s.unproved.IsEmpty())
}

func (s *survey) visitParts(largest, mostClauses int) error {
	parts, err := s.space.Parts()
	for size := smallestSize; size <= largest && err == nil; size++ {
		fewest, most := s.space.ClauseCounts(size)
		for clauses := fewest; clauses <= min(most, mostClauses) && err == nil && s.goesOn(); clauses++ {
			var generator *generate.Generator
			if generator, err = parts.Generator(size, clauses); err == nil {
				err = s.drain(generator)
			}
		}
	}
	return err
}

func (s *survey) drain(generator *generate.Generator) error {
	for s.goesOn() {
		part, err := generator.Next()
		if part == nil {
			return err
		}
		if s.uselessLike(part) == nil && !s.constraints.Knows(part) && s.mayBeAllowed(part) {
			s.visit(part)
		}
		if patterns := s.uselessLike(part); patterns != nil {
			generator.Forbid(patterns)
		}
	}
	return nil
}

// mayBeAllowed checks what the generator leaves to Go, such as irreflexive, unless the rest of a union has a say.
func (s *survey) mayBeAllowed(part hypothesis.Program) bool {
	b := s.run.Task.Bias
	return b.Residual.PerProgram || b.AllowsProgram(part)
}

// uselessLike describes parts that, like this one, are of no use in a union. It is nil if this one may be.
func (s *survey) uselessLike(part hypothesis.Program) []generate.Pattern {
	if violations := s.constraints.Violations(part, 0); violations != nil && violations[0].Kind == constrain.Generalisation {
		return violations[0].Patterns
	}
	if !s.separable {
		return nil
	}
	return s.constraints.Misses(part, s.unproved)
}

func (s *survey) visit(part hypothesis.Program) {
	s.run.Tested++
	outcome := s.run.Tester.Test(part)
	failure := s.constraints.Learn(&outcome)
	if s.uselessLike(part) != nil {
		return
	}
	if s.kept = append(s.kept, part); s.unproved.SubsetOf(failure.Unproved) {
		return
	}
	s.unproved.Intersect(failure.Unproved)
	if outcome.FP == 0 && outcome.TP > 0 {
		s.cover = append(s.cover, part)
		s.run.Offer(hypothesis.Union(s.cover...))
	}
}

// missesPositive reports whether even all the kept parts together leave a positive unproved.
func (s *survey) missesPositive() bool {
	switch {
	case s.unproved.IsEmpty() || !s.separable && len(s.kept) > maxUnion:
		return false
	case s.separable || len(s.kept) == 0:
		return true
	}
	union := hypothesis.Union(s.kept...)
	// With the negatives, the tester would prefer an order that loops on them to one that ends.
	positives := *s.run.Task
	positives.Neg, positives.NonFunctional = nil, nil
	outcome := test.New(&positives).Test(constrain.MostGeneral(union))
	s.constraints.Learn(&outcome)
	return slices.ContainsFunc(s.constraints.Violations(union, 0), func(v constrain.Violation) bool { return v.Kind == constrain.Specialisation })
}
