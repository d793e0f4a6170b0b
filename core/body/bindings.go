package body

import (
	"slices"

	"poppi/core/bias"
	"poppi/core/bitset"
	"poppi/core/hypothesis"
	"poppi/core/relation"
)

// A prefix has bindings on two sides: the problem's Cover and its Exclude.
const (
	coverSide = iota
	excludeSide
	sides
)

// Past these many rows a literal is passed over, which bounds memory and only weakens the pruning.
const (
	maxRows        = 1 << 18
	maxGeneralRows = 1 << 10
)

// never is the depth of a table that does not exist.
const never = -1

// view is the bindings of a prefix: the live rows of a table. A literal that only filters shares its parent's table.
type view struct {
	table *relation.Table
	live  int32 // offset in Enumerator.words
	// madeAt is the depth at which the table was made, and parentMadeAt that of the one that its Parents index.
	madeAt, parentMadeAt int16
}

// result is how a candidate did on the table that was made at some depth.
type result struct {
	holds  int32 // offset in Enumerator.words
	madeAt int16
	flags  relation.Flags
}

var unprobed = [sides]result{{madeAt: never}, {madeAt: never}}

func (e *Enumerator) newRows(table *relation.Table) int32 {
	start, words := len(e.words), bitset.Words(table.Len())
	e.words = slices.Grow(e.words, words)[:start+words]
	return int32(start)
}

func (e *Enumerator) rows(table *relation.Table, offset int32) bitset.Set {
	return e.words[offset : int(offset)+bitset.Words(table.Len())]
}

// evaluate brings a candidate's result up to date with a view, and returns the live rows on which it holds.
func (e *Enumerator) evaluate(v *view, c *candidate, r *result) bitset.Set {
	offset := e.newRows(v.table)
	live, holds := e.rows(v.table, v.live), e.rows(v.table, offset)
	switch {
	case r.madeAt == v.madeAt:
		for i, word := range e.rows(v.table, r.holds) {
			holds[i] = word & live[i]
		}
		e.world.Work += 1 + len(holds)/8
	case r.madeAt == v.parentMadeAt && r.madeAt != never:
		inherited := bitset.Set(e.words[r.holds:])
		clear(holds)
		for row, parent := range v.table.Parents {
			holds[row>>6] |= inherited[parent>>6] >> (parent & 63) & 1 << (row & 63)
		}
		holds.Intersect(live)
		e.world.Work += 1 + v.table.Len()/8
	default:
		called, columns := e.call(c)
		r.flags = called.Select(v.table, live, holds, columns)
	}
	r.holds, r.madeAt = offset, v.madeAt
	return holds
}

// probe runs a candidate on the prefix's bindings, and reports whether it leaves enough of them.
func (e *Enumerator) probe(f *frame, c *candidate) bool {
	symbol := &e.symbols[c.symbol]
	c.total, c.waiting = false, false
	if e.missesFirstPositive(f, c) {
		e.rules.uncovering.Pruned++
		return false
	}
	for s := range f.views {
		v := &f.views[s]
		if v.table == nil {
			continue
		}
		holds := e.evaluate(v, c, &c.results[s])
		flags := c.results[s].flags
		// A Loose table leaves calls undecided that real bindings would decide, as directions promise.
		if flags&relation.Undecided != 0 && (!v.table.Loose || symbol.Inputs == 0 && (s == coverSide || e.problem.Cover == nil)) {
			c.again = true
		}
		if c.again {
			c.waiting = c.waiting || e.mayBeUnbound(f, v, c.uses&^c.literal.VarsAt(symbol.Inputs))
		}
		if s == coverSide && !e.coversEnough(f, v, holds) {
			e.rules.uncovering.Pruned++
			return false
		}
		if s == excludeSide && e.general && holds.IsEmpty() {
			e.reportEmpty(f, c)
			return false
		}
		c.total = s == excludeSide && flags&relation.Open == 0 && !c.waiting && e.rows(v.table, v.live).SubsetOf(holds)
	}
	return true
}

// mayBeUnbound reports whether a later literal might be the one that binds one of some variables.
func (e *Enumerator) mayBeUnbound(f *frame, v *view, vars hypothesis.VarSet) bool {
	if !v.table.Loose {
		return !v.table.AreGround(e.rows(v.table, v.live), vars)
	}
	given := e.problem.Bound
	if e.problem.Recursive {
		given = e.problem.Head.Inputs // the clause's own call binds no more
	}
	return vars&^(given|f.grounded) != 0
}

func (e *Enumerator) reportEmpty(f *frame, c *candidate) {
	e.rules.uncovering.Pruned++
	if e.problem.OnEmpty != nil && (len(e.bias.Metarules) == 0 || e.remaining(f) > 1 || e.advance(f, e.frames[f.depth+1], c)) {
		e.problem.OnEmpty()
	}
}

// missesFirstPositive spares a probe the other examples, when all must be covered.
func (e *Enumerator) missesFirstPositive(f *frame, c *candidate) bool {
	v := &f.views[coverSide]
	if !e.problem.CoverAll || c.again || v.table.Loose || c.results[coverSide].madeAt != never {
		return false
	}
	called, columns := e.call(c)
	return called.First(v.table, e.rows(v.table, v.live), 0, v.table.End(0), columns, relation.Undecided) < 0
}

// coversEnough sets covered to the examples of some rows, and reports whether the problem wants such a clause.
func (e *Enumerator) coversEnough(f *frame, v *view, rows bitset.Set) bool {
	v.table.Examples(rows, e.covered)
	return e.isWanted(e.covered, f.depth+1)
}

