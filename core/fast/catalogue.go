package fast

import (
	"slices"

	"poppi/core/bias"
	"poppi/core/body"
	"poppi/core/hypothesis"
	"poppi/core/relation"
	"poppi/core/skeleton"
)

// maxCatalogued bounds the definitions and classes that all catalogues hold. Past it, lists are made anew each time.
const maxCatalogued = 400_000

// catalogue remembers what can be defined over one library. None of it depends on the examples.
type catalogue struct {
	lists map[listKey][]*definition
	// smallest holds, for each class, the costs of the definitions in it that no other beats.
	smallest map[class][]classCost
}

// listKey names a list of whole definitions, or of single clauses for a head.
type listKey struct {
	pred         hypothesis.Pred
	shape        skeleton.Shape
	size, weight int
	whole        bool
	inputs       hypothesis.VarSet
	types        [hypothesis.MaxArity]bias.Type
}

// eachListed visits the definitions that list emits, from the catalogue if they have been listed before.
func (s *searcher) eachListed(lib *library, key listKey, visit func(*definition), list func(emit func(*definition))) {
	if listed, known := lib.catalogue.lists[key]; known {
		for _, d := range listed {
			if s.world.Work += 4; s.pause() {
				return
			}
			visit(d)
		}
		return
	}
	var listed []*definition
	fits := true
	list(func(d *definition) {
		if fits = fits && s.catalogued < maxCatalogued; fits {
			listed = append(listed, d)
			s.catalogued++
		}
		if !s.pause() {
			visit(d)
		}
	})
	if !fits || s.halted() {
		s.catalogued -= len(listed)
		return
	}
	if lib.catalogue.lists == nil {
		lib.catalogue.lists = map[listKey][]*definition{}
	}
	lib.catalogue.lists[key] = listed
}

// class identifies the definitions that can stand for one another.
type class struct {
	print  relation.Fingerprint
	types  [hypothesis.MaxArity]bias.Type
	inputs hypothesis.VarSet
	arity  uint8
	// whole tells a whole definition, whose arguments may be reordered, from a clause of one.
	whole bool
	// pred is set if the user's constraints could tell invented predicates apart.
	pred hypothesis.Pred
}

type classCost struct{ size, clauses int }

// classes picks one definition of each class in one list.
type classes struct {
	s     *searcher
	lib   *library
	whole bool
	seen  map[class]struct{}
}

func (s *searcher) newClasses(lib *library, whole bool) *classes {
	c := &classes{s: s, lib: lib, whole: whole, seen: map[class]struct{}{}}
	if lib.catalogue.smallest != nil {
		return c
	}
	lib.catalogue.smallest = map[class][]classCost{}
	// An invention that is another name for a symbol is of no use, unless constraints treat the two differently.
	for i := 0; i < len(lib.symbols) && s.namesAreFree() && !s.hasCounts(); i++ {
		if key, ok := s.classOf(lib.symbols[i], true); ok {
			lib.catalogue.smallest[key] = []classCost{{}}
		}
	}
	return c
}

// isNew reports whether no equivalent definition is smaller, or came earlier in the list.
func (c *classes) isNew(d *definition) bool {
	s, smallest := c.s, c.lib.catalogue.smallest
	if s.rules.equivalent.Off || slices.ContainsFunc(d.clauses, hypothesis.Clause.IsRecursive) {
		return true
	}
	key, ok := s.classOf(s.symbolOf(c.lib, d), c.whole)
	if !ok {
		return true
	}
	cost := classCost{d.clauses.Size(), len(d.clauses)}
	beats := func(other classCost) bool {
		return other != cost && other.size <= cost.size && other.clauses <= cost.clauses
	}
	if _, seen := c.seen[key]; seen || slices.ContainsFunc(smallest[key], beats) {
		return !prunes(s.rules.equivalent)
	}
	if len(c.seen) < maxCatalogued {
		c.seen[key] = struct{}{}
	}
	if s.catalogued < maxCatalogued && !slices.Contains(smallest[key], cost) {
		smallest[key] = append(smallest[key], cost)
		s.catalogued++
	}
	return true
}

// maxReordered bounds the arity at which every order of the arguments is tried.
const maxReordered = 4

func (s *searcher) classOf(symbol body.Symbol, whole bool) (least class, ok bool) {
	order := hypothesis.Head(0, symbol.Arity)
	consider := func() {
		key := class{arity: order.Arity, whole: whole}
		if !s.namesAreFree() {
			key.pred = symbol.Pred
		}
		for position, v := range order.Vars() {
			if symbol.Types != nil {
				key.types[position] = symbol.Types[v]
			}
			if symbol.Inputs.Has(v) {
				key.inputs |= 1 << position
			}
		}
		var known bool
		if key.print, known = symbol.Relation.Fingerprint(order.Vars()); known && (!ok || key.before(least)) {
			least, ok = key, true
		}
	}
	if whole && s.argumentsAreFree() && symbol.Arity <= maxReordered && symbol.Relation.Finite {
		permute(order.Vars(), consider)
	} else {
		consider()
	}
	return least, ok
}

func (c class) before(other class) bool {
	if order := slices.Compare(c.print[:], other.print[:]); order != 0 {
		return order < 0
	}
	if c.inputs != other.inputs {
		return c.inputs < other.inputs
	}
	return slices.Compare(c.types[:], other.types[:]) < 0
}

// permute calls visit with vars in each order, and leaves them as they were.
func permute(vars []hypothesis.Var, visit func()) {
	if len(vars) <= 1 {
		visit()
		return
	}
	for i := range vars {
		vars[0], vars[i] = vars[i], vars[0]
		permute(vars[1:], visit)
		vars[0], vars[i] = vars[i], vars[0]
	}
}
