package ground

import "slices"

// eachAtom visits the atoms of a conjunction.
func (c *conjunction) eachAtom(visit func(*goal)) {
	for i := range c.goals {
		if c.goals[i].kind == atomGoal {
			visit(&c.goals[i])
		}
	}
}

func (c *conjunction) isComplete() bool {
	for i := range c.goals {
		if c.goals[i].kind == atomGoal && !c.goals[i].predicate.complete {
			return false
		}
	}
	return true
}

func (a *aggregate) isComplete() bool {
	return !slices.ContainsFunc(a.elements, func(e element) bool { return !e.isComplete() })
}

func (c *conditional) isComplete() bool {
	return c.given.isComplete() && !slices.ContainsFunc(c.options, func(option conjunction) bool { return !option.isComplete() })
}

// eachDependency visits every atom of a rule's body, and says whether it stands under no negation.
func (r *rule) eachDependency(visit func(on *predicate, isPositive bool)) {
	underNegation := false
	visitGoal := func(g *goal) { visit(g.predicate, g.negations == 0 && !underNegation) }
	r.eachAtom(visitGoal)
	for _, conditional := range r.conditionals {
		conditional.given.eachAtom(visitGoal)
		for i := range conditional.options {
			conditional.options[i].eachAtom(visitGoal)
		}
	}
	for _, aggregate := range r.aggregates {
		underNegation = aggregate.negations > 0
		for i := range aggregate.elements {
			aggregate.elements[i].eachAtom(visitGoal)
		}
	}
}

func (g *grounder) predicateComponents(onlyPositive bool) ([]int32, int32) {
	return components(newTable(len(g.predicates), func(add func(key, value int32)) {
		for _, r := range g.rules {
			r.eachDependency(func(on *predicate, isPositive bool) {
				if r.predicate != nil && (isPositive || !onlyPositive) {
					add(r.predicate.number, on.number)
				}
			})
		}
	}))
}

// checkRecursion rejects the positive loops whose meaning normal rules cannot express.
func (g *grounder) checkRecursion() {
	component, _ := g.predicateComponents(true)
	for _, r := range g.rules {
		if r.predicate == nil {
			continue
		}
		loops := func(c *conjunction) bool {
			return slices.ContainsFunc(c.goals, func(g goal) bool {
				return g.kind == atomGoal && g.negations == 0 && component[g.predicate.number] == component[r.predicate.number]
			})
		}
		for _, conditional := range r.conditionals {
			if loops(&conditional.given) {
				fail(conditional.at, "recursion through the condition of a conditional literal is not supported: make the condition independent of this rule's head")
			}
		}
		for _, a := range r.aggregates {
			a.recursive = a.negations == 0 && slices.ContainsFunc(a.elements, func(e element) bool { return loops(&e.conjunction) })
			if a.recursive && slices.ContainsFunc(a.guards, func(g guard) bool { return g.relation == NotEqual }) {
				fail(a.at, "recursion through an aggregate with != is not supported: write one rule with < and one with >")
			}
		}
	}
}

// stratum is a group of predicates that depend on each other, with their rules.
type stratum struct {
	predicates []*predicate
	rules      []*rule
}

// stratify puts each stratum after those it depends on. The last holds the constraints.
func (g *grounder) stratify() []stratum {
	component, count := g.predicateComponents(false)
	strata := make([]stratum, count+1)
	for _, p := range g.predicates {
		s := &strata[component[p.number]-1]
		s.predicates = append(s.predicates, p)
	}
	for _, r := range g.rules {
		s := &strata[count]
		if r.predicate != nil {
			s = &strata[component[r.predicate.number]-1]
		}
		s.rules = append(s.rules, r)
	}
	return strata
}

func (g *grounder) instantiateOnce(rules []*rule) {
	for _, r := range rules {
		r.forgetSets()
		g.instantiate(r, g.planRule(r, noGoal))
	}
}

func (r *rule) forgetSets() {
	for _, aggregate := range r.aggregates {
		clear(aggregate.sets)
	}
}

// groundStratum grounds predicates that depend on each other. If they do so
// through negation or aggregates, a survey first finds the atoms that may be
// true, and the rules are made afterwards, when those are known.
func (g *grounder) groundStratum(s stratum) {
	g.surveying = slices.ContainsFunc(s.rules, (*rule).needsSurvey)
	g.saturate(s.predicates, s.rules)
	for _, p := range s.predicates {
		p.complete = true
	}
	if g.surveying {
		g.surveying = false
		g.instantiateOnce(s.rules)
	}
}

func (r *rule) needsSurvey() bool {
	return slices.ContainsFunc(r.goals, func(g goal) bool { return g.negations > 0 && !g.predicate.complete }) ||
		slices.ContainsFunc(r.aggregates, func(a *aggregate) bool { return !a.isComplete() }) ||
		slices.ContainsFunc(r.conditionals, func(c *conditional) bool { return !c.isComplete() })
}

// saturate is semi-naive evaluation: each round joins only instances that use an atom from the round before.
func (g *grounder) saturate(predicates []*predicate, rules []*rule) {
	type variant struct {
		rule  *rule
		steps []step
	}
	var variants []variant
	for _, r := range rules {
		// An aggregate that grows may take new values, whatever the other goals read.
		assignsGrowing := slices.ContainsFunc(r.goals, func(g goal) bool { return g.kind == valueGoal && !g.aggregate.isComplete() })
		if assignsGrowing || !slices.ContainsFunc(r.goals, func(g goal) bool { return g.isRecursive() }) {
			steps := g.planRule(r, noGoal)
			g.instantiate(r, steps)
			if assignsGrowing {
				variants = append(variants, variant{r, steps})
			}
			continue
		}
		for i := range r.goals {
			if r.goals[i].isRecursive() {
				variants = append(variants, variant{r, g.planRule(r, i)})
			}
		}
	}
	for g.startRound(predicates) {
		for _, v := range variants {
			if g.surveying {
				v.rule.forgetSets()
			}
			g.instantiate(v.rule, v.steps)
		}
	}
}

// startRound makes the atoms of the last round visible, and reports whether there are any.
func (g *grounder) startRound(predicates []*predicate) bool {
	g.spend(len(predicates))
	grew := false
	for _, p := range predicates {
		p.old, p.visible = p.visible, int32(len(p.atoms))
		grew = grew || p.old < p.visible
	}
	return grew
}
