package bias

import (
	"slices"

	"poppi/core/hypothesis"
	"poppi/ground"
)

// countRule is a constraint that only counts a clause's variables of a type, or its literals of a predicate.
type countRule struct {
	ofLiterals bool
	subject    ground.Term // the type or the predicate
	arity      ground.Term // anyArity if it is not given
	negations  int
	guards     []ground.Guard
	static     []ground.Condition
}

var anyArity = atomTerm("#any")

// asCount recognises a count in a constraint that is about one clause.
func (s *scopes) asCount(rule *ground.Rule) (count countRule, ok bool) {
	var dynamic []ground.Condition
	for i, condition := range rule.Body {
		if len(s.dynamicAtoms(rule.Body[i:i+1])) == 0 {
			count.static = append(count.static, condition)
		} else if !isAtom(&condition, clauseAtom) {
			dynamic = append(dynamic, condition)
		}
	}
	switch {
	case !isConstraint(rule):
		return count, false
	case len(dynamic) == 1 && dynamic[0].Kind == ground.AggregateCondition:
		ok = count.fromAggregate(&dynamic[0])
	case len(dynamic) == 1:
		ok = count.fromAtom(dynamic[0])
	case len(dynamic) == 2:
		ok = count.fromPair(&dynamic[0], &dynamic[1])
	}
	return count, ok
}

// fromAggregate recognises #count{V : var_type(C,V,T)} and #count{Vars : body_literal(C,P,N,Vars)}.
func (c *countRule) fromAggregate(condition *ground.Condition) bool {
	aggregate := condition.Aggregate
	if len(aggregate.Elements) != 1 || aggregate.Function != ground.Count && aggregate.Function != ground.Set {
		return false
	}
	c.negations, c.guards = condition.Negations, aggregate.Guards
	element := aggregate.Elements[0]
	at := slices.IndexFunc(element.Conditions, func(c ground.Condition) bool { return isAtom(&c, varType) || isAtom(&c, bodyLiteral) })
	if at < 0 {
		return false
	}
	atom := &element.Conditions[at].Term
	counted, ok := c.setSubject(atom)
	if !ok {
		return false
	}
	for i := range element.Conditions {
		other := &element.Conditions[i]
		if i != at && (c.ofLiterals || !isAtom(other, clauseVar) || !sameSimpleTerm(&other.Term.Args[1], counted)) {
			return false
		}
	}
	if aggregate.Function == ground.Set {
		return true
	}
	hasCounted := false
	for i := range element.Tuple {
		term := &element.Tuple[i]
		hasCounted = hasCounted || sameSimpleTerm(term, counted)
		if !isAtomic(term) && term.Kind != ground.VariableTerm {
			return false
		}
	}
	return hasCounted
}

// fromAtom recognises "var_type(C,_,T)" and "not var_type(C,_,T)".
func (c *countRule) fromAtom(condition ground.Condition) bool {
	c.negations, condition.Negations = condition.Negations, 0
	c.guards = []ground.Guard{{Relation: ground.Greater, Bound: numberTerm(0)}}
	if !isAtom(&condition, varType) {
		return false
	}
	_, ok := c.setSubject(&condition.Term)
	return ok
}

// fromPair recognises two atoms that differ only in what is counted, with a test that those differ.
func (c *countRule) fromPair(first, second *ground.Condition) bool {
	signature := signatureOf(&first.Term)
	if signature != varType && signature != bodyLiteral || !isAtom(first, signature) || !isAtom(second, signature) {
		return false
	}
	position := countedPosition(&first.Term)
	a, b := &first.Term.Args[position], &second.Term.Args[position]
	test := slices.IndexFunc(c.static, func(test ground.Condition) bool {
		isStrict := test.Relation == ground.NotEqual || test.Relation == ground.Less || test.Relation == ground.Greater
		return test.Kind == ground.ComparisonCondition && len(test.Given) == 0 && isStrict &&
			(sameSimpleTerm(&test.Term, a) && sameSimpleTerm(&test.Right, b) || sameSimpleTerm(&test.Term, b) && sameSimpleTerm(&test.Right, a))
	})
	if test < 0 || sameSimpleTerm(a, b) {
		return false
	}
	c.static = slices.Delete(c.static, test, test+1)
	c.guards = []ground.Guard{{Relation: ground.Greater, Bound: numberTerm(1)}}
	for i := range first.Term.Args {
		x, y := &first.Term.Args[i], &second.Term.Args[i]
		if i != position && !sameSimpleTerm(x, y) && (!isAnonymous(x) || !isAnonymous(y)) {
			return false
		}
	}
	_, firstFits := c.setSubject(&first.Term)
	_, secondFits := c.setSubject(&second.Term)
	return firstFits && secondFits
}

