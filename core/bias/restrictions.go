package bias

// RestrictsLiterals reports whether AllowsLiteral can be false.
func (b *Bias) RestrictsLiterals() bool {
	return b.constraints != nil && b.constraints.ofLiterals != nil
}

// RestrictsClauses reports whether AllowsClause checks more than metarules, counts and single literals.
func (b *Bias) RestrictsClauses() bool {
	c := b.constraints
	return c != nil && b.Residual.PerClause && (c.ofClauses != nil || len(c.functional)+len(c.irreflexive) > 0 || len(b.Metarules) == 0)
}
