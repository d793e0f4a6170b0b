package prolog

import (
	"slices"
	"strings"
)

// Traits is what can be told about a predicate from the clauses that it can reach.
type Traits struct {
	// Logical is set if it reaches only Horn clauses, =/2, disjunction, dif/2, CLP(FD) and Horn library predicates,
	// so that calls with more or fewer arguments bound give consistent answers.
	Logical bool
	// Stateful is set if it may reach assert, retract, flags, global variables or random numbers.
	Stateful bool
	// Opaque is set if it may call a goal that is not known until it runs.
	Opaque bool
	// Reaches lists the user and undefined predicates that it may call, itself only if it is recursive.
	Reaches []*Pred
	// ReachesNegatively lists those called under a negation, an all-solutions predicate or a condition, or in a clause with a cut.
	ReachesNegatively []*Pred
}

const (
	logicalPreds = `true/0 fail/0 false/0 =/2 dif/2 #=/2 #\=/2 #</2 #>/2 #=</2 #>=/2 member/2 append/3 select/3 select/4 ` +
		`last/2 reverse/2 nextto/3 prefix/2 same_length/2 pairs_keys_values/3 pairs_keys/2 pairs_values/2`
	// These call their goals and keep every answer.
	transparentNames = "call maplist foldl phrase"
	statefulNames    = "assert asserta assertz retract retractall abolish flag nb_setval nb_getval b_setval b_getval nb_current nb_delete " +
		"recorda recordz recorded erase gensym reset_gensym set_prolog_flag op statistics get_time maybe dynamic set_random"
)

// An analysis walks the goals that a predicate can reach.
type analysis struct {
	m       *Machine
	traits  Traits
	pending []reachedGoal
	seen    map[reachedGoal]bool
	reached map[*Pred]bool
	entered map[reachedPred]bool
}

type reachedGoal struct {
	goal     Term
	extra    int // arguments that are added before the call
	module   *module
	negative bool
}

type reachedPred struct {
	pred     *Pred
	negative bool
}

// Traits analyses p with the present clauses, those of SetRules included.
func (m *Machine) Traits(p *Pred) Traits {
	a := analysis{m: m, traits: Traits{Logical: true}, seen: map[reachedGoal]bool{}, reached: map[*Pred]bool{}, entered: map[reachedPred]bool{}}
	if p = m.inherited(p); p.clauses != nil {
		a.enter(p, false)
	} else if p.Origin() != Undefined {
		a.visitSystem(p, nil, reachedGoal{module: p.module})
	}
	for i := 0; i < len(a.pending); i++ {
		a.visit(a.pending[i])
	}
	a.traits.Logical = a.traits.Logical && !a.traits.Opaque && !a.traits.Stateful
	return a.traits
}

func (a *analysis) add(from reachedGoal, goal Term, extra int, negative bool) {
	next := reachedGoal{goal, extra, from.module, from.negative || negative}
	if !a.seen[next] {
		a.seen[next] = true
		a.pending = append(a.pending, next)
	}
}

func (a *analysis) enter(p *Pred, negative bool) {
	if p.mode.argument > 0 { // a new answer can displace an old one
		a.traits.Logical, negative = false, true
	}
	if p.clauses == nil || p.clauses.entries == nil {
		return
	}
	for s, i := p.clauses, p.clauses.first; i < s.count; i++ {
		if body := a.m.bodyOf(s, i); body != atomTrue && !s.isErased(i) {
			a.add(reachedGoal{module: p.module}, body, 0, negative || a.m.hasCut(body))
		}
	}
}

func (m *Machine) hasCut(body Term) bool {
	for pending := []Term{body}; len(pending) > 0; {
		body, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if body == atomCut {
			return true
		} else if body.isCompound() && isControl(m.functorOf(body)) {
			pending = append(pending, m.args(body)...)
		}
	}
	return false
}

