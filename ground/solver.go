package ground

import "slices"

// Solver yields stable models one at a time. Constraints may be appended at any time; they only remove models.
type Solver struct {
	program     *Program
	translation *translation
	appended    clauseList
	projection  []Atom
	variables   int // in use, those of All and Any included
	reserved    int // known to sat

	sat   *sat // nil until Next needs one
	model sat  // as it stood at the last stable model
	// unblocked is set while the last model has yet to be ruled out.
	unblocked bool
	err       error

	founded []bool
	waiting []int32
	scratch []Literal
}

// NewSolver starts a search among the stable models in which the fixed
// literals hold. The translation to SAT is made once and shared by all solvers.
func (p *Program) NewSolver(fixed ...Literal) *Solver {
	if p.translation == nil {
		p.translation = translate(p)
	}
	s := &Solver{program: p, translation: p.translation, projection: p.translation.guessed, variables: p.translation.variables}
	for _, literal := range fixed {
		s.AtLeast(1, literal)
	}
	return s
}

// Project makes Next yield one model for each assignment to the given atoms. Call it before Next.
func (s *Solver) Project(atoms []Atom) { s.projection = slices.Clone(atoms) }

// Next finds a model that differs from all before it, and reports whether there is one.
// After [ErrInterrupted] it may be called again.
func (s *Solver) Next() (bool, error) {
	s.blockModel()
	for s.err == nil {
		if s.program.isInterrupted() {
			return false, ErrInterrupted
		}
		if s.sat == nil {
			s.reserved = s.variables + (s.variables - s.translation.variables)
			s.sat = newSAT(s.reserved, &s.translation.clauses, &s.program.cardinalities, &s.appended)
		}
		var found bool
		if found, s.err = s.sat.solve(); !found {
			break
		}
		if !s.ruleOutUnfounded() {
			s.model = sat{forced: s.sat.forced, number: s.sat.number, model: s.sat.model}
			s.unblocked = true
			return true, nil
		}
	}
	return false, s.err
}

func (s *Solver) blockModel() {
	if !s.unblocked {
		return
	}
	s.unblocked = false
	s.scratch = s.scratch[:0]
	for _, atom := range s.projection {
		switch {
		case s.model.number[atom] == 0:
		case s.Holds(atom):
			s.scratch = append(s.scratch, atom.False())
		default:
			s.scratch = append(s.scratch, atom.True())
		}
	}
	s.AtLeast(1, s.scratch...)
}

// Holds reports whether an atom is true in the model that Next last found.
// Appending constraints does not change the answer.
func (s *Solver) Holds(atom Atom) bool {
	return int(atom) < len(s.model.number) && s.model.holds(atom.True())
}

// Shown returns what the #show directives select from that model, in the order of terms.
func (s *Solver) Shown() []Symbol {
	p := s.program
	var shown []Symbol
	for _, predicate := range p.predicates {
		if p.hidesAtoms && predicate.Name != shownName && !slices.Contains(p.shown, predicate.Signature) {
			continue
		}
		for _, atom := range predicate.atoms {
			switch {
			case !s.Holds(atom):
			case predicate.Name == shownName:
				shown = append(shown, p.Symbols.Args(p.Symbol(atom))[0])
			default:
				shown = append(shown, p.Symbol(atom))
			}
		}
	}
	slices.SortFunc(shown, p.Symbols.Compare)
	return slices.Compact(shown)
}

// Forbid appends the constraint ":- literals.": they may not all hold. Repeats, facts and Never are fine.
func (s *Solver) Forbid(literals ...Literal) {
	s.scratch = s.scratch[:0]
	for _, literal := range literals {
		s.scratch = append(s.scratch, literal.Not())
	}
	s.AtLeast(1, s.scratch...)
}

// AtLeast appends the constraint that at least bound of the distinct literals hold.
func (s *Solver) AtLeast(bound int, literals ...Literal) {
	if !s.appended.add(bound, literals) {
		return
	}
	bound, literals = s.appended.at(len(s.appended.clauses) - 1)
	if s.sat != nil {
		s.sat.append(bound, literals)
	}
	// A plain clause that the solver's own units satisfy is not worth replaying.
	if bound == 1 && s.sat != nil && s.sat.forced != nil && slices.ContainsFunc(literals, func(l Literal) bool { return s.sat.forced[l] }) {
		s.appended.dropLast()
	}
}

// AtMost appends the constraint that at most bound of the distinct literals hold.
func (s *Solver) AtMost(bound int, literals ...Literal) {
	negated := opposites(literals)
	slices.Sort(negated)
	negated = slices.Compact(negated)
	s.AtLeast(len(negated)-bound, negated...)
}

// All returns a literal, for this solver's constraints only, that holds exactly when all the given ones do.
func (s *Solver) All(literals ...Literal) Literal {
	switch {
	case len(literals) == 0:
		return trueLiteral
	case len(literals) == 1:
		return literals[0]
	case slices.Contains(literals, falseLiteral):
		return falseLiteral
	}
	all := Atom(s.variables).True()
	if s.variables++; s.variables > s.reserved {
		s.sat = nil // Next rebuilds it, with as many again in reserve
	}
	s.AtLeast(1, append(opposites(literals), all)...)
	for _, literal := range literals {
		s.AtLeast(1, all.Not(), literal)
	}
	return all
}

// Any returns a literal, for this solver's constraints only, that holds exactly when one of the given ones does.
func (s *Solver) Any(literals ...Literal) Literal {
	return s.All(opposites(literals)...).Not()
}
