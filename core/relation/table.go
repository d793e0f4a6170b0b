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
	t.cells = appendShort(t.cells, row)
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

// PassOver makes t the live rows of from, widened by a literal that is taken to hold and to bind nothing.
func (t *Table) PassOver(from *Table, live bitset.Set, width int) {
	t.Reset(width)
	t.Loose = true
	for row := range live.All() {
		t.Add(from.Owner(row), from.Row(row))
	}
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
