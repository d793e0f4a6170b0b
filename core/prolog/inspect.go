package prolog

func init() {
	for name, test := range map[string]func(m *Machine, t Term) bool{
		"var":      func(_ *Machine, t Term) bool { return t.isRef() },
		"nonvar":   func(_ *Machine, t Term) bool { return !t.isRef() },
		"atom":     func(_ *Machine, t Term) bool { return t.isAtom() && t != atomNil },
		"atomic":   func(_ *Machine, t Term) bool { return t.isAtomic() },
		"compound": func(_ *Machine, t Term) bool { return t.isCompound() },
		"callable": func(_ *Machine, t Term) bool { return t.isCallable() && t != atomNil },
		"number":   func(m *Machine, t Term) bool { return m.isNumber(t) },
		"integer":  func(m *Machine, t Term) bool { return m.isInteger(t) },
		"rational": func(m *Machine, t Term) bool { return m.isInteger(t) },
		"float":    func(m *Machine, t Term) bool { return m.boxKind(t) == boxFloat },
		"string":   func(m *Machine, t Term) bool { return m.isString(t) },
		"ground":   func(m *Machine, t Term) bool { return t.IsGround() || !t.isRef() && len(m.variablesOf(t)) == 0 },
		"is_list": func(m *Machine, t Term) bool {
			_, tail := m.skipList(t)
			return tail == atomNil
		},
		"acyclic_term": func(m *Machine, t Term) bool {
			m.snapshot(t)
			return !m.interning.cyclic
		},
	} {
		builtins[name+"/1"] = func(m *Machine, a []Term) bool { return test(m, a[0]) }
	}
	register(map[string]builtin{
		"=/2":    func(m *Machine, a []Term) bool { return m.unify(a[0], a[1]) },
		`\=/2`:   notUnifiable,
		"==/2":   func(m *Machine, a []Term) bool { return m.identical(a[0], a[1]) },
		`\==/2`:  func(m *Machine, a []Term) bool { return !m.identical(a[0], a[1]) },
		"@</2":   func(m *Machine, a []Term) bool { return m.compare(a[0], a[1]) < 0 },
		"@>/2":   func(m *Machine, a []Term) bool { return m.compare(a[0], a[1]) > 0 },
		"@=</2":  func(m *Machine, a []Term) bool { return m.compare(a[0], a[1]) <= 0 },
		"@>=/2":  func(m *Machine, a []Term) bool { return m.compare(a[0], a[1]) >= 0 },
		"=@=/2":  func(m *Machine, a []Term) bool { return m.areVariants(a[0], a[1]) },
		`\=@=/2`: func(m *Machine, a []Term) bool { return !m.areVariants(a[0], a[1]) },
		"compare/3": func(m *Machine, a []Term) bool {
			if !a[0].isRef() && !hasWord("< = >", m.needAtom(a[0])) {
				m.throw(m.domainError("order", a[0]))
			}
			return m.unify(a[0], [...]Term{atomLess, atomEqual, atomGreater}[m.compare(a[1], a[2])+1])
		},
		"functor/3":        functorParts,
		"arg/3":            argument,
		"=../2":            univ,
		"copy_term/2":      func(m *Machine, a []Term) bool { return m.unify(a[1], m.loadCopy(m.saveCopy(a[0]))) },
		"copy_term_nat/2":  func(m *Machine, a []Term) bool { return m.unify(a[1], m.instantiate(m.intern(a[0]))) },
		"term_variables/2": func(m *Machine, a []Term) bool { return m.unifyList(a[1], m.variablesOf(a[0])) },
		"$variant_key/2":   func(m *Machine, a []Term) bool { return m.unify(a[1], m.integer(int64(m.variantKey(a[0])))) },
		"setarg/3":         func(m *Machine, a []Term) bool { return m.setArgument(a, true) },
		"nb_setarg/3":      func(m *Machine, a []Term) bool { return m.setArgument(a, false) },
	})
}

func (m *Machine) unifyList(t Term, items []Term) bool {
	return m.unify(t, m.buildList(items, atomNil))
}

func (m *Machine) identical(a, b Term) bool { return a == b || a&b&1 == 0 && m.compare(a, b) == 0 }

func notUnifiable(m *Machine, a []Term) bool {
	if m.suspending { // a constraint may refuse the bindings
		return m.callGoal(m.build(functorNot, m.build(functorUnify, a...)), nil)
	}
	mark := len(m.trail)
	unifiable := m.unify(a[0], a[1])
	m.undo(mark)
	return !unifiable
}

func functorParts(m *Machine, a []Term) bool {
	if a[0].isCompound() {
		entry := m.functors[m.functorOf(a[0])]
		return m.unify(a[1], entry.name) && m.unify(a[2], small(int(entry.arity)))
	}
	if !a[0].isRef() {
		return m.unify(a[1], a[0]) && m.unify(a[2], small(0))
	}
	m.need(a[1], a[1].isAtomic(), "atomic")
	arity := m.needCount(a[2])
	if arity == 0 {
		return m.unify(a[0], a[1])
	}
	m.need(a[1], a[1].isAtom(), "callable")
	at := m.allocate(1 + arity)
	m.heap[at] = m.functor(a[1], arity)
	for i := at + 1; i < len(m.heap); i++ {
		m.heap[i] = tagged(i, tagRef)
	}
	m.charge(arity)
	return m.unify(a[0], tagged(at, tagStruct))
}

func argument(m *Machine, a []Term) bool {
	args := m.args(m.need(a[1], a[1].isCompound(), "compound"))
	if a[0].isRef() {
		m.jump = m.systemPred("$each_arg", 3)
		return true
	}
	n := m.needInt(a[0])
	if n < 0 {
		m.throw(m.domainError("not_less_than_zero", a[0]))
	}
	return n >= 1 && n <= len(args) && m.unify(a[2], args[n-1])
}

func univ(m *Machine, a []Term) bool {
	if !a[0].isRef() {
		name := a[0]
		if name.isCompound() {
			name = m.functors[m.functorOf(name)].name
		}
		if !a[1].isRef() && a[1] != atomNil && !m.is(a[1], functorList) {
			m.throw(m.typeError("list", a[1]))
		}
		return m.unify(a[1], m.build(functorList, name, m.buildList(m.args(a[0]), atomNil)))
	}
	items := m.listItems(a[1])
	if len(items) == 0 {
		m.throw(m.domainError("non_empty_list", a[1]))
	}
	if len(items) == 1 {
		return m.unify(a[0], m.need(items[0], items[0].isAtomic(), "atomic"))
	}
	m.needAtom(items[0])
	return m.unify(a[0], m.build(m.functor(items[0], len(items)-1), items[1:]...))
}

// setArgument changes a heap compound in place. An interned one is shared with every equal term, so it cannot change.
func (m *Machine) setArgument(a []Term, undone bool) bool {
	n := m.needCount(a[0])
	if n < 1 || n > len(m.args(m.need(a[1], a[1].isCompound(), "compound"))) {
		return false
	}
	value := a[2]
	if !undone {
		value = m.intern(value)
	}
	if a[1].IsGround() || !undone && !value.IsGround() {
		m.throw(m.unsupported("changing a constant term in place"))
	}
	if undone {
		m.assign(a[1].index()+n, value)
	} else {
		m.heap[a[1].index()+n] = value
	}
	return true
}
