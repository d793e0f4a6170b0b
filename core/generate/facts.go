package generate

import (
	"fmt"
	"slices"

	"poppi/core/bias"
	"poppi/core/hypothesis"
	"poppi/ground"
)

// maxTuples bounds the tuples of variables, and the numberings of the metarules, that are written out as facts.
const maxTuples = 200_000

// factWriter states the bias, and the bounds that one size needs, as facts for the generator.
type factWriter struct {
	*bias.Bias
	symbols *ground.Symbols
	facts   []ground.Symbol
}

func (w *factWriter) add(name string, args ...ground.Symbol) {
	w.facts = append(w.facts, w.symbols.Function(hidden(name), args...))
}

func (w *factWriter) addIf(condition bool, name string, args ...ground.Symbol) {
	if condition {
		w.add(name, args...)
	}
}

func (w *factWriter) number(n int) ground.Symbol { return w.symbols.Number(n) }

func (w *factWriter) tuple(vars []hypothesis.Var) ground.Symbol {
	members := make([]ground.Symbol, len(vars))
	for i, v := range vars {
		members[i] = w.number(int(v))
	}
	return w.symbols.Tuple(members...)
}

func (w *factWriter) addBounds(size, clauses, maxBody int) {
	w.add("size", w.number(size))
	w.add("clause_count", w.number(clauses))
	w.add("max_body", w.number(maxBody))
	w.add("max_arity", w.number(w.MaxArity()))
	w.addIf(w.MaxClauses == 0, "any_clause_count")
	w.addIf(w.Recursion, "enable_recursion")
	w.addIf(w.NonDatalog, "non_datalog")
	// A bias that tells variables or clauses apart by number is never monotone, or never about one clause.
	w.addIf(!w.Residual.PerProgram && (!w.Residual.PerClause || w.Residual.Monotone), "any_variable_order")
	w.addIf(!w.Residual.PerProgram, "any_clause_order")
}

func (w *factWriter) addPreds() {
	hasDirections := false
	for i, pred := range w.Preds {
		name, arity := w.Symbol(hypothesis.Pred(i), w.symbols), w.number(pred.Arity)
		w.addIf(pred.Head, "head_pred", name, arity)
		w.addIf(pred.Body, "body_pred", name, arity)
		w.addIf(pred.Directed, "directed", name, arity)
		w.add("rank", name, arity, w.number(i))
		for position, t := range pred.Types {
			w.add("declared_type", name, arity, w.number(position), w.TypeSymbol(t, w.symbols))
			w.add("type_name", w.TypeSymbol(t, w.symbols))
		}
		for position := 0; pred.Directed && position < pred.Arity; position++ {
			direction := "out"
			if pred.Inputs.Has(hypothesis.Var(position)) {
				direction, hasDirections = "in", true
				w.add("input", name, arity, w.number(position))
			}
			w.add("declared_direction", name, w.number(position), w.symbols.Function(direction))
		}
	}
	w.addIf(hasDirections, "has_directions")
}

// addInventions names as many symbols as the bias expects to see, and lets a hypothesis use those that its clauses can define.
func (w *factWriter) addInventions(clauses int) {
	if !w.Invention {
		return
	}
	usable, named := clauses-1, w.MaxClauses-1
	if w.MaxClauses == 0 {
		usable = clauses - (clauses+2)/3 // each group of three has a clause of a head predicate
		named = max(usable, 2)
	}
	w.add("max_inventions", w.number(usable))
	for i := range named {
		name := w.Symbol(hypothesis.Invented(i), w.symbols)
		w.add("invention", name, w.number(i))
		for arity := range w.MaxArity() {
			w.add("rank", name, w.number(arity+1), w.number(len(w.Preds)+i))
		}
	}
}

func (w *factWriter) addTuples(maxVars int) error {
	for arity := range min(w.MaxArity(), maxVars) + 1 {
		if arity == 0 && !slices.ContainsFunc(w.Preds, func(pred bias.Pred) bool { return pred.Arity == 0 }) {
			continue
		}
		if countArrangements(arity, maxVars) > maxTuples {
			return fmt.Errorf("with %d variables and arity %d, the paper strategy needs more than the limit of %d tuples: lower max_vars, or use the fast strategy",
				maxVars, arity, maxTuples)
		}
		head := hypothesis.Head(0, arity)
		w.add("head_vars", w.number(arity), w.tuple(head.Vars()))
		for vars := range arrangements(arity, 0, maxVars) {
			tuple := w.tuple(vars)
			w.add("tuple", w.number(arity), tuple)
			for position, v := range vars {
				w.add("tuple_member", w.number(int(v)), tuple, w.number(position))
			}
		}
	}
	return nil
}

// addMetarules writes each metarule as a shape; with renumber, once for each numbering of its non-head variables.
func (w *factWriter) addMetarules(renumber bool) error {
	w.addIf(len(w.Metarules) > 0, "has_metarules")
	shapes := 0
	for _, rule := range w.Metarules {
		arity, width := int(rule.Shape.Head.Arity), rule.Shape.Width()
		for numbers := range arrangements(width-arity, arity, width) {
			if shapes++; shapes > maxTuples {
				return fmt.Errorf("the metarules have more than the limit of %d numberings: give them fewer variables, or use the fast strategy", maxTuples)
			}
			w.addShape(w.number(shapes), rule, renamed(rule.Shape, numbers))
			if !renumber {
				break
			}
		}
	}
	return nil
}

func (w *factWriter) addShape(id ground.Symbol, rule bias.Metarule, shape hypothesis.Clause) {
	w.add("shape_size", id, w.number(len(shape.Body)))
	addLiteral := func(role string, literal hypothesis.Literal) {
		variable := w.number(int(literal.Pred))
		w.add(role, id, variable, w.number(int(literal.Arity)), w.tuple(literal.Vars()))
		if pred, isFixed := rule.Fixed[literal.Pred]; isFixed {
			w.add("shape_fixed", id, variable, w.Symbol(pred, w.symbols))
		}
	}
	addLiteral("shape_head", shape.Head)
	for _, literal := range shape.Body {
		addLiteral("shape_body", literal)
	}
}
