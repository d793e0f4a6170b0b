package prolog

func init() {
	register(map[string]builtin{
		"assert/1":  func(m *Machine, a []Term) bool { return m.assert(a[0], false) },
		"assertz/1": func(m *Machine, a []Term) bool { return m.assert(a[0], false) },
		"asserta/1": func(m *Machine, a []Term) bool { return m.assert(a[0], true) },
		"clause/2":  func(m *Machine, a []Term) bool { return m.inspect(a[0], a[1], atomFalse) },
		"retract/1": func(m *Machine, a []Term) bool {
			clause, in := m.unqualify(a[0], m.user)
			head, body := clause, atomTrue
			if m.is(clause, functorRule) {
				head, body = m.arg(clause, 0), m.arg(clause, 1)
			}
			if in != m.user {
				head = m.build(functorModule, in.name, head)
			}
			return m.inspect(head, body, atomTrue)
		},
		"$make_dynamic/1": func(m *Machine, a []Term) bool {
			p, _ := m.visiblePred(a[0])
			m.makeDynamic(p)
			return true
		},
		"$program_predicates/2": programPredicates,
		"$properties/2":         predicateProperties,
	})
}

// writable returns the module that takes clauses addressed to another: the library takes none.
func (m *Machine) writable(in *module) *module {
	if in == m.library || in == m.system {
		return m.user
	}
	return in
}

// splitClause takes an interned clause apart, and returns the module of its body too.
func (m *Machine) splitClause(clause Term, in *module) (p *Pred, head, body Term, bodyModule *module) {
	head, in = m.unqualify(clause, in)
	body, bodyModule = atomTrue, m.writable(in)
	if m.is(head, functorRule) {
		body = m.Arg(head, 1)
		head, in = m.unqualify(m.Arg(head, 0), in)
	}
	if head.isVariable() {
		m.throw(m.instantiationError())
	}
	m.need(head, head.isCallable(), "callable")
	if p = m.predIn(m.writable(in), m.functorOf(head)); p.arity > maxArity {
		m.throw(m.arityError())
	}
	return p, head, body, bodyModule
}

// inherited returns the program's predicate that p stands for in a module loaded apart, or else p.
func (m *Machine) inherited(p *Pred) *Pred {
	if p.clauses == nil && p.module.parent == m.user {
		if parent := m.predIn(m.user, p.functor); parent.clauses != nil {
			return parent
		}
	}
	return p
}

// visiblePred returns the predicate of a head that may be qualified, and the plain head.
func (m *Machine) visiblePred(head Term) (*Pred, Term) {
	head, in := m.unqualify(head, m.user)
	m.need(head, head.isCallable(), "callable")
	return m.inherited(m.predIn(m.writable(in), m.functorOf(head))), head
}

func (m *Machine) makeDynamic(p *Pred) {
	if p.dynamic {
		return
	}
	if p.NumClauses() > 0 || p.IsProtected() {
		m.throw(m.permissionError("modify", "static_procedure", m.indicator(p.functor)))
	}
	p.dynamic = true
	m.define(p)
}

func (m *Machine) assert(clause Term, atFront bool) bool {
	p, head, body, in := m.splitClause(m.intern(clause), m.user)
	p = m.inherited(p)
	m.makeDynamic(p)
	if limit := m.exceededStorage(); limit != "" {
		panic(limit)
	}
	m.addClause(p, m.args(head), body, in, position{}, atFront)
	return true
}

// inspect starts clause/2 or, if erase is the atom true, retract/1.
func (m *Machine) inspect(head, body, erase Term) bool {
	p, head := m.visiblePred(head)
	if p.clauses == nil && p.IsProtected() || erase == atomTrue && !p.dynamic && p.NumClauses() > 0 {
		m.throw(m.permissionError("access", "private_procedure", m.indicator(p.functor)))
	}
	if p.clauses == nil {
		return false
	}
	args := m.loadRegisters(head, []Term{body, erase})
	var search cursor
	return m.openCursor(&search, p.clauses, args[:p.arity]) && m.inspectNext(p, search, args)
}

// inspectNext tries the clause that a cursor is on. The arguments are the head's, the body, and whether to erase.
func (m *Machine) inspectNext(p *Pred, search cursor, args []Term) bool {
	set, place := search.set, search.take()
	if m.seek(&search, args[:p.arity]) {
		c := m.pushChoice(choiceInspect, args, m.frame, m.next)
		c.cursor, c.pred = search, int32(p.number)
	}
	m.bindings = m.bindings[:0]
	for i, stored := range set.row(place) {
		if !m.unify(args[i], m.instantiateNext(stored)) {
			return false
		}
	}
	matches := m.unify(args[p.arity], m.instantiateNext(m.bodyOf(set, place)))
	if matches && args[p.arity+1] == atomTrue {
		m.erase(p, set, place)
	}
	return matches
}

// programPredicates is '$program_predicates'(+Module, -Indicators).
func programPredicates(m *Machine, a []Term) bool {
	var indicators []Term
	in := m.moduleNamed(a[0])
	m.charge(len(m.preds) / 8)
	for _, p := range m.preds {
		if p.clauses != nil && (p.module == m.user || p.module == m.writable(in)) {
			indicators = append(indicators, m.indicator(p.functor))
		}
	}
	return m.unifyList(a[1], indicators)
}

func predicateProperties(m *Machine, a []Term) bool {
	p, _ := m.visiblePred(a[0])
	origin := p.Origin()
	if origin == Undefined || origin == Unsupported {
		return false
	}
	properties := []Term{m.atom("defined"), m.atom("visible")}
	for _, property := range []struct {
		name  string
		holds bool
	}{
		{"dynamic", p.dynamic}, {"static", !p.dynamic}, {"tabled", p.tabled}, {"multifile", p.multifile},
		{"built_in", origin == Builtin}, {"system", origin == Builtin},
	} {
		if property.holds {
			properties = append(properties, m.atom(property.name))
		}
	}
	if origin == User {
		properties = append(properties, m.buildNamed("number_of_clauses", small(p.NumClauses())))
	}
	return m.unifyList(a[1], properties)
}
