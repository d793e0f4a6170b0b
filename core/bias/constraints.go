package bias

import (
	"slices"

	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
	"poppi/ground"
)

// constraints is what the Allows methods work from.
type constraints struct {
	symbols     *ground.Symbols
	constants   []ground.Constant
	interrupted func() bool

	names, inventedNames []ground.Symbol // of the predicates
	typeSymbols          []ground.Symbol
	typeNumbers          map[ground.Symbol]Type

	functional, irreflexive []hypothesis.Pred

	rules  []ground.Rule // all, as Source returns them
	scopes *scopes
	// The checkers hold the rules that no count captures: those about one literal, those about one
	// clause (which include the first), and all. Each is nil if it would add nothing.
	ofLiterals, ofClauses, ofPrograms *checker
	// literalsSuffice says that ofClauses has no rule that rejects beyond those of ofLiterals.
	literalsSuffice bool

	literalVerdicts map[[2]hypothesis.Literal]bool
	clauseVerdicts  map[string]bool
	key             []byte
	failure         diagnostic.List
}

func (c *constraints) input(rules []ground.Rule, facts []ground.Symbol) ground.Input {
	return ground.Input{
		Sources: []*ground.Source{{Rules: rules, Constants: c.constants}},
		Facts:   facts, Symbols: c.symbols, Limits: groundingLimits, Interrupted: c.interrupted,
	}
}

// Source returns the file as ASP, for a generator that defines the vocabulary and grounds it with its own rules.
// It has facts for the bounds in force, and bad_body as a constraint. It derives no clause, body_size, head_literal
// or body_literal. It leaves out metarules, functional and irreflexive, which AllowsClause checks.
func (b *Bias) Source() *ground.Source {
	if b.constraints == nil {
		return &ground.Source{}
	}
	return &ground.Source{Rules: b.constraints.rules, Constants: b.constraints.constants}
}

// Symbol returns the term by which Source names a predicate.
func (b *Bias) Symbol(pred hypothesis.Pred, table *ground.Symbols) ground.Symbol {
	if c := b.constraints; c != nil && !pred.IsInvented() {
		return copySymbol(c.names[pred], c.symbols, table)
	}
	return table.Function(b.Name(pred))
}

// TypeSymbol returns the term by which Source names a type.
func (b *Bias) TypeSymbol(t Type, table *ground.Symbols) ground.Symbol {
	if c := b.constraints; c != nil && t != AnyType {
		return copySymbol(c.typeSymbols[t], c.symbols, table)
	}
	return table.Function(b.TypeNames[t])
}

func copySymbol(symbol ground.Symbol, from, to *ground.Symbols) ground.Symbol {
	if number, ok := from.Int(symbol); ok {
		return to.Number(number)
	}
	switch from.Kind(symbol) {
	case ground.StringSymbol:
		return to.Quoted(from.Name(symbol))
	case ground.FunctionSymbol:
		args := slices.Clone(from.Args(symbol))
		for i := range args {
			args[i] = copySymbol(args[i], from, to)
		}
		return to.Function(from.Name(symbol), args...)
	}
	return symbol // #inf and #sup are the same in every table
}

// readConstraints compiles the counts, and sorts the other rules by how much of a hypothesis they look at.
func (r *reader) readConstraints(written []ground.Rule) {
	c := r.constraints
	c.rules = r.rewrite(written)
	var static, dynamic []ground.Rule
	c.scopes, static, dynamic = splitRules(c.rules)
	r.checkLateDeclarations(written)

	counts := map[int]*countRule{}
	var probes []ground.Rule
	isExtended := slices.ContainsFunc(clauseVocabulary, func(signature ground.Signature) bool { return c.scopes.derived[signature] })
	for i := range dynamic {
		if count, ok := c.scopes.asCount(&dynamic[i]); ok && !isExtended && c.scopes.isAboutOneClause(&dynamic[i]) {
			counts[i] = &count
			probes = append(probes, count.probe(i, r.highestCount(&count), dynamic[i].Position))
		}
	}
	program := r.groundStatic(slices.Concat(static, probes))
	if program == nil {
		return
	}
	forbidden := r.readProbes(program, counts)
	var residual []ground.Rule
	for i, rule := range dynamic {
		if counts[i] == nil || !r.compileCounts(counts[i], forbidden[i], rule.Position) {
			residual = append(residual, rule)
		}
	}
	_, undecided := program.Size()
	r.sortResidual(static, residual, undecided > 0)
}

