package prolog

import (
	"strings"
)

// metaArguments says which arguments of a built-in or library predicate are goals. A digit is a goal that gets that many
// more arguments, ^ a goal that may have Var^ prefixes, / a grammar body, and : another term that names predicates.
var metaArguments = expandSignatures(`
	call:0 call:1. call:2.. call:3... call:4.... call:5..... call:6...... call:7....... call:8........
	not:0 once:0 ignore:0 forall:00 findall:.0. findall:.0.. findnsols:..0. bagof:.^. setof:.^. apply::.
	aggregate_all:.^. aggregate_all:..^. aggregate:.^. aggregate:..^. foreach:00
	catch:0.0 catch_with_backtrace:0.0 call_cleanup:00 setup_call_cleanup:000 assertion:0 time:0 tnot:0
	call_with_inference_limit:0.. call_with_time_limit:.0 with_output_to:.0 initialization:0 initialization:0.
	limit:.0 offset:.0 call_nth:0. distinct:0 distinct:.0 order_by:.0 freeze:.0 when:.0 $suspend:.0 $longest:1...
	group_by:..0. mapargs:2.. mapsubterms:2.. call_dcg:/.. phrase:/. phrase:/..
	maplist:1. maplist:2.. maplist:3... maplist:4.... convlist:2..
	foldl:3... foldl:4.... foldl:5..... foldl:6...... scanl:3... scanl:4.... checklist:1. sublist:1..
	include:1.. exclude:1.. partition:1... partition:2.....
	predsort:3.. max_member:2.. min_member:2.. map_list_to_pairs:2.. map_assoc:1. map_assoc:2..
	assert:: asserta:: assertz:: retract:: retractall:: abolish:: clause::. current_predicate:: current_predicate:.:
	predicate_property::. dynamic:: discontiguous:: multifile:: table::`)

func expandSignatures(signatures string) map[string][]string {
	byName := map[string][]string{}
	for signature := range strings.FieldsSeq(signatures) {
		name, arguments, _ := strings.Cut(signature, ":")
		byName[name] = append(byName[name], arguments)
	}
	return byName
}

// metaSignature returns a letter for each argument of p, or "" if none is a goal.
func (p *Pred) metaSignature() string {
	for _, signature := range metaArguments[p.Name()] {
		if len(signature) == p.arity {
			return signature
		}
	}
	return ""
}

// qualifyArguments marks the goals among the arguments of a call to p with p's module, where they are to be looked up.
// A variable in the library is left alone: it holds a goal of the program.
func (m *Machine) qualifyArguments(p *Pred, args []Term, compound func(functor, ...Term) Term) {
	inLibrary := p.module == m.system || p.module == m.library
	if p.module == m.user || !inLibrary && (p.clauses != nil || m.predIn(m.user, p.functor).clauses != nil) {
		return
	}
	for i, letter := range p.metaSignature() {
		if letter != '.' && (!inLibrary || !args[i].isVariable()) {
			args[i] = compound(functorModule, p.module.name, args[i])
		}
	}
}

func init() {
	for arity := 1; arity <= 11; arity++ {
		builtins[indicatorText("call", arity)] = func(m *Machine, a []Term) bool { return m.callGoal(a[0], a[1:]) }
	}
	for _, name := range []string{",", ";", "|", "->", "*->", ":"} {
		builtins[name+"/2"] = callControl
	}
	register(map[string]builtin{
		`\+/1`:    callControl,
		"true/0":  succeed,
		"!/0":     succeed,
		"fail/0":  func(*Machine, []Term) bool { return false },
		"false/0": func(*Machine, []Term) bool { return false },
		"$choices/1": func(m *Machine, a []Term) bool {
			return m.unify(a[0], small(len(m.choices)))
		},
		"$cut/1": func(m *Machine, a []Term) bool {
			m.choices = m.choices[:min(len(m.choices), a[0].smallValue())]
			return true
		},
		"$call/2": func(m *Machine, a []Term) bool { return m.callIn(m.moduleNamed(a[0]), a[1], nil) },
		"strip_module/3": func(m *Machine, a []Term) bool {
			plain, in := m.unqualify(a[0], m.user)
			if in == m.system { // its name is private to the library
				in = m.library
			}
			return m.unify(a[1], in.name) && m.unify(a[2], plain)
		},
		"$strip/3": func(m *Machine, a []Term) bool {
			plain, in := m.unqualify(a[0], m.user)
			return m.unify(a[1], in.name) && m.unify(a[2], plain)
		},
	})
}

func succeed(*Machine, []Term) bool { return true }

func callControl(m *Machine, a []Term) bool { return m.callGoal(m.build(m.current.functor, a...), nil) }

func isControl(f functor) bool {
	return f == functorAnd || f == functorOr || f == functorIf || f == functorSoftIf || f == functorNot || f == functorBar
}

func (m *Machine) callGoal(goal Term, extra []Term) bool { return m.callIn(m.user, goal, extra) }

// callIn makes the running built-in continue as a goal with some extra arguments.
func (m *Machine) callIn(in *module, goal Term, extra []Term) bool {
	goal, in = m.unqualify(goal, in)
	m.need(goal, goal.isCallable(), "callable")
	m.charge(2)
	f, args := m.functorOf(goal), m.loadRegisters(goal, extra)
	if len(extra) > 0 {
		f = m.functor(m.functors[f].name, len(args))
		if isControl(f) || f == functorModule {
			return m.callIn(in, m.build(f, args...), nil)
		}
	}
	switch {
	case f == functorModule:
		m.needAtom(args[0])
	case isControl(f):
		m.checkBody(goal)
		m.registers[0], m.registers[1] = goal, in.name
		m.jump = m.predIn(m.system, functorControl)
	default:
		m.jump = m.predIn(in, f)
		if in != m.user {
			m.qualifyArguments(m.jump, args, m.build)
		}
	}
	return true
}

// loadRegisters loads the arguments of a goal and some extra ones, which may themselves be in the registers.
func (m *Machine) loadRegisters(goal Term, extra []Term) []Term {
	args := m.args(goal)
	if len(args)+len(extra) > maxArity {
		m.throw(m.arityError())
	}
	copy(m.registers[len(args):], extra)
	for i, arg := range args {
		m.registers[i] = m.deref(arg)
	}
	return m.registers[:len(args)+len(extra)]
}

// checkBody throws if a control construct holds something that cannot be called.
func (m *Machine) checkBody(body Term) {
	m.walk = append(m.walk[:0], body)
	for len(m.walk) > 0 {
		goal := m.deref(m.walk[len(m.walk)-1])
		m.walk = m.walk[:len(m.walk)-1]
		m.charge(1)
		if goal.isCompound() && isControl(m.functorOf(goal)) {
			m.walk = append(m.walk, m.args(goal)...)
		} else if !goal.isCallable() && !goal.isRef() {
			m.throw(m.typeError("callable", body))
		}
	}
}
