package bias

import "poppi/ground"

func signatureOf(atom *ground.Term) ground.Signature {
	return ground.Signature{Name: atom.Name, Arity: len(atom.Args)}
}

func eachInPool(atom *ground.Term, visit func(atom *ground.Term)) {
	if atom.Kind != ground.PoolTerm {
		visit(atom)
		return
	}
	for i := range atom.Args {
		eachInPool(&atom.Args[i], visit)
	}
}

// eachHead visits the atoms that a rule may derive.
func eachHead(rule *ground.Rule, visit func(atom *ground.Term)) {
	if rule.Head != nil {
		eachInPool(rule.Head, visit)
	} else if rule.Choice != nil {
		for i := range rule.Choice.Elements {
			eachInPool(&rule.Choice.Elements[i].Conditions[0].Term, visit)
		}
	}
}

// eachCondition visits conditions and, after each, those inside it.
func eachCondition(conditions []ground.Condition, visit func(*ground.Condition)) {
	for i := range conditions {
		condition := &conditions[i]
		visit(condition)
		eachCondition(condition.Given, visit)
		if condition.Kind == ground.AggregateCondition {
			for _, element := range condition.Aggregate.Elements {
				eachCondition(element.Conditions, visit)
			}
		}
	}
}

func eachAtomIn(conditions []ground.Condition, visit func(atom *ground.Term)) {
	eachCondition(conditions, func(condition *ground.Condition) {
		if condition.Kind == ground.AtomCondition {
			eachInPool(&condition.Term, visit)
		}
	})
}

// eachPremise visits the atoms that a rule reads.
func eachPremise(rule *ground.Rule, visit func(atom *ground.Term)) {
	eachAtomIn(rule.Body, visit)
	if rule.Choice != nil {
		for _, element := range rule.Choice.Elements {
			eachAtomIn(element.Conditions[1:], visit)
		}
	}
}

// wholeRule returns all of a rule as conditions, for a walk that treats the head like the body.
func wholeRule(rule *ground.Rule) []ground.Condition {
	conditions := rule.Body[:len(rule.Body):len(rule.Body)]
	if rule.Head != nil {
		return append(conditions, ground.Condition{Term: *rule.Head})
	}
	if rule.Choice != nil {
		return append(conditions, ground.Condition{Kind: ground.AggregateCondition, Aggregate: rule.Choice})
	}
	return conditions
}

func eachVariable(term *ground.Term, visit func(name string)) {
	if term.Kind == ground.VariableTerm && term.Name != "_" {
		visit(term.Name)
	}
	for i := range term.Args {
		eachVariable(&term.Args[i], visit)
	}
}

// occurrences counts how often each named variable is written in the conditions.
func occurrences(conditions []ground.Condition) map[string]int {
	counts := map[string]int{}
	count := func(name string) { counts[name]++ }
	eachCondition(conditions, func(condition *ground.Condition) {
		eachVariable(&condition.Term, count)
		eachVariable(&condition.Right, count)
		if condition.Kind != ground.AggregateCondition {
			return
		}
		for _, guard := range condition.Aggregate.Guards {
			eachVariable(&guard.Bound, count)
		}
		for _, element := range condition.Aggregate.Elements {
			eachVariable(&ground.Term{Args: element.Tuple}, count)
		}
	})
	return counts
}

// isPlainAtom reports whether a condition is a positive atom that stands alone.
func isPlainAtom(condition *ground.Condition) bool {
	return condition.Kind == ground.AtomCondition && condition.Negations == 0 &&
		len(condition.Given) == 0 && condition.Term.Kind == ground.FunctionTerm
}

func isAtom(condition *ground.Condition, signature ground.Signature) bool {
	return isPlainAtom(condition) && signatureOf(&condition.Term) == signature
}

// variableName returns the name of a variable, and "" for "_" or any other term.
func variableName(term *ground.Term) string {
	if term.Kind == ground.VariableTerm && term.Name != "_" {
		return term.Name
	}
	return ""
}

func isAnonymous(term *ground.Term) bool { return term.Kind == ground.VariableTerm && term.Name == "_" }

// isAtomic reports whether a term is a constant, a number or a string.
func isAtomic(term *ground.Term) bool { return term.Kind != ground.VariableTerm && len(term.Args) == 0 }

// sameSimpleTerm reports whether two terms are the same named variable or the same atomic term.
func sameSimpleTerm(a, b *ground.Term) bool {
	return a.Kind == b.Kind && a.Name == b.Name && a.Number == b.Number && len(a.Args)+len(b.Args) == 0 && !isAnonymous(a)
}

func isConstraint(rule *ground.Rule) bool { return rule.Head == nil && rule.Choice == nil }

func variableTerm(name string) ground.Term { return ground.Term{Kind: ground.VariableTerm, Name: name} }

func numberTerm(number int) ground.Term { return ground.Term{Number: number} }

func atomTerm(name string, args ...ground.Term) ground.Term {
	return ground.Term{Kind: ground.FunctionTerm, Name: name, Args: args}
}
