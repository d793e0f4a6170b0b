package combine

import (
	"math/bits"

	"poppi/core/bitset"
)

// problem is the common form of Cover and Noisy. A cover has no negatives, and may miss no positive.
type problem struct {
	parts      []part
	mustCover  bool
	maxClauses int
	positives  int // their total weight, with those that no part covers

	// Only a reduced problem has these. Each of its examples stands for a class of the caller's.
	pos, neg examples
}

type part struct {
	origin        int // the caller's index
	size, clauses int
	pos, neg      bitset.Set
}

// examples describes the positives, or the negatives, of a reduced problem.
type examples struct {
	weight   []int
	covering []bitset.Set // for each example, the parts that cover it
}

func (p *problem) add(origin, size, clauses int, pos, neg bitset.Set) {
	if p.maxClauses == unbounded {
		clauses = 0 // so that they never stand in the way of dominance
	}
	p.parts = append(p.parts, part{origin, size, clauses, pos, neg})
}

// words is the length of a part's two sets.
func (p *problem) words() int { return len(p.parts[0].pos) + len(p.parts[0].neg) }

// weigh sums the weights of the examples that are in both sets.
func (e *examples) weigh(set, other bitset.Set) (total int) {
	for i, word := range set {
		for word &= other[i]; word != 0; word &= word - 1 {
			total += e.weight[i<<6+bits.TrailingZeros64(word)]
		}
	}
	return total
}

// countOutside counts the members of set that other lacks.
func countOutside(set, other bitset.Set) (count int) {
	other = other[:len(set)]
	for i, word := range set {
		count += bits.OnesCount64(word &^ other[i])
	}
	return count
}

// appendCommon appends the members that both sets have.
func appendCommon(members []int32, set, other bitset.Set) []int32 {
	for i, word := range set {
		for word &= other[i]; word != 0; word &= word - 1 {
			members = append(members, int32(i<<6+bits.TrailingZeros64(word)))
		}
	}
	return members
}

// newSets returns count empty sets for 0..size-1, in one allocation.
func newSets(count, size int) []bitset.Set {
	words := bitset.Words(size)
	store, sets := make(bitset.Set, count*words), make([]bitset.Set, count)
	for i := range sets {
		sets[i] = store[i*words:][:words:words]
	}
	return sets
}
