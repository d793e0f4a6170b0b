package prolog

import "slices"

// Tabling is linear. A call that meets its own table again reads the answers found so far, and the oldest call of
// a group that depend on each other (found as in Tarjan's algorithm) reruns its clauses until no table gains an answer.
// The control part is '$tabled'/2 in library/control.pl.
type tabling struct {
	active     []*table // being evaluated, oldest first
	incomplete []*table // evaluated in this round, and waiting for their group
	all        []*table // by number; nil once cleared
	preds      []*Pred  // that have tables
	entries    int
	visits     int
	answers    int
}

type tableState uint8

const (
	tableStale tableState = iota // needs evaluating, though it may have answers from an earlier round
	tableEvaluated
	tableComplete
)

type table struct {
	number  int
	state   tableState
	answers []Term
	known   map[Term]bool // the answers, once there are many
	mode    tableMode
	places  map[Term]int // with a mode: where the answer for the other arguments stands

	visit, oldest    int // when it was entered, and the earliest visit that it depends on
	incompleteBefore int
	answersBefore    int
}

const (
	tableCost   = 8 // entries
	fewAnswers  = 8
	independent = 1 << 30
)

func init() {
	register(map[string]builtin{
		"$table_enter/4":   enterTable,
		"$table_clauses/2": callTabledClauses,
		"$table_add/2":     addTableAnswer,
		"$table_again/1":   tableAgain,
		"$table_mode/3":    declareTableMode,
		"$table_answer/3":  tableAnswer,
		"abolish_all_tables/0": func(m *Machine, _ []Term) bool {
			if len(m.tabling.active) == 0 {
				m.clearTables(func(*Pred) bool { return true })
			}
			return true
		},
	})
}

// enterTabled turns a call of a tabled predicate into a call of '$tabled'/2.
func (m *Machine) enterTabled(p *Pred) *Pred {
	goal := m.functors[p.functor].name
	if p.arity > 0 {
		goal = m.build(p.functor, m.registers[:p.arity]...)
	}
	m.registers[0], m.registers[1] = goal, small(p.number)
	return m.predIn(m.system, functorTabled)
}

// callTabledClauses calls a tabled predicate's clauses, through a stand-in that is not tabled.
func callTabledClauses(m *Machine, a []Term) bool {
	p := m.preds[a[1].smallValue()]
	m.loadRegisters(a[0], nil)
	m.untabled = Pred{target: &m.untabled, clauses: p.clauses, kind: kindClauses, arity: p.arity}
	m.jump = &m.untabled
	return p.clauses != nil
}

// enterTable is '$table_enter'(+Goal, +Pred, -Table, -MustEvaluate).
func enterTable(m *Machine, a []Term) bool {
	g := &m.tabling
	p, variant := m.preds[a[1].smallValue()], m.internUnconstrained(a[0])
	if at := p.mode.argument - 1; at >= 0 && !m.arg(a[0], at).isRef() {
		m.throw(m.errorTerm("uninstantiation_error", m.arg(a[0], at)))
	}
	t := p.tables[variant]
	if t == nil {
		m.addTableEntries(tableCost)
		if p.tables == nil {
			p.tables = map[Term]*table{}
			g.preds = append(g.preds, p)
		}
		t = &table{number: len(g.all), mode: p.mode}
		if t.mode.argument > 0 {
			t.places = map[Term]int{}
		}
		p.tables[variant], g.all = t, append(g.all, t)
	}
	evaluate := atomFalse
	switch t.state {
	case tableStale:
		g.visits++
		t.state, t.visit, t.oldest = tableEvaluated, g.visits, g.visits+independent
		t.incompleteBefore, t.answersBefore = len(g.incomplete), g.answers
		g.active = append(g.active, t)
		evaluate = atomTrue
	case tableEvaluated:
		g.dependOn(t.visit)
	}
	return m.unify(a[2], small(t.number)) && m.unify(a[3], evaluate)
}

func (g *tabling) dependOn(visit int) {
	caller := g.active[len(g.active)-1]
	caller.oldest = min(caller.oldest, visit)
}

func (m *Machine) addTableEntries(n int) {
	if m.tabling.entries+n > maxTableEntries {
		panic(limitReached("table_space"))
	}
	m.tabling.entries += n
	m.keep()
}

