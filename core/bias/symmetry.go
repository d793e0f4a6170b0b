package bias

import (
	"slices"

	"poppi/ground"
)

// numberSet holds the variable or clause numbers that some rules tell apart. The rules treat
// all other numbers alike, so numberings that agree on these are equivalent. Bit 63 stands for 63 and above.
type numberSet uint64

const allNumbers = ^numberSet(0)

func (s numberSet) has(number int) bool { return s>>min(number, 63)&1 != 0 }

// hasBetween reports whether the set has a number from lowest up to, but without, stop.
func (s numberSet) hasBetween(lowest, stop int) bool { return s&numbersBelow(stop)>>lowest != 0 }

func numbersBelow(stop int) numberSet { return 1<<max(0, stop) - 1 }

// flow is a class of argument positions and variables between which values may pass. Tuples are not told from their members.
type flow struct {
	parent *flow
	named  numberSet
}

func (f *flow) root() *flow {
	for f.parent != nil {
		if f.parent.parent != nil {
			f.parent = f.parent.parent
		}
		f = f.parent
	}
	return f
}

func (f *flow) join(other *flow) {
	if a, b := f.root(), other.root(); a != b {
		b.parent, a.named = a, a.named|b.named
	}
}

func (f *flow) name(numbers numberSet) { f.root().named |= numbers }

type argument struct {
	ground.Signature
	position int
}

// flowAnalysis follows variable and clause numbers through the rules, to the places that tell numbers apart.
type flowAnalysis struct {
	constants []ground.Constant
	arguments map[argument]*flow
	variables map[string]*flow // of the rule at hand
}

var (
	variableArguments = []argument{{headLiteral, 3}, {bodyLiteral, 3}, {clauseVar, 1}, {headVar, 1}, {bodyVar, 1}, {varInLiteral, 2},
		{varInLiteral, 3}, {varType, 1}, {varTuples, 1}, {varPos, 0}, {varPos, 1}, {varMember, 0}, {varMember, 1}}
	// quantityArguments hold other numbers that come from outside the rules. A type or a predicate's name may be one.
	quantityArguments = []argument{{bodySize, 1}, {headLiteral, 2}, {bodyLiteral, 2}, {recursiveClause, 2}, {invented, 1}, {numClauses, 1},
		{varTuples, 0}, {varPos, 2}, {directionAt, 1}, {headAux, 1}, {bodyAux, 1}, {varType, 2}, {headLiteral, 1}, {bodyLiteral, 1}, {varInLiteral, 1}}
)

// namedNumbers returns the variable numbers and the clause numbers that the rules tell apart.
func (c *constraints) namedNumbers(rules []ground.Rule) (ofVariables, ofClauses numberSet) {
	a := flowAnalysis{constants: c.constants, arguments: map[argument]*flow{}}
	variables, clauses := &flow{}, &flow{}
	for _, at := range variableArguments {
		variables.join(a.argument(at))
	}
	for _, signature := range clauseVocabulary {
		clauses.join(a.argument(argument{signature, 0}))
	}
	for _, at := range quantityArguments {
		a.argument(at).name(allNumbers)
	}
	ruleVariables := make([]map[string]*flow, len(rules))
	for i := range rules {
		a.variables = map[string]*flow{}
		eachCondition(wholeRule(&rules[i]), a.condition)
		ruleVariables[i] = a.variables
	}
	if variables.root() == clauses.root() {
		return allNumbers, allNumbers
	}
	for i := range rules {
		isNumber := func(name string) bool { return ruleVariables[i][name].root() == variables.root() }
		if c.scopes.comparesAcrossClauses(&rules[i], isNumber) {
			variables.name(allNumbers)
		}
	}
	return variables.root().named, clauses.root().named
}

func (a *flowAnalysis) argument(at argument) *flow {
	if a.arguments[at] == nil {
		a.arguments[at] = &flow{}
	}
	return a.arguments[at]
}

// pass lets the values of a term into a flow.
func (a *flowAnalysis) pass(term *ground.Term, into *flow) *flow {
	switch term.Kind {
	case ground.NumberTerm:
		into.name(1 << min(term.Number, 63))
	case ground.VariableTerm:
		if known := a.variables[term.Name]; known != nil {
			into.join(known)
		} else if !isAnonymous(term) {
			a.variables[term.Name] = into
		}
	case ground.UnaryTerm, ground.BinaryTerm, ground.IntervalTerm:
		into.name(allNumbers)
	case ground.FunctionTerm:
		if slices.ContainsFunc(a.constants, func(constant ground.Constant) bool { return constant.Name == term.Name }) {
			into.name(allNumbers)
		}
	}
	for i := range term.Args {
		a.pass(&term.Args[i], into)
	}
	return into
}

