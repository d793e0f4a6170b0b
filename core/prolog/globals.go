package prolog

// proofGlobals is the address of the list of Key-Value pairs that b_setval/2 has set in the running proof.
const proofGlobals = 0

func init() {
	register(map[string]builtin{
		"b_setval/2": func(m *Machine, a []Term) bool {
			m.needAtom(a[0])
			if at := m.proofGlobal(a[0]); at != 0 {
				m.assign(at, a[1])
			} else {
				m.assign(proofGlobals, m.build(functorList, m.build(functorMinus, a...), m.heap[proofGlobals]))
			}
			return true
		},
		"nb_setval/2": func(m *Machine, a []Term) bool {
			m.needAtom(a[0])
			m.globals[a[0]] = m.saveCopy(a[1])
			m.keep()
			if at := m.proofGlobal(a[0]); at != 0 {
				m.assign(at, a[1])
			}
			return true
		},
		"$global/2": func(m *Machine, a []Term) bool {
			if at := m.proofGlobal(a[0]); at != 0 {
				return m.unify(a[1], m.heap[at])
			}
			value := m.globals[a[0]]
			return value != 0 && m.unify(a[1], m.loadCopy(value))
		},
		"nb_delete/1": func(m *Machine, a []Term) bool {
			delete(m.globals, a[0])
			return true
		},
	})
}

// proofGlobal returns the address of the value that b_setval/2 gave a key, or zero.
func (m *Machine) proofGlobal(key Term) int {
	for list := m.heap[proofGlobals]; list != atomNil; list = m.arg(list, 1) {
		if m.charge(1); m.arg(m.arg(list, 0), 0) == key {
			return m.arg(list, 0).index() + 2
		}
	}
	return 0
}
