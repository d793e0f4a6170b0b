package body

import (
	"slices"

	"poppi/core/bitset"
	"poppi/core/relation"
)

// finish tries each candidate as the last literal. Nothing extends it, so it needs no bindings, and most are
// rejected by one example.
func (e *Enumerator) finish(f *frame) {
	child := e.frames[f.depth+1]
	must, _ := e.lastLiteral(f)
	loose := false
	for s := range f.views {
		loose = loose || f.views[s].table != nil && f.views[s].table.Loose
	}
	for i := f.first; i < f.last && !e.isAbandoned(); i++ {
		c := &e.candidates[i]
		if c.ghost || must&^c.uses != 0 {
			continue
		}
		c.total = false
		e.run.Tested++
		if loose {
			if e.advance(f, child, c) && e.runFromStart(child) {
				e.emit(child)
			}
		} else if e.endsWell(f, c) && e.advance(f, child, c) {
			e.emit(child)
		}
	}
}

// emitEarly yields a prefix that is long enough to be a wanted clause itself, if it is one.
func (e *Enumerator) emitEarly(f *frame) {
	cover, exclude := &f.views[coverSide], &f.views[excludeSide]
	if !e.isClause(f) || e.missingCalls(f) > 0 || slices.ContainsFunc(f.debts, func(owed debt) bool { return owed.kind == useOne && owed.unless == 0 }) {
		return
	}
	if cover.table.Loose || exclude.table.Loose {
		if e.runFromStart(f) {
			e.emit(f)
		}
		return
	}
	cover.table.Examples(e.rows(cover.table, cover.live), e.covered)
	exclude.table.Examples(e.rows(exclude.table, exclude.live), e.wrong)
	if (e.problem.Noisy || e.wrong.IsEmpty()) && e.isWanted(e.covered, f.depth) {
		e.emit(f)
	}
}

// endsWell reports whether the prefix and the candidate cover enough and exclude enough.
func (e *Enumerator) endsWell(f *frame, c *candidate) bool {
	cover, exclude := &f.views[coverSide], &f.views[excludeSide]
	if e.problem.CoverAll && e.firstHit(cover, c, coverSide, 0, cover.table.End(0)) < 0 {
		return false
	}
	if !e.problem.Noisy && exclude.table != nil && e.firstHit(exclude, c, excludeSide, 0, exclude.table.Len()) >= 0 {
		return false
	}
	if cover.table != nil && (!e.hitExamples(cover, c, coverSide, e.covered, e.problem.CoverAll) || !e.isWanted(e.covered, f.depth+1)) {
		return false
	}
	return !e.problem.Noisy || e.hitExamples(exclude, c, excludeSide, e.wrong, false)
}

// hitExamples sets examples to those on which the candidate holds. With all, it fails at the first that it misses.
func (e *Enumerator) hitExamples(v *view, c *candidate, side int, examples bitset.Set, all bool) bool {
	clear(examples)
	for row, next := 0, 0; row < v.table.Len(); next++ {
		end := v.table.Len()
		if all {
			end = v.table.End(next)
		}
		hit := e.firstHit(v, c, side, row, end)
		if hit < 0 {
			return !all
		}
		examples.Add(v.table.Owner(hit))
		row = v.table.End(v.table.Owner(hit))
	}
	return true
}

// firstHit returns the first live row in [from, to) on which the candidate holds, or -1.
func (e *Enumerator) firstHit(v *view, c *candidate, side, from, to int) int {
	live, known := e.rows(v.table, v.live), c.results[side]
	if known.madeAt == never || known.madeAt != v.madeAt && known.madeAt != v.parentMadeAt {
		called, columns := e.call(c)
		return called.First(v.table, live, from, to, columns, 0)
	}
	holds := bitset.Set(e.words[known.holds:])
	e.world.Work++
	if known.madeAt == v.madeAt {
		return live.NextCommon(holds, from, to)
	}
	for row, parent := range v.table.Parents[from:to] {
		if holds[parent>>6]>>(parent&63)&1 != 0 && live.Has(from+row) {
			return from + row
		}
	}
	return -1
}

// runFromStart is endsWell for a clause whose bindings were too many to keep.
func (e *Enumerator) runFromStart(f *frame) bool {
	clause := e.runnable(f).Planned(e.problem.Bound)
	prove := func(table *relation.Table, examples bitset.Set, stopAtFirst bool) {
		clear(examples)
		for row := 0; table != nil && row < table.Len(); row++ {
			if owner := table.Owner(row); !examples.Has(owner) && e.world.Proves(clause, table.Row(row)) {
				if examples.Add(owner); stopAtFirst {
					return
				}
			}
		}
	}
	if prove(e.problem.Exclude, e.wrong, !e.problem.Noisy); !e.problem.Noisy && !e.wrong.IsEmpty() {
		return false
	}
	prove(e.problem.Cover, e.covered, false)
	return e.problem.Cover == nil || e.isWanted(e.covered, f.depth)
}
