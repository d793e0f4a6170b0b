package prolog

// A section is the text from an :- if to its :- endif.
type section struct {
	at      position
	loading bool // the present branch is the chosen one
	decided bool // no later branch can be chosen
}

func (l *loader) skipping() bool {
	return len(l.sections) > 0 && !l.sections[len(l.sections)-1].loading
}

// followCondition obeys :- if, elif, else and endif, and reports whether the term was one of them.
func (l *loader) followCondition(t Term) bool {
	m := l.m
	if !m.is(t, functorDirective) {
		return false
	}
	directive := m.Arg(t, 0)
	name, arity, _ := m.Functor(directive)
	if !hasWord("if/1 elif/1 else/0 endif/0", indicatorText(name, arity)) {
		return false
	}
	if name == "if" {
		l.sections = append(l.sections, section{at: l.at, decided: l.skipping()})
	}
	switch last := len(l.sections) - 1; {
	case last < 0:
		l.warn("this :- " + name + " has no :- if before it")
	case name == "endif":
		l.sections = l.sections[:last]
	default:
		open := &l.sections[last]
		open.loading = !open.decided && (name == "else" || l.holds(m.Arg(directive, 0)))
		open.decided = open.decided || open.loading
	}
	return true
}

// holds runs a condition. One that throws is reported, and does not hold.
func (l *loader) holds(condition Term) bool {
	m := l.m
	row := []Term{condition, l.module.name}
	return l.solve(m.systemPred("$directive", 2), row, "the condition "+m.brief(condition), nil) == Stopped
}

// closeSections reports the sections that a file leaves open.
func (l *loader) closeSections() {
	if len(l.sections) > 0 && !l.stopped {
		l.at = l.sections[len(l.sections)-1].at
		l.warn("this :- if has no :- endif")
	}
}
