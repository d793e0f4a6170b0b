package prolog

// While a term is being interned, the functor cell of each heap compound met says how far it has got.
// That makes the work linear in shared terms, and finds cycles.
const (
	markEntered  = 1 << 30
	markInterned = 1 << 31
)

// interning is the state of copying terms from the heap to the store, with one numbering of their variables.
type interning struct {
	marks       []trailEntry
	pending     []Term
	values      []Term
	variables   int
	cyclic      bool
	constrained bool
}

func (m *Machine) beginInterning() {
	m.interning.variables, m.interning.cyclic, m.interning.constrained = 0, false, false
}

// endInterning restores the heap, and takes the cost from the fuel without stopping the proof.
func (m *Machine) endInterning() {
	marks := m.interning.marks
	for _, mark := range marks {
		m.heap[mark.address] = mark.old
	}
	m.fuel -= 2 * int64(len(marks))
	m.interning.marks = marks[:0]
}

// internNext interns one term, between beginInterning and endInterning. A cycle is cut with a new variable.
func (m *Machine) internNext(t Term) Term {
	in := &m.interning
	const finish = 1 << 31 // on a pending compound: its arguments are on the value stack
	pending, values := append(in.pending[:0], t), in.values[:0]
	for len(pending) > 0 {
		t = pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if t&finish != 0 {
			at := (t &^ finish).index()
			f := m.heap[at] &^ markEntered
			first := len(values) - int(m.functors[f].arity)
			t = m.compound(f, values[first:]...)
			m.heap[at] = t | markInterned
			values = append(values[:first], t)
			continue
		}
		t = m.deref(t)
		at := t.index()
		switch t & tagMask {
		case tagRef:
			in.constrained = in.constrained || m.suspending && m.hasPendingConstraints(t)
			in.marks = append(in.marks, trailEntry{int32(at), t})
			t = Var(in.variables)
			in.variables++
			m.heap[at] = t
		case tagStruct:
			f := m.heap[at]
			if f < markEntered {
				in.marks = append(withRoom(in.marks, 1), trailEntry{int32(at), f})
				m.heap[at] = f | markEntered
				arity := int(m.functors[f].arity)
				pending = append(withRoom(pending, arity+1), t|finish)
				for i := arity; i > 0; i-- {
					pending = append(pending, m.heap[at+i])
				}
				m.fuel -= int64(arity)
				continue
			}
			if t = f &^ markInterned; t == f {
				in.cyclic = true
				t = Var(in.variables)
				in.variables++
			}
		}
		values = append(values, t)
	}
	in.pending, in.values = pending, values
	return values[0]
}

// snapshot interns any term, cutting its cycles.
func (m *Machine) snapshot(t Term) Term {
	m.beginInterning()
	t = m.internNext(t)
	m.endInterning()
	return t
}

// intern interns a term, and throws if it is cyclic.
func (m *Machine) intern(t Term) Term {
	if t.IsGround() {
		return t
	}
	t = m.snapshot(t)
	if m.interning.cyclic {
		m.throw(m.errorTerm("representation_error", m.atom("acyclic_term")))
	}
	m.charge(0)
	return t
}

// instantiate copies an interned term to the heap, with new variables.
func (m *Machine) instantiate(t Term) Term {
	m.bindings = m.bindings[:0]
	return m.instantiateNext(t)
}

// instantiateNext copies an interned term to the heap, taking its variables from m.bindings.
// The new cells are their own work list.
func (m *Machine) instantiateNext(t Term) Term {
	if t.IsGround() {
		return t
	}
	root := m.allocate(1)
	m.heap[root] = t
	for at, end := root, root+1; at < len(m.heap); at++ {
		if at == end {
			end += 1 + int(m.functors[m.heap[at]].arity)
			continue
		}
		switch t = m.heap[at]; t & tagMask {
		case tagNumbered:
			for len(m.bindings) <= t.index() {
				m.bindings = append(m.bindings, 0)
			}
			if m.bindings[t.index()] == 0 {
				m.bindings[t.index()] = tagged(at, tagRef)
			}
			m.heap[at] = m.bindings[t.index()]
		case tagOpen:
			args := m.args(t)
			copied := m.build(m.store[t.index()], args...)
			m.heap[at] = copied
			m.charge(len(args))
		}
	}
	return m.heap[root]
}

// variablesOf returns the unbound variables of a heap term, in order of first occurrence.
func (m *Machine) variablesOf(t Term) []Term {
	var variables []Term
	marks, pending := m.interning.marks, append(m.interning.pending[:0], t)
	for len(pending) > 0 {
		t = m.deref(pending[len(pending)-1])
		pending = pending[:len(pending)-1]
		at := t.index()
		if t.isRef() {
			variables = append(variables, t)
			marks = append(marks, trailEntry{int32(at), t})
			m.heap[at] = atomNil
		} else if t&tagMask == tagStruct && m.heap[at] < markEntered {
			for i := int(m.functors[m.heap[at]].arity); i > 0; i-- {
				pending = append(pending, m.heap[at+i])
				m.fuel--
			}
			marks = append(marks, trailEntry{int32(at), m.heap[at]})
			m.heap[at] |= markEntered
		}
	}
	m.interning.marks, m.interning.pending = marks, pending
	m.endInterning()
	m.charge(0)
	return variables
}
