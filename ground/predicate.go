package ground

import "slices"

type predicateKey struct{ name, arity int32 }

// predicate holds the atoms of one name and arity that may be true.
type predicate struct {
	Signature
	number   int32
	atoms    []Atom
	indexes  []*index
	isOpen   bool // a template takes facts for it
	varies   bool // it is open, or depends on one that is
	written  int  // how many atoms it has before a template adds any
	complete bool // no more atoms will be derived
	// Joins read atoms[:visible]; of those, atoms[old:] came in the last round.
	old, visible int32
}

// index chains the atoms of a predicate, newest first, by a hash of some of their subterms.
type index struct {
	paths   [][]int32 // each leads through argument positions to a subterm
	buckets []int32   // a position in the predicate plus one, or 0
	next    []int32   // likewise
}

func (p *predicate) indexOn(paths [][]int32) *index {
	for _, existing := range p.indexes {
		if slices.EqualFunc(existing.paths, paths, slices.Equal) {
			return existing
		}
	}
	p.indexes = append(p.indexes, &index{paths: paths, buckets: make([]int32, 1)})
	return p.indexes[len(p.indexes)-1]
}

// updateIndex adds the visible atoms. Those only change between rounds, so no chain changes under a join.
func (g *grounder) updateIndex(x *index, p *predicate) {
	if int(p.visible) > len(x.buckets) {
		size := len(x.buckets)
		for size < int(p.visible) {
			size *= 2
		}
		x.buckets, x.next = make([]int32, size), make([]int32, 0, size)
	}
	g.spend(int(p.visible) - len(x.next))
	for _, atom := range p.atoms[len(x.next):p.visible] {
		var hash uint32
		for _, path := range x.paths {
			hash = mix(hash, int32(g.subterm(g.program.atoms[atom].symbol, path)))
		}
		bucket := &x.buckets[hash&uint32(len(x.buckets)-1)]
		x.next = append(x.next, *bucket)
		*bucket = int32(len(x.next))
	}
}

func (g *grounder) subterm(symbol Symbol, path []int32) Symbol {
	for _, position := range path {
		entry := &g.symbols.entries[symbol]
		if position >= entry.arity {
			return noSymbol
		}
		symbol = g.symbols.arguments[entry.first+position]
	}
	return symbol
}

// cursor walks the atoms that may match a step.
type cursor struct {
	index        *index
	position     int32 // the next position; plus one, in an index
	lowest, stop int32
}

func (s *step) limits() (lowest, stop int32) {
	switch s.window {
	case oldAtoms:
		return 0, s.predicate.old
	case newAtoms:
		return s.predicate.old, s.predicate.visible
	}
	return 0, s.predicate.visible
}

func (g *grounder) open(s *step) cursor {
	lowest, stop := s.limits()
	if s.index == nil {
		return cursor{position: lowest, stop: stop}
	}
	if len(s.index.next) < int(s.predicate.visible) {
		g.updateIndex(s.index, s.predicate)
	}
	var hash uint32
	for _, key := range s.keys {
		hash = mix(hash, int32(g.evaluate(key, false)))
	}
	return cursor{s.index, s.index.buckets[hash&uint32(len(s.index.buckets)-1)], lowest, stop}
}

// nextMatch binds the step's variables to the next atom that matches, and returns it, or Never.
func (g *grounder) nextMatch(s *step, c *cursor) Atom {
	for {
		position := c.position
		if c.index == nil {
			if position >= c.stop {
				return Never
			}
			c.position++
		} else {
			if position--; position < c.lowest {
				return Never
			}
			c.position = c.index.next[position]
		}
		g.spend(1)
		if atom := s.predicate.atoms[position]; position < c.stop && g.bind(s, &s.left, g.program.atoms[atom].symbol) {
			return atom
		}
	}
}

func (g *grounder) bind(s *step, target *pattern, symbol Symbol) bool {
	for _, slot := range s.binds {
		g.binding[slot] = noSymbol
	}
	return g.match(target, symbol)
}
