package relation

import (
	"math/bits"

	"poppi/core/bitset"
	"poppi/core/hypothesis"
)

// Table holds the bindings of a clause's first Width variables, a row for each, grouped by example.
type Table struct {
	Width int
	// Loose says that some literal was passed over, so the rows are more general than the real bindings.
	// A call on them that cannot be decided lets the row through.
	Loose bool
	// Parents maps each row to the one that it extends, unless a join changed the older columns.
	Parents []int32

	cells  []Term
	owners []int32
	ends   []int32 // for each example, the end of its rows
}

// GeneralTable returns the one row that stands for every call of a head.
func GeneralTable(arity int) *Table {
	table := &Table{Width: arity, Loose: true}
	table.Add(0, make([]Term, arity))
	return table
}

// Loosened returns a Loose table that shares the rows.
func (t *Table) Loosened() *Table {
	loose := *t
	loose.Loose = true
	return &loose
}

// Reset empties the table and keeps its memory.
func (t *Table) Reset(width int) {
	t.Width, t.Loose = width, false
	t.cells, t.owners, t.ends, t.Parents = t.cells[:0], t.owners[:0], t.ends[:0], t.Parents[:0]
}

// Len counts the rows.
func (t *Table) Len() int { return len(t.owners) }

// Row returns the bindings in row i.
func (t *Table) Row(i int) []Term { return t.cells[i*t.Width : (i+1)*t.Width] }

// Owner returns the example of row i.
func (t *Table) Owner(i int) int { return int(t.owners[i]) }

// End returns the row after the last one of an example that has rows.
func (t *Table) End(example int) int { return int(t.ends[example]) }

// Count returns how many rows an example has, if it has any.
func (t *Table) Count(example int) int {
	if example == 0 {
		return int(t.ends[0])
	}
	return int(t.ends[example] - t.ends[example-1])
}

// Add appends a row, padded with Free, to an example that is not before the last one.
func (t *Table) Add(example int, row []Term) {
	for _, term := range row {
		t.cells = append(t.cells, term)
	}
	for range t.Width - len(row) {
		t.cells = append(t.cells, Free)
	}
	for len(t.ends) <= example {
		t.ends = append(t.ends, int32(len(t.owners)))
	}
	t.owners = append(t.owners, int32(example))
	t.ends[example]++
}

// Examples sets examples to the owners of the given rows.
func (t *Table) Examples(rows, examples bitset.Set) {
	clear(examples)
	for row := rows.Next(0); row >= 0; {
		owner := t.owners[row]
		examples.Add(int(owner))
		row = rows.Next(int(t.ends[owner]))
	}
}

// AlwaysEqual reports whether two columns hold one term in each of the given rows.
func (t *Table) AlwaysEqual(rows bitset.Set, a, b hypothesis.Var) bool {
	for row := range rows.All() {
		if term := t.cells[row*t.Width+int(a)]; term == Free || term != t.cells[row*t.Width+int(b)] {
			return false
		}
	}
	return true
}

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
	args := r.world.take(r.arity)
	for i, word := range live {
		r.world.Work += bits.OnesCount64(word)
		for rest := word; rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest)
			unbound := gather(args, t.Row(i<<6+bit), columns)
			var answers []Term
			var called Flags
			if t.Loose {
				if answers, called = r.callGenerally(args); called&Undecided != 0 {
					flags |= Undecided | Open
					continue
				}
			} else {
				answers, called = r.Call(args)
			}
			if flags |= called; len(answers) == 0 {
				word &^= 1 << bit
			} else if unbound {
				flags |= Open
			}
		}
		holds[i] = word
	}
	r.world.release(args)
	return flags
}

// First returns the first live row in [from, to) on which the call has an answer, or -1. The table is not Loose.
func (r *Relation) First(t *Table, live bitset.Set, from, to int, columns []hypothesis.Var) int {
	args := r.world.take(r.arity)
	found := -1
	for row := live.Next(from); row >= 0 && row < to; row = live.Next(row + 1) {
		r.world.Work++
		gather(args, t.Row(row), columns)
		if answers, _ := r.Call(args); len(answers) > 0 {
			found = row
			break
		}
	}
	r.world.release(args)
	return found
}

// Fails reports whether the call is known to have no answer on any live row before end. The table is not Loose.
func (r *Relation) Fails(t *Table, live bitset.Set, end int, columns []hypothesis.Var) bool {
	args := r.world.take(r.arity)
	fails := true
	for row := live.Next(0); fails && row >= 0 && row < end; row = live.Next(row + 1) {
		r.world.Work++
		gather(args, t.Row(row), columns)
		answers, flags := r.Call(args)
		fails = len(answers) == 0 && flags&Undecided == 0
	}
	r.world.release(args)
	return fails
}

// A literal that runs in any mode, and multiplies rows by answers with variables, is better run when more is bound.
const openFanOut, maxOpenRows = 2, 150

// Join makes t, of the given width, the live rows of from extended by each answer of the call.
// Past maxRows it passes the literal over instead.
func (t *Table) Join(from *Table, live bitset.Set, width int, step *Step, maxRows int) {
	r, columns := step.Relation, step.Vars()
	t.Reset(width)
	t.Loose = from.Loose
	args := r.world.take(r.arity)
	defer r.world.release(args)
	changed, open := false, maxOpenRows
	for parent := live.Next(0); parent >= 0; parent = live.Next(parent + 1) {
		row, owner := from.Row(parent), from.Owner(parent)
		unbound := gather(args, row, columns)
		var answers []Term
		var flags Flags
		if !from.Loose {
			answers, flags = r.Call(args)
		} else if answers, flags = r.callGenerally(args); flags&Undecided != 0 {
			answers, flags = args, 0
		}
		count := len(answers) / r.stride()
		if flags&Open != 0 && r.Finite {
			open -= max(0, count-openFanOut)
		}
		if r.world.Work += 1 + count; t.Len()+count > maxRows || open < 0 {
			t.PassOver(from, live, width)
			return
		}
		changed = changed || unbound || flags&Open != 0
		for ; len(answers) > 0; answers = answers[r.stride():] {
			t.Add(owner, row)
			if t.Parents = append(t.Parents, int32(parent)); !r.world.apply(t.Row(t.Len()-1), columns, answers, flags) {
				t.PassOver(from, live, width)
				return
			}
		}
	}
	if changed {
		t.Parents = t.Parents[:0]
	}
}

// PassOver makes t the live rows of from, widened by a literal that is taken to hold and to bind nothing.
func (t *Table) PassOver(from *Table, live bitset.Set, width int) {
	t.Reset(width)
	t.Loose = true
	for row := range live.All() {
		t.Add(from.Owner(row), from.Row(row))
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

// AreGround reports whether some columns hold ground terms in each of the given rows.
func (t *Table) AreGround(rows bitset.Set, columns hypothesis.VarSet) bool {
	for row := range rows.All() {
		if columns&^groundPositions(t.Row(row)) != 0 {
			return false
		}
	}
	return true
}

// Prefer keeps those of some rows, counted from offset, that have a value in a column, unless none has.
func (t *Table) Prefer(rows bitset.Set, offset int, column hypothesis.Var, value Term) {
	cells, found := t.cells[offset*t.Width:], false
	for i, word := range rows {
		var equal uint64
		for ; word != 0; word &= word - 1 {
			if bit := bits.TrailingZeros64(word); cells[(i<<6+bit)*t.Width+int(column)] == value {
				equal |= 1 << bit
			}
		}
		if equal != 0 && !found {
			clear(rows[:i])
			found = true
		}
		if found {
			rows[i] = equal
		}
	}
}
