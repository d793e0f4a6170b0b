package body

import (
	"slices"

	"poppi/core/bitset"
	"poppi/core/hypothesis"
	"poppi/core/relation"
)

// focus finds a few candidates of which every wanted extension of a prefix has one, so that only they are tried.
//
// Pair each binding of a positive with a binding of a negative, its near miss. A consistent clause that covers the
// positive has a literal that is true of one such binding and false of its near miss, when the variables that
// are yet to come get the same values in both. Nearer misses leave fewer such literals.
type focus struct {
	// open holds the candidates that could come next, and pure says that order and instances hide nothing from them.
	open []int
	pure bool
	// always is in every telling set. A telling set is a set of places in open.
	always, best, union bitset.Set
	telling             []bitset.Set // by positive
	order               []int
	near, rest          bitset.Set
	columns             []hypothesis.Var
}

// pairingEffort times the square of the remaining literals bounds the pairs of rows that are compared for a prefix.
const pairingEffort = 1 << 11

// focusQueue moves the candidates that must be tried to the front of a sifted queue, and returns where they end.
func (e *Enumerator) focusQueue(f *frame) int {
	cover, exclude := &f.views[coverSide], &f.views[excludeSide]
	if e.rules.nearMiss.Off || e.problem.Noisy || exclude.table == nil || cover.table != nil && cover.table.Loose || exclude.table.Loose ||
		e.rows(exclude.table, exclude.live).IsEmpty() {
		return f.last
	}
	o := &e.focus
	e.listOpen(f)
	e.tellFromOneMiss(f)
	if cover.table != nil && o.best.Len() > o.always.Len() {
		e.tellFromNearMisses(f)
	}
	count := o.best.Len()
	if count == len(o.open) {
		return f.last
	}
	e.rules.nearMiss.Pruned += len(o.open) - count
	// The twins rule counts on the order of the queue.
	f.debts = slices.DeleteFunc(f.debts, func(owed debt) bool { return owed.kind == useFirst })
	end, place := f.first, 0
	for i := f.first; i < f.last; i++ {
		isOpen := place < len(o.open) && o.open[place] == i
		if c := e.candidates[i]; isOpen && o.best.Has(place) {
			e.candidates[end] = c
			end++
		} else {
			e.candidates = append(e.candidates, c)
		}
		if isOpen {
			place++
		}
	}
	copy(e.candidates[end:], e.candidates[f.last:])
	e.candidates = e.candidates[:f.last]
	return end
}

func (e *Enumerator) listOpen(f *frame) {
	o := &e.focus
	o.open, o.pure = o.open[:0], !e.floats
	var mentions [hypothesis.MaxVars]int
	for i := f.first; i < f.last; i++ {
		c := &e.candidates[i]
		if o.pure = o.pure && !c.again; !c.ghost && !c.barren {
			o.open = append(o.open, i)
			for v := hypothesis.Var(0); c.fresh > 0 && c.uses>>v != 0; v++ {
				mentions[v] += int(c.uses >> v & 1)
			}
		}
	}
	o.always, o.best, o.union = resized(o.always, len(o.open)), resized(o.best, len(o.open)), resized(o.union, len(o.open))
	clear(o.always)
	for place, i := range o.open {
		if c := &e.candidates[i]; !o.pure && (!c.isFilter() || c.waiting || c.uses&^f.bound != 0) {
			o.always.Add(place) // it may be what lets the telling literal run
		}
	}
	o.columns = o.columns[:0]
	for v := range hypothesis.Var(f.vars) {
		if o.pure && mentions[v] > 0 {
			o.columns = append(o.columns, v)
		}
	}
	slices.SortStableFunc(o.columns, func(a, b hypothesis.Var) int { return mentions[b] - mentions[a] })
}

// isFilter reports whether a probed candidate only selects among the bindings on Exclude.
func (c *candidate) isFilter() bool {
	return c.fresh == 0 && c.results[excludeSide].flags&relation.Open == 0
}

// tellFromOneMiss takes as best the candidates that might rule out one binding of a negative, which few filters do.
func (e *Enumerator) tellFromOneMiss(f *frame) {
	o, exclude := &e.focus, &f.views[excludeSide]
	o.near = append(o.near[:0], e.rows(exclude.table, exclude.live)...)
	copy(o.best, o.always)
	for place, i := range o.open {
		if c := &e.candidates[i]; !c.isFilter() || !o.near.Narrow(e.rows(exclude.table, c.results[excludeSide].holds)) {
			o.best.Add(place)
		}
	}
}

