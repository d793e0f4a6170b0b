package combine

import (
	"cmp"
	"math/bits"
	"slices"

	"poppi/core/bitset"
)

// reduce returns a smaller problem with the same optimum. It returns nil if the parts are no cover, or
// the meter ends first. The examples of p weigh 1 each.
func reduce(p *problem, meter *meter) *problem {
	for parts := p.parts; ; {
		before := len(parts)
		if p.mustCover {
			parts = dropIncluded(parts, meter)
		} else {
			parts = dropReplaceable(parts, meter)
		}
		if meter.ended {
			return nil
		}
		reduced := &problem{parts: parts, mustCover: p.mustCover, maxClauses: p.maxClauses, positives: p.positives}
		reduced.pos = classify(parts, func(p *part) bitset.Set { return p.pos }, meter)
		reduced.neg = classify(parts, func(p *part) bitset.Set { return p.neg }, meter)
		if p.mustCover && !meter.ended {
			if reduced.pos.totalWeight() < p.positives {
				return nil
			}
			reduced.pos = dropImplied(reduced.pos, meter)
			reduced.positives = len(reduced.pos.weight)
		}
		pos, neg := reduced.pos.byPart(len(parts), meter), reduced.neg.byPart(len(parts), meter)
		if meter.ended {
			return nil
		}
		for i := range parts {
			parts[i].pos, parts[i].neg = pos[i], neg[i]
		}
		// In a cover, fewer examples let more parts be dropped, and fewer parts more examples.
		if !p.mustCover || reduced.positives*10 > p.positives*9 && len(parts)*10 > before*9 {
			return reduced
		}
		p = reduced
	}
}

// sortedBy returns the parts in rising order of a key; ties stay in order.
func sortedBy(parts []part, key func(*part) int64, meter *meter) []part {
	type keyed struct {
		key   int64
		index int
	}
	order := make([]keyed, len(parts))
	for i := range parts {
		order[i] = keyed{key(&parts[i]), i}
	}
	slices.SortFunc(order, func(a, b keyed) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return a.index - b.index
	})
	sorted := make([]part, len(parts))
	for i, item := range order {
		sorted[i] = parts[item.index]
	}
	meter.spend(len(parts) * (4 + bits.Len(uint(len(parts)))))
	return sorted
}

// dropIncluded drops each part whose positives another covers with no more literals and clauses.
func dropIncluded(parts []part, meter *meter) []part {
	parts = sortedBy(parts, func(p *part) int64 { return int64(p.size)<<32 - int64(p.pos.Len()) }, meter)
	// Each block holds, for every example, which of 64 kept parts cover it.
	blockLen := len(parts[0].pos) << 6
	var blocks []uint64
	var members []int32
	kept := parts[:0]
	for _, candidate := range parts {
		members = appendCommon(members[:0], candidate.pos, candidate.pos)
		included, steps := len(members) == 0, len(members)
		for first := 0; first < len(kept) && !included; first += 64 {
			block, including := blocks[first>>6*blockLen:], ^uint64(0)
			for _, example := range members {
				steps++
				if including &= block[example]; including == 0 {
					break
				}
			}
			for ; including != 0 && !included; including &= including - 1 {
				included = kept[first+bits.TrailingZeros64(including)].clauses <= candidate.clauses
			}
		}
		if !included {
			if len(kept)&63 == 0 {
				blocks = append(blocks, make([]uint64, blockLen)...)
			}
			for _, example := range members {
				blocks[len(blocks)-blockLen+int(example)] |= 1 << (len(kept) & 63)
			}
			kept = append(kept, candidate)
		}
		if !meter.spend(2 + steps/4) {
			break
		}
	}
	return kept
}

// maxReplacements is how many of the best parts are tried in the place of each other part. It keeps the work linear.
const maxReplacements = 1024

