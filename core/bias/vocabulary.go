package bias

import (
	"slices"

	"poppi/core/hypothesis"
	"poppi/ground"
)

// The vocabulary in which constraints speak of a hypothesis.
var (
	clauseAtom      = ground.Signature{Name: "clause", Arity: 1}
	bodySize        = ground.Signature{Name: "body_size", Arity: 2}
	headLiteral     = ground.Signature{Name: "head_literal", Arity: 4}
	bodyLiteral     = ground.Signature{Name: "body_literal", Arity: 4}
	clauseVar       = ground.Signature{Name: "clause_var", Arity: 2}
	headVar         = ground.Signature{Name: "head_var", Arity: 2}
	bodyVar         = ground.Signature{Name: "body_var", Arity: 2}
	varInLiteral    = ground.Signature{Name: "var_in_literal", Arity: 4}
	varType         = ground.Signature{Name: "var_type", Arity: 3}
	recursiveClause = ground.Signature{Name: "recursive_clause", Arity: 3}
	invented        = ground.Signature{Name: "invented", Arity: 2}
	numClauses      = ground.Signature{Name: "num_clauses", Arity: 2}

	varTuples   = ground.Signature{Name: "vars", Arity: 2}
	varPos      = ground.Signature{Name: "var_pos", Arity: 3}
	varMember   = ground.Signature{Name: "var_member", Arity: 2}
	directionAt = ground.Signature{Name: "direction_", Arity: 3}
	headAux     = ground.Signature{Name: "head_aux", Arity: 2}
	bodyAux     = ground.Signature{Name: "body_aux", Arity: 2}
	lower       = ground.Signature{Name: "lower", Arity: 2}

	// decided are what the search decides. A rule that derives one demands it.
	decided = []ground.Signature{clauseAtom, bodySize, headLiteral, bodyLiteral}
	// clauseVocabulary has the clause as its first argument.
	clauseVocabulary     = append([]ground.Signature{clauseVar, headVar, bodyVar, varInLiteral, varType, recursiveClause}, decided...)
	hypothesisVocabulary = append([]ground.Signature{invented, numClauses}, clauseVocabulary...)
	// staticVocabulary follows from the declarations.
	staticVocabulary = []ground.Signature{varTuples, varPos, varMember, directionAt, headAux, bodyAux, lower}
)

// maxTupleFacts bounds the facts of vars, var_pos and var_member.
const maxTupleFacts = 400_000

// factWriter builds the facts of the vocabulary that some rules mention.
type factWriter struct {
	*Bias
	symbols   *ground.Symbols
	mentioned []ground.Signature
	facts     []ground.Symbol
}

func (b *Bias) newFactWriter(rules []ground.Rule) *factWriter {
	w := &factWriter{Bias: b, symbols: b.constraints.symbols}
	for i := range rules {
		eachPremise(&rules[i], func(atom *ground.Term) {
			signature := signatureOf(atom)
			if !w.wants(signature) && (slices.Contains(hypothesisVocabulary, signature) || slices.Contains(staticVocabulary, signature)) {
				w.mentioned = append(w.mentioned, signature)
			}
		})
	}
	return w
}

func (w *factWriter) wants(signature ground.Signature) bool {
	return slices.Contains(w.mentioned, signature)
}

func (w *factWriter) add(signature ground.Signature, args ...ground.Symbol) {
	if w.wants(signature) {
		w.facts = append(w.facts, w.symbols.Function(signature.Name, args...))
	}
}

func (w *factWriter) number(n int) ground.Symbol { return w.symbols.Number(n) }

func (w *factWriter) name(pred hypothesis.Pred) ground.Symbol {
	c := w.constraints
	if !pred.IsInvented() {
		return c.names[pred]
	}
	for len(c.inventedNames) <= pred.InventedIndex() {
		c.inventedNames = append(c.inventedNames, w.symbols.Function(w.Name(hypothesis.Invented(len(c.inventedNames)))))
	}
	return c.inventedNames[pred.InventedIndex()]
}

func (w *factWriter) tuple(vars []hypothesis.Var) ground.Symbol {
	var members [hypothesis.MaxArity]ground.Symbol
	for i, v := range vars {
		members[i] = w.number(int(v))
	}
	return w.symbols.Tuple(members[:len(vars)]...)
}

func (w *factWriter) wantsVarTuples() bool {
	return w.wants(varTuples) || w.wants(varPos) || w.wants(varMember)
}