// isWanted reports whether the problem wants a clause of at least a length that covers so much.
func (e *Enumerator) isWanted(covered bitset.Set, length int) bool {
	if e.problem.CoverAll && covered.Len() < e.problem.Positives {
		return false
	}
	return !covered.IsEmpty() && (e.problem.Promising == nil || e.problem.Promising(covered, max(length, e.shortest)))
}

// sift probes a frame's queue, and drops the candidates that are of no use in any extension.
func (e *Enumerator) sift(f *frame) {
	kept := f.first
	for i := f.first; i < f.last; i++ {
		c := &e.candidates[i]
		if e.isAbandoned() {
			break
		}
		if !c.ghost {
			c.barren = !e.probe(f, c)
			if c.barren && !c.waiting {
				if c.ghost = true; !c.again || c.fresh == 0 {
					continue
				}
			} else if c.total && c.fresh == 0 && e.missingHeadVars(f)&c.uses == 0 && e.mayDrop(f, c) {
				e.rules.idle.Pruned++
				continue
			}
		}
		e.candidates[kept] = *c
		kept++
	}
	f.last, e.candidates = kept, e.candidates[:kept]
}

// extendViews gives a child the bindings of its parent's prefix and the chosen candidate.
func (e *Enumerator) extendViews(f, child *frame, c *candidate) {
	for s := range f.views {
		from, to, table := &f.views[s], &child.views[s], &child.tables[s]
		if *to = *from; from.table == nil {
			continue
		}
		switch result := c.results[s]; {
		case e.isRecursiveCall(c):
			table.PassOver(from.table, e.rows(from.table, from.live), child.vars)
		case c.fresh == 0 && result.flags&relation.Open == 0:
			to.live = result.holds
			continue
		case e.general && s == excludeSide:
			table.Join(from.table, e.rows(from.table, result.holds), child.vars, &e.steps[f.depth], maxGeneralRows)
		default:
			table.Join(from.table, e.rows(from.table, result.holds), child.vars, &e.steps[f.depth], maxRows)
		}
		*to = view{table: table, live: e.newRows(table), madeAt: int16(child.depth), parentMadeAt: never}
		if len(table.Parents) > 0 {
			to.parentMadeAt = from.madeAt
		}
		e.rows(table, to.live).Fill(table.Len())
	}
}

// isConsistentAlready reports whether so many more literals cost more than they could gain.
func (e *Enumerator) isConsistentAlready(f *frame, more int) bool {
	v := &f.views[excludeSide]
	if v.table == nil || e.general || !e.canDrop {
		return false
	}
	live := e.rows(v.table, v.live)
	settled := live.IsEmpty()
	if e.problem.Noisy {
		v.table.Examples(live, e.wrong)
		settled = e.wrong.Len() <= more
	}
	return settled && e.isClause(f) && prunes(e.rules.consistent)
}

// settleEqualVariables records a debt for each pair of variables that are always equal, and reports whether all
// can be paid.
func (e *Enumerator) settleEqualVariables(f *frame) bool {
	// The calls of a recursive clause are not only those in Cover.
	v := &f.views[coverSide]
	if v.table == nil || e.problem.Recursive {
		if v = &f.views[excludeSide]; !e.general {
			return true
		}
	}
	if !e.canMerge || e.rules.equal.Off {
		return true
	}
	first := hypothesis.Var(0)
	if e.constrained && e.bias.RestrictsLiterals() {
		first = hypothesis.Var(e.problem.Head.Arity)
	}
	for later := hypothesis.Var(e.problem.Head.Arity); int(later) < f.vars; later++ {
		if !f.steadfast.Has(later) || f.owedPairs.Has(later) || !e.mayMergeType(f.types[later]) {
			continue
		}
		for earlier := first; earlier < later; earlier++ {
			if f.types[earlier] != f.types[later] || f.together[later].Has(earlier) || !v.table.AlwaysEqual(e.rows(v.table, v.live), earlier, later) {
				continue
			}
			pair := hypothesis.VarSet(1)<<earlier | 1<<later
			if !e.canJoin(f, pair, f.types[later]) {
				return !prunes(e.rules.equal)
			}
			f.debts = append(f.debts, debt{kind: useBoth, vars: pair})
			f.owedPairs |= 1 << later
		}
	}
	return true
}

func (e *Enumerator) mayMergeType(t bias.Type) bool {
	if t == bias.AnyType {
		return !e.typed // the two may yet get different types
	}
	return !e.constrained || !slices.ContainsFunc(e.bias.TypeCounts, func(c bias.TypeCount) bool { return c.Type == t && c.Min > 1 })
}

// canJoin reports whether a later literal could have both variables of a pair.
func (e *Enumerator) canJoin(f *frame, pair hypothesis.VarSet, t bias.Type) bool {
	if e.remaining(f) == 0 {
		return false
	}
	for i := range e.symbols {
		s := &e.symbols[i]
		queuedLater := s.Inputs != 0 && e.remaining(f) > 1 && (s.Arity > 2 || pair&^f.bound != 0)
		if (s.Relation == nil && !f.called || s.Relation != nil && queuedLater) && s.takesTwo(t) {
			return true
		}
	}
	for i := f.first; i < f.last; i++ {
		if c := &e.candidates[i]; pair&^c.uses == 0 && (c.ghost || e.probe(f, c) || c.again && (c.fresh > 0 || c.waiting)) {
			return true
		}
	}
	return false
}

func (s *Symbol) takesTwo(t bias.Type) bool {
	count := 0
	for position := range s.Arity {
		if compatible(s.typeAt(position), t) {
			count++
		}
	}
	return count >= 2
}
