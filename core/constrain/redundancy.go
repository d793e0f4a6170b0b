package constrain

import (
	"slices"

	"poppi/core/generate"
	"poppi/core/hypothesis"
)

// isRedundant looks for a clause that takes part only in proofs which a totally incomplete program has too.
// It then helps to prove no positive, and the candidate does as well without it (Theorem 1).
func (c *candidate) isRedundant() []generate.Pattern {
	if !c.store.trust.mayDropClauses {
		return nil
	}
	for place := range c.program {
		above := predsAbove(c.program, c.program[place].Head.Pred)
		for m := range c.containments(place, Redundancy) {
			if patterns := m.containCallers(above); patterns != nil {
				return patterns
			}
		}
	}
	return nil
}

// predsAbove returns a predicate, and those that depend on it.
func predsAbove(program hypothesis.Program, pred hypothesis.Pred) []hypothesis.Pred {
	above := []hypothesis.Pred{pred}
	for next := 0; next < len(above); next++ {
		for _, caller := range program {
			if caller.Calls(above[next]) > 0 && !slices.Contains(above, caller.Head.Pred) {
				above = append(above, caller.Head.Pred)
			}
		}
	}
	return above
}

func callsAmong(caller hypothesis.Clause, preds []hypothesis.Pred) (count int) {
	for _, pred := range preds {
		count += caller.Calls(pred)
	}
	return count
}

// containCallers pairs every clause on a path to the redundant one, and returns the patterns of the constraint.
//
// The call that leads down the path may reach other clauses too: those are other proofs. But with two such calls,
// one proof can mix the redundant clause with a new one, which Appendix B overlooks. So then all must be contained.
func (m *containment) containCallers(above []hypothesis.Pred) []generate.Pattern {
	isAbove := func(pred hypothesis.Pred) bool { return slices.Contains(above, pred) }
	var onPath []int
	for place, caller := range m.program {
		switch calls := callsAmong(caller, above); {
		case calls == 0:
		case calls > 1:
			if !m.contain(place) {
				return nil
			}
		default:
			partner := m.partnerOf(place)
			if partner == nil || slices.ContainsFunc(partner.Body, func(l hypothesis.Literal) bool { return !isAbove(l.Pred) && !m.close(l.Pred) }) {
				return nil
			}
			onPath = append(onPath, place)
		}
	}
	patterns := make([]generate.Pattern, len(m.program))
	for place, own := range m.program {
		switch {
		case m.by[place] == nil && slices.Contains(onPath, place):
			m.by[place] = m.partnerOf(place)
			patterns[place].NotCalls = slices.DeleteFunc(slices.Clone(above), func(pred hypothesis.Pred) bool { return own.Calls(pred) > 0 })
			patterns[place].NotCallsTwice = above
		case m.by[place] == nil || !isAbove(own.Head.Pred):
			patterns[place].NotCalls = above
		}
	}
	m.require(patterns)
	return patterns
}
