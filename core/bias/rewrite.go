package bias

import (
	"slices"

	"poppi/ground"
)

// rewrite turns what the file says of a hypothesis in other ways into constraints, and states the bounds in force.
func (r *reader) rewrite(written []ground.Rule) []ground.Rule {
	rules := make([]ground.Rule, 0, len(written)+len(bounds)+1)
	var badBodyRule *ground.Rule
	for i, rule := range written {
		derives := func(signatures ...ground.Signature) (found bool) {
			eachHead(&rule, func(atom *ground.Term) { found = found || slices.Contains(signatures, signatureOf(atom)) })
			return found
		}
		if badBodyRule == nil && derives(badBody) {
			badBodyRule = &written[i]
		}
		switch {
		case derives(decided...):
			rules = append(rules, demands(rule)...)
		case rule.Head == nil || !derives(bounds...):
			rules = append(rules, rule)
		}
	}
	start := ground.Position{File: fileName, Line: 1, Column: 1}
	for i, value := range []int{r.MaxVars, r.MaxBody, r.MaxClauses} {
		if fact := atomTerm(bounds[i].Name, numberTerm(value)); value > 0 {
			rules = append(rules, ground.Rule{Position: start, Head: &fact})
		}
	}
	if badBodyRule != nil {
		pred, vars := variableTerm("P"), variableTerm("Vars")
		rules = append(rules, ground.Rule{Position: badBodyRule.Position, Body: []ground.Condition{
			{Term: atomTerm(bodyLiteral.Name, variableTerm("C"), pred, variableTerm("_"), vars)},
			{Term: atomTerm(badBody.Name, pred, vars)},
		}})
	}
	return slices.Concat(rules, r.onlyIfChosen("head_pred", headLiteral), r.onlyIfChosen("body_pred", bodyLiteral))
}

// demands rewrites a rule that derives something that the search decides: the hypothesis must have it.
func demands(rule ground.Rule) []ground.Rule {
	constraint := ground.Rule{Position: rule.Position}
	if rule.Head != nil {
		constraint.Body = append(slices.Clip(rule.Body), ground.Condition{Position: rule.Position, Negations: 1, Term: *rule.Head})
		return []ground.Rule{constraint}
	}
	others := rule
	others.Choice = &ground.Aggregate{Function: ground.Set, Elements: slices.DeleteFunc(slices.Clone(rule.Choice.Elements), func(element ground.Element) bool {
		return slices.Contains(decided, signatureOf(&element.Conditions[0].Term))
	})}
	if len(rule.Choice.Guards) == 0 {
		return []ground.Rule{others}
	}
	constraint.Body = append(slices.Clip(rule.Body), ground.Condition{Position: rule.Position, Kind: ground.AggregateCondition, Negations: 1, Aggregate: rule.Choice})
	return []ground.Rule{others, constraint}
}

// onlyIfChosen returns constraints that allow a predicate whose declaration is a choice only where it is chosen.
func (r *reader) onlyIfChosen(kind string, literal ground.Signature) (rules []ground.Rule) {
	for _, d := range r.declarations(kind, 2) {
		if !d.isChosen {
			continue
		}
		name := atomTerm(r.nameOf(d.args[0]))
		if r.symbols.Kind(d.args[0]) == ground.StringSymbol {
			name.Kind = ground.StringTerm
		}
		arity, _ := r.symbols.Int(d.args[1])
		rules = append(rules, ground.Rule{Position: ground.Position(d.at), Body: []ground.Condition{
			{Term: atomTerm(literal.Name, variableTerm("C"), name, numberTerm(arity), variableTerm("_"))},
			{Negations: 1, Term: atomTerm(kind, name, numberTerm(arity))},
		}})
	}
	return rules
}
