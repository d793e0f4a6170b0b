package prolog

import (
	"cmp"
	"strings"
)

// A trailEntry remembers what a heap cell held, for backtracking.
type trailEntry struct {
	address int32
	old     Term
}

func (m *Machine) bind(variable, value Term) {
	m.heap[variable>>tagBits] = value
	m.trail = append(m.trail, trailEntry{int32(variable >> tagBits), variable})
}

// assign overwrites a heap cell until backtracking.
func (m *Machine) assign(address int, value Term) {
	m.trail = append(m.trail, trailEntry{int32(address), m.heap[address]})
	m.heap[address] = value
}

func (m *Machine) undo(mark int) {
	for i := len(m.trail) - 1; i >= mark; i-- {
		m.heap[m.trail[i].address] = m.trail[i].old
	}
	m.trail = m.trail[:mark]
}

// unify has no occurs check. After a failure, bindings remain until backtracking.
func (m *Machine) unify(a, b Term) bool {
	m.walk = m.walk[:0]
	for steps := 0; ; steps++ {
		a, b = m.deref(a), m.deref(b)
		switch {
		case a == b:
		case a.isRef() && (!b.isRef() || a > b):
			m.bind(a, b)
		case b.isRef():
			m.bind(b, a)
		case a&b&1 != 0 || !a.isCompound() || !b.isCompound() || m.cells(a)[0] != m.cells(b)[0]:
			return false
		default:
			m.descend(a, b, steps)
		}
		top := len(m.walk) - 2
		if top < 0 {
			return true
		}
		a, b, m.walk = m.walk[top], m.walk[top+1], m.walk[:top]
	}
}

// descend queues the argument pairs of two compounds with one functor.
// A walk that outlasts the heap's size is meeting cells again, in a cyclic or shared term, so from then on it skips pairs it has seen.
func (m *Machine) descend(a, b Term, steps int) {
	if steps == 0 {
		m.visited = nil
	} else if steps > len(m.heap) && (a&tagMask == tagStruct || b&tagMask == tagStruct) {
		pair := [2]Term{a, b}
		if m.visited[pair] {
			return
		}
		if m.visited == nil {
			m.visited = map[[2]Term]bool{}
		} else if len(m.visited) > maxWalkCells/4 {
			panic(limitReached("stack"))
		}
		m.visited[pair] = true
		m.charge(inferenceCost / 4)
	}
	left, right := m.args(a), m.cells(b)[1:]
	for i := len(left) - 1; i >= 0; i-- {
		m.walk = append(m.walk, left[i], right[i])
	}
	m.charge(len(left))
}

// compare orders two terms by the standard order.
func (m *Machine) compare(a, b Term) int {
	m.walk = m.walk[:0]
	for steps := 0; ; steps++ {
		if a, b = m.deref(a), m.deref(b); a != b {
			if order := m.compareRoots(a, b); order != 0 {
				return order
			}
			m.descend(a, b, steps)
		}
		top := len(m.walk) - 2
		if top < 0 {
			return 0
		}
		a, b, m.walk = m.walk[top], m.walk[top+1], m.walk[:top]
	}
}

const (
	rankVariable = iota
	rankNumber
	rankString
	rankAtom
	rankCompound
)

func (m *Machine) rank(t Term) int {
	switch {
	case t.isVariable():
		return rankVariable
	case t.isAtom():
		return rankAtom
	case t.isCompound():
		return rankCompound
	case m.isString(t):
		return rankString
	}
	return rankNumber
}

// compareRoots orders two different cells without looking at arguments.
func (m *Machine) compareRoots(a, b Term) int {
	if a.isSmall() && b.isSmall() {
		return cmp.Compare(a, b)
	}
	rank := m.rank(a)
	if other := m.rank(b); rank != other {
		return cmp.Compare(rank, other)
	}
	switch rank {
	case rankNumber:
		return orderNumbers(m.numberOf(a), m.numberOf(b))
	case rankAtom:
		return m.compareTexts(m.atomName(a), m.atomName(b))
	case rankString:
		return m.compareTexts(m.boxes[a.index()].text, m.boxes[b.index()].text)
	case rankCompound:
		left, right := &m.functors[m.cells(a)[0]], &m.functors[m.cells(b)[0]]
		if left == right || left.arity != right.arity {
			return cmp.Compare(left.arity, right.arity)
		}
		return m.compareTexts(m.atomName(left.name), m.atomName(right.name))
	}
	return cmp.Compare(a, b)
}

func (m *Machine) compareTexts(a, b string) int {
	m.charge(min(len(a), len(b)) / 16)
	return strings.Compare(a, b)
}
