package relation

import "poppi/core/hypothesis"

// Fingerprint identifies a relation by its most general answers. Equal fingerprints mean equal relations.
type Fingerprint [2]uint64

// Fingerprint returns that of the relation with its arguments in the given order, if the relation is Finite and
// small enough to list.
func (r *Relation) Fingerprint(order []hypothesis.Var) (print Fingerprint, ok bool) {
	if !r.Finite || r.arity == 0 {
		return print, false
	}
	w := r.world
	if factors := r.factors(); len(factors) > 1 {
		for _, factor := range factors {
			part, ok := factor.Fingerprint(order)
			if !ok {
				return print, false
			}
			print[0], print[1] = print[0]+part[0]*(part[1]|1), print[1]+part[1]*(part[0]|1)
		}
		return print, true
	}
	row := w.take(r.arity)
	defer w.release(row)
	answers, flags := r.callGenerally(row)
	if flags&Undecided != 0 || len(answers) > generalBudget {
		return print, false
	}
	for ; len(answers) > 0; answers = answers[r.arity:] {
		if gather(row, answers, order); !w.binder.canonicalise(row) {
			return print, false
		}
		// Two independent hashes, summed so that the order of the answers does not matter.
		for half, hash := range [2]uint64{0x243F6A8885A308D3, 0x13198A2E03707344} {
			for _, term := range row {
				hash = (hash ^ uint64(term)) * 0x9E3779B97F4A7C15
				hash = (hash ^ hash>>31) * 0xBF58476D1CE4E5B9
				hash ^= hash >> 29
			}
			print[half] += hash
		}
		w.Work++
	}
	return print, true
}

// factors splits a relation of one clause into those of its unconnected parts, of whose answers it has the product.
func (r *Relation) factors() []*Relation {
	d, ok := r.source.(*defined)
	if !ok || len(d.clauses) > 1 {
		return nil
	}
	if parts := d.clauses[0].components(); d.factors == nil && len(parts) > 1 {
		for _, part := range parts {
			d.factors = append(d.factors, r.world.Define(r.arity, []Clause{part}))
		}
	}
	return d.factors
}
