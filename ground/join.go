package ground

// join calls found for each binding that satisfies the steps. During the call,
// g.body ends with the literals of that instance that are not yet decided.
func (g *grounder) join(steps []step, found func()) {
	g.spend(1)
	if len(steps) == 0 {
		found()
		return
	}
	s, rest := &steps[0], steps[1:]
	switch {
	case s.kind == comparisonGoal:
		if g.compare(s) {
			g.join(rest, found)
		}
	case s.kind == rangeGoal:
		g.joinRange(s, rest, found)
	case s.kind == valueGoal:
		for _, value := range g.possibleValues(g.setOf(s.aggregate)) {
			if g.spend(1); g.bind(s, &s.left, value) {
				g.join(rest, found)
			}
		}
	case s.negations > 0:
		g.joinWith(g.negatedAtom(s), rest, found)
	case len(s.binds) == 0:
		atom := g.program.Lookup(g.evaluate(&s.left, false))
		lowest, stop := s.limits()
		if position := g.program.atoms[atom].position; position >= lowest && position < stop {
			g.joinWith(g.program.literal(atom), rest, found)
		}
	default:
		candidates := g.open(s)
		for atom := g.nextMatch(s, &candidates); atom != Never; atom = g.nextMatch(s, &candidates) {
			g.joinWith(g.program.literal(atom), rest, found)
		}
	}
}

func (g *grounder) joinWith(literal Literal, rest []step, found func()) {
	switch literal {
	case falseLiteral:
	case trueLiteral:
		g.join(rest, found)
	default:
		g.body = append(g.body, literal)
		g.join(rest, found)
		g.body = g.body[:len(g.body)-1]
	}
}

func (g *grounder) compare(s *step) bool {
	value := g.evaluate(s.source, true)
	if value == noSymbol {
		return false
	}
	if len(s.binds) > 0 {
		return g.bind(s, s.target, value)
	}
	other := g.evaluate(s.target, true)
	return other != noSymbol && s.relation.holds(g.symbols.compare(value, other))
}

func (g *grounder) joinRange(s *step, rest []step, found func()) {
	lowest, lowestIsNumber := g.symbols.Int(g.evaluate(&s.right, true))
	highest, highestIsNumber := g.symbols.Int(g.evaluate(&s.upper, true))
	if !lowestIsNumber || !highestIsNumber {
		return
	}
	if len(s.binds) == 0 {
		if member, ok := g.symbols.Int(g.binding[s.left.value]); ok && lowest <= member && member <= highest {
			g.join(rest, found)
		}
		return
	}
	for member := lowest; member <= highest; member++ {
		g.binding[s.left.value] = g.symbols.Number(member)
		g.join(rest, found)
	}
}

// negatedAtom returns the literal for "not a" or "not not a", where a may have anonymous variables.
func (g *grounder) negatedAtom(s *step) Literal {
	var some Literal
	if len(s.binds) == 0 {
		some = g.program.literal(g.program.Lookup(g.evaluate(&s.left, false)))
	} else {
		some = g.someMatch(s)
	}
	if some != trueLiteral && !s.predicate.complete {
		return unknownLiteral
	}
	for range s.negations {
		some = g.not(some)
	}
	return some
}

// someMatch returns a literal that holds when an atom that matches the step does.
func (g *grounder) someMatch(s *step) Literal {
	var options []Literal
	candidates := g.open(s)
	for atom := g.nextMatch(s, &candidates); atom != Never; atom = g.nextMatch(s, &candidates) {
		if g.program.IsFact(atom) {
			return trueLiteral
		}
		options = append(options, atom.True())
	}
	return g.sharedOr(options)
}

// instantiate grounds a rule along the given steps.
func (g *grounder) instantiate(r *rule, steps []step) {
	g.at = r.at
	if len(g.binding) < len(r.variables) {
		g.binding = make([]Symbol, len(r.variables))
	}
	g.join(steps, func() {
		size := len(g.body)
		if g.addCardinality(r) {
			return
		}
		if g.pushCompoundLiterals(r) {
			g.conclude(r)
		}
		g.body = g.body[:size]
	})
}

// pushCompoundLiterals adds the rule's conditional literals and aggregates to the body, unless one is false.
func (g *grounder) pushCompoundLiterals(r *rule) bool {
	for _, conditional := range r.conditionals {
		if !g.push(g.conditionalLiteral(conditional)) {
			return false
		}
	}
	for _, aggregate := range r.aggregates {
		if !g.push(g.aggregateLiteral(aggregate)) {
			return false
		}
	}
	return true
}

func (g *grounder) push(literal Literal) bool {
	if literal != trueLiteral {
		g.body = append(g.body, literal)
	}
	return literal != falseLiteral
}

func (g *grounder) conclude(r *rule) {
	if r.predicate == nil {
		if len(g.body) == 0 && g.program.violated == nil {
			g.program.violated = &r.at
		}
		g.addRule(Never, false, g.body...)
		return
	}
	symbol := g.evaluate(&r.head, true)
	if symbol == noSymbol {
		return
	}
	head := g.derive(r.predicate, symbol)
	switch info := &g.program.atoms[head]; {
	case info.isFact:
	case len(g.body) == 0 && !r.isChoice:
		info.isFact = true
	case g.surveying:
		info.isGuessed = true
	default:
		info.isGuessed = info.isGuessed || r.isChoice
		g.addRule(head, r.isChoice, g.body...)
	}
}

func (g *grounder) conditionalLiteral(c *conditional) Literal {
	if g.surveying && !c.isComplete() {
		return unknownLiteral
	}
	var implications []Literal
	start := len(g.body)
	g.join(c.given.steps, func() {
		middle := len(g.body)
		var options []Literal
		for i := range c.options {
			g.join(c.options[i].steps, func() { options = append(options, g.and(g.body[middle:]...)) })
		}
		if consequence := g.or(options...); consequence != trueLiteral {
			implications = append(implications, g.or(consequence, g.not(g.and(g.body[start:]...))))
		}
	})
	return g.and(implications...)
}