func countedPosition(atom *ground.Term) int {
	if signatureOf(atom) == bodyLiteral {
		return 3
	}
	return 1
}

// setSubject reads a var_type or body_literal atom. Its subject must be fixed by the rest of the rule, and what it counts must be free.
func (c *countRule) setSubject(atom *ground.Term) (counted *ground.Term, ok bool) {
	outside := occurrences(append(slices.Clip(c.static), ground.Condition{Kind: ground.AggregateCondition, Aggregate: &ground.Aggregate{Guards: c.guards}}))
	isFixed := func(term *ground.Term) bool { return isAtomic(term) || c.binds(variableName(term)) }
	isFree := func(term *ground.Term) bool { return term.Kind == ground.VariableTerm && outside[term.Name] == 0 }
	counted = &atom.Args[countedPosition(atom)]
	c.ofLiterals, c.subject, c.arity = signatureOf(atom) == bodyLiteral, atom.Args[2], anyArity
	if c.ofLiterals {
		c.subject = atom.Args[1]
		if arity := &atom.Args[2]; isFixed(arity) {
			c.arity = *arity
		} else if !isFree(arity) || sameSimpleTerm(arity, counted) {
			return counted, false
		}
	}
	return counted, isFixed(&c.subject) && isFree(counted)
}

// binds reports whether a positive static atom has the variable as an argument.
func (c *countRule) binds(name string) bool {
	return name != "" && slices.ContainsFunc(c.static, func(condition ground.Condition) bool {
		return isPlainAtom(&condition) && slices.ContainsFunc(condition.Term.Args, func(arg ground.Term) bool { return variableName(&arg) == name })
	})
}

const probeName = "#forbidden"

// probe returns a rule that derives probeName(id, subject, arity, K) for each count K that the constraint forbids.
// It puts the numbers 1..K in place of the elements, so the grounder works out any guards and static conditions.
func (c *countRule) probe(id, highest int, at ground.Position) ground.Rule {
	count, member := variableTerm("#count"), variableTerm("#member")
	within := func(variable ground.Term, from int, to ground.Term) ground.Condition {
		interval := ground.Term{Kind: ground.IntervalTerm, Args: []ground.Term{numberTerm(from), to}}
		return ground.Condition{Kind: ground.ComparisonCondition, Term: variable, Right: interval}
	}
	elements := []ground.Element{{Tuple: []ground.Term{member}, Conditions: []ground.Condition{within(member, 1, count)}}}
	test := ground.Condition{Kind: ground.AggregateCondition, Negations: c.negations, Aggregate: &ground.Aggregate{Elements: elements, Guards: c.guards}}
	head := atomTerm(probeName, numberTerm(id), c.subject, c.arity, count)
	return ground.Rule{Position: at, Head: &head, Body: append(slices.Clip(c.static), within(count, 0, numberTerm(highest)), test)}
}

func (r *reader) highestCount(c *countRule) int {
	if c.ofLiterals {
		return r.MaxBody
	}
	return r.MaxVars
}

// forbiddenCounts is what a countRule forbids for one subject.
type forbiddenCounts struct {
	subject, arity ground.Symbol
	counts         []bool
	isChosen       bool
}

