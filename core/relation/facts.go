package relation

import (
	"slices"

	"poppi/core/hypothesis"
)

// facts answers from ground facts. The first call in a mode indexes them all for that mode, straight into the
// memo, so that from then on a call that is not there has no answer.
type facts struct {
	rows    []Term
	indexed []hypothesis.VarSet
	// engine answers the rare call that has a partly bound argument.
	engine *rules
}

func (f *facts) answer(r *Relation, args []Term) ([]Term, Flags) {
	var mode hypothesis.VarSet
	for i, arg := range args {
		if arg == Free {
			continue
		}
		if !arg.IsGround() {
			return f.engine.solve(r, args)
		}
		mode |= 1 << i
	}
	if slices.Contains(f.indexed, mode) {
		return nil, 0
	}
	f.index(r, mode)
	return r.Call(args)
}

// index groups the facts by their arguments at the positions of mode: it counts each group, then fills it.
func (f *facts) index(r *Relation, mode hypothesis.VarSet) {
	f.indexed = append(f.indexed, mode)
	if r.arity <= narrowArity {
		r.listed |= 1 << mode
	}
	arity, firstEntry := r.arity, len(r.memo.data)
	key := make([]Term, arity)
	entries := make([]int32, len(f.rows)/arity)
	for fact := range entries {
		for i := range key {
			if mode.Has(hypothesis.Var(i)) {
				key[i] = f.rows[fact*arity+i]
			}
		}
		at, added := r.memo.insert(key)
		if !added && mode.Len() == arity {
			entries[fact] = -1 // a repeated fact
			continue
		}
		entries[fact] = int32(at + arity)
		r.memo.data[at+arity+1] += Term(arity) << flagBits
	}
	data, end := r.memo.data, Term(len(r.cells))
	for payload := firstEntry + arity; payload < len(data); payload += r.memo.stride {
		end += data[payload+1] >> flagBits
		data[payload] = end
	}
	r.cells = append(r.cells, make([]Term, int(end)-len(r.cells))...)
	for fact, payload := range slices.Backward(entries) {
		if payload >= 0 {
			data[payload] -= Term(arity)
			copy(r.cells[data[payload]:], f.rows[fact*arity:(fact+1)*arity])
		}
	}
}