func (a *analysis) visit(r reachedGoal) {
	m := a.m
	r.goal, r.module = m.unqualify(r.goal, r.module)
	if !r.goal.isCallable() || m.is(r.goal, functorModule) {
		a.traits.Opaque = a.traits.Opaque || !r.goal.isAtomic()
		a.traits.Logical = false
		return
	}
	args := m.args(r.goal)
	f := m.functor(m.functors[m.functorOf(r.goal)].name, len(args)+r.extra)
	if isControl(f) && r.extra == 0 {
		conditional := f == functorIf || f == functorSoftIf || f == functorNot
		a.traits.Logical = a.traits.Logical && !conditional
		for i, arg := range args {
			a.add(r, arg, 0, conditional && i == 0)
		}
		return
	}
	p := m.inherited(m.predIn(r.module, f))
	if origin := p.Origin(); origin != User && origin != Undefined {
		a.visitSystem(p, args, r)
		if origin != Unsupported {
			return
		}
	}
	if !a.reached[p] {
		a.reached[p] = true
		a.traits.Reaches = append(a.traits.Reaches, p)
	}
	if key := (reachedPred{p, r.negative}); !a.entered[key] {
		a.entered[key] = true
		if r.negative {
			a.traits.ReachesNegatively = append(a.traits.ReachesNegatively, p)
		}
		a.enter(p, r.negative)
	}
}

// visitSystem handles a call of a built-in or library predicate, of which only the first arguments may be known.
func (a *analysis) visitSystem(p *Pred, args []Term, r reachedGoal) {
	m, name, signature := a.m, p.Name(), p.metaSignature()
	transparent := signature != "" && hasWord(transparentNames, name)
	a.traits.Logical = a.traits.Logical && (transparent || hasWord(logicalPreds, indicatorText(name, p.arity)))
	a.traits.Stateful = a.traits.Stateful || hasWord(statefulNames, name) || isRandom(name) ||
		hasWord("is < > =< >= =:= =\\=", name) && slices.ContainsFunc(args, func(t Term) bool { return m.mentions(t, isRandom) })
	if name == ">>" && len(args) >= 2 {
		parameters, _ := m.skipList(args[0])
		if m.is(args[0], functorSlash) {
			parameters, _ = m.skipList(m.Arg(args[0], 1))
		}
		a.add(r, args[1], max(0, p.arity-2-parameters), false)
	} else if name == ">>" || name == "/" || name == "apply" || isControl(p.functor) {
		a.traits.Opaque = true
	}
	for i, letter := range signature {
		switch {
		case letter == '.' || letter == ':' && name != "clause":
		case i >= len(args):
			a.traits.Opaque = true
		case letter == '/':
			a.addGrammarBody(r, args[i])
		case letter == '^' || letter == ':':
			goal := args[i]
			for m.is(goal, functorCaret) {
				goal = m.Arg(goal, 1)
			}
			a.add(r, goal, 0, true)
		default:
			a.add(r, args[i], int(letter-'0'), !transparent)
		}
	}
}

// addGrammarBody follows a plain non-terminal or list, and gives up on anything else.
func (a *analysis) addGrammarBody(r reachedGoal, body Term) {
	m := a.m
	body, r.module = m.unqualify(body, r.module)
	switch {
	case body == atomNil || m.is(body, functorList) || m.isString(body):
	case body.isCompound() && (isControl(m.functorOf(body)) || m.is(body, functorCurly)):
		a.traits.Opaque = true
	default:
		a.add(r, body, 2, false)
	}
}

func isRandom(name string) bool { return strings.HasPrefix(name, "rand") }

// mentions reports whether an interned term holds an atom or a functor whose name passes a test.
func (m *Machine) mentions(t Term, test func(name string) bool) bool {
	const unshared = 256 // only a longer walk needs to beware of meeting a subterm again
	var seen map[Term]bool
	pending := append(make([]Term, 0, 32), t)
	for steps := 0; len(pending) > 0; steps++ {
		t, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if steps == unshared {
			seen = map[Term]bool{}
		}
		if name, _, callable := m.Functor(t); callable && !seen[t] {
			if test(name) {
				return true
			}
			if pending = append(pending, m.args(t)...); seen != nil {
				seen[t] = true
			}
		}
	}
	return false
}