// tellFromNearMisses improves on best by the telling sets of so many positives that the others are not enough.
func (e *Enumerator) tellFromNearMisses(f *frame) {
	o, cover := &e.focus, &f.views[coverSide]
	live := e.rows(cover.table, cover.live)
	o.rest = resized(o.rest, e.problem.Positives)
	cover.table.Examples(live, o.rest)
	o.order = slices.AppendSeq(o.order[:0], o.rest.All())
	slices.SortStableFunc(o.order, func(a, b int) int { return cover.table.Count(a) - cover.table.Count(b) })
	for len(o.telling) < e.problem.Positives {
		o.telling = append(o.telling, nil)
	}
	effort, enough := pairingEffort*e.remaining(f)*e.remaining(f), o.best.Len()
	paired := o.order[:0]
	for _, example := range o.order {
		o.telling[example] = append(o.telling[example][:0], o.always...)
		if e.tellExample(f, example, enough, &effort) {
			if paired = append(paired, example); e.problem.CoverAll {
				enough = o.telling[example].Len()
			}
		}
	}
	slices.SortStableFunc(paired, func(a, b int) int { return o.telling[a].Len() - o.telling[b].Len() })
	clear(o.union)
	for _, example := range paired {
		if o.union.Unite(o.telling[example]); o.union.Len() >= o.best.Len() {
			return
		}
		if o.rest.Remove(example); !e.isWanted(o.rest, f.depth+1) {
			copy(o.best, o.union)
			return
		}
	}
}

// tellExample makes the telling set of a positive. It gives up if that gets as large as enough, or takes too much effort.
func (e *Enumerator) tellExample(f *frame, example, enough int, effort *int) bool {
	o, cover, exclude := &e.focus, &f.views[coverSide], &f.views[excludeSide]
	live, telling := e.rows(cover.table, cover.live), o.telling[example]
	// The negative that is nearest to the first binding serves for the others too.
	from, to := 0, exclude.table.Len()
	end := cover.table.End(example)
	for row := live.Next(end - cover.table.Count(example)); row >= 0 && row < end; row = live.Next(row + 1) {
		cost := to - from + len(o.open)
		if *effort -= cost; *effort < 0 {
			return false
		}
		e.world.Work += 1 + cost/16
		miss := e.nearMiss(f, row, from, to, telling)
		e.addTelling(f, row, miss, telling)
		if telling.Len() >= enough {
			return false
		}
		owner := exclude.table.Owner(miss)
		to = exclude.table.End(owner)
		from = to - exclude.table.Count(owner)
	}
	return true
}

// nearMiss picks a live row of Exclude in [from, to): one that shares the values of a row of Cover, and then its filters.
func (e *Enumerator) nearMiss(f *frame, row, from, to int, telling bitset.Set) int {
	o, cover, exclude := &e.focus, &f.views[coverSide], &f.views[excludeSide]
	first, last := from>>6, bitset.Words(to)
	o.near = append(o.near[:0], e.rows(exclude.table, exclude.live)[first:last]...)
	values := cover.table.Row(row)
	for _, column := range o.columns {
		exclude.table.Prefer(o.near, first<<6, column, values[column])
	}
	for place, i := range o.open {
		if c := &e.candidates[i]; c.fresh == 0 && !telling.Has(place) && e.rows(cover.table, c.results[coverSide].holds).Has(row) {
			o.near.Narrow(e.rows(exclude.table, c.results[excludeSide].holds)[first:last])
		}
	}
	return first<<6 + o.near.Next(0)
}

// addTelling adds the candidates that may be true of a row of Cover and false of its near miss.
func (e *Enumerator) addTelling(f *frame, row, miss int, telling bitset.Set) {
	o, cover, exclude := &e.focus, &f.views[coverSide], &f.views[excludeSide]
	hit, missed := cover.table.Row(row), exclude.table.Row(miss)
	var differing hypothesis.VarSet
	for column, value := range hit {
		if value != missed[column] {
			differing |= 1 << column
		}
	}
	for place, i := range o.open {
		c := &e.candidates[i]
		if telling.Has(place) || o.pure && c.uses&differing == 0 || !e.rows(cover.table, c.results[coverSide].holds).Has(row) {
			continue
		}
		called, columns := e.call(c)
		if !e.rows(exclude.table, c.results[excludeSide].holds).Has(miss) || !c.isFilter() && !called.AnswersWithin(hit, missed, columns) {
			telling.Add(place)
		}
	}
}
