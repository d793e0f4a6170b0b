package ground

import "slices"

// maxAlternatives bounds what the pools of one rule multiply out to.
const maxAlternatives = 100_000

func hasPool(term Term) bool {
	return term.Kind == PoolTerm || slices.ContainsFunc(term.Args, hasPool)
}

// combinations returns every way to replace each item by one of its alternatives.
func combinations[T any](g *grounder, items []T, alternatives func(T) []T) [][]T {
	results := [][]T{make([]T, len(items))}
	for i, item := range items {
		options := alternatives(item)
		g.checkAlternatives(len(results) * len(options))
		earlier := results
		for _, option := range options[1:] {
			for _, result := range earlier {
				g.spendOnSyntax(len(items))
				result = slices.Clone(result)
				result[i] = option
				results = append(results, result)
			}
		}
		for _, result := range earlier {
			result[i] = options[0]
		}
	}
	return results
}

func (g *grounder) checkAlternatives(count int) {
	if count > maxAlternatives {
		fail(g.at, "the pools (;) of this rule have more than %d combinations: list the values as facts and join them", maxAlternatives)
	}
}

func (g *grounder) unpoolTerm(term Term) []Term {
	if !hasPool(term) {
		return []Term{term}
	}
	var terms []Term
	if term.Kind == PoolTerm {
		for _, option := range term.Args {
			terms = append(terms, g.unpoolTerm(option)...)
			g.checkAlternatives(len(terms))
		}
		return terms
	}
	for _, term.Args = range combinations(g, term.Args, g.unpoolTerm) {
		terms = append(terms, term)
	}
	return terms
}

// unpoolLiteral returns the alternatives of a body literal. The pools of a
// conditional literal and of an aggregate's elements are local, and stay.
func (g *grounder) unpoolLiteral(literal Condition) []Condition {
	if len(literal.Given) > 0 {
		return []Condition{literal}
	}
	var literals []Condition
	if literal.Kind == AggregateCondition {
		for _, guards := range combinations(g, literal.Aggregate.Guards, g.unpoolGuard) {
			aggregate := *literal.Aggregate
			aggregate.Guards = guards
			literal.Aggregate = &aggregate
			literals = append(literals, literal)
		}
		return literals
	}
	if !hasPool(literal.Term) && !hasPool(literal.Right) {
		return []Condition{literal}
	}
	for _, sides := range combinations(g, []Term{literal.Term, literal.Right}, g.unpoolTerm) {
		literal.Term, literal.Right = sides[0], sides[1]
		literals = append(literals, literal)
	}
	return literals
}

func (g *grounder) unpoolGuard(guard Guard) []Guard {
	var guards []Guard
	for _, bound := range g.unpoolTerm(guard.Bound) {
		guards = append(guards, Guard{guard.Relation, bound})
	}
	return guards
}

func (g *grounder) unpoolElements(elements []Element) []Element {
	var results []Element
	for _, element := range elements {
		for _, tuple := range combinations(g, element.Tuple, g.unpoolTerm) {
			for _, conditions := range combinations(g, element.Conditions, g.unpoolLiteral) {
				results = append(results, Element{tuple, conditions})
				g.checkAlternatives(len(results))
			}
		}
	}
	return results
}
