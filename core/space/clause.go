package space

import (
	"slices"

	"poppi/core/bias"
	"poppi/core/hypothesis"
)

// allowsClause checks the rules that need no other clause, types and directions apart.
func allowsClause(b *bias.Bias, clause hypothesis.Clause) bool {
	head := clause.Head
	if !isDeclared(b, head) || head != hypothesis.Head(head.Pred, int(head.Arity)) || !head.Pred.IsInvented() && !b.Preds[head.Pred].Head {
		return false
	}
	var bodyVars hypothesis.VarSet
	for i, literal := range clause.Body {
		if !isDeclared(b, literal) || !mayCall(b, head.Pred, literal.Pred) || literal.VarSet().Len() != int(literal.Arity) ||
			literal == head || slices.Contains(clause.Body[:i], literal) {
			return false
		}
		bodyVars |= literal.VarSet()
	}
	return len(clause.Body) > 0 && len(clause.Body) <= b.MaxBody && clause.VarSet().Len() <= b.MaxVars &&
		clause.Calls(head.Pred) <= 1 && (b.NonDatalog || head.VarSet()&^bodyVars == 0) && isConnected(clause)
}

func isDeclared(b *bias.Bias, literal hypothesis.Literal) bool {
	if literal.Pred.IsInvented() {
		return b.Invention && literal.Arity >= 1 && int(literal.Arity) <= b.MaxArity()
	}
	return int(literal.Pred) < len(b.Preds) && b.Preds[literal.Pred].Arity == int(literal.Arity)
}

func mayCall(b *bias.Bias, caller, callee hypothesis.Pred) bool {
	switch {
	case !callee.IsInvented():
		return b.Preds[callee].Body && (!b.Preds[callee].Head || !caller.IsInvented())
	case callee == caller:
		return b.Recursion
	}
	return callee > caller
}

func isConnected(clause hypothesis.Clause) bool {
	reached := clause.Head.VarSet()
	for grew := true; grew; {
		grew = false
		for i := range clause.Body {
			if vars := clause.Body[i].VarSet(); vars&reached != 0 && vars&^reached != 0 {
				reached, grew = reached|vars, true
			}
		}
	}
	return reached == clause.VarSet()
}

// isVariant reports whether two clauses differ only in the order of their literals and the numbers of their variables.
func isVariant(a, b hypothesis.Clause) bool {
	if a.Head != b.Head || len(a.Body) != len(b.Body) || a.VarSet().Len() != b.VarSet().Len() {
		return false
	}
	var identity renaming
	identity.extend(a.Head, b.Head)
	return identity.embeds(a.Body, b.Body)
}

// A renaming maps some variables one to one.
type renaming struct {
	to            [hypothesis.MaxVars]hypothesis.Var
	domain, image hypothesis.VarSet
}

func (r *renaming) extend(from, to hypothesis.Literal) bool {
	if from.Pred != to.Pred || from.Arity != to.Arity {
		return false
	}
	for i, v := range from.Vars() {
		switch target := to.Args[i]; {
		case !r.domain.Has(v) && !r.image.Has(target):
			r.to[v], r.domain, r.image = target, r.domain|1<<v, r.image|1<<target
		case !r.domain.Has(v) || r.to[v] != target:
			return false
		}
	}
	return true
}

func (r *renaming) embeds(literals, into []hypothesis.Literal) bool {
	return len(literals) == 0 || slices.ContainsFunc(into, func(target hypothesis.Literal) bool {
		extended := *r
		return extended.extend(literals[0], target) && extended.embeds(literals[1:], into)
	})
}
