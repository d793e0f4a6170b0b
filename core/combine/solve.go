package combine

import (
	"slices"

	"poppi/core/bitset"
)

// Cover returns the union of least total size whose positives include need.
func Cover(parts []Part, need bitset.Set, limits Limits) Choice {
	whole := &problem{mustCover: true, maxClauses: orUnbounded(limits.MaxClauses), parts: make([]part, 0, len(parts))}
	sets := make(bitset.Set, len(parts)*len(need))
	reached := make(bitset.Set, len(need))
	best := newIncumbent(limits)
	for i, given := range parts {
		if given.Size < best.cost && given.Clauses <= whole.maxClauses && need.Meets(given.Pos) {
			needed := sets[i*len(need):][:len(need)]
			copy(needed, need)
			needed.Intersect(given.Pos)
			reached.Unite(needed)
			whole.add(i, given.Size, given.Clauses, needed, nil)
		}
	}
	meter := newMeter(limits)
	meter.work += len(parts) * (len(need) + 2) / 2
	switch {
	case need.IsEmpty():
		best.offer(whole, nil, 0)
	case need.SubsetOf(reached):
		whole.positives = need.Len()
		solve(whole, best, meter)
	}
	return best.choice(meter)
}

// Noisy returns the union that minimises total size + uncovered positives + covered negatives. The empty union costs
// positives. start is a good union to begin from, or nil; the result is never worse.
func Noisy(parts []Part, positives int, start []int, limits Limits) Choice {
	whole := &problem{positives: positives, maxClauses: orUnbounded(limits.MaxClauses), parts: make([]part, 0, len(parts))}
	for i, given := range parts {
		whole.add(i, given.Size, given.Clauses, given.Pos, given.Neg)
	}
	best, meter := newIncumbent(limits), newMeter(limits)
	best.offer(whole, nil, positives)
	if len(parts) == 0 {
		return best.choice(meter)
	}
	start = slices.Compact(slices.Sorted(slices.Values(start)))
	known := newUnion(whole)
	for _, i := range start {
		known.add(i)
	}
	known.offerTo(best)
	meter.work += len(parts) * (whole.words() + 8) / 8
	whole.parts = slices.DeleteFunc(whole.parts, func(p part) bool {
		return p.pos.Len() <= p.size || p.size+p.neg.Len() >= best.cost || p.clauses > whole.maxClauses
	})
	if len(whole.parts) > 0 {
		solve(whole, best, meter)
	}
	return best.choice(meter)
}

// solve finds some union at once, shrinks the problem, and then searches it to the end.
func solve(whole *problem, best *incumbent, meter *meter) {
	smallest, alone := unbounded, newUnion(whole)
	for i := range whole.parts {
		smallest = min(smallest, whole.parts[i].size)
		alone.reset()
		alone.add(i)
		alone.offerTo(best)
	}
	meter.spend(len(whole.parts) * (4 + whole.words()/2))
	// Any better union has at least two parts.
	dropDear := func() bool {
		whole.parts = slices.DeleteFunc(whole.parts, func(p part) bool {
			return p.size+smallest+p.neg.Len() >= best.cost
		})
		return len(whole.parts) > 1
	}
	if !dropDear() {
		return
	}
	if greedy(whole, best, meter); !dropDear() || meter.ended {
		return
	}
	if reduced := reduce(whole, meter); reduced != nil {
		newTree(reduced, best, meter).search()
	}
}

// incumbent is the best union so far. Before there is one, cost is the bound that it must beat.
type incumbent struct {
	origins []int
	cost    int
	found   bool
}

func newIncumbent(limits Limits) *incumbent { return &incumbent{cost: orUnbounded(limits.Below)} }

// offer keeps a union of p's parts if it is the cheapest so far.
func (b *incumbent) offer(p *problem, chosen []int, cost int) {
	if cost >= b.cost {
		return
	}
	b.origins, b.cost, b.found = b.origins[:0], cost, true
	for _, i := range chosen {
		b.origins = append(b.origins, p.parts[i].origin)
	}
}

func (b *incumbent) choice(meter *meter) Choice {
	choice := Choice{Found: b.found, Complete: !meter.ended, Work: meter.work * workUnit}
	if b.found {
		slices.Sort(b.origins)
		choice.Parts, choice.Cost = b.origins, b.cost
	}
	return choice
}
