package constrain

import (
	"iter"
	"slices"

	"poppi/core/generate"
	"poppi/core/hypothesis"
)

// A containment pairs clauses of a candidate with the clauses of a failure that subsume them. A proof that uses
// only paired clauses is then a proof from the failure too. It is the paper's contained specialisation.
type containment struct {
	*candidate
	failure *Failure
	// by holds, for each clause of the candidate, its partner or nil.
	by []*clause
	// closed holds the predicates whose clauses are all paired, as are all that those depend on.
	closed []hypothesis.Pred
}

// containments yields, for each failure of a kind, the pairing of one clause and all that it depends on, if there
// is one. The value is reused.
func (c *candidate) containments(place int, kind Kind) iter.Seq[*containment] {
	return func(yield func(*containment) bool) {
		m := &containment{candidate: c, by: make([]*clause, len(c.program))}
		for _, subsumer := range c.store.clauses.subsumersOf(c.clauses[place]) {
			for _, m.failure = range subsumer.incomplete {
				clear(m.by)
				m.closed = m.closed[:0]
				if m.failure.gives(kind) && m.partnerOf(place) == subsumer && m.contain(place) && !yield(m) {
					return
				}
			}
		}
	}
}

func (m *containment) partnerOf(place int) *clause {
	own := m.clauses[place]
	for _, subsumer := range m.store.clauses.subsumersOf(own) {
		if (subsumer == own || !m.failure.rigid) && slices.Contains(m.failure.clauses, subsumer) {
			return subsumer
		}
	}
	return nil
}

// contain pairs a clause and what its partner calls. The clause's further literals only reject proofs, whatever they call.
func (m *containment) contain(place int) bool {
	if m.by[place] != nil {
		return true
	}
	if m.by[place] = m.partnerOf(place); m.by[place] == nil {
		return false
	}
	if m.store.trust.callsBack && !m.close(m.store.trust.heads...) {
		return false
	}
	return !slices.ContainsFunc(m.by[place].Body, func(literal hypothesis.Literal) bool { return !m.close(literal.Pred) })
}

// close pairs every clause of some predicates.
func (m *containment) close(preds ...hypothesis.Pred) bool {
	for _, pred := range preds {
		if !pred.IsInvented() && !m.store.task.Bias.Preds[pred].Head || slices.Contains(m.closed, pred) {
			continue
		}
		m.closed = append(m.closed, pred)
		for place := range m.program {
			if m.program[place].Head.Pred == pred && !m.contain(place) {
				return false
			}
		}
	}
	return true
}

// require adds to the patterns what any hypothesis needs in order to be paired in the same way.
func (m *containment) require(patterns []generate.Pattern) {
	for place, partner := range m.by {
		pattern, own := &patterns[place], m.program[place]
		switch {
		case partner == nil:
			pattern.NotDefines = append(pattern.NotDefines, m.closed...)
		case m.failure.rigid:
			pattern.Has, pattern.Whole = own.Clone(), true
		default:
			pattern.Has.Head = own.Head
			subsumes(partner.Clause, own, func(used int) {
				if !slices.Contains(pattern.Has.Body, own.Body[used]) {
					pattern.Has.Body = append(pattern.Has.Body, own.Body[used])
				}
			})
		}
	}
}

func (m *containment) clone() *containment {
	return &containment{m.candidate, m.failure, slices.Clone(m.by), slices.Clone(m.closed)}
}
