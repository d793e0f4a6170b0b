package combine

import (
	"cmp"
	"slices"
)

const (
	priceStep = 1.5
	shareStep = 0.2

	minIterations, maxIterations = 10, 30 // on one core
)

// tune improves the prices and shares on a new core, for about the given work. It follows a call of bound.
func (r *relaxation) tune(at *node, work int) {
	r.chooseCore(at)
	until := r.meter.work + work
	for done := 0; done < maxIterations && (done < minIterations || r.meter.work < until) && !r.meter.ended; done++ {
		r.iterate(at)
	}
}

// chooseCore keeps the candidates that are in use, and adds those of least reduced cost.
func (r *relaxation) chooseCore(at *node) {
	r.core, r.outside = r.core[:0], r.outside[:0]
	for _, i := range at.candidates {
		if r.taken[i] > 0 {
			r.core = append(r.core, i)
		} else {
			r.outside = append(r.outside, i)
		}
	}
	r.round++
	extra := 16 + len(r.core)/3 + len(at.candidates)/50
	r.core = append(r.core, r.cheapest(r.outside, extra)...)
	work := len(at.candidates) / 2
	for _, i := range r.core {
		if !r.meter.spend(work) {
			return
		}
		work = 0
		if r.columns[i] == nil {
			r.columns[i] = &column{}
		}
		r.columns[i].round = r.round
		if c := r.columns[i]; c.node != at.id {
			c.node = at.id
			c.pos = appendCommon(c.pos[:0], r.problem.parts[i].pos, at.openPos)
			c.neg = appendCommon(c.neg[:0], r.problem.parts[i].neg, at.openNeg)
			c.serves = slices.Grow(c.serves[:0], len(c.pos))[:len(c.pos)]
			c.demand = slices.Grow(c.demand[:0], len(c.pos))
			work += 3 + r.shares.charge(c.pos, c.neg, r.problem.neg.weight) + len(c.pos)/3
			for k, positive := range c.pos {
				if c.serves[k] = 0; r.shares.borne[positive].amount <= r.price[positive] {
					c.serves[k] = r.taken[i]
				}
			}
		}
	}
	r.meter.spend(work)
}

// cheapest returns the count parts of least reduced cost, and overwrites parts.
func (r *relaxation) cheapest(parts []int, count int) []int {
	kept, cutoff := parts[:0], float64(unbounded)
	prune := func() {
		if len(kept) > count {
			slices.SortFunc(kept, func(a, b int) int { return cmp.Or(cmp.Compare(r.reduced[a], r.reduced[b]), a-b) })
			r.meter.spend(len(kept) * 8)
			kept, cutoff = kept[:count], r.reduced[kept[count-1]]
		}
	}
	for _, i := range parts {
		if r.reduced[i] < cutoff {
			if kept = append(kept, i); len(kept) == 2*count {
				prune()
			}
		}
	}
	prune()
	return kept
}

// iterate moves the relaxed union towards the parts that earn, then the prices towards the positives that it leaves
// short. Each step is divided by the number of terms that pull on it, which keeps the method stable.
func (r *relaxation) iterate(at *node) {
	clauses := burden{amount: -float64(at.room), terms: 1}
	for _, i := range r.core {
		before, count := r.taken[i], float64(r.problem.parts[i].clauses)
		if !r.meter.spend(r.retake(i)) {
			return
		}
		if before > 0 || r.taken[i] > 0 {
			clauses.amount += count * (2*r.taken[i] - before)
			clauses.terms += count * count
		}
	}
	if r.problem.maxClauses != unbounded {
		r.clausePrice = max(0, r.clausePrice+clauses.amount/clauses.terms)
	}
	ceiling := r.maxPrice()
	for positive := range at.openPos.All() {
		supply := r.supply[positive]
		r.price[positive] = clamp(r.price[positive]+(1-supply.amount)/clamp(supply.terms, 1, unbounded)*r.step, 0, ceiling)
	}
	clear(r.supply)
	r.meter.spend(2 + len(r.supply)/3)
	for negative := range at.openNeg.All() {
		if demands := r.demands[negative]; len(demands) > 0 {
			r.demands[negative] = demands[:0]
			if !r.meter.spend(r.shares.shift(int32(negative), demands, r.weight)) {
				return
			}
		}
	}
}

// retake updates how much of a part is taken, and how much of each positive it serves. It returns the work done.
func (r *relaxation) retake(i int) int {
	c, seller := r.columns[i], &r.problem.parts[i]
	work := r.shares.charge(c.pos, c.neg, r.problem.neg.weight)
	wanted, stiff := r.wanted[:len(c.pos)], r.stiff[:len(c.pos)]
	for k, positive := range c.pos {
		borne := r.shares.borne[positive]
		drag := r.step + shareStep*borne.terms
		wanted[k] = c.serves[k] + (r.price[positive]-borne.amount)/drag
		stiff[k] = r.weight[positive] * drag
	}
	// No positive is served more than the part is taken. Newton's method finds where their pull meets its cost.
	inertia := r.step + float64(seller.clauses)
	start := inertia*r.taken[i] - float64(seller.size) - r.clausePrice*float64(seller.clauses)
	taken := 0.0
	for taken < 1 {
		pull, mass := start, inertia
		for k, want := range wanted {
			if want > taken {
				pull += stiff[k] * want
				mass += stiff[k]
			}
		}
		work += len(wanted) / 6
		if pull/mass <= taken+tiny {
			break
		}
		taken = clamp(pull/mass, 0, 1)
	}
	work += 3 + len(wanted)/4
	if taken == 0 && r.taken[i] == 0 {
		return work
	}
	r.taken[i], c.demand = taken, c.demand[:0]
	for k, positive := range c.pos {
		if serves := clamp(wanted[k], 0, taken); serves > 0 || c.serves[k] > 0 {
			ahead := 2*serves - c.serves[k]
			c.serves[k], c.demand = serves, append(c.demand, share{positive, ahead})
			r.supply[positive].amount += ahead
			r.supply[positive].terms++
		}
	}
	for _, negative := range c.neg {
		r.demands[negative] = append(r.demands[negative], c.demand)
	}
	return work + (len(c.pos)+len(c.neg))/3
}

// clamp is faster than min and max, which must mind NaN and signed zeros.
func clamp(value, low, high float64) float64 {
	if value < low {
		return low
	}
	if value > high {
		return high
	}
	return value
}
