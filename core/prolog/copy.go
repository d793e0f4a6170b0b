package prolog

// A copy of a term keeps the constraints on its variables. Between saveCopy and loadCopy, one that has some is
// interned as a pair: the term, and a list of Variable-(Suspensions-Domain).

// pairFunctor joins that pair. No text can name it, so it is never a term of the program.
func (m *Machine) pairFunctor() functor { return m.functor(m.system.name, 2) }

// saveCopy interns a term with its constraints, for loadCopy.
func (m *Machine) saveCopy(t Term) Term {
	if plain := m.intern(t); plain.IsGround() || !m.interning.constrained {
		return plain
	}
	return m.intern(m.withConstraints(t))
}

// withConstraints pairs a heap term with the constraints on its variables, and on the variables that those mention.
func (m *Machine) withConstraints(t Term) Term {
	constraints, seen := atomNil, map[Term]bool{}
	for pending := m.variablesOf(t); len(pending) > 0; pending = pending[1:] {
		variable := pending[0]
		if seen[variable] || !m.hasPendingConstraints(variable) {
			continue
		}
		seen[variable] = true
		var waiting []Term
		for _, suspension := range m.listItems(m.heap[variable.index()+constraintGoals]) {
			if m.arg(suspension, 0).isVariable() {
				waiting = append(waiting, suspension)
			}
		}
		state := m.build(functorMinus, m.buildList(waiting, atomNil), m.heap[variable.index()+constraintDomain])
		constraints = m.build(functorList, m.build(functorMinus, variable, state), constraints)
		pending = append(pending, m.variablesOf(state)...)
	}
	return m.build(m.pairFunctor(), t, constraints)
}

// loadCopy puts what saveCopy returned on the heap, with new variables.
func (m *Machine) loadCopy(saved Term) Term {
	t := m.instantiate(saved)
	if saved.IsGround() || !m.is(t, m.pairFunctor()) {
		return t
	}
	for _, constraint := range m.listItems(m.arg(t, 1)) {
		at, state := m.constrain(m.arg(constraint, 0)), m.arg(constraint, 1)
		m.heap[at+constraintGoals], m.heap[at+constraintDomain] = m.arg(state, 0), m.arg(state, 1)
	}
	return m.arg(t, 0)
}

// internUnconstrained interns a term for a table, which cannot hold constraints.
func (m *Machine) internUnconstrained(t Term) Term {
	plain := m.intern(t)
	if !plain.IsGround() && m.interning.constrained {
		m.throw(m.typeError("free_of_attvar", t))
	}
	return plain
}

// areVariants is =@=/2.
func (m *Machine) areVariants(a, b Term) bool {
	if m.intern(a) != m.intern(b) {
		return false
	}
	return !m.suspending || m.identical(a, b) || m.variantKey(a) == m.variantKey(b)
}

// variantKey returns a handle that a term shares with its variants alone. SWI-Prolog would also compare constraints,
// in a form of its own.
func (m *Machine) variantKey(t Term) Term {
	key := m.intern(t)
	if !key.IsGround() && m.interning.constrained {
		m.throw(m.unsupported("the comparison of variants that have constraints"))
	}
	return key
}
