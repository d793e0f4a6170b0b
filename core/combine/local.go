package combine

import (
	"math/bits"
	"slices"

	"poppi/core/bitset"
)

// walker is a local search on a reduced problem. Each step drops a few parts or forces one in, repairs the union by
// adding and dropping greedily, and goes back if the result is much worse. A swap is a drop and its repair.
type walker struct {
	problem *problem
	best    *incumbent
	meter   *meter

	chosen, before []int
	size, clauses  int
	pos, neg       tally
	missPrice      int    // of an uncovered positive; in a cover, more than any part costs
	barred         []bool // the parts that this step has dropped
	random         uint64

	work, lastGain int // the work done here, in all and up to the last new incumbent
}

// tally follows how a union covers the positives, or the negatives.
type tally struct {
	*examples
	times   []int32 // for each example, the chosen parts that cover it
	fresh   []int32 // for each part, the weight of its examples that no chosen part covers
	covered int     // by weight
}

func newTally(e *examples, parts int, meter *meter) tally {
	t := tally{examples: e, times: make([]int32, len(e.weight)), fresh: make([]int32, parts)}
	for example := 0; example < len(e.weight) && !meter.ended; example++ {
		meter.spend(t.spread(example, int32(e.weight[example])))
	}
	return t
}

// spread changes fresh for every part that covers the example, and returns the work done.
func (t *tally) spread(example int, change int32) int {
	steps := len(t.covering[example])
	for i, word := range t.covering[example] {
		steps += bits.OnesCount64(word)
		for ; word != 0; word &= word - 1 {
			t.fresh[i<<6+bits.TrailingZeros64(word)] += change
		}
	}
	return 1 + steps/6
}

// count records that a part joins (+1) or leaves (-1) the union, and returns the work done.
func (t *tally) count(set bitset.Set, change int32) (work int) {
	for example := range set.All() {
		before := t.times[example]
		t.times[example] += change
		if before == 0 || t.times[example] == 0 {
			t.covered += int(change) * t.weight[example]
			work += t.spread(example, -change*int32(t.weight[example]))
		}
	}
	return work + set.Len()/3
}

// alone is the weight of a chosen part's examples that no other chosen part covers.
func (t *tally) alone(set bitset.Set) (total int) {
	for example := range set.All() {
		if t.times[example] == 1 {
			total += t.weight[example]
		}
	}
	return total
}

func newWalker(p *problem, best *incumbent, meter *meter) *walker {
	w := &walker{problem: p, best: best, meter: meter, missPrice: 1, barred: make([]bool, len(p.parts))}
	w.pos, w.neg = newTally(&p.pos, len(p.parts), meter), newTally(&p.neg, len(p.parts), meter)
	if p.mustCover {
		for i := range p.parts {
			w.missPrice = max(w.missPrice, p.parts[i].size+1)
		}
	}
	return w
}

// below returns a number in 0..bound-1 from a fixed sequence.
func (w *walker) below(bound int) int {
	w.random = w.random*6364136223846793005 + 1442695040888963407
	return int(w.random >> 32 * uint64(bound) >> 32)
}

func (w *walker) spend(work int) {
	w.work += work
	w.meter.spend(work)
}

func (w *walker) cost() int {
	return w.size + (w.problem.positives-w.pos.covered)*w.missPrice + w.neg.covered
}

// flip adds a part to the union, or drops it if it is there.
func (w *walker) flip(i int) {
	change := 1
	if at := slices.Index(w.chosen, i); at >= 0 {
		w.chosen, change = slices.Delete(w.chosen, at, at+1), -1
	} else {
		w.chosen = append(w.chosen, i)
	}
	flipped := &w.problem.parts[i]
	w.size += change * flipped.size
	w.clauses += change * flipped.clauses
	w.spend(4 + w.pos.count(flipped.pos, int32(change)) + w.neg.count(flipped.neg, int32(change)))
}

// moveTo makes the union the given one.
func (w *walker) moveTo(target []int) {
	for _, i := range target {
		if !slices.Contains(w.chosen, i) {
			w.flip(i)
		}
	}
	for at := len(w.chosen) - 1; at >= 0; at-- {
		if !slices.Contains(target, w.chosen[at]) {
			w.flip(w.chosen[at])
		}
	}
}

