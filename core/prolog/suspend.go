package prolog

// A constrained variable is four heap cells: the variable, a zero that no other cell holds, the list of its
// '$suspension'(Done, Goal) terms, and its finite domain. Binding one costs nothing extra: before its next step,
// the run loop looks for such variables among the new entries of the trail.
const (
	constraintMark = iota + 1
	constraintGoals
	constraintDomain
	constraintCells
)

func init() {
	register(map[string]builtin{
		"$suspend/2": func(m *Machine, a []Term) bool {
			suspension := m.build(functorSuspends, m.newVar(), a[1])
			for _, variable := range m.variablesOf(a[0]) {
				at := m.constrain(variable) + constraintGoals
				m.assign(at, m.build(functorList, suspension, m.heap[at]))
			}
			return true
		},
		"$domain/2": func(m *Machine, a []Term) bool {
			return a[0].isRef() && m.isConstrained(a[0]) && m.heap[a[0].index()+constraintDomain] != atomNil && m.unify(a[1], m.heap[a[0].index()+constraintDomain])
		},
		"$set_domain/2": func(m *Machine, a []Term) bool {
			m.assign(m.constrain(a[0])+constraintDomain, a[1])
			return true
		},
		"$take_suspensions/2": func(m *Machine, a []Term) bool {
			at := m.constrain(a[0]) + constraintGoals
			suspensions := m.heap[at]
			m.assign(at, atomNil)
			return m.unify(a[1], suspensions)
		},
		"attvar/1": func(m *Machine, a []Term) bool { return a[0].isRef() && m.hasPendingConstraints(a[0]) },
		// '$unifier'(?A, ?B, -Pairs) lists as Var=Value the bindings that unifying A and B would make.
		"$unifier/3": func(m *Machine, a []Term) bool {
			mark := len(m.trail)
			if !m.unify(a[0], a[1]) {
				return false
			}
			var pairs []Term
			for _, entry := range m.trail[mark:] {
				pairs = append(pairs, m.build(functorUnify, entry.old, m.heap[entry.address]))
			}
			m.undo(mark)
			return m.unifyList(a[2], pairs)
		},
	})
}

func (m *Machine) isConstrained(variable Term) bool {
	at := variable.index() + constraintMark
	return at < len(m.heap) && m.heap[at] == 0
}

func (m *Machine) hasPendingConstraints(variable Term) bool {
	if !m.isConstrained(variable) {
		return false
	}
	at := variable.index()
	for list := m.heap[at+constraintGoals]; list != atomNil; list = m.arg(list, 1) {
		if m.arg(m.arg(list, 0), 0).isVariable() {
			return true
		}
	}
	return m.heap[at+constraintDomain] != atomNil
}

// constrain returns the address of an unbound variable's four cells, and moves it to such cells if need be.
func (m *Machine) constrain(variable Term) int {
	if m.isConstrained(variable) {
		return variable.index()
	}
	if !m.suspending {
		m.suspending, m.scanned = true, len(m.trail)
	}
	at := m.allocate(constraintCells)
	copy(m.heap[at:], []Term{tagged(at, tagRef), 0, atomNil, atomNil})
	m.bind(variable, m.heap[at])
	return at
}

// collectWoken puts the goals of the constrained variables bound since the last look, if any, in the first register.
func (m *Machine) collectWoken() bool {
	woken := atomNil
	for i := len(m.trail) - 1; i >= m.scanned; i-- {
		entry := m.trail[i]
		at := int(entry.address)
		if entry.old != tagged(at, tagRef) || !m.isConstrained(entry.old) {
			continue
		}
		if goals := m.heap[at+constraintGoals]; goals != atomNil {
			woken = m.build(functorList, goals, woken)
		}
		if domain := m.heap[at+constraintDomain]; domain != atomNil && !m.plainlyInside(m.deref(entry.old), domain) {
			woken = m.build(functorList, m.build(functorFDBound, entry.old, domain), woken)
		}
	}
	m.scanned = len(m.trail)
	m.registers[0] = woken
	return woken != atomNil
}