// groundStatic grounds the rules that do not depend on the hypothesis, and checks that they have a model.
func (r *reader) groundStatic(rules []ground.Rule) *ground.Program {
	c := r.constraints
	w := r.newFactWriter(c.rules)
	if w.wantsVarTuples() && !w.varTuplesFit() {
		r.fail(r.MaxVarsAt, "with %d variables and arity %d, vars, var_pos and var_member pass the limit of %d facts: lower max_vars, or write the rules without them",
			r.MaxVars, r.MaxArity(), maxTupleFacts)
		return nil
	}
	w.addStatic(r.usualInventions())
	c.inventedNames = nil // NameInUse is not set yet
	program, err := ground.Ground(c.input(rules, w.facts))
	if r.failed(err) {
		return nil
	}
	hasModel, err := program.HasModel()
	if r.failed(err) {
		return nil
	}
	if !hasModel {
		at, _ := program.Violated()
		r.fail(place(at), "the bias contradicts itself, whatever the hypothesis: correct or remove the constraint that its own facts break")
		return nil
	}
	return program
}

// usualInventions is how many invented predicates the static vocabulary names, until a hypothesis has more.
func (b *Bias) usualInventions() int {
	switch {
	case !b.Invention:
		return 0
	case b.MaxClauses == 0:
		return 2
	}
	return b.MaxClauses - 1
}

// checkLateDeclarations warns of declarations derived from the vocabulary, which itself follows from the declarations.
func (r *reader) checkLateDeclarations(rules []ground.Rule) {
	for i := range rules {
		late := ""
		eachPremise(&rules[i], func(atom *ground.Term) {
			if signature := signatureOf(atom); r.constraints.scopes.dynamic[signature] || slices.Contains(staticVocabulary, signature) {
				late = atom.Name
			}
		})
		eachHead(&rules[i], func(atom *ground.Term) {
			if signature := signatureOf(atom); late != "" && signature != badBody && slices.Contains(declarationNames, signature) {
				r.warn(place(atom.Position), "this %s depends on %s, which is still empty when declarations are read: derive it from facts, or write a constraint instead", atom.Name, late)
			}
		})
	}
}

// sortResidual makes the checkers. hasChoices says that the static rules leave something open, which all clauses must agree on.
func (r *reader) sortResidual(static, residual []ground.Rule, hasChoices bool) {
	c, s := r.constraints, r.constraints.scopes
	var ofLiterals, ofClauses []ground.Rule
	clausesReject, isMonotone := false, true
	for i := range residual {
		rule := &residual[i]
		if !s.isAboutOneClause(rule) {
			r.Residual.PerProgram = r.Residual.PerProgram || s.mayReject(rule)
			continue
		}
		ofClauses, isMonotone = append(ofClauses, *rule), isMonotone && s.isMonotone(rule)
		if s.isAboutOneLiteral(rule) {
			ofLiterals = append(ofLiterals, *rule)
		} else {
			clausesReject = clausesReject || s.mayReject(rule)
		}
		r.Residual.PerProgram = r.Residual.PerProgram || hasChoices && s.mayReject(rule)
	}
	c.literalsSuffice = !clausesReject
	if len(ofLiterals) > 0 {
		c.ofLiterals = r.newChecker(static, ofLiterals)
	}
	if len(ofLiterals) > 0 || clausesReject {
		c.ofClauses = r.newChecker(static, ofClauses)
		if c.ofClauses.variables.hasBetween(r.smallestHead(), r.MaxVars) {
			clausesReject, isMonotone = true, false
		}
	}
	if r.Residual.PerProgram {
		c.ofPrograms = r.newChecker(static, residual)
	}
	r.Residual.PerClause = clausesReject || len(r.Metarules)+len(c.functional)+len(c.irreflexive) > 0
	r.Residual.Monotone = (isMonotone || c.ofClauses == nil) && len(r.Metarules) == 0 && r.headsMeetTypeCounts()
}

func (b *Bias) smallestHead() int {
	smallest := hypothesis.MaxArity
	if b.Invention {
		smallest = 1
	}
	for _, pred := range b.Preds {
		if pred.Head {
			smallest = min(smallest, pred.Arity)
		}
	}
	return smallest
}

// headsMeetTypeCounts reports whether every head has, by itself, the variables that TypeCounts demand.
func (b *Bias) headsMeetTypeCounts() bool {
	for _, count := range b.TypeCounts {
		if count.Min > 0 && b.Invention {
			return false
		}
		for i, pred := range b.Preds {
			if pred.Head && b.varsOfType(hypothesis.Head(hypothesis.Pred(i), pred.Arity), count.Type).Len() < count.Min {
				return false
			}
		}
	}
	return true
}
