package prolog

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Message reports a problem met while loading. Lines and columns count from 1.
type Message struct {
	File         string
	Line, Column int
	Text         string
	Fatal        bool // a limit stopped the load
	Syntax       bool
}

// A loader is the state of one Consult, across the files that it loads.
type loader struct {
	m        *Machine
	module   *module
	messages []Message
	stopped  bool
	budget   int
	depth    int
	errors   int
	at       position // of the clause being loaded
	owner    uint16   // the file whose predicates are being defined; differs from at.file under include/1
	refused  map[*Pred]bool
	requests []loadRequest
	deferred []deferredGoal
	sections []section // open in the file being read, outermost first
	matching bool      // the clause being loaded is a => rule
	matchers []*Pred   // defined with => in the file being loaded
}

type deferredGoal struct {
	goal Term
	at   position
}

// Consult loads a file as SWI-Prolog does: it runs directives, and reports and skips the clauses it cannot use.
func (m *Machine) Consult(file, text string) []Message { return m.consultInto(m.user, file, text) }

// ConsultApart loads a file into a module of its own, which may call the program but neither sees nor clashes with
// the program's predicates of the names it defines. It returns its predicates name/1, nil where it has none.
func (m *Machine) ConsultApart(file, text string, names ...string) (preds []*Pred, messages []Message) {
	apart, syntax := m.newModule(m.uniqueAtom("examples"), m.user), m.syntax
	messages = m.consultInto(apart, file, text)
	m.syntax = syntax
	preds = make([]*Pred, len(names))
	for i, name := range names {
		if p := m.predIn(apart, m.functor(m.atom(name), 1)); p.clauses != nil {
			preds[i] = p
		}
	}
	return preds, messages
}

func (m *Machine) consultInto(in *module, file, text string) []Message {
	l := &loader{m: m, module: in, budget: loadBudget, refused: map[*Pred]bool{}}
	m.loader = l
	l.loadFile(file, text, false)
	m.loader = nil
	m.clearTables(func(*Pred) bool { return true })
	for _, p := range m.preds {
		p.tableTraits = nil
	}
	m.keep()
	return l.messages
}

func (l *loader) report(message Message) {
	message.File, message.Line, message.Column = l.m.files[l.at.file], int(l.at.line), int(l.at.column)
	l.stopped = l.stopped || message.Fatal
	if len(l.messages) == maxMessages && !message.Fatal {
		message.Text, message.Syntax = fmt.Sprintf("there are more problems from here on; only the first %d are shown", maxMessages), false
	}
	if len(l.messages) <= maxMessages || message.Fatal {
		l.messages = append(l.messages, message)
	}
}

func (l *loader) warn(text string) { l.report(Message{Text: text}) }
func (l *loader) stop(text string) { l.report(Message{Text: "loading stopped: " + text, Fatal: true}) }

func (l *loader) loadFile(name, text string, included bool) {
	m := l.m
	at, owner, sections, deferred, quotes := l.at, l.owner, l.sections, l.deferred, m.syntax.doubleQuotes
	if len(m.files) > math.MaxUint16 || l.depth > maxIncludeDepth {
		l.stop(fmt.Sprintf("files may load each other %d deep (the file depth limit)", maxIncludeDepth))
		return
	}
	l.at = position{file: uint16(len(m.files)), line: 1, column: 1}
	m.files, m.loadedFiles[name] = append(m.files, name), true
	if !included {
		l.owner, l.deferred = l.at.file, nil
	}
	if len(text) > maxFileBytes {
		l.stop(fmt.Sprintf("a file may take %d MiB (the file size limit)", maxFileBytes>>20))
	}
	l.depth++
	l.sections = nil
	l.loadText(strings.TrimPrefix(text, "\uFEFF"))
	l.closeSections()
	l.closeMatchers()
	if !included {
		for i := 0; i < len(l.deferred) && !l.stopped; i++ {
			l.at = l.deferred[i].at
			l.runDirective(l.deferred[i].goal)
		}
		l.deferred, m.syntax.doubleQuotes = deferred, quotes
	}
	l.depth--
	l.at, l.owner, l.sections = at, owner, sections
}

