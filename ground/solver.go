package ground

import "slices"

// Solver yields stable models one at a time. Constraints may be appended at any time; they only remove models.
type Solver struct {
	program     *Program
	translation *translation
	appended    clauseList // the clauses that wait for sat to start
	projection  []Atom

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
	s := &Solver{program: p, translation: p.translation, projection: p.translation.guessed}
	for _, literal := range fixed {
		s.require(literal)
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
			s.sat = newSAT(s.translation.variables, &s.translation.clauses, &s.program.cardinalities, &s.appended)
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
	s.require(s.scratch...)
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
	slices.SortFunc(shown, p.Symbols.compare)
	return slices.Compact(shown)
}

// Forbid appends the constraint ":- literals.": they may not all hold. Repeats, facts and Never are fine.
func (s *Solver) Forbid(literals ...Literal) {
	s.scratch = s.scratch[:0]
	for _, literal := range literals {
		s.scratch = append(s.scratch, literal.not())
	}
	s.require(s.scratch...)
}

// require appends the clause that one of the literals holds.
func (s *Solver) require(literals ...Literal) {
	if !s.appended.add(1, literals) || s.sat == nil {
		return
	}
	_, literals = s.appended.at(len(s.appended.clauses) - 1)
	s.sat.append(literals)
	s.appended.dropLast()
}
