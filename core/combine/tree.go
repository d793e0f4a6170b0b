package combine

import (
	"math"
	"slices"

	"poppi/core/bitset"
)

const (
	goodProgress = 0.3 // the rise of the bound, as a fraction of the gap left, that earns another round
	rootPatience = 6   // the root's prices are where all others start, so it is given longer
)

// tree is the branch and bound search of a reduced problem. It shares its time with a local search.
type tree struct {
	problem *problem
	best    *incumbent
	meter   *meter
	walker  *walker
	relaxed *relaxation

	levels    []*node // one reused node for each depth
	chosen    []int   // the parts on the path to the current node
	lastID    int
	suggested []int
	reached   bitset.Set
	jumpWork  int // spent on suggestions
	ceiling   int // no union that is worth having costs more
}

// node stands for the unions that extend the chosen parts with some of its candidates.
type node struct {
	id               int // changes when the open examples do
	candidates       []int
	openPos, openNeg bitset.Set // not covered yet, and for positives still within reach
	paid             int        // for the chosen parts, their negatives, and the positives beyond reach
	room             int        // for more clauses

	// The relaxation as it stood before a child changed it.
	price, taken []float64
	clausePrice  float64
}

func newTree(p *problem, best *incumbent, meter *meter) *tree {
	t := &tree{problem: p, best: best, meter: meter, walker: newWalker(p, best, meter)}
	t.reached = bitset.New(len(p.pos.weight))
	largest, most := 0, min(len(p.parts), p.positives, p.maxClauses)
	for i := range p.parts {
		if largest = max(largest, p.parts[i].size); p.parts[i].clauses == 0 {
			most = min(len(p.parts), p.positives)
		}
	}
	if t.ceiling = p.positives; p.mustCover {
		t.ceiling = most * largest
	}
	return t
}

func (t *tree) search() {
	p, root := t.problem, t.level(0)
	root.openPos.Fill(len(p.pos.weight))
	root.openNeg.Fill(len(p.neg.weight))
	root.paid, root.room = p.positives-p.pos.totalWeight(), p.maxClauses
	var known []int
	for i := range p.parts {
		root.candidates = append(root.candidates, i)
		if slices.Contains(t.best.origins, p.parts[i].origin) {
			known = append(known, i)
		}
	}
	if t.meter.ended {
		return
	}
	t.walker.jump(known)
	t.walker.keepPace()
	t.relaxed = newRelaxation(p, t.meter)
	t.explore(root, rootPatience)
}

func (t *tree) level(depth int) *node {
	if depth == len(t.levels) {
		p := t.problem
		t.levels = append(t.levels, &node{openPos: bitset.New(len(p.pos.weight)), openNeg: bitset.New(len(p.neg.weight))})
	}
	return t.levels[depth]
}

// explore searches the unions with some candidate, and then goes on without it.
func (t *tree) explore(at *node, patience int) {
	t.lastID++
	at.id = t.lastID
	for ; t.narrow(at) && t.tighten(at, patience); patience = 1 {
		t.suggest(at)
		if !t.narrow(at) {
			return
		}
		branch := t.branchingPart(at)
		at.candidates = slices.DeleteFunc(at.candidates, func(i int) bool { return i == branch })
		t.descend(at, branch)
	}
}

func (t *tree) descend(at *node, branch int) {
	added, r := &t.problem.parts[branch], t.relaxed
	t.chosen = append(t.chosen, branch)
	child := t.level(len(t.chosen))
	child.candidates = append(child.candidates[:0], at.candidates...)
	copy(child.openPos, at.openPos)
	copy(child.openNeg, at.openNeg)
	child.openPos.Subtract(added.pos)
	child.openNeg.Subtract(added.neg)
	child.paid = at.paid + added.size + t.problem.neg.weigh(added.neg, at.openNeg)
	child.room = at.room - added.clauses

	at.price, at.taken, at.clausePrice = append(at.price[:0], r.price...), at.taken[:0], r.clausePrice
	for _, i := range at.candidates {
		at.taken = append(at.taken, r.taken[i])
	}
	t.explore(child, 1)
	copy(r.price, at.price)
	r.clausePrice = at.clausePrice
	for k, i := range at.candidates {
		r.taken[i] = at.taken[k]
	}
	t.chosen = t.chosen[:len(t.chosen)-1]
}

