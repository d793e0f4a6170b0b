package prolog

// This file lets Go code build interned terms and take them apart.

// Atom returns the atom with that name. Atom("[]") is the empty list.
func (m *Machine) Atom(name string) Term {
	if name == "[]" {
		return atomNil
	}
	return m.atom(name)
}

// Int returns an integer.
func (m *Machine) Int(n int64) Term {
	t := m.integer(n)
	m.keep()
	return t
}

// Compound returns name(args...), or the atom if there are no arguments. A list cell is named "[|]".
func (m *Machine) Compound(name string, args ...Term) Term {
	if len(args) == 0 {
		return m.Atom(name)
	}
	t := m.compound(m.functor(m.atom(name), len(args)), args...)
	m.keep()
	return t
}

// Functor returns the name and arity of an atom or a compound. For other terms callable is false.
func (m *Machine) Functor(t Term) (name string, arity int, callable bool) {
	switch {
	case t.isAtom():
		return m.atomName(t), 0, true
	case t != 0 && t.isCompound():
		f := m.store[t.index()]
		return m.functorName(f), int(m.functors[f].arity), true
	}
	return "", 0, false
}

// Arg returns argument i of a compound, counting from 0.
func (m *Machine) Arg(t Term, i int) Term { return m.store[t.index()+1+i] }

// Args returns the arguments of an interned compound, or nil for any other term. The caller must not change them.
func (m *Machine) Args(t Term) []Term { return m.args(t) }

// WithArgs returns the compound that has the functor of t, and the given arguments.
func (m *Machine) WithArgs(t Term, args []Term) Term {
	rebuilt := m.compound(m.store[t.index()], args...)
	m.keep()
	return rebuilt
}

// TermCount returns how many atoms, compounds, strings and large numbers are interned.
func (m *Machine) TermCount() int { return len(m.atoms) + len(m.boxes) + m.compounds }
