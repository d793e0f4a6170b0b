package relation

import "poppi/core/hypothesis"

// narrowArity is the most arguments that a caller keeps in registers.
const narrowArity = 4

// caller makes one literal's call on row after row. This is the innermost loop of the search, so it spells out what
// gather and Call do, and notices when a row asks what the one before did.
type caller struct {
	relation *Relation
	columns  []hypothesis.Var
	// An argument is row[at]&mask. The mask is zero for a column past the row's end.
	at         [narrowArity]uint8
	mask, last [narrowArity]Term
	mode       uint
	// repeats says that last holds the arguments of the results.
	repeats bool

	// The results: unbound says that a column within the row is Free, so that an answer changes the row.
	answers []Term
	flags   Flags
	unbound bool
}

func (r *Relation) caller(width int, columns []hypothesis.Var) (c caller) {
	c.relation, c.columns = r, columns
	for i, column := range columns {
		if i < narrowArity && int(column) < width {
			c.at[i], c.mask[i] = uint8(column), ^Term(0)
			c.mode |= 1 << i
		}
	}
	return c
}

func (c *caller) call(row []Term) {
	r := c.relation
	if r.arity > narrowArity || c.mode == 0 {
		c.callPlainly(row)
		return
	}
	k0, k1, k2, k3 := row[c.at[0]]&c.mask[0], row[c.at[1]]&c.mask[1], row[c.at[2]]&c.mask[2], row[c.at[3]]&c.mask[3]
	if c.repeats && k0 == c.last[0] && k1 == c.last[1] && k2 == c.last[2] && k3 == c.last[3] {
		return
	}
	c.last[0], c.last[1], c.last[2], c.last[3], c.repeats = k0, k1, k2, k3, true
	// The lowest bit of a term says that it is ground.
	if (k0|^c.mask[0])&(k1|^c.mask[1])&(k2|^c.mask[2])&(k3|^c.mask[3])&1 == 0 {
		c.callPlainly(row)
		return
	}
	c.unbound = false
	slots, data, arity := r.memo.slots, r.memo.data, r.arity
	hash := finishHash(uint64(k0)*hashFactors[0] + uint64(k1)*hashFactors[1] + uint64(k2)*hashFactors[2] + uint64(k3)*hashFactors[3])
	for wrap := uint32(len(slots) - 1); slots[hash&wrap] != 0; hash++ {
		entry := data[slots[hash&wrap]-1:]
		if entry[0] == k0 && (arity < 2 || entry[1] == k1 && (arity < 3 || entry[2] == k2 && (arity < 4 || entry[3] == k3))) {
			start, info := entry[arity], entry[arity+1]
			c.answers, c.flags = r.cells[start:start+info>>flagBits], Flags(info)&(1<<flagBits-1)
			return
		}
	}
	if c.answers, c.flags = nil, 0; r.listed>>c.mode&1 == 0 {
		c.callPlainly(row)
	}
}

func (c *caller) callPlainly(row []Term) {
	w := c.relation.world
	args := w.take(len(c.columns))
	c.unbound = gather(args, row, c.columns)
	c.answers, c.flags = c.relation.Call(args)
	w.release(args)
}

// callGenerally is call for a row of a Loose table.
func (c *caller) callGenerally(row []Term) {
	w := c.relation.world
	args := w.take(len(c.columns))
	c.unbound = gather(args, row, c.columns)
	c.answers, c.flags = c.relation.callGenerally(args)
	w.release(args)
}
