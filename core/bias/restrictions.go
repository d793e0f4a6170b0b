package bias

import "slices"

// Has reports whether the bias restricts the space in this way.
func (b *Bias) Has(part Part) bool {
	switch part {
	case Types:
		return slices.ContainsFunc(b.Preds, func(pred Pred) bool { return pred.Types != nil })
	case Directions:
		return slices.ContainsFunc(b.Preds, func(pred Pred) bool { return pred.Directed })
	case Metarules:
		return len(b.Metarules) > 0
	}
	return len(b.TypeCounts)+len(b.LiteralCounts) > 0 || b.Residual.PerProgram || b.RestrictsLiterals() || b.RestrictsClauses()
}

// RestrictsLiterals reports whether AllowsLiteral can be false.
func (b *Bias) RestrictsLiterals() bool {
	return b.constraints != nil && b.constraints.ofLiterals != nil
}

// RestrictsClauses reports whether AllowsClause checks more than metarules, counts and single literals.
func (b *Bias) RestrictsClauses() bool {
	c := b.constraints
	return c != nil && b.Residual.PerClause && (c.ofClauses != nil || len(c.functional)+len(c.irreflexive) > 0 || len(b.Metarules) == 0)
}
