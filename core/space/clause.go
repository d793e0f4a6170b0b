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
