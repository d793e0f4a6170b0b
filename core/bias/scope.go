package bias

import (
	"slices"

	"poppi/ground"
)

// manyClauses is the clause position of a predicate whose atoms are not each about one clause.
const manyClauses = -1

// scopes tells which predicates and rules depend on the hypothesis, and which of those are about one clause.
type scopes struct {
	// dynamic holds the predicates that depend on the hypothesis.
	dynamic map[ground.Signature]bool
	// derived holds the dynamic predicates that a rule of the file derives.
	derived map[ground.Signature]bool
	// clausePosition gives the argument of a dynamic predicate that is the clause.
	clausePosition map[ground.Signature]int
}

// splitRules parts the rules that depend on the hypothesis from those that do not.
func splitRules(rules []ground.Rule) (s *scopes, static, dynamic []ground.Rule) {
	s = &scopes{map[ground.Signature]bool{}, map[ground.Signature]bool{}, map[ground.Signature]int{}}
	mentions := map[ground.Signature][]int{}
	for i := range rules {
		note := func(atom *ground.Term) { mentions[signatureOf(atom)] = append(mentions[signatureOf(atom)], i) }
		eachHead(&rules[i], note)
		eachPremise(&rules[i], note)
	}
	isDynamic := make([]bool, len(rules))
	for queue := slices.Clone(hypothesisVocabulary); len(queue) > 0; queue = queue[1:] {
		if s.dynamic[queue[0]] {
			continue
		}
		s.dynamic[queue[0]] = true
		for _, i := range mentions[queue[0]] {
			if !isDynamic[i] {
				isDynamic[i] = true
				eachHead(&rules[i], func(atom *ground.Term) {
					s.derived[signatureOf(atom)] = true
					queue = append(queue, signatureOf(atom))
				})
			}
		}
	}
	for i, rule := range rules {
		if isDynamic[i] {
			dynamic = append(dynamic, rule)
		} else {
			static = append(static, rule)
		}
	}
	s.findClausePositions(dynamic)
	return s, static, dynamic
}

// findClausePositions guesses each derived predicate's position from one of
// its rules, and then withdraws the guesses that any rule contradicts.
func (s *scopes) findClausePositions(rules []ground.Rule) {
	s.clausePosition[invented], s.clausePosition[numClauses] = manyClauses, manyClauses
	for _, signature := range clauseVocabulary {
		s.clausePosition[signature] = 0
	}
	for known := 0; known < len(s.clausePosition); {
		known = len(s.clausePosition)
		for i := range rules {
			clause := s.anchor(&rules[i])
			eachHead(&rules[i], func(atom *ground.Term) {
				if _, guessed := s.clausePosition[signatureOf(atom)]; !guessed && clause != nil {
					s.clausePosition[signatureOf(atom)] = slices.IndexFunc(atom.Args, func(arg ground.Term) bool { return sameSimpleTerm(&arg, clause) })
				}
			})
		}
	}
	for changed := true; changed; {
		changed = false
		for i := range rules {
			if s.isAboutOneClause(&rules[i]) {
				continue
			}
			eachHead(&rules[i], func(atom *ground.Term) {
				changed = changed || s.clauseOf(atom) != nil
				s.clausePosition[signatureOf(atom)] = manyClauses
			})
		}
	}
}

// clauseOf returns the argument of an atom that is the clause, or nil.
func (s *scopes) clauseOf(atom *ground.Term) *ground.Term {
	if position, known := s.clausePosition[signatureOf(atom)]; known && position != manyClauses {
		return &atom.Args[position]
	}
	return nil
}

// anchor returns the clause argument of a rule's first positive atom about a clause, or nil.
func (s *scopes) anchor(rule *ground.Rule) *ground.Term {
	for i := range rule.Body {
		if isPlainAtom(&rule.Body[i]) {
			if clause := s.clauseOf(&rule.Body[i].Term); clause != nil {
				return clause
			}
		}
	}
	return nil
}

func (s *scopes) dynamicAtoms(conditions []ground.Condition) (atoms []*ground.Term) {
	eachAtomIn(conditions, func(atom *ground.Term) {
		if s.dynamic[signatureOf(atom)] {
			atoms = append(atoms, atom)
		}
	})
	return atoms
}

// isAboutOneClause reports whether each instance of a rule speaks of one clause, whatever its number:
// one variable is the clause in every dynamic atom, and stands nowhere else.
func (s *scopes) isAboutOneClause(rule *ground.Rule) bool {
	clause := s.anchor(rule)
	if clause == nil || clause.Kind != ground.VariableTerm {
		return false
	}
	whole := wholeRule(rule)
	atoms := s.dynamicAtoms(whole)
	if isAnonymous(clause) {
		return len(atoms) == 1
	}
	for _, atom := range atoms {
		if other := s.clauseOf(atom); other == nil || !sameSimpleTerm(other, clause) {
			return false
		}
	}
	return occurrences(whole)[clause.Name] == len(atoms)
}

// isAboutOneLiteral reports whether a constraint about one clause looks only at its head and one body literal.
func (s *scopes) isAboutOneLiteral(rule *ground.Rule) bool {
	literals, others := 0, len(s.dynamicAtoms(rule.Body))
	for i := range rule.Body {
		if condition := &rule.Body[i]; isAtom(condition, bodyLiteral) {
			literals++
		} else if isAtom(condition, clauseAtom) || isAtom(condition, headLiteral) {
			others--
		}
	}
	return isConstraint(rule) && literals == 1 && others == 1
}

// mayReject reports whether a rule can leave a hypothesis without a model.
// Besides constraints and bounds, so can a loop through negation or an aggregate.
func (s *scopes) mayReject(rule *ground.Rule) bool {
	mayReject := isConstraint(rule) || rule.Choice != nil && len(rule.Choice.Guards) > 0
	for i := range rule.Body {
		if !isPlainAtom(&rule.Body[i]) {
			eachAtomIn(rule.Body[i:i+1], func(atom *ground.Term) { mayReject = mayReject || s.derived[signatureOf(atom)] })
		}
	}
	return mayReject
}

// isMonotone reports whether a rule that applies to a clause still applies when the body has more literals.
func (s *scopes) isMonotone(rule *ground.Rule) bool {
	monotone := rule.Choice == nil
	eachCondition(rule.Body, func(condition *ground.Condition) {
		if len(s.dynamicAtoms([]ground.Condition{*condition})) == 0 {
			return
		}
		if condition.Kind != ground.AggregateCondition {
			monotone = monotone && isPlainAtom(condition) && !isAtom(condition, bodySize)
			return
		}
		aggregate := condition.Aggregate
		monotone = monotone && condition.Negations == 0 && (aggregate.Function == ground.Count || aggregate.Function == ground.Set)
		for _, guard := range aggregate.Guards {
			monotone = monotone && (guard.Relation == ground.Greater || guard.Relation == ground.GreaterOrEqual)
		}
	})
	return monotone
}
