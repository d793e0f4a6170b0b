package combine

import (
	"math/bits"

	"poppi/core/bitset"
)

const (
	preparedFrames = 24 // a query that goes deeper allocates, once
	keptFailures   = 16
)

// frame is the scratch space for one depth of a query.
type frame struct {
	rest     []bitset.Set // what each failed option left uncovered, and one more for the current option
	clauses  [keptFailures]int32
	failures int
}

func (x *Index) frame(depth int) *frame {
	if depth == len(x.frames) {
		x.frames = append(x.frames, &frame{rest: newSets(keptFailures+1, x.examples)})
	}
	return x.frames[depth]
}

// CanCover decides whether some union that includes need costs less than limits.Below, so the answer is No if that
// is 0. It ignores limits.Stopped, and does not allocate.
func (x *Index) CanCover(need bitset.Set, limits Limits) Answer {
	budget := min(limits.Below, unbounded) - 1
	switch {
	case budget < 0 || !need.SubsetOf(x.reach[sizeClass(budget)]):
		return No
	case need.IsEmpty():
		return Yes
	}
	x.effort = allowance(limits.Effort)
	return x.decide(need, budget, orUnbounded(limits.MaxClauses), 0)
}

// decide reports whether need, which is not empty, can be covered with budget literals and room clauses.
func (x *Index) decide(need bitset.Set, budget, room, depth int) Answer {
	options := x.options(need, budget)
	if x.effort -= 2 + need.Len()/8 + len(options)*(1+x.words)/8; x.effort < 0 {
		return Unknown
	}
	// One pass settles the unions of one part, and sees whether any option leaves enough for another.
	smallest, extensible := int(x.all[0].size), 0
	for _, option := range options {
		if int(option.clauses) <= room && need.SubsetOf(x.set(option)) {
			return Yes
		}
		if int(option.size)+smallest <= budget {
			extensible++
		}
	}
	if extensible == 0 || budget >= 3*smallest && extensible > 2 && x.exceeds(need, budget) {
		return No
	}
	here, mark, answer := x.frame(depth), len(x.trail), No
	here.failures = 0
	x.effort -= extensible * (1 + x.words) / 4
	for _, option := range options[:extensible] {
		if x.refuted[option.slot] || int(option.clauses) > room {
			continue
		}
		left := budget - int(option.size)
		rest, covered, reach, stranded := here.rest[here.failures], x.set(option), x.reach[sizeClass(left)], uint64(0)
		for i, word := range need {
			rest[i] = word &^ covered[i]
			stranded |= rest[i] &^ reach[i]
		}
		if stranded == 0 && !here.repeatsFailure(rest, option.clauses) {
			if answer = x.decide(rest, left, room-int(option.clauses), depth+1); answer != No {
				break
			}
			if x.effort -= here.failures / 4; here.failures < keptFailures {
				here.clauses[here.failures] = option.clauses
				here.failures++
			}
		}
		x.refuted[option.slot], x.trail = true, append(x.trail, option.slot)
	}
	for _, slot := range x.trail[mark:] {
		x.refuted[slot] = false
	}
	x.trail = x.trail[:mark]
	return answer
}

// repeatsFailure reports whether an earlier option, which was no larger, failed though it left no more to do.
func (f *frame) repeatsFailure(rest bitset.Set, clauses int32) bool {
	for i, failed := range f.rest[:f.failures] {
		if failed.SubsetOf(rest) && f.clauses[i] <= clauses {
			return true
		}
	}
	return false
}

// exceeds reports whether a lower bound shows that covering need takes more than budget literals.
func (x *Index) exceeds(need bitset.Set, budget int) bool {
	// The first bound is by counting: no literal covers more than those of the part with the best rate.
	bestCount, bestSize, usable := 0, 1, 0
	for _, e := range x.all {
		if int(e.size) > budget {
			break
		}
		usable++
		if x.slack[e.slot] = e.size; x.refuted[e.slot] || int(e.breadth)*bestSize <= bestCount*int(e.size) {
			continue
		}
		count := 0
		for i, word := range x.set(e) {
			count += bits.OnesCount64(word & need[i])
		}
		if count*bestSize > bestCount*int(e.size) {
			bestCount, bestSize = count, int(e.size)
		}
	}
	x.effort -= usable * (1 + x.words) / 8
	if need.Len()*bestSize > budget*bestCount {
		return true
	}
	// The second is dual ascent: rare examples in turn pay all that the parts which cover them have left to charge.
	copy(x.unpaid, need)
	for total := 0; !x.unpaid.IsEmpty(); {
		options, price := x.options(x.unpaid, budget), int32(unbounded)
		for _, option := range options {
			if !x.refuted[option.slot] {
				price = min(price, x.slack[option.slot])
			}
		}
		if total += int(price); total > budget {
			return true
		}
		for _, option := range options {
			if x.slack[option.slot] -= price; x.slack[option.slot] == 0 && !x.refuted[option.slot] {
				x.unpaid.Subtract(x.set(option))
			}
		}
		x.effort -= 3 + len(options)/2
	}
	return false
}
