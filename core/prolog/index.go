package prolog

import (
	"math"
	"math/bits"
)

const (
	indexedColumns = 32
	maxIndexes     = 64
	maxIndexPlaces = 16 << 20 // over all the indexes of one predicate
	noClause       = math.MaxInt32
)

// A columnCensus counts the clauses whose argument in one column cannot serve as a key.
type columnCensus struct{ variables, open int }

// An indexShape says, as masks of columns, which arguments are hashed whole and which by their functor.
type indexShape struct{ whole, outer uint32 }

// A clauseIndex chains clauses, in order, by the hash of some arguments. It is built when a call first needs it.
// The last chain holds the clauses that lack a key, and so may match any call.
type clauseIndex struct {
	shape  indexShape
	chains []chain
	next   []int32
}

type chain struct{ head, tail int32 }

// A cursor walks the clauses that a call may match, merging a keyed chain with the keyless one.
type cursor struct {
	set            *clauseSet
	index          *clauseIndex // nil: every place in turn
	keyed, keyless int32
	limit          int32
	generation     int64
}

// keyOf returns a value that two terms share if their outermost symbols agree; zero for a variable.
func (m *Machine) keyOf(t Term) Term {
	switch t & tagMask {
	case tagStruct:
		return m.heap[t>>tagBits] << tagBits
	case tagGround, tagOpen:
		return m.store[t>>tagBits] << tagBits
	case tagRef, tagNumbered:
		return 0
	}
	return t
}

// chainOf returns the number of the chain for some arguments.
func (m *Machine) chainOf(index *clauseIndex, args []Term) int {
	keyless := len(index.chains) - 1
	hash := uint32(0)
	for columns := index.shape.whole | index.shape.outer; columns != 0; columns &= columns - 1 {
		column := bits.TrailingZeros32(columns)
		key := args[column]
		if index.shape.outer>>column&1 != 0 {
			if key = m.keyOf(key); key == 0 {
				return keyless
			}
		} else if !key.IsGround() {
			return keyless
		}
		hash = mix(hash, key)
	}
	return int(hash) & (keyless - 1)
}

func (m *Machine) link(s *clauseSet, index *clauseIndex, place int32) {
	for len(index.next) <= int(place) {
		index.next = append(index.next, noClause)
	}
	switch c := &index.chains[m.chainOf(index, s.row(place))]; {
	case c.head == noClause:
		c.head, c.tail = place, place
	case place < c.head:
		index.next[place], c.head = c.head, place
	default:
		index.next[c.tail], c.tail = place, place
	}
}

// admit records a new clause in the census and the indexes.
func (m *Machine) admit(s *clauseSet, place int32) {
	s.live++
	for column, arg := range s.row(place)[:len(s.columns)] {
		if !arg.IsGround() {
			s.columns[column].open++
			if arg.isVariable() {
				s.columns[column].variables++
			}
		}
	}
	for _, index := range s.indexes {
		if s.live > 2*len(index.chains) {
			s.indexes = nil // outgrown
			return
		}
		m.link(s, index, place)
	}
}

// indexFor returns an index on the bound arguments of a call, or nil if none would help.
func (m *Machine) indexFor(s *clauseSet, args []Term) *clauseIndex {
	var shape indexShape
	for column, census := range s.columns {
		if arg := args[column]; arg.IsGround() && census.open*8 <= s.live {
			shape.whole |= 1 << column
		} else if !arg.isRef() && census.variables*2 <= s.live {
			shape.outer |= 1 << column
		}
	}
	if shape == (indexShape{}) {
		return nil
	}
	var coarser *clauseIndex
	for _, index := range s.indexes {
		if index.shape == shape {
			return index
		}
		if index.shape.whole&^shape.whole == 0 && index.shape.outer&^shape.outer == 0 {
			coarser = index
		}
	}
	if len(s.indexes) >= maxIndexes || len(s.indexes)*s.live > maxIndexPlaces {
		if coarser != nil {
			return coarser
		}
		s.indexes = s.indexes[1:]
		m.charge(s.live)
	}
	index := &clauseIndex{shape: shape, chains: make([]chain, 1<<bits.Len(uint(s.live))+1), next: make([]int32, 0, s.count)}
	for i := range index.chains {
		index.chains[i].head = noClause
	}
	for place := s.first; place < s.count; place++ {
		m.link(s, index, place)
	}
	s.indexes = append(s.indexes, index)
	return index
}

// openCursor puts c on the first clause that may match some dereferenced arguments, and reports whether there is one.
func (m *Machine) openCursor(c *cursor, s *clauseSet, args []Term) bool {
	c.set, c.index, c.keyed, c.keyless, c.limit, c.generation = s, nil, s.first, noClause, s.count, m.generation
	if s.count-s.first > smallSet {
		if index := m.indexFor(s, args); index != nil {
			keyed := &index.chains[m.chainOf(index, args)]
			for keyed.head != noClause && s.isErased(keyed.head) {
				keyed.head = index.next[keyed.head]
			}
			c.index, c.keyed, c.keyless = index, keyed.head, index.chains[len(index.chains)-1].head
		}
	}
	return m.seek(c, args)
}

// take returns the clause that c is on, and moves past it.
func (c *cursor) take() int32 {
	place := min(c.keyed, c.keyless)
	switch {
	case c.index == nil:
		c.keyed++
	case place == c.keyed:
		c.keyed = c.index.next[place]
	default:
		c.keyless = c.index.next[place]
	}
	return place
}

// seek moves c over the clauses that cannot match, and reports whether one is left.
func (m *Machine) seek(c *cursor, args []Term) bool {
	s := c.set
clauses:
	for ; ; c.take() {
		place := min(c.keyed, c.keyless)
		if place >= c.limit {
			return false
		}
		if s.lives != nil && s.lives[place].erased <= c.generation {
			m.fuel--
			continue
		}
		for i, stored := range s.row(place) {
			arg := args[i]
			if arg == stored || arg.isRef() || stored&tagMask == tagNumbered {
				continue
			}
			if arg&stored&1 != 0 || m.keyOf(arg) != m.keyOf(stored) {
				m.fuel--
				continue clauses
			}
		}
		return true
	}
}
