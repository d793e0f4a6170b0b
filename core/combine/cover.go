package combine

import (
	"cmp"
	"slices"

	"poppi/core/bitset"
)

// Cover returns the union of least total size whose positives include need.
func Cover(parts []Part, need bitset.Set, limits Limits) Choice {
	meter, best := newMeter(limits), Choice{Cost: orUnbounded(limits.Below)}
	var search func(need bitset.Set, chosen []int, cost, clauses int)
	search = func(need bitset.Set, chosen []int, cost, clauses int) {
		if cost >= best.Cost || clauses < 0 {
			return
		}
		example := need.Next(0)
		if example < 0 {
			best = Choice{Parts: slices.Sorted(slices.Values(chosen)), Cost: cost, Found: true}
			return
		}
		var options []int
		rests := map[int]bitset.Set{}
		for i, part := range parts {
			if part.Pos.Has(example) {
				options, rests[i] = append(options, i), slices.Clone(need)
				rests[i].Subtract(part.Pos)
			}
		}
		slices.SortStableFunc(options, func(a, b int) int { return cmp.Compare(rests[a].Len(), rests[b].Len()) })
		for _, i := range options {
			if meter.spend(len(parts)) {
				search(rests[i], append(chosen, i), cost+parts[i].Size, clauses-parts[i].Clauses)
			}
		}
	}
	search(need, nil, 0, orUnbounded(limits.MaxClauses))
	best.Complete, best.Work = !meter.ended, meter.work
	return best
}
