package ground

import "slices"

// Template is a program to be ground many times with different facts for some
// open predicates. The rest is ground once, and the rules are compiled once.
type Template struct {
	grounder *grounder
	strata   []stratum // those that depend on an open predicate
	// The state after the fixed part, to which each call of With returns.
	fixed    Program
	literals int
}

// Prepare grounds what does not depend on the open predicates. Its errors are those of [Ground].
func Prepare(input Input, open []Signature) (template *Template, err error) {
	defer catch(&err)
	g := newGrounder(input)
	g.load(input)
	for _, signature := range open {
		p := g.predicateFor(signature.Name, signature.Arity)
		p.isOpen, p.varies = true, true
	}
	t := &Template{grounder: g}
	for _, s := range g.stratify() {
		if !s.varies() {
			g.groundStratum(s)
			continue
		}
		t.strata = append(t.strata, s)
		for _, p := range s.predicates {
			p.varies, p.written = true, len(p.atoms)
		}
	}
	g.onlyOpenFacts = true
	t.fixed, t.literals = *g.program, g.literals
	return t, nil
}

func (s stratum) varies() bool {
	varies := slices.ContainsFunc(s.predicates, func(p *predicate) bool { return p.varies })
	for _, r := range s.rules {
		r.eachDependency(func(on *predicate, _ bool) { varies = varies || on.varies })
	}
	return varies
}

// With grounds the template with facts of its open predicates. The program and
// its solvers are valid until the next call. The limits apply to each call afresh.
func (t *Template) With(facts []Symbol) (program *Program, err error) {
	defer catch(&err)
	g := t.grounder
	t.rewind()
	for _, fact := range facts {
		g.addFact(fact)
	}
	for _, s := range t.strata {
		g.groundStratum(s)
	}
	return g.program, nil
}

func (t *Template) rewind() {
	g, p := t.grounder, t.grounder.program
	for _, atom := range p.atoms[len(t.fixed.atoms):] {
		if atom.symbol != noSymbol {
			p.bySymbol[atom.symbol] = Never
		}
	}
	p.atoms, p.rules, p.bodies = p.atoms[:len(t.fixed.atoms)], p.rules[:len(t.fixed.rules)], p.bodies[:len(t.fixed.bodies)]
	p.cardinalities, p.violated, p.translation = t.fixed.cardinalities, t.fixed.violated, nil
	for _, s := range t.strata {
		for _, r := range s.rules {
			r.forgetSets()
		}
		for _, predicate := range s.predicates {
			predicate.atoms = predicate.atoms[:predicate.written]
			predicate.complete, predicate.old, predicate.visible = false, 0, 0
			for _, index := range predicate.indexes {
				clear(index.buckets)
				index.next = index.next[:0]
			}
		}
	}
	clear(g.disjunctions)
	g.at, g.surveying, g.body, g.scratch = Position{}, false, g.body[:0], g.scratch[:0]
	g.work, g.nextPoll, g.literals, g.symbolsAtStart = 0, min(pollInterval, g.limits.Work), t.literals, len(g.symbols.entries)
}
