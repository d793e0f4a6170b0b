package combine

import "poppi/core/bitset"

// union is a growing choice of parts, in a problem whose examples all weigh 1.
type union struct {
	problem       *problem
	chosen        []int
	size, clauses int
	pos, neg      bitset.Set
}

func newUnion(p *problem) *union {
	return &union{problem: p, pos: make(bitset.Set, len(p.parts[0].pos)), neg: make(bitset.Set, len(p.parts[0].neg))}
}

func (u *union) reset() {
	u.chosen, u.size, u.clauses = u.chosen[:0], 0, 0
	clear(u.pos)
	clear(u.neg)
}

func (u *union) add(i int) {
	added := &u.problem.parts[i]
	u.chosen = append(u.chosen, i)
	u.size += added.size
	u.clauses += added.clauses
	u.pos.Unite(added.pos)
	u.neg.Unite(added.neg)
}

func (u *union) offerTo(best *incumbent) {
	missed := u.problem.positives - u.pos.Len()
	if u.clauses <= u.problem.maxClauses && (missed == 0 || !u.problem.mustCover) {
		best.offer(u.problem, u.chosen, u.size+missed+u.neg.Len())
	}
}

// greedy keeps adding the part that covers most positives for its price. It needs no preparation, so that even a
// search with little effort to spend has an answer.
func greedy(p *problem, best *incumbent, meter *meter) {
	grown, work := newUnion(p), 1+p.words()/8
	for {
		next, nextGain, nextPrice := -1, 0, 1
		for i := range p.parts {
			if !meter.spend(work) {
				return
			}
			candidate := &p.parts[i]
			gain := countOutside(candidate.pos, grown.pos)
			if gain*nextPrice <= nextGain*candidate.size || grown.clauses+candidate.clauses > p.maxClauses {
				continue
			}
			price := candidate.size + countOutside(candidate.neg, grown.neg)
			if (p.mustCover || gain > price) && gain*nextPrice > nextGain*price {
				next, nextGain, nextPrice = i, gain, price
			}
		}
		if next < 0 {
			return
		}
		grown.add(next)
		grown.offerTo(best)
	}
}
