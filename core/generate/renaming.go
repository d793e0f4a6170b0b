package generate

import (
	"iter"
	"math"
	"math/bits"

	"poppi/core/hypothesis"
)

// arrangements yields each sequence of count distinct variables from lowest up to, but without, stop.
// The rising one comes first, and the slice is reused.
func arrangements(count, lowest, stop int) iter.Seq[[]hypothesis.Var] {
	return func(yield func([]hypothesis.Var) bool) {
		vars := make([]hypothesis.Var, count)
		var fill func(position int, taken hypothesis.VarSet) bool
		fill = func(position int, taken hypothesis.VarSet) bool {
			if position == count {
				return yield(vars)
			}
			for v := hypothesis.Var(lowest); int(v) < stop; v++ {
				if vars[position] = v; !taken.Has(v) && !fill(position+1, taken|1<<v) {
					return false
				}
			}
			return true
		}
		fill(0, 0)
	}
}

// countArrangements counts the sequences of count distinct items among so many, up to a large ceiling.
func countArrangements(count, items int) int {
	total := int64(1)
	for i := range count {
		total = min(total*int64(max(0, items-i)), math.MaxInt32)
	}
	return int(total)
}

// bodyOnlyVars returns the variables of a clause that its head lacks.
func bodyOnlyVars(clause hypothesis.Clause) hypothesis.VarSet {
	return clause.VarSet() &^ clause.Head.VarSet()
}

// renamed returns a copy of the clause in which the body-only variables, in rising order, become the given ones.
func renamed(clause hypothesis.Clause, numbers []hypothesis.Var) hypothesis.Clause {
	free := bodyOnlyVars(clause)
	clause = clause.Clone()
	for i := range clause.Body {
		vars := clause.Body[i].Vars()
		for position, v := range vars {
			if free.Has(v) {
				vars[position] = numbers[bits.OnesCount32(uint32(free)&(1<<v-1))]
			}
		}
	}
	return clause
}
