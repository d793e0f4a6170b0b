package ground

import "slices"

// loops holds the rules whose heads depend positively on themselves. The
// completion lets such atoms support each other, so each model is checked against them.
type loops struct {
	component []int32 // by atom; 0 off loops
	rules     []loopRule
	premises  []Atom
	byPremise table
}

type loopRule struct {
	head       Atom
	body       Literal // holds when the whole body does
	start, end int32   // in premises: its positive atoms from the head's component
}

func (l *loops) findComponents(p *Program) {
	edges := newTable(len(p.atoms), func(add func(key, value int32)) {
		for i, r := range p.rules {
			if r.head == Never || p.IsFact(r.head) {
				continue
			}
			for _, literal := range p.body(int32(i)) {
				if !literal.isNegative() {
					add(int32(r.head), int32(literal.atom()))
				}
			}
		}
	})
	l.component, _ = components(edges)
	for atom, component := range l.component {
		if !slices.ContainsFunc(edges.at(int32(atom)), func(target int32) bool { return l.component[target] == component }) {
			l.component[atom] = 0
		}
	}
}

func (l *loops) contains(atom Atom) bool { return l.component[atom] != 0 }

func (l *loops) addRule(head Atom, name Literal, body []Literal) {
	start := len(l.premises)
	for _, literal := range body {
		if !literal.isNegative() && l.component[literal.atom()] == l.component[head] {
			l.premises = append(l.premises, literal.atom())
		}
	}
	l.rules = append(l.rules, loopRule{head, name, int32(start), int32(len(l.premises))})
}

func (l *loops) indexRules(atoms int) {
	l.byPremise = newTable(atoms, func(add func(key, value int32)) {
		for i, r := range l.rules {
			for _, premise := range l.premises[r.start:r.end] {
				add(int32(premise), int32(i))
			}
		}
	})
}

// markFounded finds the atoms on loops that the model derives without circular reasoning.
func (s *Solver) markFounded() {
	l := &s.translation.loops
	if s.founded == nil {
		s.founded, s.waiting = make([]bool, len(l.component)), make([]int32, len(l.rules))
	}
	clear(s.founded)
	var queue []Atom
	fire := func(rule int32) {
		if r := &l.rules[rule]; s.waiting[rule] == 0 && !s.founded[r.head] && s.sat.holds(r.body) && s.sat.holds(r.head.True()) {
			s.founded[r.head] = true
			queue = append(queue, r.head)
		}
	}
	for i, r := range l.rules {
		s.waiting[i] = r.end - r.start
		fire(int32(i))
	}
	for len(queue) > 0 {
		atom := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		for _, rule := range l.byPremise.at(int32(atom)) {
			s.waiting[rule]--
			fire(rule)
		}
	}
}

// maxLoopClauses caps the clauses for one unfounded set. One is enough to rule out the model.
const maxLoopClauses = 16

// ruleOutUnfounded appends loop formulas for the model's unfounded sets, and reports whether it had any.
// The formula says that an atom of the set needs a body that does not lean on the set.
func (s *Solver) ruleOutUnfounded() bool {
	l := &s.translation.loops
	if len(l.rules) == 0 {
		return false
	}
	s.markFounded()
	isUnfounded := func(atom Atom) bool { return !s.founded[atom] && s.sat.holds(atom.True()) }
	var rules []loopRule
	for _, r := range l.rules {
		if isUnfounded(r.head) {
			rules = append(rules, r)
		}
	}
	slices.SortStableFunc(rules, func(a, b loopRule) int { return int(l.component[a.head] - l.component[b.head]) })
	var members []Atom
	var externalBodies []Literal
	for i, r := range rules {
		if len(members) < maxLoopClauses && !slices.Contains(members, r.head) {
			members = append(members, r.head)
		}
		if !slices.ContainsFunc(l.premises[r.start:r.end], isUnfounded) {
			externalBodies = append(externalBodies, r.body)
		}
		if i+1 == len(rules) || l.component[rules[i+1].head] != l.component[r.head] {
			for _, member := range members {
				s.require(append(externalBodies, member.False())...)
			}
			members, externalBodies = members[:0], externalBodies[:0]
		}
	}
	return len(rules) > 0
}
