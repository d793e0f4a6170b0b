package prolog

import (
	"strconv"
	"strings"
)

// errorTerm builds error(Kind(Details...), context(Name/Arity, _)) for the running built-in.
func (m *Machine) errorTerm(kind string, details ...Term) Term {
	context := m.newVar()
	if m.solving() && m.current != nil && !strings.HasPrefix(m.current.Name(), "$") {
		context = m.build(functorContext, m.indicator(m.current.functor), context)
	}
	return m.build(functorError, m.buildNamed(kind, details...), context)
}

func (m *Machine) indicator(f functor) Term {
	return m.build(functorSlash, m.functors[f].name, small(int(m.functors[f].arity)))
}

func indicatorText(name string, arity int) string { return name + "/" + strconv.Itoa(arity) }

func (m *Machine) instantiationError() Term { return m.errorTerm("instantiation_error") }

func (m *Machine) typeError(expected string, culprit Term) Term {
	return m.errorTerm("type_error", m.atom(expected), culprit)
}

func (m *Machine) domainError(expected string, culprit Term) Term {
	return m.errorTerm("domain_error", m.atom(expected), culprit)
}

func (m *Machine) permissionError(action, kind string, culprit Term) Term {
	return m.errorTerm("permission_error", m.atom(action), m.atom(kind), culprit)
}

func (m *Machine) arityError() Term {
	return m.errorTerm("representation_error", m.atom("max_procedure_arity"))
}

// unsupported is the error for something that SWI-Prolog does and the engine does not, named in words.
func (m *Machine) unsupported(what string) Term { return m.errorTerm("unsupported", m.atom(what)) }

const unsupportedNote = "SWI-Prolog has this, but this engine does not"

// unknownProcedure sets the ball for a call to an undefined predicate, unless the program has asked for failure.
func (m *Machine) unknownProcedure(p *Pred) (throws bool) {
	if p.absence == 0 {
		if p.absence = Var(0); p.Origin() == Unsupported {
			p.absence = m.atom(unsupportedNote)
		}
	}
	if !p.absence.isAtom() && m.flags[m.atom("unknown")] == atomFail {
		return false
	}
	missing := m.indicator(p.functor)
	m.ball = m.build(functorError, m.buildNamed("existence_error", m.atom("procedure"), missing),
		m.build(functorContext, missing, m.instantiate(p.absence)))
	return true
}

func (m *Machine) needBound(t Term) Term {
	if t.isRef() {
		m.throw(m.instantiationError())
	}
	return t
}

// need throws unless t is bound and of the named type.
func (m *Machine) need(t Term, isOfType bool, typeName string) Term {
	if m.needBound(t); !isOfType {
		m.throw(m.typeError(typeName, t))
	}
	return t
}

func (m *Machine) needAtom(t Term) string { return m.atomName(m.need(t, t.isAtom(), "atom")) }

func (m *Machine) needInteger(t Term) number { return m.numberOf(m.need(t, m.isInteger(t), "integer")) }

// needInt returns an integer, clamped to a range that no size or position reaches.
func (m *Machine) needInt(t Term) int {
	if t.isSmall() {
		return t.smallValue()
	}
	return m.needInteger(t).sign() * intBias
}

func (m *Machine) needCount(t Term) int {
	n := m.needInt(t)
	if n < 0 {
		m.throw(m.typeError("not_less_than_zero", t))
	}
	return n
}

// Describe returns one plain sentence about an exception, without a capital or a full stop, to go inside a message.
func (m *Machine) Describe(ball Term) string {
	if !m.is(ball, functorError) {
		return "the program threw " + m.brief(ball)
	}
	who := "a built-in predicate"
	if context := m.Arg(ball, 1); m.is(context, functorContext) && m.is(m.Arg(context, 0), functorSlash) {
		who = m.briefIndicator(m.Arg(context, 0))
	}
	formal := m.Arg(ball, 0)
	kind, arity, _ := m.Functor(formal)
	words := func(i int) string { return strings.ReplaceAll(m.brief(m.Arg(formal, i)), "_", " ") }
	switch indicatorText(kind, arity) {
	case "instantiation_error/0":
		return who + " was called with an unbound variable where it needs a value"
	case "type_error/2", "domain_error/2":
		if words(0) == "evaluable" {
			return who + " met " + m.briefIndicator(m.Arg(formal, 1)) + ", which is not a number or an arithmetic function"
		}
		return who + " expected " + words(0) + " but found " + m.brief(m.Arg(formal, 1))
	case "existence_error/2":
		if words(0) == "procedure" && m.is(m.Arg(formal, 1), functorSlash) {
			return m.describeMissing(m.Arg(formal, 1))
		} else if words(0) == "source sink" {
			return "the file " + m.brief(m.Arg(formal, 1)) + " did not come with the task"
		}
		return "the " + words(0) + " " + m.brief(m.Arg(formal, 1)) + " does not exist"
	case "permission_error/3":
		return "there is no permission to " + words(0) + " the " + words(1) + " " + m.briefIndicator(m.Arg(formal, 2))
	case "evaluation_error/1":
		return "arithmetic in " + who + " has no result (" + words(0) + ")"
	case "resource_error/1":
		if text := limitReached(m.brief(m.Arg(formal, 0))).text(); text != "" {
			return "a limit was reached: " + text
		}
	case "unsupported/1":
		return describeUnsupported(strings.Trim(m.briefIndicator(m.Arg(formal, 0)), "'"))
	case "uninstantiation_error/1":
		return "a call was given " + m.brief(m.Arg(formal, 0)) + " where it needs an unbound variable, as the min or max of a table does"
	case "halted/0":
		return "halt was called, which is not allowed here"
	}
	return who + " raised " + m.brief(formal)
}

func describeUnsupported(what string) string {
	return "SWI-Prolog has " + what + ", but this engine does not support it"
}

func (m *Machine) describeMissing(indicator Term) string {
	text := m.briefIndicator(indicator)
	name, _, _ := m.Functor(m.Arg(indicator, 0))
	if arity, _ := m.Arg(indicator, 1).SmallInt(); onlySWIHas(name, arity) {
		return describeUnsupported(text)
	} else if hasIndicator(swiPreds, name, arity) {
		return text + " is not defined until the program has :- use_module(library(clpfd))"
	}
	return text + " is called but not defined"
}

func (m *Machine) brief(t Term) string {
	return abbreviate(m.render(t, writeOptions{quoted: true, letters: true}, 120), 120)
}

// briefIndicator writes Name/Arity without the brackets that an operator's name would get.
func (m *Machine) briefIndicator(t Term) string {
	if m.is(t, functorSlash) {
		return m.brief(m.Arg(t, 0)) + "/" + m.brief(m.Arg(t, 1))
	}
	return m.brief(t)
}