// narrow offers the chosen parts as they stand, drops the candidates that cannot pay or fit, and gives up the
// positives that this puts beyond reach. It reports whether a cheaper union may remain.
func (t *tree) narrow(at *node) bool {
	p := t.problem
	if !p.mustCover || at.openPos.IsEmpty() {
		t.best.offer(p, t.chosen, at.paid+p.pos.weigh(at.openPos, at.openPos))
	}
	clear(t.reached)
	kept, work := at.candidates[:0], 5
	open := at.openPos.Len()
	fits := !p.mustCover || p.maxClauses == unbounded // whether the room may suffice, by counting
	for _, i := range at.candidates {
		candidate := &p.parts[i]
		work += 1 + p.words()/4
		if candidate.clauses > at.room || at.paid+candidate.size >= t.best.cost || !candidate.pos.Meets(at.openPos) {
			continue
		}
		if !p.mustCover {
			gain, harm := p.pos.weigh(candidate.pos, at.openPos), p.neg.weigh(candidate.neg, at.openNeg)
			work += (gain + harm) / 8
			if gain <= candidate.size || at.paid+candidate.size+harm >= t.best.cost {
				continue
			}
		}
		fits = fits || (open-countOutside(at.openPos, candidate.pos))*at.room >= open*candidate.clauses
		kept = append(kept, i)
		t.reached.Unite(candidate.pos)
	}
	at.candidates = kept
	if !at.openPos.SubsetOf(t.reached) {
		if p.mustCover {
			t.meter.spend(work)
			return false
		}
		at.paid += p.pos.weigh(at.openPos, at.openPos) - p.pos.weigh(at.openPos, t.reached)
		at.openPos.Intersect(t.reached)
		t.lastID++
		at.id = t.lastID
	}
	return t.meter.spend(work) && fits && len(kept) > 0 && at.paid < t.best.cost
}

// tighten raises the node's bound for as long as that promises to close it, and drops the candidates that the bound
// rules out. It reports whether the node is still open. patience is the number of slow rounds that end it.
func (t *tree) tighten(at *node, patience int) bool {
	r, highest, stalls := t.relaxed, math.Inf(-1), 0
	for round := 1; ; round++ {
		before := t.meter.work
		bound := r.bound(at)
		pricing := t.meter.work - before
		// Costs are whole, so a better union costs at least 1 less.
		gap := float64(min(t.best.cost-1, t.ceiling)) - bound + tolerance
		if gap < 0 || t.meter.ended {
			return false
		}
		count := len(at.candidates)
		at.candidates = slices.DeleteFunc(at.candidates, func(i int) bool { return r.forcing[i] > gap })
		if len(at.candidates) <= count*7/8 && !t.narrow(at) {
			return false
		}
		coreIsGrowing := r.overlooked > gap/2 && round <= 10*patience
		if bound-highest > gap*goodProgress+0.01 {
			highest, stalls = bound, 0
		} else if !coreIsGrowing {
			if stalls++; stalls >= patience {
				return true
			}
		}
		if round%4 == 0 {
			t.suggest(at)
		}
		r.tune(at, 2*pricing)
		t.walker.keepPace()
	}
}

// suggest rounds the relaxed union, and hands it to the local search. That gets a tenth of the work at most.
func (t *tree) suggest(at *node) {
	if t.jumpWork*10 > t.meter.work || t.meter.ended {
		return
	}
	t.suggested = append(t.suggested[:0], t.chosen...)
	for _, i := range at.candidates {
		if t.relaxed.taken[i] > 0.3 {
			t.suggested = append(t.suggested, i)
		}
	}
	before := t.meter.work
	t.walker.jump(t.suggested)
	t.jumpWork += t.meter.work - before
}

// branchingPart picks a broad part that the relaxation is unsure of, so that the bound rises on both branches.
func (t *tree) branchingPart(at *node) int {
	p, r := t.problem, t.relaxed
	best, bestScore := -1, math.Inf(-1)
	for _, i := range at.candidates {
		score := -r.forcing[i]
		if taken := r.taken[i]; taken > 0 {
			score = taken * (1.05 - taken) * float64(p.pos.weigh(p.parts[i].pos, at.openPos))
		}
		if score > bestScore {
			best, bestScore = i, score
		}
	}
	return best
}
