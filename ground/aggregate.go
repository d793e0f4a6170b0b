package ground

import (
	"cmp"
	"slices"
)

// member is a tuple of an aggregate, which counts when its literal holds.
type member struct {
	tuple   Symbol
	literal Literal
}

// groundSet is the elements of an aggregate under one binding of its global variables.
type groundSet struct {
	function AggregateFunction
	members  []member // for #min and #max, with the first term in place of the tuple
	counter           // for the other functions
	values   []Symbol // what it may evaluate to, once asked
}

func (g *grounder) setOf(a *aggregate) *groundSet {
	key := g.evaluate(&a.globals, true)
	if set := a.sets[key]; set != nil {
		return set
	}
	set := &groundSet{function: a.function}
	for _, m := range g.membersOf(a) {
		g.addMember(a, set, m)
	}
	if a.sets == nil || len(a.sets) >= maxCachedSets {
		a.sets = map[Symbol]*groundSet{}
	}
	a.sets[key] = set
	return set
}

const maxCachedSets = 1 << 14

// membersOf returns the distinct tuples of an aggregate.
func (g *grounder) membersOf(a *aggregate) []member {
	var instances []member
	start := len(g.body)
	for i := range a.elements {
		element := &a.elements[i]
		g.join(element.steps, func() {
			if tuple := g.evaluate(&element.tuple, true); tuple != noSymbol {
				instances = append(roomFor(instances, 1), member{tuple, g.and(g.body[start:]...)})
			}
			if len(instances) > g.limits.Rules {
				g.exceed("Rules", g.limits.Rules, "instances of an aggregate's elements")
			}
		})
	}
	slices.SortFunc(instances, func(a, b member) int {
		return cmp.Or(cmp.Compare(a.tuple, b.tuple), cmp.Compare(a.literal, b.literal))
	})
	members := instances[:0]
	var options []Literal
	for i, instance := range instances {
		options = append(options, instance.literal)
		if i+1 == len(instances) || instances[i+1].tuple != instance.tuple {
			members = append(members, member{instance.tuple, g.or(options...)})
			options = options[:0]
		}
	}
	return members
}

func (g *grounder) addMember(a *aggregate, set *groundSet, m member) {
	if a.function == Count || a.function == Set {
		set.add(m.literal, 1)
		return
	}
	terms := g.symbols.Args(m.tuple)
	if len(terms) == 0 {
		return
	}
	weight, _ := g.symbols.Int(terms[0])
	switch {
	case set.isExtremum():
		set.members = append(set.members, member{terms[0], m.literal})
	case weight > 0:
		set.add(m.literal, weight)
	case weight < 0 && a.function == Sum:
		if a.recursive {
			fail(a.at, "recursion through a #sum with negative weights is not supported: make the sum independent of this rule's head")
		}
		set.certain += weight
		set.add(g.not(m.literal), -weight)
	}
}

func (s *groundSet) isExtremum() bool { return s.function == Min || s.function == Max }

// emptyValue is the #min or #max of nothing.
func (s *groundSet) emptyValue() Symbol {
	if s.function == Min {
		return supremum
	}
	return infimum
}

// beyond is positive if a is further than b in the direction that members move the value.
func (g *grounder) beyond(set *groundSet, a, b Symbol) int {
	if set.function == Min {
		return g.symbols.compare(b, a)
	}
	return g.symbols.compare(a, b)
}

// possibleValues returns every value that the aggregate has in some model, and perhaps more.
func (g *grounder) possibleValues(set *groundSet) []Symbol {
	if set.values != nil {
		return set.values
	}
	if !set.isExtremum() {
		for _, sum := range g.possibleSums(&set.counter) {
			set.values = append(set.values, g.symbols.Number(sum))
		}
		return set.values
	}
	certain := set.emptyValue()
	for _, m := range set.members {
		if m.literal == trueLiteral && g.beyond(set, m.tuple, certain) > 0 {
			certain = m.tuple
		}
	}
	values := []Symbol{certain}
	for _, m := range set.members {
		if g.beyond(set, m.tuple, certain) > 0 {
			values = append(values, m.tuple)
		}
	}
	slices.Sort(values)
	set.values = slices.Compact(values)
	return set.values
}

