package prolog

// Args returns the arguments of an interned compound, or nil for any other term. The caller must not change them.
func (m *Machine) Args(t Term) []Term { return m.args(t) }

// WithArgs returns the compound that has the functor of t, and the given arguments.
func (m *Machine) WithArgs(t Term, args []Term) Term {
	rebuilt := m.compound(m.store[t.index()], args...)
	m.keep()
	return rebuilt
}

// SmallInt returns the value of an integer that is small enough to be its own handle.
func (t Term) SmallInt() (n int, ok bool) { return int(t.smallValue()), t.isSmall() }

// IsNearlyFull reports whether the terms that are kept leave proofs little room below the term memory limit.
func (m *Machine) IsNearlyFull() bool { return m.keptCells > maxStoreCells/8*7 }