func addTableAnswer(m *Machine, a []Term) bool {
	t, answer := m.tabling.all[a[0].smallValue()], m.internUnconstrained(a[1])
	if t.mode.argument > 0 {
		m.addBestAnswer(t, answer)
		return true
	}
	if t.known[answer] || t.known == nil && slices.Contains(t.answers, answer) {
		return true
	}
	m.addTableEntries(1)
	m.tabling.answers++
	t.answers = append(t.answers, answer)
	if t.known != nil {
		t.known[answer] = true
	} else if len(t.answers) > fewAnswers {
		t.known = map[Term]bool{}
		for _, earlier := range t.answers {
			t.known[earlier] = true
		}
	}
	return true
}

// tableAgain ends a round of a table's clauses, and succeeds if they must run again.
func tableAgain(m *Machine, a []Term) bool {
	g := &m.tabling
	t := g.all[a[0].smallValue()]
	if t.oldest < t.visit {
		g.active = g.active[:len(g.active)-1]
		g.incomplete = append(g.incomplete, t)
		g.dependOn(t.oldest)
		return false
	}
	group := g.incomplete[t.incompleteBefore:]
	g.incomplete = g.incomplete[:t.incompleteBefore]
	if (t.oldest == t.visit || len(group) > 0) && g.answers > t.answersBefore {
		for _, member := range group {
			member.state = tableStale
		}
		t.answersBefore = g.answers
		return true
	}
	for _, member := range append(group, t) {
		member.state, member.known, member.places = tableComplete, nil, nil
	}
	g.active = g.active[:len(g.active)-1]
	return false
}

// tableAnswer is '$table_answer'(+Table, +From, ?Goal). It also sees answers that are added while it runs.
func tableAnswer(m *Machine, a []Term) bool {
	number, from := a[0].smallValue(), a[1].smallValue()
	if number >= len(m.tabling.all) {
		return false
	}
	t := m.tabling.all[number]
	if t == nil || from >= len(t.answers) {
		return false
	}
	if t.state != tableComplete || from+1 < len(t.answers) {
		m.retry(a[0], small(from+1), a[2])
	}
	return m.unify(a[2], m.instantiate(t.answers[from]))
}

// abandonTables gives up the evaluations that an exception or a spent budget cut short.
func (m *Machine) abandonTables(kept int) {
	g := &m.tabling
	if len(g.active) <= kept {
		return
	}
	from := g.active[kept].incompleteBefore
	for _, t := range slices.Concat(g.active[kept:], g.incomplete[from:]) {
		t.state = tableStale
		if kept > 0 {
			caller := g.active[kept-1]
			caller.oldest = min(caller.oldest, t.oldest)
		}
	}
	g.active, g.incomplete = g.active[:kept], g.incomplete[:from]
}

// settleTables runs after a Solve. Tables are a cache between calls, dropped when it grows large.
func (m *Machine) settleTables() {
	m.abandonTables(0)
	if m.tabling.entries > maxTableEntries/2 {
		m.clearTables(func(*Pred) bool { return true })
	}
}

func (m *Machine) clearTables(chosen func(*Pred) bool) {
	g := &m.tabling
	g.preds = slices.DeleteFunc(g.preds, func(p *Pred) bool {
		if !chosen(p) {
			return false
		}
		for _, t := range p.tables {
			g.entries -= tableCost + len(t.answers)
			g.all[t.number] = nil
		}
		p.tables = nil
		return true
	})
	for !m.solving() && len(g.all) > 0 && g.all[len(g.all)-1] == nil {
		g.all = g.all[:len(g.all)-1]
	}
}

func (m *Machine) solving() bool { return m.fuel < idleFuel/2 }

// clearDependentTables clears the tables of every predicate that may reach the overlay.
func (m *Machine) clearDependentTables() {
	if len(m.tabling.preds) == 0 {
		return
	}
	m.clearTables(func(p *Pred) bool {
		if p.overlaid {
			return true
		}
		if p.tableTraits == nil {
			traits := m.Traits(p)
			p.tableTraits = &traits
		}
		return p.tableTraits.Opaque || p.tableTraits.Stateful ||
			slices.ContainsFunc(p.tableTraits.Reaches, func(reached *Pred) bool { return reached.overlaid })
	})
}
