package bias

import (
	"slices"

	"poppi/core/hypothesis"
)

// CouldMatchMetarule reports whether the clause, or one with more body literals, may instantiate a metarule.
// It is true if there are none.
func (b *Bias) CouldMatchMetarule(prefix hypothesis.Clause) bool {
	return b.matchesMetarule(prefix, false)
}

func (b *Bias) matchesMetarule(clause hypothesis.Clause, isWhole bool) bool {
	for i := range b.Metarules {
		rule := &b.Metarules[i]
		if spare := len(rule.Shape.Body) - len(clause.Body); spare < 0 || isWhole && spare > 0 {
			continue
		}
		var s substitution
		if s.extend(rule, &rule.Shape.Head, &clause.Head) && s.coversBody(rule, clause.Body, 0) {
			return true
		}
	}
	return len(b.Metarules) == 0
}

// maxMetaruleBody keeps a substitution a small value, and the search for one short.
const maxMetaruleBody = 8

// substitution maps a metarule onto a clause. Distinct variables stay distinct; predicate variables may coincide.
type substitution struct {
	preds            [maxMetaruleBody + 1]hypothesis.Pred
	vars             [hypothesis.MaxVars]hypothesis.Var
	mappedPreds      uint16
	mappedVars, used hypothesis.VarSet
}

func (s *substitution) extend(rule *Metarule, shape, literal *hypothesis.Literal) bool {
	if shape.Arity != literal.Arity || s.mappedPreds>>shape.Pred&1 != 0 && s.preds[shape.Pred] != literal.Pred {
		return false
	}
	if fixed, isFixed := rule.Fixed[shape.Pred]; isFixed && fixed != literal.Pred {
		return false
	}
	s.preds[shape.Pred], s.mappedPreds = literal.Pred, s.mappedPreds|1<<shape.Pred
	for position, from := range shape.Vars() {
		to := literal.Args[position]
		if s.mappedVars.Has(from) && s.vars[from] != to || !s.mappedVars.Has(from) && s.used.Has(to) {
			return false
		}
		s.vars[from], s.mappedVars, s.used = to, s.mappedVars|1<<from, s.used|1<<to
	}
	return true
}

// coversBody matches each literal with its own literal of the shape, outside those taken.
func (s *substitution) coversBody(rule *Metarule, body []hypothesis.Literal, taken uint16) bool {
	if len(body) == 0 {
		return true
	}
	for i := range rule.Shape.Body {
		if extended := *s; taken>>i&1 == 0 && extended.extend(rule, &rule.Shape.Body[i], &body[0]) && extended.coversBody(rule, body[1:], taken|1<<i) {
			return true
		}
	}
	return false
}

func (r *reader) resolveMetarules(written []writtenMetarule) {
	for _, w := range written {
		rule, ok := r.resolveMetarule(w)
		if !ok {
			continue
		}
		shape := rule.Shape
		switch {
		case shape.IsRecursive() && !r.Recursion && !slices.ContainsFunc(r.Preds, func(pred Pred) bool { return pred.Head && pred.Body }):
			r.warn(w.at, "this metarule is recursive, so no clause can use it: add enable_recursion")
		case shape.Width() > r.MaxVars:
			r.warn(w.at, "this metarule has %d variables, so no clause can use it: write max_vars(%[1]d) or more", shape.Width())
		case len(shape.Body) > r.MaxBody:
			r.warn(w.at, "this metarule has %d body literals, so no clause can use it: write max_body(%[1]d) or more", len(shape.Body))
		}
		r.Metarules = append(r.Metarules, rule)
	}
}

// resolveMetarule numbers a metarule's predicates and variables in order of appearance, head first.
func (r *reader) resolveMetarule(w writtenMetarule) (rule Metarule, ok bool) {
	if size := len(w.literals) - 1; size < 1 || size > maxMetaruleBody {
		r.fail(w.at, "this metarule has %d body literals: give it from 1 to the limit of %d", size, maxMetaruleBody)
		return rule, false
	}
	var preds, vars []string
	for i, words := range w.literals {
		name, args := words[0], words[1:]
		if len(args) > hypothesis.MaxArity {
			r.fail(name.at, "this literal has %d arguments, past the limit of %d: shorten it", len(args), hypothesis.MaxArity)
			return rule, false
		}
		literal := hypothesis.Literal{Pred: hypothesis.Pred(numberIn(&preds, name.text)), Arity: uint8(len(args))}
		if !name.isVariable() && !r.fixPredicate(&rule, literal, name) {
			return rule, false
		}
		for position, arg := range args {
			v := numberIn(&vars, arg.text)
			if !arg.isVariable() || v >= hypothesis.MaxVars || slices.Contains(literal.Args[:position], hypothesis.Var(v)) {
				r.fail(arg.at, "%s cannot stand here: the arguments of a metarule's literal are distinct variables, with at most %d in the metarule", arg.text, hypothesis.MaxVars)
				return rule, false
			}
			literal.Args[position] = hypothesis.Var(v)
		}
		if i == 0 {
			rule.Shape.Head = literal
		} else {
			rule.Shape.Body = append(rule.Shape.Body, literal)
		}
	}
	return rule, true
}

func (r *reader) fixPredicate(rule *Metarule, literal hypothesis.Literal, name word) bool {
	pred, declared := r.find(name.text, int(literal.Arity))
	if !declared {
		r.fail(name.at, "this metarule names %s/%d, which is not declared: add body_pred(%[1]s,%[2]d)", name.text, literal.Arity)
		return false
	}
	if rule.Fixed == nil {
		rule.Fixed = map[hypothesis.Pred]hypothesis.Pred{}
	}
	rule.Fixed[literal.Pred] = pred
	return true
}

// numberIn returns the place of a name in names, to which it is added if it is new or anonymous.
func numberIn(names *[]string, name string) int {
	if number := slices.Index(*names, name); number >= 0 && name != "_" {
		return number
	}
	*names = append(*names, name)
	return len(*names) - 1
}
