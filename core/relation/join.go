package relation

import (
	"math/bits"
	"slices"

	"poppi/core/bitset"
	"poppi/core/hypothesis"
)

// gather reads a call's arguments from a row. A column past its end is Free.
// It reports whether a column within the row is Free too, so that an answer changes the row.
func gather(args, row []Term, columns []hypothesis.Var) (unbound bool) {
	for i, column := range columns {
		args[i] = Free
		if int(column) < len(row) {
			args[i] = row[column]
			unbound = unbound || args[i] == Free
		}
	}
	return unbound
}

// Select sets holds to those of the live rows on which the call has an answer. The flags say Open if an answer
// changes its row, and Undecided if some call was.
func (r *Relation) Select(t *Table, live, holds bitset.Set, columns []hypothesis.Var) (flags Flags) {
	c := r.caller(t.Width, columns)
	for i, word := range live {
		r.world.Work += bits.OnesCount64(word)
		for rest := word; rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest)
			if !t.Loose {
				c.call(t.Row(i<<6 + bit))
			} else if c.callGenerally(t.Row(i<<6 + bit)); c.flags&Undecided != 0 {
				flags |= Undecided | Open
				continue
			}
			if flags |= c.flags; len(c.answers) == 0 {
				word &^= 1 << bit
			} else if c.unbound {
				flags |= Open
			}
		}
		holds[i] = word
	}
	return flags
}

// First returns the first live row in [from, to) on which the call has an answer or one of some flags, or -1.
// The table is not Loose.
func (r *Relation) First(t *Table, live bitset.Set, from, to int, columns []hypothesis.Var, or Flags) int {
	c := r.caller(t.Width, columns)
	for i, skip := from>>6, from&63; i<<6 < to; i, skip = i+1, 0 {
		for rest := live[i] >> skip << skip; rest != 0; rest &= rest - 1 {
			row := i<<6 + bits.TrailingZeros64(rest)
			if row >= to {
				break
			}
			r.world.Work++
			if c.call(t.Row(row)); len(c.answers) > 0 || c.flags&or != 0 {
				return row
			}
		}
	}
	return -1
}

// A literal that runs in any mode, and multiplies rows by answers with variables, is better run when more is bound.
const openFanOut, maxOpenRows = 2, 150

// Join makes t, of the given width, the live rows of from extended by each answer of the call.
// Past maxRows it passes the literal over instead.
func (t *Table) Join(from *Table, live bitset.Set, width int, step *Step, maxRows int) {
	r, columns := step.Relation, step.Vars()
	t.Reset(width)
	t.Loose = from.Loose
	c, changed, open := r.caller(from.Width, columns), false, maxOpenRows
	for parent := live.Next(0); parent >= 0; parent = live.Next(parent + 1) {
		if !from.Loose {
			c.call(from.Row(parent))
		} else if c.callGenerally(from.Row(parent)); c.flags&Undecided != 0 {
			t.repeat(from, parent, 1)
			changed = changed || c.unbound
			continue
		}
		first, count := t.Len(), len(c.answers)/r.stride()
		if c.flags&Open != 0 && r.Finite {
			open -= max(0, count-openFanOut)
		}
		if r.world.Work += 1 + count; first+count > maxRows || open < 0 {
			t.PassOver(from, live, width)
			return
		}
		changed = changed || c.unbound || c.flags&Open != 0
		t.repeat(from, parent, count)
		for i := range count {
			row, answer := t.Row(first+i), c.answers[i*r.stride():]
			if c.flags&Open == 0 {
				for position, column := range columns {
					row[column] = answer[position]
				}
			} else if !r.world.apply(row, columns, answer, c.flags) {
				t.PassOver(from, live, width)
				return
			}
		}
	}
	if changed {
		t.Parents = t.Parents[:0]
	}
}

// repeat appends so many copies of a row of another table, padded with Free.
func (t *Table) repeat(from *Table, parent, count int) {
	row, owner, first := from.Row(parent), from.owners[parent], len(t.owners)
	for len(t.ends) <= int(owner) {
		t.ends = append(t.ends, int32(first))
	}
	end := first + count
	if end*t.Width > cap(t.cells) || end > cap(t.owners) || end > cap(t.Parents) {
		t.cells, t.owners, t.Parents = slices.Grow(t.cells, end*t.Width), slices.Grow(t.owners, end), slices.Grow(t.Parents, end)
	}
	t.cells, t.owners, t.Parents, t.ends[owner] = t.cells[:end*t.Width], t.owners[:end], t.Parents[:end], int32(end)
	for i := first; i < end; i++ {
		t.owners[i], t.Parents[i] = owner, int32(parent)
		copied := t.Row(i)
		for column := range copied {
			if copied[column] = Free; column < len(row) {
				copied[column] = row[column]
			}
		}
	}
}

// apply binds a row by the first of some answers to the call on its columns. It fails if the row grows too large.
func (w *World) apply(row []Term, columns []hypothesis.Var, answers []Term, flags Flags) bool {
	if flags&Open != 0 {
		bound := w.binder.bind(row, columns, answers)
		w.Work += 4 + w.binder.names
		return bound
	}
	for i, column := range columns {
		row[column] = answers[i]
	}
	return true
}