func (l *loader) loadText(text string) {
	p, places := l.m.newParser(text, &l.m.syntax), locator{source: text}
	if strings.HasPrefix(text, "#") {
		first, _, _ := strings.Cut(text, "\n")
		p.offset = len(first)
		p.advance()
	}
	p.wantsRows = true
	for ; p.token.kind != tokenEndOfText && !l.stopped; p.advance() {
		start := p.token.start
		clause := p.read()
		if p.err == nil && p.token.kind != tokenEnd {
			p.fail("the last clause has no full stop; add one")
		}
		if p.err != nil {
			l.skipClause(p, &places, start)
			continue
		}
		if p.oddSpace != 0 {
			l.at.line, l.at.column = places.locate(p.oddSpace - 1)
			l.warn("this is a no-break space (U+00A0); it is read as a space, but replace it with a plain one")
			p.oddSpace = 0
		}
		l.at.line, l.at.column = places.locate(start)
		if clause == atomEndOfFile {
			return
		}
		if p.rowFunctor != 0 {
			if len(p.names) == 0 && !l.skipping() && l.addFact(p.rowFunctor, p.values) {
				continue
			}
			clause = l.m.compound(p.rowFunctor, p.values...)
		}
		if !l.followCondition(clause) && !l.skipping() {
			l.loadTerm(clause)
		}
	}
}

// addFact is the quick way to add one more ground fact to a predicate of this file.
func (l *loader) addFact(f functor, row []Term) bool {
	m := l.m
	p := m.predIn(l.module, f)
	if p.clauses == nil || p.file != l.owner || l.expands() {
		return false
	}
	m.appendClause(p.clauses, row, clauseEntry{body: atomTrue}, l.at)
	m.clauseCells += len(row) + clauseCost
	return true
}

func (l *loader) expands() bool {
	hook := l.m.functors[functorExpansion].user
	return hook != nil && hook.clauses != nil
}

func (l *loader) loadTerm(t Term) {
	m := l.m
	if l.matching = m.is(t, functorMatch); !l.matching && !l.expands() && !m.is(t, functorGrammar) {
		l.loadExpanded(t)
		return
	}
	var expanded Term
	result := Var(m.countVariables(t))
	l.mustSolve(m.systemPred("$expand", 2), []Term{t, result}, "expanding this clause", func(row []Term) bool {
		expanded = row[1]
		return false
	})
	for ; m.is(expanded, functorList) && !l.stopped; expanded = m.Arg(expanded, 1) {
		l.loadExpanded(m.Arg(expanded, 0))
	}
}

// countVariables returns one more than the highest variable number in a term that was read from text.
func (m *Machine) countVariables(t Term) int {
	count := 0
	for pending := []Term{t}; len(pending) > 0; {
		t, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if n, isVar := t.VarIndex(); isVar {
			count = max(count, n+1)
		} else if !t.IsGround() {
			pending = append(pending, m.args(t)...)
		}
	}
	return count
}

func (l *loader) loadExpanded(t Term) {
	m := l.m
	if m.is(t, functorDirective) || m.is(t, functorQuery) {
		l.runDirective(m.Arg(t, 0))
		return
	}
	defer func() {
		if cause := recover(); cause != nil {
			m.recovered(cause)
			l.warn("this clause is skipped: " + m.Describe(m.snapshot(m.ball)))
			m.ball = 0
		}
	}()
	p, head, body, in := m.splitClause(t, l.module)
	if p.file != l.owner && !l.claim(p) {
		return
	}
	m.addClause(p, m.args(head), body, in, l.at, false)
	if l.matching && !slices.Contains(l.matchers, p) {
		l.matchers = append(l.matchers, p)
	}
}

// closeMatchers ends each predicate of => rules with the clause that throws when none of them matches.
func (l *loader) closeMatchers() {
	m := l.m
	for _, p := range l.matchers {
		row := make([]Term, p.arity)
		for i := range row {
			row[i] = Var(i)
		}
		m.addClause(p, row, m.Compound("existence_error", m.atom("matching_rule"), m.Compound(p.Name(), row...)), m.library, l.at, false)
	}
	l.matchers = nil
}

// claim makes the present file the one that defines p, if it may be.
func (l *loader) claim(p *Pred) bool {
	if l.refused[p] {
		return false
	}
	if p.IsProtected() {
		l.refused[p] = true
		l.warn(fmt.Sprintf("%v is an ISO built-in, so its clauses here are refused, as in SWI-Prolog, and the built-in is used; rename it", p))
		return false
	}
	if p.file != 0 && p.NumClauses() > 0 && !p.multifile && !p.dynamic {
		l.warn(fmt.Sprintf("%v is defined again, which drops its clauses from %s; declare it multifile to keep both", p, l.m.files[p.file]))
		p.clauses = nil
	}
	p.file = l.owner
	return true
}
