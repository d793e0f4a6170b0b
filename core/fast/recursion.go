package fast

import (
	"slices"

	"poppi/core/body"
	"poppi/core/hypothesis"
	"poppi/core/relation"
	"poppi/core/search"
	"poppi/core/skeleton"
)

// recursion searches the programs whose target is recursive. All its clauses work together, so such a program is
// no union of parts. The recursive clauses are chosen first; the subgoals that they reach then make the base
// clauses a problem without recursion.
//
// Each target has a sample of its own. When a size begins, no smaller program is right on it; so when it grows,
// only the choice of base clauses at hand has to be made again.
type recursion struct {
	s       *searcher
	samples []*sample
}

func newRecursion(s *searcher) *recursion {
	r := &recursion{s: s}
	for index, target := range s.targets {
		own := &examples{machine: s.machine, targets: s.targets}
		if target.recursive {
			isOther := func(one example) bool { return int(one.target) != index }
			own.pos, own.neg = slices.DeleteFunc(slices.Clone(s.pos), isOther), slices.DeleteFunc(slices.Clone(s.neg), isOther)
		}
		if s.run.Noisy || s.rules.sampling.Off {
			r.samples = append(r.samples, own.newSample(len(own.pos), len(own.neg)))
		} else {
			r.samples = append(r.samples, own.newSample(firstRecursivePositives, firstRecursiveNegatives))
		}
	}
	return r
}

const firstRecursivePositives, firstRecursiveNegatives = 2, 2

func (r *recursion) searchPlain(size int)     { r.search(size, false) }
func (r *recursion) searchInventive(size int) { r.search(size, true) }

func (r *recursion) search(size int, inventive bool) {
	s := r.s
	// Without max_clauses these sizes have no end. The paper strategy can tell that no union will do.
	if s.bias.MaxClauses == 0 && s.run.Bound() == search.NoSolution && size > 2*(s.bias.MaxBody+1) {
		s.doubt = min(s.doubt, size)
	}
	each := func(size int, recursive bool) {
		s.eachSkeleton(size, 0, func(outline skeleton.Skeleton) {
			if (len(outline.Inventions) > 0) != inventive || (outline.Target.Recursive > 0) != recursive ||
				!recursive && outline.Clauses() == s.bias.MaxClauses {
				return
			}
			s.eachLibrary(outline, demand{size: size}, func(lib *library) {
				for target, sample := range r.samples {
					if len(sample.pos) > 0 && (len(s.targets) == 1 || !s.run.Noisy) {
						attempt := &attempt{s: s, target: target, sample: sample, lib: lib, shape: outline.Target, size: size}
						attempt.search()
					}
				}
			})
		})
	}
	// A recursive clause that no sampled positive uses is pruned. That is safe once the sample refutes, or has
	// accepted, each program that is left when such a clause is taken away.
	if !s.run.Noisy && !s.rules.sampling.Off {
		each(size-2, false)
	}
	each(size, true)
}

// attempt is the search for one target's clauses, of one shape, over one library.
type attempt struct {
	s      *searcher
	target int
	sample *sample
	lib    *library
	shape  skeleton.Shape
	size   int
	// leastBase is a size that no consistent base clause is below.
	leastBase int

	// recursive holds the recursive clauses chosen so far, and written the same as hypotheses. The last may end at
	// its call, and then has no entry in written.
	recursive []relation.Clause
	written   []hypothesis.Clause
	// isTail says that every recursive clause ends with its call, so that a base clause which proves a subgoal
	// proves the example.
	isTail bool
	bases  bases
	dear   dearBases
}

func (a *attempt) search() {
	size := a.size - a.lib.size
	a.leastBase = 2
	for most := (size - 2*a.shape.Recursive) / a.shape.Bases; a.s.boundsCores() && !a.s.hasConsistentClause(a.sample, a.target, a.lib, a.leastBase-1); a.leastBase++ {
		if a.s.rules.core.Pruned++; a.leastBase >= most || a.s.halted() {
			return
		}
	}
	a.chooseRecursive(size)
}

// chooseRecursive adds the recursive clauses that the shape still lacks, within a size that the base clauses share.
func (a *attempt) chooseRecursive(size int) {
	s, done := a.s, len(a.written)
	if done == a.shape.Recursive {
		a.isTail = true
		a.bases.invalidate()
		a.complete(size)
		return
	}
	others := a.shape.Clauses() - done - 1
	least := 2*others + (a.leastBase-2)*a.shape.Bases
	wasTail := !slices.ContainsFunc(a.recursive, func(c relation.Clause) bool { return !c.IsTailRecursive() })
	for length := 1; length <= s.bias.MaxBody && size-length-1 >= least && !s.halted(); length++ {
		left := size - length - 1
		if left > others*(s.bias.MaxBody+1) {
			continue
		}
		problem := a.sample.problem(a.target, length, a.lib.symbols)
		problem.Recursive, problem.Exclude = true, relation.GeneralTable(problem.Head.Arity)
		if done > 0 {
			// Some order of the clauses has each used on a subgoal of those before it.
			problem.Cover = a.subgoals(a.sample.examples.pos, a.sample.pos, &graphs{}, &relation.Table{})
		}
		isLast, dear := done == a.shape.Recursive-1, false
		if isLast {
			problem.AtCall = func(prefix relation.Clause) bool {
				a.recursive = append(a.recursive[:done], prefix)
				a.written = a.written[:done]
				a.isTail = wasTail && len(prefix.Steps) == length
				a.bases.invalidate()
				dear = !a.isTail && a.isDear(left)
				return a.isTail || dear || a.hasBases(left)
			}
		}
		problem.Yield = func(found *body.Found) {
			a.recursive, a.written = append(a.recursive[:done], found.Run), append(a.written[:done], found.Clause)
			if !isLast {
				a.chooseRecursive(left)
			} else if isDear := dear || a.isDear(left); !isDear || !a.refutesEveryBase(left) {
				a.complete(left)
			}
			found.Stop = a.size >= s.run.Bound()
		}
		s.each(problem)
		a.recursive, a.written = a.recursive[:done], a.written[:done]
	}
}

// graphs holds the subgoal graph of each example in a list, made when it is first wanted.
type graphs struct {
	made  []*relation.Graph
	fresh []bool
}

func (a *attempt) graph(g *graphs, place int, one example) *relation.Graph {
	for len(g.made) <= place {
		g.made, g.fresh = append(g.made, a.s.world.NewGraph(a.s.targets[a.target].symbol.Arity)), append(g.fresh, false)
	}
	if !g.fresh[place] {
		g.made[place].Build(a.s.args(one), a.recursive)
		g.fresh[place] = true
	}
	return g.made[place]
}

// subgoals fills a table with the subgoals that some examples reach.
func (a *attempt) subgoals(all []example, chosen []int, g *graphs, table *relation.Table) *relation.Table {
	table.Reset(a.s.targets[a.target].symbol.Arity)
	for place, index := range chosen {
		graph := a.graph(g, place, all[index])
		for goal := range graph.Len() {
			table.Add(place, graph.Goal(goal))
		}
	}
	return table
}