// dropReplaceable drops each part that another can replace in any union at no loss.
func dropReplaceable(parts []part, meter *meter) []part {
	// A replacement is at least as good when it stands alone, so it comes first.
	parts = sortedBy(parts, func(p *part) int64 { return int64(p.size + p.neg.Len() - p.pos.Len()) }, meter)
	kept := parts[:0]
	for _, candidate := range parts {
		tried, replaced := 0, false
		for ; tried < min(len(kept), maxReplacements) && !replaced; tried++ {
			replaced = kept[tried].replaces(&candidate)
		}
		if !replaced {
			kept = append(kept, candidate)
		}
		if !meter.spend(2 + tried*2/3) {
			break
		}
	}
	return kept
}

// replaces reports whether the literals that p saves pay for every example on which it may do worse than other.
func (p *part) replaces(other *part) bool {
	saved := other.size - p.size
	for i := 0; i < len(p.pos) && saved >= 0; i++ {
		saved -= bits.OnesCount64(other.pos[i] &^ p.pos[i])
	}
	for i := 0; i < len(p.neg) && saved >= 0; i++ {
		saved -= bits.OnesCount64(p.neg[i] &^ other.neg[i])
	}
	return saved >= 0 && p.clauses <= other.clauses
}

// classify merges the examples that the same parts cover, and leaves out those that none covers.
func classify(parts []part, side func(*part) bitset.Set, meter *meter) (classes examples) {
	covering := transpose(len(parts), len(side(&parts[0]))<<6, func(i int) bitset.Set { return side(&parts[i]) }, meter)
	covering = slices.DeleteFunc(covering, bitset.Set.IsEmpty)
	slices.SortFunc(covering, slices.Compare)
	meter.spend(len(covering) * 16)
	for i, set := range covering {
		if i == 0 || !slices.Equal(set, covering[i-1]) {
			classes.covering, classes.weight = append(classes.covering, set), append(classes.weight, 0)
		}
		classes.weight[len(classes.weight)-1]++
	}
	return classes
}

// dropImplied drops each positive of a cover that is covered whenever some other is. The rest weigh 1.
func dropImplied(all examples, meter *meter) (kept examples) {
	// classify sorts by words, which puts a subset before its supersets.
	for _, set := range all.covering {
		if !slices.ContainsFunc(kept.covering, func(rarer bitset.Set) bool { return rarer.SubsetOf(set) }) {
			kept.covering, kept.weight = append(kept.covering, set), append(kept.weight, 1)
		}
		if !meter.spend(1 + len(kept.covering)/2) {
			break
		}
	}
	return kept
}

func (e *examples) totalWeight() (total int) {
	for _, weight := range e.weight {
		total += weight
	}
	return total
}

// byPart returns, for each part, the examples that it covers.
func (e *examples) byPart(parts int, meter *meter) []bitset.Set {
	return transpose(len(e.covering), parts, func(i int) bitset.Set { return e.covering[i] }, meter)
}

// transpose returns the columns of a matrix of bits. They are incomplete if the meter ends.
func transpose(height, width int, row func(int) bitset.Set, meter *meter) []bitset.Set {
	columns := newSets(width, height)
	var block [64]uint64
	for top := 0; top < height && meter.spend(width); top += 64 {
		for left := 0; left < width; left += 64 {
			clear(block[:])
			for i := range min(64, height-top) {
				block[i] = row(top + i)[left>>6]
			}
			transposeBlock(&block)
			for i := range min(64, width-left) {
				columns[left+i][top>>6] = block[i]
			}
		}
	}
	return columns
}

// transposeBlock swaps the off-diagonal quarters of the block, then those of each quarter, and so on.
func transposeBlock(block *[64]uint64) {
	for span, mask := 32, uint64(1)<<32-1; span > 0; span, mask = span>>1, mask^mask<<(span>>1) {
		for i := 0; i < 64; i = (i + span + 1) &^ span {
			swapped := (block[i]>>span ^ block[i+span]) & mask
			block[i] ^= swapped << span
			block[i+span] ^= swapped
		}
	}
}