func (a *flowAnalysis) condition(condition *ground.Condition) {
	switch condition.Kind {
	case ground.AtomCondition:
		eachInPool(&condition.Term, func(atom *ground.Term) {
			for i := range atom.Args {
				a.pass(&atom.Args[i], a.argument(argument{signatureOf(atom), i}))
			}
		})
	case ground.ComparisonCondition:
		a.comparison(&condition.Term, condition.Relation, &condition.Right)
	case ground.AggregateCondition:
		for _, guard := range condition.Aggregate.Guards {
			a.pass(&guard.Bound, &flow{named: allNumbers})
		}
		columns := []*flow{{}}
		if condition.Aggregate.Function != ground.Count {
			columns[0].name(allNumbers)
		}
		for _, element := range condition.Aggregate.Elements {
			for i := range element.Tuple {
				if i == len(columns) {
					columns = append(columns, &flow{})
				}
				a.pass(&element.Tuple[i], columns[i])
			}
		}
	}
}

func (a *flowAnalysis) comparison(left *ground.Term, relation ground.Relation, right *ground.Term) {
	if left.Kind == ground.NumberTerm {
		left, relation, right = right, relation.Mirrored(), left
	}
	values := a.pass(left, &flow{})
	switch {
	case relation == ground.Equal || relation == ground.NotEqual:
		a.pass(right, values)
	case right.Kind != ground.NumberTerm:
		a.pass(right, values).name(allNumbers)
	case relation == ground.Less || relation == ground.GreaterOrEqual:
		values.name(numbersBelow(right.Number))
	default:
		values.name(numbersBelow(right.Number + 1))
	}
}

// comparesAcrossClauses reports whether a rule may compare a variable number of one clause with one of
// another. Each clause is numbered on its own, so such a rule tells every number apart.
func (s *scopes) comparesAcrossClauses(rule *ground.Rule, isNumber func(variable string) bool) bool {
	whole := wholeRule(rule)
	if len(s.dynamicAtoms(whole)) == 0 || s.isAboutOneClause(rule) {
		return false
	}
	counts := occurrences(whole)
	carriesNumber := func(term *ground.Term) (carries bool) {
		eachVariable(term, func(name string) { carries = carries || counts[name] > 1 && isNumber(name) })
		return carries
	}
	var owner *ground.Term // the one clause whose numbers the rule passes around
	for _, atom := range s.dynamicAtoms(whole) {
		if !carriesNumber(atom) {
			continue
		}
		clause := s.clauseOf(atom)
		if clause == nil || len(clause.Args) > 0 || owner != nil && !sameSimpleTerm(owner, clause) {
			return true
		}
		owner = clause
	}
	return owner != nil && !isAtomic(owner) && leavesItsClause(rule, owner, carriesNumber)
}

// leavesItsClause reports whether a number outlives the clause variable that it belongs to:
// the clause is local to an element, and the number is global, or is counted without it.
func leavesItsClause(rule *ground.Rule, clause *ground.Term, carriesNumber func(*ground.Term) bool) bool {
	isGlobal, leaves := false, false
	for _, condition := range wholeRule(rule) {
		switch {
		case condition.Kind == ground.AggregateCondition:
			for _, element := range condition.Aggregate.Elements {
				hasClause := slices.ContainsFunc(element.Tuple, func(term ground.Term) bool { return sameSimpleTerm(&term, clause) })
				leaves = leaves || !hasClause && carriesNumber(&ground.Term{Args: element.Tuple})
			}
		case len(condition.Given) > 0:
			leaves = true
		default:
			isGlobal = isGlobal || occurrences([]ground.Condition{condition})[clause.Name] > 0
			leaves = leaves || carriesNumber(&condition.Term) || carriesNumber(&condition.Right)
		}
	}
	if isAnonymous(clause) {
		return leaves && !isAtTopLevel(rule, clause)
	}
	return leaves && !isGlobal
}

// isAtTopLevel reports whether a term is an argument of one of the rule's positive atoms.
func isAtTopLevel(rule *ground.Rule, term *ground.Term) bool {
	return slices.ContainsFunc(rule.Body, func(condition ground.Condition) bool {
		return isPlainAtom(&condition) && slices.ContainsFunc(condition.Term.Args, func(arg ground.Term) bool { return arg.Position == term.Position })
	})
}

// someAssignment gives each item its own number from lowest up to, but without, stop, in every way that the
// named numbers tell apart, until accept is satisfied. It reports whether it was.
func someAssignment(items, lowest, stop int, named numberSet, accept func(numbers []int) bool) bool {
	numbers, used := make([]int, items), make([]bool, stop)
	var assign func(item int) bool
	assign = func(item int) bool {
		if item == items {
			return accept(numbers)
		}
		triedUnnamed := false
		for number := lowest; number < stop; number++ {
			if used[number] || triedUnnamed && !named.has(number) {
				continue
			}
			triedUnnamed = triedUnnamed || !named.has(number)
			numbers[item], used[number] = number, true
			if assign(item + 1) {
				return true
			}
			used[number] = false
		}
		return false
	}
	return assign(0)
}
