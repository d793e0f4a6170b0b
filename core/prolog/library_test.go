package prolog

import (
	"strings"
	"testing"
)

// The index takes the clauses of a name as one piece of text, so a clause that stands apart would be lost.
func TestLibraryIndexLosesNoClause(t *testing.T) {
	m, written, defined := New(Config{}), 0, 0
	files, _ := libraryFiles.ReadDir("library")
	for _, file := range files {
		text, _ := libraryFiles.ReadFile("library/" + file.Name())
		for source := m.newParser(string(text), librarySyntax()); source.token.kind != tokenEndOfText; source.advance() {
			if source.read(); source.err != nil {
				t.Fatalf("%s: %s before %.40q", file.Name(), source.err.text, text[source.err.offset:])
			}
			written++
		}
	}
	for _, p := range m.SystemPreds() {
		defined += p.NumClauses()
	}
	if defined != written {
		t.Errorf("the library has %d clauses, and %d are defined", written, defined)
	}
}

func TestLibraryCallsOnlyWhatItDefines(t *testing.T) {
	m := New(Config{})
	for _, p := range m.SystemPreds() {
		for i := range p.NumClauses() {
			_, body := p.Clause(i)
			for pending := []Term{body}; len(pending) > 0; pending = pending[1:] {
				switch goal := pending[0]; {
				case !goal.isCallable() || m.is(goal, functorModule):
				case isControl(m.functorOf(goal)):
					pending = append(pending, m.args(goal)...)
				default:
					called := m.predIn(m.system, m.functorOf(goal))
					if m.definition(called) == nil {
						t.Errorf("%v calls %v", p, called)
					}
					for j, letter := range called.metaSignature() {
						if letter == '0' {
							pending = append(pending, m.Arg(goal, j))
						}
					}
				}
			}
		}
	}
}

// A goal that the library passes to a meta-predicate is looked up in the library, and with it any goal of the program inside.
func TestLibraryKeepsProgramGoalsApart(t *testing.T) {
	m := New(Config{})
	var check func(p *Pred, goal Term, extra int, passed bool)
	check = func(p *Pred, goal Term, extra int, passed bool) {
		switch {
		case goal.isVariable() && passed:
			t.Errorf("%v should say user:Goal", p)
		case m.is(goal, functorCaret):
			check(p, m.Arg(goal, 1), 0, passed)
		case goal.isCompound() && isControl(m.functorOf(goal)):
			for _, part := range m.args(goal) {
				check(p, part, 0, passed)
			}
		case goal.isCompound():
			name, arity, _ := m.Functor(goal)
			for i, letter := range m.Pred(name, arity+extra).metaSignature() {
				if i < arity && letter != '.' && (passed || !m.Arg(goal, i).isVariable()) {
					check(p, m.Arg(goal, i), max(0, strings.IndexRune("0123456789", letter)), true)
				}
			}
		}
	}
	for _, p := range m.SystemPreds() {
		for i := range p.NumClauses() {
			_, body := p.Clause(i)
			check(p, body, 0, false)
		}
	}
}

// A name that SWI-Prolog lacks would make a program run here and fail there.
func TestLibraryOffersOnlyWhatSWIHas(t *testing.T) {
	m := New(Config{})
	for _, p := range m.SystemPreds() {
		indicator := indicatorText(p.Name(), p.arity)
		if !m.isHidden(p) && !strings.Contains(swiPreds+protectedPreds, "\n"+indicator+"\n") && p.Name() != "call" {
			t.Error(indicator)
		}
	}
}
