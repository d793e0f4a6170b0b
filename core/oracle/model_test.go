package oracle

import (
	"slices"

	"poppi/core/hypothesis"
)

// A tuple holds up to three values of a world, each by its number. Unused places are zero.
type tuple [3]uint8

const maxValues = 16

// A relation is a finite set of tuples.
type relation struct {
	tuples []tuple
	member [maxValues][maxValues][maxValues]bool
}

func (r *relation) has(t tuple) bool { return r.member[t[0]][t[1]][t[2]] }

func (r *relation) add(t tuple) {
	if !r.has(t) {
		r.member[t[0]][t[1]][t[2]], r.tuples = true, append(r.tuples, t)
	}
}

// truncate keeps the first so many tuples.
func (r *relation) truncate(count int) {
	for _, t := range r.tuples[count:] {
		r.member[t[0]][t[1]][t[2]] = false
	}
	r.tuples = r.tuples[:count]
}

// A model computes what a program entails from the bottom up, with no Prolog.
type model struct {
	values int
	// declared is indexed as the bias's predicates are. facts counts the tuples that the background gives to each.
	declared, invented []*relation
	facts              []int
	// rules are the background's clauses that call a head predicate.
	rules hypothesis.Program

	binding [hypothesis.MaxVars]uint8
	grew    bool
}

func (m *model) relationOf(pred hypothesis.Pred) *relation {
	if !pred.IsInvented() {
		return m.declared[pred]
	}
	for len(m.invented) <= pred.InventedIndex() {
		m.invented = append(m.invented, &relation{})
	}
	return m.invented[pred.InventedIndex()]
}

// solve makes the relations the least model of the background and the program.
func (m *model) solve(program hypothesis.Program) {
	for i, r := range m.declared {
		r.truncate(m.facts[i])
	}
	for _, r := range m.invented {
		r.truncate(0)
	}
	for m.grew = true; m.grew; {
		m.grew = false
		for _, clause := range slices.Backward(program) {
			m.derive(&clause.Head, clause.Body, 0)
		}
		for _, clause := range m.rules {
			m.derive(&clause.Head, clause.Body, 0)
		}
	}
}

func (m *model) derive(head *hypothesis.Literal, body []hypothesis.Literal, bound hypothesis.VarSet) {
	if len(body) == 0 {
		m.conclude(head, bound)
		return
	}
	vars := body[0].Vars()
	after := bound | body[0].VarSet()
tuples:
	for _, t := range m.relationOf(body[0].Pred).tuples {
		for position, v := range vars {
			if bound.Has(v) && m.binding[v] != t[position] {
				continue tuples
			}
			m.binding[v] = t[position]
		}
		m.derive(head, body[1:], after)
	}
}

// conclude adds a head to the model. A variable that the body lacks takes every value.
func (m *model) conclude(head *hypothesis.Literal, bound hypothesis.VarSet) {
	var t tuple
	for position, v := range head.Vars() {
		if !bound.Has(v) {
			for value := range m.values {
				m.binding[v] = uint8(value)
				m.conclude(head, bound|1<<v)
			}
			return
		}
		t[position] = m.binding[v]
	}
	if r := m.relationOf(head.Pred); !r.has(t) {
		r.add(t)
		m.grew = true
	}
}
