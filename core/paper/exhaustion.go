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

// A survey goes through the parts that hypotheses are unions of, and keeps those that a solution might have.
type survey struct {
	*loop
	constraints *constrain.Store
	// separable says that nothing calls a head predicate, so that a union proves just what its parts do.
	separable bool
	kept      []hypothesis.Program
	// unproved holds the positives that no kept part proves alone, and cover the parts that prove the others.
	unproved bitset.Set
	cover    []hypothesis.Program
}

// limitSize gives the search an end where max_clauses does not. It acts once, when no part alone has been a solution.
func (l *loop) limitSize(size int) error {
	b := l.run.Task.Bias
	s := &survey{loop: l, separable: true}
	for i, pred := range b.Preds {
		s.separable = s.separable && !(pred.Head && pred.Body) && !l.run.Task.Definitions[i].CalledByBackground
	}
	clauses := 1
	if b.Invention {
		clauses = space.MaxGroup
	}
	if b.MaxClauses > 0 || l.run.Bound() != search.NoSolution || size != clauses*(b.MaxBody+1)+1 {
		return nil
	}
	s.constraints, s.unproved = constrain.NewStore(l.run.Task, s.unsoundForParts()...), bitset.Full(len(l.run.Task.Pos))
	if err := s.visitParts(size-1, clauses); err != nil || !s.goesOn() {
		return err
	}
	if s.missesPositive() {
		l.largest = 0
	} else if !b.Invention || !b.Residual.PerProgram { // or else a constraint might ask for copies of a part
		l.largest = slices.Concat(s.kept...).Size()
	}
	return nil
}

// unsoundForParts lists the constraints that may rule a part out alone, although it is of use in a union.
func (s *survey) unsoundForParts() []constrain.Kind {
	if s.separable {
		return []constrain.Kind{constrain.Specialisation}
	}
	return []constrain.Kind{constrain.Specialisation, constrain.Redundancy}
}

// goesOn is false once there is a solution, as its cost ends the search.
func (s *survey) goesOn() bool { return s.loop.goesOn(search.NoSolution - 1) }

func (s *survey) visitParts(largest, mostClauses int) error {
	parts, err := s.space.Parts()
	for size := smallestSize; size <= largest && err == nil; size++ {
		fewest, most := parts.ClauseCounts(size)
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
		if s.constraints.Violations(part, 0) == nil {
			s.visit(part)
		}
		for _, violation := range s.constraints.Violations(part, 0) {
			generator.Forbid(violation.Patterns)
		}
	}
	return nil
}

func (s *survey) visit(part hypothesis.Program) {
	s.run.Tested++
	outcome := s.run.Tester.Test(part)
	failure := s.constraints.Learn(&outcome)
	if violations := s.constraints.Violations(part, 0); violations[0].Kind != constrain.Banish {
		return
	}
	s.kept = append(s.kept, part)
	if s.unproved.SubsetOf(failure.Unproved) {
		return
	}
	s.unproved.Intersect(failure.Unproved)
	if outcome.FP == 0 && slices.Contains(outcome.Pos, test.Proved) {
		s.cover = append(s.cover, part)
		s.run.Offer(hypothesis.Union(s.cover...))
	}
}

// missesPositive reports whether even all the kept parts together leave a positive unproved.
func (s *survey) missesPositive() bool {
	switch {
	case s.unproved.IsEmpty():
		return false
	case s.separable:
		return true
	case len(s.kept) == 0 || len(s.kept) > maxUnion:
		return len(s.kept) == 0
	}
	outcome := s.run.Tester.Test(hypothesis.Union(s.kept...))
	unproved := s.constraints.Learn(&outcome).Unproved
	return slices.ContainsFunc(slices.Collect(unproved.All()), func(example int) bool { return outcome.Pos[example] == test.Failed })
}
