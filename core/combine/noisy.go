package combine

import (
	"slices"
)

// Noisy returns the union that minimises total size + uncovered positives + covered negatives. start is a good
// union to begin from, or nil.
func Noisy(parts []Part, positives int, start []int, limits Limits) Choice {
	meter, best := newMeter(limits), Choice{Cost: orUnbounded(limits.Below)}
	offer := func(chosen []int) (floor int) {
		var union Part
		for i, index := range chosen {
			part := parts[index]
			if i == 0 {
				union.Pos, union.Neg = slices.Clone(part.Pos), slices.Clone(part.Neg)
			}
			union.Pos.Unite(part.Pos)
			union.Neg.Unite(part.Neg)
			union.Size, union.Clauses = union.Size+part.Size, union.Clauses+part.Clauses
		}
		if union.Clauses > orUnbounded(limits.MaxClauses) {
			return unbounded
		}
		floor = union.Size + union.Neg.Len()
		if cost := floor + positives - union.Pos.Len(); cost < best.Cost {
			best = Choice{Parts: slices.Sorted(slices.Values(chosen)), Cost: cost, Found: true}
		}
		return floor
	}
	offer(nil)
	offer(start)
	for before := unbounded; best.Cost < before; {
		before = best.Cost
		base := slices.Clone(best.Parts)
		for i := range parts {
			offer(append(base, i))
		}
	}
	var search func(chosen []int, from int)
	search = func(chosen []int, from int) {
		for i := from; i < len(parts) && meter.spend(30); i++ {
			if next := append(chosen, i); offer(next) < best.Cost {
				search(next, i+1)
			}
		}
	}
	search(nil, 0)
	best.Complete, best.Work = !meter.ended, meter.work
	return best
}
