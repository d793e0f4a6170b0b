package ground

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

// not returns the opposite literal.
func (l Literal) not() Literal { return l ^ 1 }

func (l Literal) atom() Atom       { return Atom(l >> 1) }
func (l Literal) isNegative() bool { return l&1 == 1 }

type atomInfo struct {
	symbol       Symbol // noSymbol for a hidden atom
	position     int32  // among its predicate's atoms
	line, column int32  // of the rule that first derived it
	isFact       bool
	isGuessed    bool // the guessed atoms of a stable model determine the rest
}

// groundRule is a normal rule, a choice of one atom or, with the head Never, a constraint.
type groundRule struct {
	head       Atom
	isChoice   bool
	start, end int32 // its body in Program.bodies
}

// Program is a ground program. It and its solvers are for one goroutine at a time.
type Program struct {
	// Symbols holds the program's terms.
	Symbols *Symbols

	atoms         []atomInfo
	bySymbol      []Atom
	predicates    map[predicateKey]*predicate
	rules         []groundRule
	bodies        []Literal
	cardinalities clauseList
	shown         []Signature
	hidesAtoms    bool
	interrupted   func() bool
	violated      *Position
	translation   *translation // made for the first solver
}

// Lookup returns the handle of an atom, or [Never] if no rule can derive it.
func (p *Program) Lookup(symbol Symbol) Atom {
	if int(symbol) < len(p.bySymbol) {
		return p.bySymbol[symbol]
	}
	return Never
}

// Atoms returns the atoms of a predicate that may be true, in the order they
// were derived. The caller must not change them.
func (p *Program) Atoms(name string, arity int) []Atom {
	index, known := p.Symbols.nameIndex[name]
	if found := p.predicates[predicateKey{index, int32(arity)}]; known && found != nil {
		return found.atoms
	}
	return nil
}

// Symbol returns the term that an atom stands for.
func (p *Program) Symbol(atom Atom) Symbol { return p.atoms[atom].symbol }

// IsFact reports whether grounding alone showed the atom to be true.
func (p *Program) IsFact(atom Atom) bool { return p.atoms[atom].isFact }

// Origin returns the place of the fact or rule that first derived an atom, or zeros for one of [Input.Facts].
func (p *Program) Origin(atom Atom) (line, column int) {
	return int(p.atoms[atom].line), int(p.atoms[atom].column)
}

// Size returns the number of atoms, hidden ones included, and of the rules that are left for a solver.
// With no rules left, the facts are the one stable model.
func (p *Program) Size() (atoms, rules int) {
	return len(p.atoms) - 1, len(p.rules) + len(p.cardinalities.clauses)
}

// Violated returns the place of a constraint that the facts alone break, if there is one.
func (p *Program) Violated() (Position, bool) {
	if p.violated == nil {
		return Position{}, false
	}
	return *p.violated, true
}

// HasModel reports whether there is a stable model. It starts a solver only if grounding left that open.
func (p *Program) HasModel() (bool, error) {
	if _, rules := p.Size(); rules == 0 || p.violated != nil {
		return rules == 0, nil
	}
	return p.NewSolver().Next()
}

// literal returns "atom", or trueLiteral for a fact.
func (p *Program) literal(atom Atom) Literal {
	if p.atoms[atom].isFact {
		return trueLiteral
	}
	return atom.True()
}

func (p *Program) body(rule int32) []Literal {
	return p.bodies[p.rules[rule].start:p.rules[rule].end]
}

func (p *Program) isInterrupted() bool { return p.interrupted != nil && p.interrupted() }
