package combine

import (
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

// Index holds a growing collection of parts, and decides whether they cover given examples cheaply.
type Index struct {
	covering [][]Part
	stack    bitset.Set
	work     int
}

// NewIndex returns an empty index for parts whose Pos holds 0..examples-1.
func NewIndex(examples int) *Index {
	return &Index{covering: make([][]Part, examples), stack: make(bitset.Set, (examples+1)*bitset.Words(examples))}
}

// Add copies a part into the index.
func (x *Index) Add(part Part) {
	part.Pos = slices.Clone(part.Pos)
	for example := range part.Pos.All() {
		x.covering[example] = append(x.covering[example], part)
	}
}

// CanCover decides whether some union that includes need costs less than limits.Below. It ignores limits.Stopped.
func (x *Index) CanCover(need bitset.Set, limits Limits) Answer {
	x.work = orUnbounded(limits.Effort)
	return x.search(need, x.stack, limits.Below, orUnbounded(limits.MaxClauses))
}

func (x *Index) search(need, stack bitset.Set, below, clauses int) Answer {
	if below <= 0 || clauses < 0 {
		return No
	}
	rarest := -1
	for example := range need.All() {
		if rarest < 0 || len(x.covering[example]) < len(x.covering[rarest]) {
			rarest = example
		}
	}
	if rarest < 0 {
		return Yes
	}
	rest := stack[:len(need)]
	for _, part := range x.covering[rarest] {
		if x.work--; x.work < 0 {
			return Unknown
		}
		copy(rest, need)
		rest.Subtract(part.Pos)
		if answer := x.search(rest, stack[len(need):], below-part.Size, clauses-part.Clauses); answer != No {
			return answer
		}
	}
	return No
}
