package constrain

import (
	"slices"
	"strconv"

	"poppi/core/hypothesis"
)

// A clause stands for all its variants: the clauses that differ from it only in order and numbering.
type clause struct {
	hypothesis.Clause
	id int
	// features is a subset of the features of each clause that this one subsumes.
	features uint64
	// The failures that have this clause. An inconsistent one is filed under only one of its clauses.
	incomplete, inconsistent []*Failure
	// subsumers holds the clauses that subsume this one, among the first scanned of the table's incomplete ones.
	subsumers []*clause
	scanned   int
}

// A clauseTable gives each clause one identity, so that subsumption is worked out once for each pair.
type clauseTable struct {
	byShape    map[uint64][]*clause
	count      int
	incomplete []*clause
}

func (t *clauseTable) internAll(program hypothesis.Program) []*clause {
	clauses := make([]*clause, len(program))
	for i := range program {
		clauses[i] = t.intern(program[i])
	}
	return clauses
}

func (t *clauseTable) intern(c hypothesis.Clause) *clause {
	shape, features := summarise(c)
	for _, known := range t.byShape[shape] {
		if known.IsVariant(c) {
			return known
		}
	}
	if t.byShape == nil {
		t.byShape = map[uint64][]*clause{}
	}
	added := &clause{Clause: c, id: t.count, features: features}
	t.byShape[shape], t.count = append(t.byShape[shape], added), t.count+1
	return added
}

// summarise returns a hash that variants share, and a bit for each body predicate and each place of a head variable.
func summarise(c hypothesis.Clause) (shape, features uint64) {
	mix := func(n uint64) uint64 {
		n = (n + 1) * 0x9E3779B97F4A7C15
		return (n ^ n>>29) * 0xBF58476D1CE4E5B9
	}
	var places [hypothesis.MaxVars]uint64
	for _, literal := range c.Body {
		features |= 1 << (mix(uint64(literal.Pred)) >> 58)
		for position, v := range literal.Vars() {
			place := mix(uint64(position+1)<<16 | uint64(literal.Pred))
			if places[v] += place; uint8(v) < c.Head.Arity {
				features |= 1 << (mix(place+uint64(v)) >> 58)
			}
		}
	}
	for _, place := range places[:c.Width()] {
		shape += mix(place) - mix(0) // a number that is not in use adds nothing
	}
	return shape + features + uint64(c.Head.Pred), features
}

// file makes a failure known to the clauses through which candidates will find it.
func (t *clauseTable) file(f *Failure) {
	if f.gives(Generalisation) {
		rarest := slices.MinFunc(f.clauses, func(a, b *clause) int { return len(a.inconsistent) - len(b.inconsistent) })
		rarest.inconsistent = append(rarest.inconsistent, f)
	}
	if !f.gives(Specialisation) && !f.gives(Redundancy) {
		return
	}
	for _, c := range f.clauses {
		if c.incomplete == nil {
			t.incomplete = append(t.incomplete, c)
		}
		c.incomplete = append(c.incomplete, f)
	}
}

// subsumersOf returns the clauses of incomplete programs that subsume c, the shortest first.
func (t *clauseTable) subsumersOf(c *clause) []*clause {
	before := len(c.subsumers)
	for _, other := range t.incomplete[c.scanned:] {
		if other.features&^c.features == 0 && subsumes(other.Clause, c.Clause, nil) {
			c.subsumers = append(c.subsumers, other)
		}
	}
	if c.scanned = len(t.incomplete); len(c.subsumers) > before {
		slices.SortStableFunc(c.subsumers, func(a, b *clause) int { return len(a.Body) - len(b.Body) })
	}
	return c.subsumers
}

// keyOf identifies a set of clauses.
func keyOf(clauses []*clause) string {
	var key []byte
	for _, c := range slices.SortedFunc(slices.Values(clauses), func(a, b *clause) int { return a.id - b.id }) {
		key = append(strconv.AppendInt(key, int64(c.id), 36), ' ')
	}
	return string(key)
}