// readProbes groups the probes' answers by rule and subject.
func (r *reader) readProbes(program *ground.Program, rules map[int]*countRule) map[int][]*forbiddenCounts {
	byRule, bySubject := map[int][]*forbiddenCounts{}, map[[3]ground.Symbol]*forbiddenCounts{}
	for _, atom := range program.Atoms(probeName, 4) {
		args := r.symbols.Args(program.Symbol(atom))
		id, _ := r.symbols.Int(args[0])
		count, _ := r.symbols.Int(args[3])
		forbidden := bySubject[[3]ground.Symbol(args)]
		if forbidden == nil {
			forbidden = &forbiddenCounts{subject: args[1], arity: args[2], counts: make([]bool, r.highestCount(rules[id])+1)}
			bySubject[[3]ground.Symbol(args)], byRule[id] = forbidden, append(byRule[id], forbidden)
		}
		forbidden.counts[count] = true
		forbidden.isChosen = forbidden.isChosen || !program.IsFact(atom)
	}
	return byRule
}

// allowedRange returns the counts that are left, if they are a range.
func (f *forbiddenCounts) allowedRange() (lowest, highest int, ok bool) {
	lowest = slices.Index(f.counts, false)
	if lowest < 0 || f.isChosen {
		return 0, 0, false
	}
	length := slices.Index(f.counts[lowest:], true)
	if length < 0 {
		return lowest, Unbounded, true
	}
	return lowest, lowest + length - 1, !slices.Contains(f.counts[lowest+length:], false)
}

// compileCounts adds a rule's TypeCounts or LiteralCounts, and reports whether they say all that the rule does.
func (r *reader) compileCounts(rule *countRule, forbidden []*forbiddenCounts, at ground.Position) bool {
	isExact := true
	for _, f := range forbidden {
		lowest, highest, ok := f.allowedRange()
		switch {
		case !ok:
			isExact = false
		case rule.ofLiterals:
			isExact = r.limitLiterals(f, highest) && lowest == 0 && isExact
		default:
			r.limitType(f.subject, lowest, highest, at)
		}
	}
	return isExact
}

func (r *reader) limitType(symbol ground.Symbol, lowest, highest int, at ground.Position) {
	if _, known := r.constraints.typeNumbers[symbol]; !known {
		if lowest == 0 {
			return
		}
		name := r.show(symbol)
		r.warn(place(at), "this constraint needs a variable of type %s in every clause, but no predicate has that type: correct it%s", name, suggestion(name, r.TypeNames[1:]))
	}
	t := r.typeFor(symbol, place(at))
	if i := slices.IndexFunc(r.TypeCounts, func(count TypeCount) bool { return count.Type == t }); i >= 0 {
		r.TypeCounts[i] = TypeCount{t, max(lowest, r.TypeCounts[i].Min), min(highest, r.TypeCounts[i].Max)}
		return
	}
	r.TypeCounts = append(r.TypeCounts, TypeCount{t, lowest, highest})
}

// limitLiterals reports whether LiteralCounts can say it: they cannot count an invented predicate, or two arities together.
func (r *reader) limitLiterals(f *forbiddenCounts, highest int) bool {
	name := r.nameOf(f.subject)
	arity, isNumber := r.symbols.Int(f.arity)
	isAnyArity := r.symbols.Name(f.arity) == anyArity.Name
	var preds []hypothesis.Pred
	for _, pred := range r.byName[name] {
		if r.constraints.names[pred] == f.subject && (isAnyArity || isNumber && r.Preds[pred].Arity == arity) && highest != Unbounded {
			preds = append(preds, pred)
		}
	}
	for _, pred := range preds {
		if i := slices.IndexFunc(r.LiteralCounts, func(count LiteralCount) bool { return count.Pred == pred }); i >= 0 {
			r.LiteralCounts[i].Max = min(highest, r.LiteralCounts[i].Max)
		} else {
			r.LiteralCounts = append(r.LiteralCounts, LiteralCount{pred, highest})
		}
	}
	return len(preds) <= 1 && !r.isInventedName(name)
}