// bestAddition returns a part that lowers the cost, or -1. It takes the greatest gain for the price plus a handicap:
// a small handicap favours precise parts, and a large one broad parts.
func (w *walker) bestAddition(handicap int) int {
	best, bestGain, bestPrice, ties := -1, 0, 1, 0
	parts, room := w.problem.parts, w.problem.maxClauses-w.clauses
	for i, fresh := range w.pos.fresh {
		if fresh == 0 {
			continue
		}
		price := parts[i].size + int(w.neg.fresh[i])
		gain := int(fresh)
		if !w.problem.mustCover {
			gain -= price
		}
		price += handicap
		lead := gain*bestPrice - bestGain*price
		if lead < 0 || gain <= 0 || w.barred[i] || parts[i].clauses > room {
			continue
		}
		if ties++; lead > 0 {
			ties = 1
		}
		if w.below(ties) == 0 {
			best, bestGain, bestPrice = i, gain, price
		}
	}
	w.spend(2 + len(parts)/4)
	return best
}

// trim drops the parts that do not pay, worst first, and more while there are too many clauses. It spares one part.
func (w *walker) trim(spared int) {
	for {
		worst, worstWorth := -1, 0
		for _, i := range w.chosen {
			member := &w.problem.parts[i]
			worth := w.pos.alone(member.pos)*w.missPrice - member.size - w.neg.alone(member.neg)
			w.spend(2 + (member.pos.Len()+member.neg.Len())/5)
			if i != spared && (worst < 0 || worth < worstWorth) {
				worst, worstWorth = i, worth
			}
		}
		if worst < 0 || worstWorth > 0 && w.clauses <= w.problem.maxClauses {
			return
		}
		w.flip(worst)
	}
}

// repair adds and drops parts until neither lowers the cost, and offers the result.
func (w *walker) repair(spared, handicap int) {
	for grew := true; grew && !w.meter.ended; {
		w.trim(spared)
		grew = false
		for i := w.bestAddition(handicap); i >= 0 && !w.meter.ended; i = w.bestAddition(handicap) {
			w.flip(i)
			grew = true
		}
	}
	if spared >= 0 {
		w.trim(-1)
	}
	feasible := w.clauses <= w.problem.maxClauses && (!w.problem.mustCover || w.pos.covered == w.problem.positives)
	if feasible && w.cost() < w.best.cost {
		w.best.offer(w.problem, w.chosen, w.cost())
		w.lastGain = w.work
	}
}

// jump repairs a union that another search suggests, and stays there unless it is worse.
func (w *walker) jump(suggested []int) {
	cost := w.cost()
	w.before = append(w.before[:0], w.chosen...)
	w.moveTo(suggested)
	w.repair(-1, 0)
	if w.cost() > cost {
		w.moveTo(w.before)
	}
}

func (w *walker) step() {
	cost, forced := w.cost(), -1
	w.before = append(w.before[:0], w.chosen...)
	if w.below(2) == 0 {
		forced = w.promising()
		if !slices.Contains(w.chosen, forced) {
			w.flip(forced)
		}
	}
	for drops := w.below(3) + 1; drops > 0 && len(w.chosen) > 0; drops-- {
		if i := w.chosen[w.below(len(w.chosen))]; i != forced && (forced < 0 || drops > 1) {
			w.barred[i] = w.below(2) == 0
			w.flip(i)
		}
	}
	w.repair(forced, 1<<(2*w.below(5))-1)
	for _, i := range w.before {
		w.barred[i] = false
	}
	if loss := w.cost() - cost; loss > 0 && w.below(8*loss*loss) != 0 {
		w.moveTo(w.before)
	}
}

// promising draws a few parts, and returns the one that would change the cost most favourably.
func (w *walker) promising() int {
	best, bestGain := 0, -unbounded
	for range 1 << w.below(6) {
		i := w.below(len(w.problem.parts))
		if gain := int(w.pos.fresh[i]-w.neg.fresh[i]) - w.problem.parts[i].size; gain > bestGain {
			best, bestGain = i, gain
		}
	}
	return best
}

// keepPace takes steps until the walk has had its share of all work: half while it improves, and less when it stalls.
func (w *walker) keepPace() {
	for !w.meter.ended {
		others := w.meter.work - w.work
		if w.work >= min(others, 2*w.lastGain+others/8) {
			return
		}
		w.step()
	}
}