// reaches returns a literal that holds when the value gets as far as bound, or with margin 1 further.
func (g *grounder) reaches(set *groundSet, bound Symbol, margin int) Literal {
	if set.isExtremum() {
		if g.beyond(set, set.emptyValue(), bound) >= margin {
			return trueLiteral
		}
		var options []Literal
		for _, m := range set.members {
			if g.beyond(set, m.tuple, bound) >= margin {
				options = append(options, m.literal)
			}
		}
		g.spend(len(set.members))
		return g.sharedOr(options)
	}
	if number, ok := g.symbols.Int(bound); ok {
		return g.atLeast(&set.counter, number+margin)
	}
	if bound == infimum {
		return trueLiteral
	}
	return falseLiteral
}

func (g *grounder) guardLiteral(set *groundSet, relation Relation, bound Symbol) Literal {
	if set.function == Min {
		relation = relation.Mirrored()
	}
	switch relation {
	case GreaterOrEqual:
		return g.reaches(set, bound, 0)
	case Greater:
		return g.reaches(set, bound, 1)
	case Less:
		return g.not(g.reaches(set, bound, 0))
	case LessOrEqual:
		return g.not(g.reaches(set, bound, 1))
	case Equal:
		return g.and(g.reaches(set, bound, 0), g.not(g.reaches(set, bound, 1)))
	default:
		return g.or(g.not(g.reaches(set, bound, 0)), g.reaches(set, bound, 1))
	}
}

func (g *grounder) aggregateLiteral(a *aggregate) Literal {
	if g.surveying && !a.isComplete() {
		return unknownLiteral
	}
	set, result := g.setOf(a), trueLiteral
	for i := range a.guards {
		bound := g.evaluate(&a.guards[i].bound, true)
		if bound == noSymbol {
			return falseLiteral
		}
		result = g.and(result, g.guardLiteral(set, a.guards[i].relation, bound))
	}
	for range a.negations {
		result = g.not(result)
	}
	return result
}

// addCardinality states a constraint whose one undecided part is a count as
// the solver's own cardinality constraints, which need no counter. It reports whether it could.
func (g *grounder) addCardinality(r *rule) bool {
	if r.predicate != nil || len(g.body) > 0 || len(r.aggregates) != 1 || len(r.conditionals) > 0 {
		return false
	}
	a := r.aggregates[0]
	if a.function != Count && a.function != Set {
		return false
	}
	set := g.setOf(a)
	if len(set.literals) == 0 {
		return false
	}
	var allowed []int
	for count := 0; count <= len(set.literals); count++ {
		if !g.countSatisfies(a, set.certain+count) {
			allowed = append(allowed, count)
		}
	}
	if len(allowed) == 0 || allowed[len(allowed)-1]-allowed[0] >= len(allowed) || repeatsAnAtom(set.literals) {
		return false
	}
	if lowest := allowed[0]; lowest > 0 {
		g.program.cardinalities.add(lowest, set.literals)
		g.countLiterals(len(set.literals))
	}
	if highest := allowed[len(allowed)-1]; highest < len(set.literals) {
		g.program.cardinalities.add(len(set.literals)-highest, opposites(set.literals))
		g.countLiterals(len(set.literals))
	}
	return true
}

func (g *grounder) countSatisfies(a *aggregate, count int) bool {
	g.spend(1)
	holds := true
	for i := range a.guards {
		bound := g.evaluate(&a.guards[i].bound, true)
		if bound == noSymbol {
			return false
		}
		holds = holds && a.guards[i].relation.holds(g.symbols.compare(g.symbols.Number(count), bound))
	}
	return holds != (a.negations == 1)
}

func repeatsAnAtom(literals []Literal) bool {
	sorted := slices.Clone(literals)
	slices.Sort(sorted)
	return len(slices.CompactFunc(sorted, func(a, b Literal) bool { return a.atom() == b.atom() })) < len(literals)
}

func opposites(literals []Literal) []Literal {
	result := make([]Literal, len(literals))
	for i, literal := range literals {
		result[i] = literal.not()
	}
	return result
}
