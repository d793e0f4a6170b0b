package prolog

import "slices"

// A Goal is a call whose arguments are Var(n) or interned terms.
type Goal struct {
	Pred *Pred
	Args []Term
}

// A Rule is a definite clause.
type Rule struct {
	Head Goal
	Body []Goal
}

// overlay remembers what SetRules changed.
type overlay struct {
	changes          []overlayChange
	codeFrom, codeTo int
	spare            []*clauseSet
}

type overlayChange struct {
	pred       *Pred
	background *clauseSet
	tabled     bool
}

// SetRules replaces the rules of the previous call, and tables some predicates for as long; nil removes them.
// A rule comes after the program's own clauses for its predicate, and hides a library predicate of that name.
// The program can call the rules. Tables that may depend on the old or the new ones are cleared.
func (m *Machine) SetRules(rules []Rule, tabled []*Pred) {
	m.clearDependentTables()
	m.removeOverlay()
	m.overlay.codeFrom = len(m.code)
	for _, p := range tabled {
		m.overlayPred(p)
		p.tabled = true
		m.define(p)
	}
	for _, rule := range rules {
		p := rule.Head.Pred
		m.overlayPred(p)
		m.appendClause(p.clauses, rule.Head.Args, m.compileRule(rule), position{overlay: true})
	}
	m.overlay.codeTo = len(m.code)
	m.clearDependentTables()
	m.keep()
}

func (m *Machine) overlayPred(p *Pred) {
	if p.overlaid {
		return
	}
	o := &m.overlay
	o.changes = append(o.changes, overlayChange{pred: p, background: p.clauses, tabled: p.tabled})
	p.overlaid = true
	if p.clauses != nil {
		p.clauses = m.copyClauses(p.clauses, 0, true)
	} else if i := slices.IndexFunc(o.spare, func(s *clauseSet) bool { return s.arity == p.arity }); i >= 0 {
		p.clauses = o.spare[i]
		o.spare = slices.Delete(o.spare, i, i+1)
	}
	m.define(p)
}

func (m *Machine) removeOverlay() {
	o := &m.overlay
	for _, change := range o.changes {
		p, s := change.pred, change.pred.clauses
		p.overlaid, p.tabled = false, change.tabled
		switch {
		case p.dynamic: // keep what was asserted and retracted meanwhile
			p.clauses = m.copyClauses(s, 0, false)
			m.define(p)
		case change.background != nil:
			p.clauses = change.background
			m.define(p)
		default:
			clear(s.columns)
			*s = clauseSet{arity: s.arity, rows: s.rows[:0], positions: s.positions[:0], entries: s.entries[:0], keys: s.keys[:0], columns: s.columns}
			o.spare = append(o.spare, s)
			m.undefine(p)
		}
	}
	o.changes = o.changes[:0]
	if o.codeTo == len(m.code) {
		m.code = m.code[:o.codeFrom]
	}
}

// compileRule compiles a rule without interning its body, which bodyOf recovers from the code when it is wanted.
func (m *Machine) compileRule(rule Rule) clauseEntry {
	start := m.compileHead(rule.Head.Args)
	for i, goal := range rule.Body {
		m.compileCall(goal.Pred, goal.Args, i == len(rule.Body)-1)
	}
	if len(rule.Body) == 0 {
		m.emit(opProceed)
	}
	m.code[start] = Term(m.compiler.size)
	// The goals follow the code: their number, then a functor and its arguments for each.
	source := len(m.code)
	m.emit(Term(len(rule.Body)))
	for _, goal := range rule.Body {
		m.emit(goal.Pred.functor)
		m.emit(goal.Args...)
	}
	return clauseEntry{code: start, body: tagged(source, tagRef)}
}

// bodyOf returns the body of a clause as an interned term.
func (m *Machine) bodyOf(s *clauseSet, place int32) Term {
	body := s.entry(place).body
	if !body.isRef() {
		return body
	}
	source := m.code[body.index():]
	goals := make([]Term, source[0])
	source = source[1:]
	for i := range goals {
		entry := m.functors[source[0]]
		if goals[i] = entry.name; entry.arity > 0 {
			goals[i] = m.compound(source[0], source[1:1+entry.arity]...)
		}
		source = source[1+entry.arity:]
	}
	body = atomTrue
	for i, goal := range slices.Backward(goals) {
		if i < len(goals)-1 {
			goal = m.compound(functorAnd, goal, body)
		}
		body = goal
	}
	return body
}
