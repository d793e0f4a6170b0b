package ground

import "errors"

var errPending = errors.New("ground: not implemented yet")

// Parse reads a program. file names it in positions. The error is an [*Error].
func Parse(file, text string) (*Source, error) { return nil, errPending }

// Input is what [Ground] works on.
type Input struct {
	Sources []*Source
	// Facts are further facts, built with Symbols.
	Facts []Symbol
	// Symbols is the table to intern in; nil means a new one. Programs may share a table.
	Symbols *Symbols
	Limits  Limits
	// Interrupted, if set, is polled while grounding and between SAT calls.
	Interrupted func() bool
}

// Limits stop a program that would ground for ever. Zero means the default.
type Limits struct {
	Atoms   int // ground atoms; 2 million
	Rules   int // ground rules; 4 million
	Nesting int // depth of a ground term; 100
	Work    int // steps of joining; 500 million
}

// Ground checks that the rules are safe and instantiates them. The error is an [*Error] or [ErrInterrupted].
func Ground(input Input) (*Program, error) { return nil, errPending }

// Atom is the handle of a ground atom in one [Program].
type Atom int32

// Never stands for every atom that no rule can derive. It is false in every model, and may be used like any other.
const Never Atom = 0

// Literal says that an atom is true or that it is false.
type Literal int32

// True returns the literal "a".
func (a Atom) True() Literal { return Literal(a << 1) }

// False returns the literal "not a".
func (a Atom) False() Literal { return Literal(a<<1 | 1) }

// Not returns the opposite literal.
func (l Literal) Not() Literal { return l ^ 1 }

// Program is a ground program.
type Program struct{ Symbols *Symbols }

// Lookup returns the handle of an atom, or [Never] if no rule can derive it.
func (p *Program) Lookup(symbol Symbol) Atom { return Never }

// Atoms returns the atoms of a predicate that may be true, in the order they were derived. The caller must not change them.
func (p *Program) Atoms(name string, arity int) []Atom { return nil }

// Symbol returns the term that an atom stands for.
func (p *Program) Symbol(atom Atom) Symbol { return 0 }

// IsFact reports whether grounding alone showed the atom to be true.
func (p *Program) IsFact(atom Atom) bool { return false }

// NewSolver starts a search among the stable models in which the fixed
// literals hold. The translation to SAT is made once and shared by all solvers.
func (p *Program) NewSolver(fixed ...Literal) *Solver { return &Solver{} }

// Solver yields stable models one at a time. Constraints may be appended at any time; they only remove models.
type Solver struct{}

// Project makes Next yield one model for each assignment to the given atoms. Call it before Next.
func (s *Solver) Project(atoms []Atom) {}

// Next finds a model that differs from all before it, and reports whether there is one.
func (s *Solver) Next() (bool, error) { return false, errPending }

// Holds reports whether an atom is true in the model that Next last found. Appending constraints does not change the answer.
func (s *Solver) Holds(atom Atom) bool { return false }

// Shown returns what the #show directives select from that model, in the order of terms.
func (s *Solver) Shown() []Symbol { return nil }

// Forbid appends the constraint ":- literals.": they may not all hold. Repeats, facts and Never are fine.
func (s *Solver) Forbid(literals ...Literal) {}

// AtLeast appends the constraint that at least bound of the distinct literals hold.
func (s *Solver) AtLeast(bound int, literals ...Literal) {}

// AtMost appends the constraint that at most bound of the distinct literals hold.
func (s *Solver) AtMost(bound int, literals ...Literal) {}

// All returns a literal, for this solver's constraints only, that holds exactly when all the given ones do.
func (s *Solver) All(literals ...Literal) Literal { return 0 }

// Any returns a literal, for this solver's constraints only, that holds exactly when one of the given ones does.
func (s *Solver) Any(literals ...Literal) Literal { return 0 }
