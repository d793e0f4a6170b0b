package fast

import (
	"poppi/core/paper"
	"poppi/core/search"
	"poppi/core/skeleton"
)

// maxPartClauses bounds the clauses that share invented predicates when max_clauses does not.
const maxPartClauses = 3

// lasting holds the families that do not use the parts' sample, and so go on when it grows.
type lasting struct {
	recursion, inventiveRecursion, exact, fallback *family
}

func (l lasting) has(f *family) bool {
	return f == l.recursion || f == l.inventiveRecursion || f == l.exact || f == l.fallback
}

// sizes sets a family's sizes from the fewest and the most clauses (0: any number) that its programs have.
func (s *searcher) sizes(f *family, enabled bool, fewest, most int) *family {
	if s.bias.MaxClauses > 0 && (most == 0 || most > s.bias.MaxClauses) {
		most = s.bias.MaxClauses
	}
	f.size, f.lastSize = 2*fewest, most*(s.bias.MaxBody+1)
	switch {
	case !enabled || len(s.pos) == 0 || len(s.background) == 0 || most > 0 && most < fewest:
		f.lastSize = 0
	case most == 0:
		f.lastSize = search.NoSolution
	}
	return f
}

func (s *searcher) lastingFamilies() lasting {
	programs := newRecursion(s)
	recursion := s.sizes(&family{search: programs.searchPlain}, s.hasRecursiveTarget(), 2, 0)
	inventive := s.sizes(&family{search: programs.searchInventive, after: []*family{recursion}}, s.hasRecursiveTarget() && s.bias.Invention, 3, 0)
	spare := s.sizes(&family{search: (&fallback{s: s}).search, spare: true}, s.bias.MaxClauses == 1, 1, 1)
	return lasting{recursion, inventive, &family{search: s.searchExactly, exact: true, size: 1, lastSize: 1}, spare}
}

func (s *searcher) allFamilies(l lasting) []*family {
	most := 0
	if s.bias.MaxClauses == 0 {
		most = maxPartClauses
	}
	withInventions := func(recursive bool) func(int) {
		return func(size int) {
			s.eachSkeleton(size, most, func(outline skeleton.Skeleton) {
				if outline.Target.Recursive == 0 && len(outline.Inventions) > 0 && outline.HasRecursiveInvention() == recursive {
					s.searchParts(outline, size)
				}
			})
		}
	}
	single := &clauses{s: s}
	clauses := s.sizes(&family{search: single.search, fewestClauses: 1}, true, 1, 1)
	single.family = clauses
	invention := s.sizes(&family{search: withInventions(false), fewestClauses: 2, scouts: true, after: []*family{clauses}}, s.bias.Invention, 2, most)
	recursiveInvention := s.sizes(&family{search: withInventions(true), fewestClauses: 3, after: []*family{clauses, invention}}, s.bias.Invention && s.bias.Recursion, 3, most)
	families := []*family{clauses, l.recursion, invention, recursiveInvention, l.inventiveRecursion, l.exact, l.fallback}
	return append(families, s.shortestFamilies(invention)...)
}

// eachSkeleton visits the skeletons that can have a size, and have at most so many clauses (0: any number).
func (s *searcher) eachSkeleton(size, most int, visit func(skeleton.Skeleton)) {
	for clauses := 1; 2*clauses <= size && !s.pause(); clauses++ {
		if most > 0 && clauses > most || s.bias.MaxClauses > 0 && clauses > s.bias.MaxClauses {
			return
		}
		if size > clauses*(s.bias.MaxBody+1) {
			continue
		}
		for _, outline := range s.skeletonsWith(clauses) {
			if s.world.Work++; !s.pause() && s.mayHaveCore(outline, size) {
				visit(outline)
			}
		}
	}
}

func (s *searcher) skeletonsWith(clauses int) []skeleton.Skeleton {
	skeletons, err := s.skeletons.WithClauses(clauses)
	if err != nil && !s.run.Stopped() {
		s.err = err
	}
	return skeletons
}

// workPerHypothesis is roughly what one turn of the paper's loop costs.
const workPerHypothesis = 20_000

// searchExactly runs the paper strategy, which relaxes nothing, beside the families.
func (s *searcher) searchExactly(int) {
	complete, err := paper.SearchInTurns(s.run, func() bool {
		s.world.Work += workPerHypothesis
		for s.pause() && s.scheduler.restart && !s.scheduler.cancelled {
			s.endTurn()
		}
		return !s.halted()
	}, func(size int) { s.scheduler.exactSize = size })
	if err != nil {
		s.err = err
	} else if !complete {
		s.scheduler.cancelled = true
	}
}
