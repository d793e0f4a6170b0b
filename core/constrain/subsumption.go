package constrain

import (
	"slices"

	"poppi/core/hypothesis"
)

// MostGeneral returns the clauses of a program that no other one subsumes. In logic they entail all that it does.
func MostGeneral(program hypothesis.Program) (general hypothesis.Program) {
	for _, next := range program {
		if !slices.ContainsFunc(general, func(kept hypothesis.Clause) bool { return subsumes(kept, next, nil) }) {
			general = append(slices.DeleteFunc(general, func(kept hypothesis.Clause) bool { return subsumes(next, kept, nil) }), next)
		}
	}
	return general
}

// A substitution maps some variables to variables, perhaps several to one.
type substitution struct {
	to     [hypothesis.MaxVars]hypothesis.Var
	domain hypothesis.VarSet
}

// subsumes reports whether some substitution makes general a subset of specific. If so, and if used is not nil,
// it is told the place in specific's body of each literal of that subset.
func subsumes(general, specific hypothesis.Clause, used func(place int)) bool {
	var theta substitution
	return theta.extend(&general.Head, &specific.Head) && theta.embeds(general.Body, specific.Body, used)
}

func (s *substitution) extend(from, to *hypothesis.Literal) bool {
	if from.Pred != to.Pred || from.Arity != to.Arity {
		return false
	}
	for position, v := range from.Vars() {
		if s.domain.Has(v) && s.to[v] != to.Args[position] {
			return false
		}
		s.to[v], s.domain = to.Args[position], s.domain|1<<v
	}
	return true
}

func (s *substitution) embeds(literals, into []hypothesis.Literal, used func(place int)) bool {
	if len(literals) == 0 {
		return true
	}
	domain := s.domain
	for place := range into {
		if s.extend(&literals[0], &into[place]) && s.embeds(literals[1:], into, used) {
			if used != nil {
				used(place)
			}
			return true
		}
		s.domain = domain
	}
	return false
}
