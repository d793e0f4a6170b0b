package fast

import (
	"slices"

	"poppi/core/bitset"
	"poppi/core/body"
	"poppi/core/hypothesis"
	"poppi/core/prolog"
	"poppi/core/relation"
	"poppi/core/skeleton"
)

// searchParts finds the parts of a size that have a skeleton whose target is not recursive.
func (s *searcher) searchParts(outline skeleton.Skeleton, size int) {
	wanted := demand{size: size, alone: s.parts.mustCoverAll(size, outline.Clauses())}
	wanted.unfolds = wanted.alone && !outline.HasRecursiveInvention()
	wanted.oneWay = outline.Clauses() == 1+len(outline.Inventions)
	s.eachLibrary(outline, wanted, func(lib *library) {
		for target := range s.targets {
			if outline.Target.Bases == 1 {
				s.searchLastClause(target, lib, size, size)
			} else {
				s.searchSharingClauses(target, lib, outline.Target.Bases, size)
			}
		}
	})
}

// searchLastClause finds the clauses that make a library into a part of a size, or of any up to the largest.
func (s *searcher) searchLastClause(target int, lib *library, size, largest int) {
	parts, clauses := s.parts, lib.clauses+1
	problem := parts.sample.problem(target, largest-lib.size-1, lib.symbols)
	problem.Shortest = size - lib.size - 1
	if problem.Cover.Len() == 0 {
		return
	}
	problem.Noisy, problem.Needs = s.run.Noisy, s.needs(lib, nil, problem.Length)
	if problem.CoverAll = parts.mustCoverAll(size, clauses); problem.CoverAll && len(lib.definitions) > 0 && !lib.recursive {
		problem.MinWeight = s.shortest.weight(len(lib.definitions) == lib.clauses)
	}
	problem.Promising = func(covered bitset.Set, length int) bool {
		return parts.promising(covered, lib.size+1+length, clauses)
	}
	problem.Yield = func(found *body.Found) {
		program := func() hypothesis.Program { return lib.assemble(found.Clause) }
		if s.run.Noisy {
			parts.addNoisy(found.Covered, found.Wrong, lib.size+found.Clause.Size(), clauses, program)
		} else if pos := s.verify(target, found.Run); pos != nil {
			parts.add(program(), pos)
		}
	}
	if lib.recursive && !s.run.Noisy && !s.rules.shallow.Off {
		s.eachOverRecursion(target, problem)
	} else {
		s.each(problem)
	}
}

// verify runs a clause on all examples. It returns the positives that it covers, or nil if it covers a negative.
func (s *searcher) verify(target int, clause relation.Clause) bitset.Set {
	if s.halted() {
		return nil
	}
	proves := s.prover(target, clause)
	if s.parts.sample.admitsNegative(target, proves) {
		return nil
	}
	return s.provedPositives(target, proves)
}

func (s *searcher) prover(target int, clause relation.Clause) func([]prolog.Term) bool {
	planned := clause.Planned(hypothesis.FirstVars(s.targets[target].symbol.Arity))
	return func(args []prolog.Term) bool { return s.world.Proves(planned, args) }
}

func (s *searcher) provedPositives(target int, proves func([]prolog.Term) bool) bitset.Set {
	pos := bitset.New(len(s.pos))
	for index, one := range s.pos {
		if int(one.target) == target && proves(s.args(one)) {
			pos.Add(index)
		}
	}
	return pos
}

// sharer is a clause of the target that calls a library which other clauses call too.
type sharer struct {
	clause hypothesis.Clause
	// covered and wrong are of the sample; pos is of all positives.
	covered, wrong, pos bitset.Set
}

// searchSharingClauses finds the parts of a size in which several clauses of the target call one library.
func (s *searcher) searchSharingClauses(target int, lib *library, count, size int) {
	budget, clauses := size-lib.size, lib.clauses+count
	sharers := s.sharers(target, lib, min(budget-2*(count-1)-1, s.bias.MaxBody))
	var chosen []*sharer
	var choose func(from, budget int, covered bitset.Set)
	choose = func(from, budget int, covered bitset.Set) {
		if len(chosen) == count {
			if budget == 0 && s.parts.promising(covered, size, clauses) {
				s.addSharing(lib, chosen)
			}
			return
		}
		wider := make(bitset.Set, len(covered))
		for i := from; i < len(sharers) && sharers[i].clause.Size()*(count-len(chosen)) <= budget && !s.pause(); i++ {
			if s.world.Work++; sharers[i].covered.SubsetOf(covered) {
				continue
			}
			copy(wider, covered)
			wider.Unite(sharers[i].covered)
			chosen = append(chosen, sharers[i])
			choose(i+1, budget-sharers[i].clause.Size(), wider)
			chosen = chosen[:len(chosen)-1]
		}
	}
	if len(sharers) >= count {
		choose(0, budget, make(bitset.Set, len(sharers[0].covered)))
	}
}

// sharers returns the useful clauses that call a library, by rising size. Once the library is paid for, a clause
// is of no use if a known part, or an earlier clause, does as well.
func (s *searcher) sharers(target int, lib *library, maxLength int) (sharers []*sharer) {
	for length := 1; length <= maxLength; length++ {
		problem := s.parts.sample.problem(target, length, lib.symbols)
		problem.Noisy, problem.Needs = s.run.Noisy, []body.Need{{Pred: body.AnyInvented, Calls: 1}}
		problem.Promising = func(covered bitset.Set, _ int) bool {
			return s.run.Noisy || !s.parts.isDominated(covered, length+1, 1) &&
				!slices.ContainsFunc(sharers, func(other *sharer) bool { return covered.SubsetOf(other.covered) })
		}
		problem.Yield = func(found *body.Found) {
			next := &sharer{clause: found.Clause.Clone(), covered: slices.Clone(found.Covered), wrong: slices.Clone(found.Wrong)}
			if s.run.Noisy {
				asGood := func(other *sharer) bool {
					return next.covered.SubsetOf(other.covered) && other.wrong.SubsetOf(next.wrong)
				}
				if !slices.ContainsFunc(sharers, asGood) {
					sharers = append(sharers, next)
				}
			} else if next.pos = s.verify(target, found.Run); next.pos != nil {
				sharers = append(sharers, next)
			}
		}
		s.each(problem)
	}
	return sharers
}

func (s *searcher) addSharing(lib *library, chosen []*sharer) {
	var clauses []hypothesis.Clause
	pos, wrong := bitset.New(len(s.pos)), bitset.New(len(s.neg))
	for _, one := range chosen {
		clauses = append(clauses, one.clause)
		if s.run.Noisy {
			pos.Unite(one.covered)
			wrong.Unite(one.wrong)
		} else {
			pos.Unite(one.pos)
		}
	}
	if program := lib.assemble(clauses...); s.run.Noisy {
		s.parts.addNoisy(pos, wrong, program.Size(), len(program), func() hypothesis.Program { return program })
	} else {
		s.parts.add(program, pos)
	}
}
