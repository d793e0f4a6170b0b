package constrain

import (
	"slices"

	"poppi/core/bitset"
	"poppi/core/generate"
	"poppi/core/hypothesis"
)

// specialises looks for more positives than are tolerated that the candidate must miss. A clause that is contained
// in a failure proves none of the positives that the failure missed. Each clause may answer to another failure.
func (c *candidate) specialises(tolerated int) []generate.Pattern {
	missed, reasons := c.missed(bitset.Full(len(c.store.task.Pos)), tolerated+1)
	if missed == nil {
		return nil
	}
	// The fewer examples must be explained, the fewer failures take part, and the more the instance rules out.
	for example, kept := missed.Next(0), 0; example >= 0; example, kept = missed.Next(example+1), kept+1 {
		if kept > tolerated {
			missed.Remove(example)
		}
	}
	return c.explain(missed, reasons)
}

// Misses describes the hypotheses that, like this one, are known to prove none of some positives. It may be nil.
func (s *Store) Misses(program hypothesis.Program, positives bitset.Set) []generate.Pattern {
	c := &candidate{store: s, program: program, clauses: s.clauses.internAll(program)}
	if missed, reasons := c.missed(positives, positives.Len()); missed != nil {
		return c.explain(missed, reasons)
	}
	return nil
}

// missed returns those of some positives that no clause can prove, or nil if there are not enough of them.
// It also returns, for each clause of a head predicate, the containments that show it.
func (c *candidate) missed(among bitset.Set, enough int) (missed bitset.Set, reasons [][]*containment) {
	missed = slices.Clone(among)
	// Recursive clauses stand last, and are the least likely to be contained.
	for place, own := range slices.Backward(c.program) {
		if own.Head.Pred.IsInvented() {
			continue
		}
		var shownBy []*containment
		open := slices.Clone(missed)
		for m := range c.containments(place, Specialisation) {
			if open.Meets(m.failure.missed) {
				shownBy = append(shownBy, m.clone())
				if open.Subtract(m.failure.missed); open.IsEmpty() {
					break
				}
			}
		}
		if missed.Subtract(open); missed.Len() < enough {
			return nil, nil
		}
		reasons = append(reasons, shownBy)
	}
	return missed, reasons
}

// explain describes the hypotheses that miss these positives for the same reasons.
func (c *candidate) explain(missed bitset.Set, reasons [][]*containment) []generate.Pattern {
	patterns := make([]generate.Pattern, len(c.program))
	for _, shownBy := range reasons {
		open := slices.Clone(missed)
		for _, m := range shownBy {
			if open.Meets(m.failure.missed) {
				open.Subtract(m.failure.missed)
				m.require(patterns)
			}
		}
	}
	for place := range patterns {
		if c.program[place].Head.Pred.IsInvented() {
			patterns[place].NotDefines = append(patterns[place].NotDefines, c.store.trust.heads...)
		}
	}
	return patterns
}
