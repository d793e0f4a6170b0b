package combine

import (
	"math/bits"
	"slices"

	"poppi/core/bitset"
)

// Answer is the outcome of a search under a budget.
type Answer int

// The answers. Unknown means that the effort ran out.
const (
	Unknown Answer = iota
	Yes
	No
)

// sizeClasses is the number of sizes that the index tells apart in its tables. The last stands for all larger ones.
const sizeClasses = 32

func sizeClass(size int) int { return min(size, sizeClasses-1) }

// Index holds a growing collection of parts, and decides whether they cover given examples cheaply.
// It is not safe for concurrent use.
type Index struct {
	examples, words int
	all             []entry      // sorted by size, and then broadest first
	covering        [][]entry    // for each example, in the same order
	counts          []int32      // for each size class and example, the parts up to that size that cover it
	reach           []bitset.Set // for each size class, the examples that the parts up to that size cover
	sets            []uint64     // the examples of each slot
	free            []int32      // slots of dropped parts

	// The state of a query.
	effort  int
	frames  []*frame
	refuted []bool  // for each slot: no union at or below the current frame needs it
	trail   []int32 // the refuted slots
	slack   []int32 // for each slot
	unpaid  bitset.Set
}

type entry struct{ slot, size, clauses, breadth int32 }

// NewIndex returns an empty index for parts whose Pos holds 0..examples-1.
func NewIndex(examples int) *Index {
	x := &Index{
		examples: examples, words: bitset.Words(examples), covering: make([][]entry, examples),
		counts: make([]int32, sizeClasses*examples), reach: newSets(sizeClasses, examples), unpaid: bitset.New(examples),
	}
	for depth := range preparedFrames {
		x.frame(depth)
	}
	return x
}

func (x *Index) set(e entry) bitset.Set { return x.sets[int(e.slot)*x.words:][:x.words] }

// Add copies a part into the index, unless another covers as much with no more literals and clauses. It drops the
// parts that the new one dominates in that way.
func (x *Index) Add(part Part) {
	if part.Pos.IsEmpty() {
		return
	}
	added := entry{size: int32(part.Size), clauses: int32(part.Clauses), breadth: int32(part.Pos.Len())}
	for _, other := range x.options(part.Pos, part.Size) {
		if other.clauses <= added.clauses && part.Pos.SubsetOf(x.set(other)) {
			return
		}
	}
	for at := len(x.all) - 1; at >= 0 && x.all[at].size >= added.size; at-- {
		if other := x.all[at]; other.clauses >= added.clauses && x.set(other).SubsetOf(part.Pos) {
			x.drop(other)
		}
	}
	added.slot = x.newSlot()
	copy(x.set(added), part.Pos)
	x.all = insertEntry(x.all, added)
	for example := range part.Pos.All() {
		x.covering[example] = insertEntry(x.covering[example], added)
		x.recount(example, added, 1)
	}
	for _, reach := range x.reach[sizeClass(part.Size):] {
		reach.Unite(part.Pos)
	}
}

func (x *Index) newSlot() int32 {
	if last := len(x.free) - 1; last >= 0 {
		slot := x.free[last]
		x.free = x.free[:last]
		return slot
	}
	x.sets = append(x.sets, make([]uint64, x.words)...)
	x.refuted, x.slack = append(x.refuted, false), append(x.slack, 0)
	x.trail = slices.Grow(x.trail, len(x.slack))
	return int32(len(x.slack) - 1)
}

// drop removes a dominated part. That leaves reach as it is.
func (x *Index) drop(dropped entry) {
	x.all = deleteEntry(x.all, dropped)
	for example := range x.set(dropped).All() {
		x.covering[example] = deleteEntry(x.covering[example], dropped)
		x.recount(example, dropped, -1)
	}
	x.free = append(x.free, dropped.slot)
}

func (x *Index) recount(example int, changed entry, change int32) {
	for class := sizeClass(int(changed.size)); class < sizeClasses; class++ {
		x.counts[class*x.examples+example] += change
	}
}

// options returns the parts up to a size that cover one example of need: the example that has fewest.
// need is not empty.
func (x *Index) options(need bitset.Set, size int) []entry {
	counts := x.counts[sizeClass(size)*x.examples:][:x.examples]
	rarest, fewest := 0, int32(unbounded)
	for i, word := range need {
		for ; word != 0; word &= word - 1 {
			if example := i<<6 + bits.TrailingZeros64(word); counts[example] < fewest {
				rarest, fewest = example, counts[example]
			}
		}
	}
	options := x.covering[rarest][:fewest]
	for len(options) > 0 && int(options[len(options)-1].size) > size {
		options = options[:len(options)-1]
	}
	return options
}

func compareEntries(a, b entry) int {
	switch {
	case a.size != b.size:
		return int(a.size - b.size)
	case a.breadth != b.breadth:
		return int(b.breadth - a.breadth)
	}
	return int(a.slot - b.slot)
}

func insertEntry(list []entry, e entry) []entry {
	at, _ := slices.BinarySearchFunc(list, e, compareEntries)
	return slices.Insert(list, at, e)
}

func deleteEntry(list []entry, e entry) []entry {
	at, _ := slices.BinarySearchFunc(list, e, compareEntries)
	return slices.Delete(list, at, at+1)
}
