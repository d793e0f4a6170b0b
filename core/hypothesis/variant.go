package hypothesis

import "slices"

// IsVariant reports whether two clauses differ only in the order of their literals and the numbers of their variables.
func (c Clause) IsVariant(other Clause) bool {
	if c.Head != other.Head || len(c.Body) != len(other.Body) || c.VarSet().Len() != other.VarSet().Len() {
		return false
	}
	var identity renaming
	identity.extend(c.Head, other.Head)
	return identity.embeds(c.Body, other.Body)
}

// A renaming maps some variables one to one.
type renaming struct {
	to            [MaxVars]Var
	domain, image VarSet
}

func (r *renaming) extend(from, to Literal) bool {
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

func (r *renaming) embeds(literals, into []Literal) bool {
	return len(literals) == 0 || slices.ContainsFunc(into, func(target Literal) bool {
		extended := *r
		return extended.extend(literals[0], target) && extended.embeds(literals[1:], into)
	})
}
