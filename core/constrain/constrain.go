// Package constrain is the paper's constrain stage. It learns generalisation, specialisation and redundancy
// constraints from failed hypotheses.
//
// Grounding a constraint for every renaming of its variables and clauses is costly. So the failures are kept here,
// each new hypothesis is matched against them, and the generator gets only the instances that it has violated.
package constrain

import (
	"slices"

	"poppi/core/bitset"
	"poppi/core/generate"
	"poppi/core/hypothesis"
	"poppi/core/task"
	"poppi/core/test"
)

// Kind names a constraint in the paper's words.
type Kind string

// The kinds of constraint. Banish rules out one hypothesis, where nothing more is sound.
const (
	Generalisation Kind = "generalisation"
	Specialisation Kind = "specialisation"
	Redundancy     Kind = "redundancy"
	Banish         Kind = "banish"
)

// A Violation is the instance of a constraint that a hypothesis breaks. It has a pattern for each clause.
type Violation struct {
	Kind     Kind
	Patterns []generate.Pattern
}

// A Failure is a tested program, and what its proofs showed for certain. Undecided proofs show nothing.
type Failure struct {
	program hypothesis.Program
	clauses []*clause
	kinds   []Kind
	// missed holds the positives whose proof failed, and entailed counts the negatives that were proved.
	missed   bitset.Set
	entailed int
	// Unproved holds the positives that this very program proves in no order: those missed, and those undecided.
	Unproved bitset.Set
	// rigid says that a further literal could change what the others do, so only variants are sure to fail too.
	rigid bool
}

// A Store holds the constraints learned for one task.
type Store struct {
	task    *task.Task
	trust   *trust
	off     []Kind
	clauses clauseTable
	known   map[string]bool
}

// NewStore returns a store that learns every kind of constraint but those that are switched off.
func NewStore(loaded *task.Task, off ...Kind) *Store {
	return &Store{task: loaded, trust: newTrust(loaded), off: off, known: map[string]bool{}}
}

// Banish rules out a hypothesis that has not been tested yet.
func (s *Store) Banish(program hypothesis.Program) {
	s.known[keyOf(s.clauses.internAll(program))] = true
}

// Knows reports whether the store has been told of the program, under any order and numbering.
func (s *Store) Knows(program hypothesis.Program) bool {
	return s.known[keyOf(s.clauses.internAll(program))]
}

// Learn derives the constraints that follow from a test.
func (s *Store) Learn(outcome *test.Outcome) *Failure {
	f := &Failure{program: outcome.Program, clauses: s.clauses.internAll(outcome.Program), missed: bitset.New(len(outcome.Pos)), entailed: outcome.FP}
	f.Unproved = bitset.New(len(outcome.Pos))
	s.known[keyOf(f.clauses)] = true
	if f.rigid = !s.trust.isRelational(f.program); f.rigid && !s.trust.isRepeatable(outcome) {
		return f
	}
	for example, verdict := range outcome.Pos {
		if verdict == test.Failed {
			f.missed.Add(example)
		}
		if verdict == test.Failed || verdict == test.Undecided && outcome.Exact {
			f.Unproved.Add(example)
		}
	}
	learnIf := func(holds bool, kind Kind) {
		if holds && !slices.Contains(s.off, kind) {
			f.kinds = append(f.kinds, kind)
		}
	}
	learnIf(f.entailed > 0, Generalisation)
	learnIf(!f.missed.IsEmpty(), Specialisation)
	learnIf(f.missed.Len() == len(outcome.Pos) && s.trust.mayDropClauses, Redundancy)
	s.clauses.file(f)
	return f
}

func (f *Failure) gives(kind Kind) bool { return slices.Contains(f.kinds, kind) }

// Violations returns an instance of each kind of constraint that rules the hypothesis out. A hypothesis is of use
// only if it gets at most so many examples wrong: none, unless the task is noisy.
func (s *Store) Violations(program hypothesis.Program, tolerated int) (found []Violation) {
	c := &candidate{store: s, program: program, clauses: s.clauses.internAll(program)}
	add := func(kind Kind, patterns []generate.Pattern) {
		if patterns != nil {
			found = append(found, Violation{kind, patterns})
		}
	}
	add(Generalisation, c.generalises(tolerated))
	add(Specialisation, c.specialises(tolerated))
	add(Redundancy, c.isRedundant())
	if found == nil {
		add(Banish, c.repeats())
	}
	return found
}

// A candidate is a hypothesis that is being matched against the failures.
type candidate struct {
	store   *Store
	program hypothesis.Program
	clauses []*clause // parallel to program
}

// generalises looks for an inconsistent program among the candidate's clauses: more clauses only prove more.
func (c *candidate) generalises(tolerated int) []generate.Pattern {
	var smallest *Failure
	for _, own := range c.clauses {
		for _, f := range own.inconsistent {
			if f.entailed > tolerated && (smallest == nil || len(f.clauses) < len(smallest.clauses)) && c.includes(f.clauses) {
				smallest = f
			}
		}
	}
	if smallest == nil {
		return nil
	}
	return c.wholePatterns(smallest.clauses)
}

func (c *candidate) includes(clauses []*clause) bool {
	return !slices.ContainsFunc(clauses, func(other *clause) bool { return !slices.Contains(c.clauses, other) })
}

// repeats matches a hypothesis that came before under another numbering, or that has one clause twice.
func (c *candidate) repeats() []generate.Pattern {
	for i, own := range c.clauses {
		if slices.Contains(c.clauses[:i], own) {
			return c.wholePatterns([]*clause{own})
		}
	}
	if c.store.known[keyOf(c.clauses)] {
		return c.wholePatterns(c.clauses)
	}
	return nil
}

// wholePatterns describes the hypotheses that have the given clauses where the candidate has them.
func (c *candidate) wholePatterns(clauses []*clause) []generate.Pattern {
	patterns := make([]generate.Pattern, len(c.program))
	for i, own := range c.clauses {
		if slices.Contains(clauses, own) {
			patterns[i] = generate.Pattern{Has: c.program[i], Whole: true}
		}
	}
	return patterns
}
