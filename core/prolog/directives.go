package prolog

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A loadRequest is a file that a directive asked for. It is loaded when the directive ends, since Solve is not re-entrant.
type loadRequest struct {
	name     string
	included bool
}

func init() {
	register(map[string]builtin{
		"$load/2":    requestLoad,
		"$declare/3": declare,
		"$initialization/1": func(m *Machine, a []Term) bool {
			if m.loader == nil {
				return m.callGoal(a[0], nil)
			}
			m.loader.deferred = append(m.loader.deferred, deferredGoal{m.intern(a[0]), m.loader.at})
			m.keep()
			return true
		},
		"set_prolog_flag/2": setFlag,
		"$flag/2": func(m *Machine, a []Term) bool {
			value := m.flags[a[0]]
			return value != 0 && m.unify(a[1], value)
		},
	})
}

func (l *loader) runDirective(goal Term) {
	m := l.m
	// A leading goal with no variables runs alone if it loads a file, so that the rest can use the file.
	for m.is(goal, functorAnd) && m.Arg(goal, 0).IsGround() && !l.stopped {
		if name, _, _ := m.Functor(m.Arg(goal, 0)); !hasWord("consult ensure_loaded use_module [|]", name) {
			break
		}
		l.runDirective(m.Arg(goal, 0))
		goal = m.Arg(goal, 1)
	}
	l.mustSolve(m.systemPred("$directive", 2), []Term{goal, l.module.name}, "the directive "+m.brief(goal), nil)
	requests := l.requests
	l.requests = nil
	for _, request := range requests {
		if !l.stopped && (request.included || !m.loadedFiles[request.name]) {
			l.loadFile(request.name, m.config.Files[request.name], request.included)
		}
	}
}

// solve runs a goal of the load under the budget for directives, and reports an error or a limit.
func (l *loader) solve(p *Pred, row []Term, what string, yield func([]Term) bool) End {
	outcome := l.m.Solve(p, row, nil, min(directiveBudget, l.budget), yield)
	l.budget -= outcome.Inferences
	switch {
	case outcome.End == Threw:
		l.warn(what + " did not run to its end: " + l.m.Describe(outcome.Error))
	case outcome.End == Interrupted:
		l.stop("it was interrupted in " + what)
	case outcome.End == OutOfBudget && l.budget > 0:
		l.warn(fmt.Sprintf("%s was stopped after %d inferences (the directive limit); does it loop?", what, directiveBudget))
	case outcome.End == OutOfBudget:
		l.stop(fmt.Sprintf("the directives of a file may take %d inferences in all (the directive limit)", loadBudget))
	}
	if limit := l.m.exceededStorage(); limit != "" && !l.stopped {
		l.stop(limit.text())
	}
	return outcome.End
}

// mustSolve also reports a failure.
func (l *loader) mustSolve(p *Pred, row []Term, what string, yield func([]Term) bool) {
	if l.solve(p, row, what, yield) == Exhausted {
		l.warn(what + " failed")
	}
}

// requestLoad is '$load'(+Specification, +How).
func requestLoad(m *Machine, a []Term) bool {
	specification := m.intern(m.needBound(a[0]))
	if name, arity, _ := m.Functor(specification); name == "library" && arity == 1 {
		if !m.importLibrary(m.render(m.Arg(specification, 0), plainly, 4096)) && m.loader != nil {
			m.loader.warn("this engine does not have " + m.brief(specification) + "; a call to one of its predicates will be an error")
		}
		return true
	}
	name, found := m.findFile(m.render(specification, plainly, 4096))
	switch included := a[1] == m.atom("include"); {
	case !found:
		m.throw(m.errorTerm("existence_error", m.atom("source_sink"), a[0]))
	case m.loadedFiles[name] && !included:
	case m.loader == nil:
		m.throw(m.permissionError("load", "file", a[0]))
	case len(m.loader.requests) <= len(m.config.Files):
		m.loader.requests = append(m.loader.requests, loadRequest{name, included})
	}
	return true
}

// findFile looks among the given files for a path, and failing that for its last part, in any case.
func (m *Machine) findFile(path string) (string, bool) {
	base := func(path string) string { return path[strings.LastIndexAny(path, `/\`)+1:] }
	names := slices.Sorted(maps.Keys(m.config.Files))
	for _, suffix := range []string{".pl", ""} {
		if wanted := strings.TrimPrefix(path, "./") + suffix; slices.Contains(names, wanted) {
			return wanted, true
		}
	}
	for _, name := range slices.Concat(names, m.files[1:]) {
		if strings.EqualFold(base(name), base(path)+".pl") || strings.EqualFold(base(name), base(path)) {
			return name, true
		}
	}
	return "", false
}

// declare is '$declare'(+Property, +Module:Name, +Arity).
func declare(m *Machine, a []Term) bool {
	name, in := m.unqualify(a[1], m.user)
	m.needAtom(name)
	arity := m.needCount(a[2])
	if arity > maxArity {
		m.throw(m.arityError())
	}
	p := m.predIn(m.writable(in), m.functor(name, arity))
	if p.IsProtected() {
		m.throw(m.permissionError("modify", "static_procedure", m.indicator(p.functor)))
	}
	switch m.atomName(a[0]) {
	case "dynamic":
		p.dynamic = true
	case "multifile":
		p.multifile = true
	case "table":
		p.tabled = true
	}
	m.define(p)
	return true
}

func setFlag(m *Machine, a []Term) bool {
	value := m.intern(m.needBound(a[1]))
	switch flag := m.needAtom(a[0]); {
	case flag == "double_quotes":
		if !hasWord("codes chars atom string", m.needAtom(value)) {
			m.throw(m.domainError("double_quotes", value))
		}
		m.syntax.doubleQuotes = m.atomName(value)
	case hasWord("occurs_check prefer_rationals iso", flag) && value != atomFalse:
		m.throw(m.errorTerm("unsupported", m.buildNamed("set_prolog_flag", a...)))
	}
	if value.IsGround() {
		m.flags[a[0]] = value
		m.keep()
	}
	return true
}