func (w *factWriter) varTuplesFit() bool {
	perMember := 0
	for _, signature := range []ground.Signature{varPos, varMember} {
		if w.wants(signature) {
			perMember++
		}
	}
	total, tuples := 0, 1
	for length := 1; length <= w.MaxArity(); length++ {
		tuples *= max(0, w.MaxVars-length+1)
		if total += tuples * (1 + perMember*length); total > maxTupleFacts {
			return false
		}
	}
	return true
}

// addStatic adds the static vocabulary, for programs with at most so many invented predicates.
func (w *factWriter) addStatic(inventions int) {
	if w.wantsVarTuples() {
		if slices.ContainsFunc(w.Preds, func(pred Pred) bool { return pred.Arity == 0 }) {
			w.add(varTuples, w.number(0), w.tuple(nil))
		}
		w.addVarTuples(nil, w.MaxArity())
	}
	var earlier []ground.Symbol
	for i, pred := range w.Preds {
		name := w.name(hypothesis.Pred(i))
		if pred.Head {
			earlier = append(earlier, name)
			w.add(headAux, name, w.number(pred.Arity))
		}
		if pred.Body {
			w.add(bodyAux, name, w.number(pred.Arity))
		}
		for position := 0; pred.Directed && position < pred.Arity && w.wants(directionAt); position++ {
			direction := "out"
			if pred.isInput(position) {
				direction = "in"
			}
			w.add(directionAt, name, w.number(position), w.symbols.Function(direction))
		}
	}
	for i := range inventions {
		name := w.name(hypothesis.Invented(i))
		for arity := range w.MaxArity() {
			w.add(headAux, name, w.number(arity+1))
			w.add(bodyAux, name, w.number(arity+1))
		}
		for _, caller := range earlier {
			w.add(lower, caller, name)
		}
		earlier = append(earlier, name)
	}
}

// addVarTuples describes each extension of prefix by 1 to room distinct variables.
func (w *factWriter) addVarTuples(prefix []hypothesis.Var, room int) {
	for v := hypothesis.Var(0); room > 0 && int(v) < w.MaxVars; v++ {
		if slices.Contains(prefix, v) {
			continue
		}
		vars := append(prefix, v)
		tuple := w.tuple(vars)
		w.add(varTuples, w.number(len(vars)), tuple)
		for position, member := range vars {
			w.add(varPos, w.number(int(member)), tuple, w.number(position))
			w.add(varMember, w.number(int(member)), tuple)
		}
		w.addVarTuples(vars, room-1)
	}
}

// addClause describes a clause under a clause number and a numbering of its variables.
func (w *factWriter) addClause(clause hypothesis.Clause, number int, numbers *numbering) {
	id := w.number(number)
	w.add(clauseAtom, id)
	w.add(bodySize, id, w.number(len(clause.Body)))
	w.addLiteral(id, clause.Head, numbers, headLiteral, headVar)
	for _, literal := range clause.Body {
		w.addLiteral(id, literal, numbers, bodyLiteral, bodyVar)
	}
	if clause.IsRecursive() {
		w.add(recursiveClause, id, w.name(clause.Head.Pred), w.number(int(clause.Head.Arity)))
	}
}

func (w *factWriter) addLiteral(id ground.Symbol, literal hypothesis.Literal, numbers *numbering, asLiteral, asVar ground.Signature) {
	vars := literal.Vars()
	for i, v := range vars {
		vars[i] = numbers[v]
	}
	name, tuple := w.name(literal.Pred), w.tuple(vars)
	w.add(asLiteral, id, name, w.number(len(vars)), tuple)
	types := w.typesOf(literal.Pred)
	for position, v := range vars {
		number := w.number(int(v))
		w.add(asVar, id, number)
		w.add(clauseVar, id, number)
		w.add(varInLiteral, id, name, tuple, number)
		if types != nil {
			w.add(varType, id, number, w.constraints.typeSymbols[types[position]])
		}
	}
}

// addPredicates adds what the vocabulary says of a program as a whole.
func (w *factWriter) addPredicates(program hypothesis.Program) {
	for _, clause := range program {
		name, count := w.name(clause.Head.Pred), 0
		for _, other := range program {
			if other.Head.Pred == clause.Head.Pred {
				count++
			}
		}
		w.add(numClauses, name, w.number(count))
		if clause.Head.Pred.IsInvented() {
			w.add(invented, name, w.number(int(clause.Head.Arity)))
		}
	}
}

func (b *Bias) typesOf(pred hypothesis.Pred) []Type {
	if pred.IsInvented() {
		return nil
	}
	return b.Preds[pred].Types
}
