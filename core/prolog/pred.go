package prolog

// Origin says where a predicate's definition comes from.
type Origin uint8

// The origins of a predicate.
const (
	Undefined   Origin = iota
	User               // clauses or a declaration in a consulted file, asserted clauses, or SetRules
	Library            // written in Prolog, and replaceable by the program
	Builtin            // part of the engine
	Unsupported        // SWI-Prolog has it and this engine does not
)

type predKind uint8

const (
	kindUnlinked predKind = iota // not defined here; a parent module may define it
	kindClauses
	kindTabled
	kindBuiltin
)

// A Pred is the stable handle of a name and an arity, whether or not it is defined.
type Pred struct {
	target  *Pred // what a call runs: the predicate itself, or the one it inherits
	clauses *clauseSet
	builtin builtin
	kind    predKind
	arity   int
	functor functor
	number  int
	module  *module
	machine *Machine

	dynamic, multifile, tabled bool
	overlaid                   bool
	file                       uint16 // that defines it
	mode                       tableMode
	tables                     map[Term]*table
	tableTraits                *Traits
	absence                    Term // once a call has found no definition: the note for the error
}

// A module is a name space for predicates. What it does not define it inherits from its parent.
type module struct {
	name   Term
	parent *module
	preds  map[functor]*Pred
}

func (m *Machine) newModule(name Term, parent *module) *module {
	created := &module{name: name, parent: parent, preds: map[functor]*Pred{}}
	m.modules[name] = created
	return created
}

// moduleNamed maps the modules of SWI-Prolog's libraries to the library, and a program's own to user.
func (m *Machine) moduleNamed(name Term) *module {
	if found := m.modules[name]; found != nil {
		return found
	}
	if hasWord(libraryNames, m.atomName(name)) {
		return m.library
	}
	return m.user
}

func (m *Machine) systemPred(name string, arity int) *Pred {
	return m.predIn(m.system, m.functor(m.atom(name), arity))
}

// unqualify strips Module: prefixes from a term.
func (m *Machine) unqualify(t Term, in *module) (Term, *module) {
	for t = m.deref(t); m.is(t, functorModule) && m.arg(t, 0).isAtom(); t = m.arg(t, 1) {
		in = m.moduleNamed(m.arg(t, 0))
		m.charge(1)
	}
	return t, in
}

func (m *Machine) predIn(in *module, f functor) *Pred {
	entry := &m.functors[f]
	if in == m.user && entry.user != nil {
		return entry.user
	}
	if in == m.system && entry.system != nil {
		return entry.system
	}
	p := in.preds[f]
	if p == nil {
		p = &Pred{functor: f, arity: int(entry.arity), number: len(m.preds), module: in, machine: m}
		p.target = p
		m.preds = append(m.preds, p)
		m.symbolBytes += 2 * atomOverhead
		switch in {
		case m.user:
			entry.user = p
		case m.system:
			entry.system = p
		default:
			in.preds[f] = p
		}
	}
	return p
}

// definition returns the predicate that a call to p runs, or nil.
func (m *Machine) definition(p *Pred) *Pred {
	if p.target.kind != kindUnlinked {
		return p.target
	}
	switch {
	case p.module == m.system:
		m.defineFromLibrary(p)
		if p.kind == kindUnlinked {
			return nil
		}
		return p
	case p.module == m.library && m.isHidden(p):
		return nil
	}
	inherited := m.predIn(p.module.parent, p.functor)
	found := m.definition(inherited)
	if found != nil && p.module.parent != m.user { // a link past user would miss a later definition there
		p.target = found
	}
	return found
}

// define makes p a predicate with clauses of its own.
func (m *Machine) define(p *Pred) {
	if p.clauses == nil {
		p.clauses = newClauseSet(p.arity)
	}
	p.target, p.kind = p, kindClauses
	if p.tabled {
		p.kind = kindTabled
	}
}

func (m *Machine) undefine(p *Pred) { p.target, p.kind, p.clauses = p, kindUnlinked, nil }

// Pred returns the handle of name/arity.
func (m *Machine) Pred(name string, arity int) *Pred {
	return m.predIn(m.user, m.functor(m.atom(name), arity))
}

// PredOf returns the predicate that a goal calls, or nil if the goal is not an atom or a compound.
func (m *Machine) PredOf(goal Term) *Pred {
	if !goal.isCallable() {
		return nil
	}
	return m.predIn(m.user, m.functorOf(goal))
}

// UserPreds returns the predicates that the program defines, in order of first mention.
func (m *Machine) UserPreds() []*Pred { return m.definedIn(m.user) }

// Neighbours returns the predicates that p's module defines, in order of first mention.
func (p *Pred) Neighbours() []*Pred { return p.machine.definedIn(p.module) }

func (m *Machine) definedIn(in *module) []*Pred {
	var defined []*Pred
	for _, p := range m.preds {
		if p.module == in && p.clauses != nil {
			defined = append(defined, p)
		}
	}
	return defined
}

// Name returns the predicate's name, unquoted.
func (p *Pred) Name() string { return p.machine.functorName(p.functor) }

// Arity returns the number of arguments.
func (p *Pred) Arity() int { return p.arity }

// String returns the predicate indicator, such as append/3.
func (p *Pred) String() string { return indicatorText(QuoteAtom(p.Name()), p.arity) }

// Origin says what a call to p would run now.
func (p *Pred) Origin() Origin {
	switch found := p.machine.definition(p); {
	case found == nil && onlySWIHas(p.Name(), p.arity):
		return Unsupported
	case found == nil:
		return Undefined
	case found.module != p.machine.system:
		return User
	case found.kind == kindBuiltin || p.IsProtected():
		return Builtin
	}
	return Library
}

// IsProtected reports whether SWI-Prolog refuses clauses for p, as it does for the ISO built-ins.
func (p *Pred) IsProtected() bool { return hasIndicator(protectedPreds, p.Name(), p.arity) }

// NumClauses returns how many clauses the program has for p.
func (p *Pred) NumClauses() int {
	if p.clauses == nil {
		return 0
	}
	return p.clauses.live
}

// ClausePosition returns where clause i starts. The file is empty if the clause was not read from one.
func (p *Pred) ClausePosition(i int) (file string, line, column int) {
	if i < 0 || i >= p.NumClauses() {
		return "", 0, 0
	}
	at := p.packed().positions[i]
	return p.machine.files[at.file], int(at.line), int(at.column)
}

// Facts returns the arguments of p's clauses, one after another, if p is static and its answers are those ground facts.
// The caller must not change them.
func (p *Pred) Facts() (rows []Term, ok bool) {
	if p.clauses == nil || p.dynamic || p.clauses.entries != nil || p.mode.argument > 0 {
		return nil, false
	}
	return p.packed().rows, true
}

// Clause returns clause i, which must be below NumClauses. The body of a fact is true.
func (p *Pred) Clause(i int) (head, body Term) {
	m, set := p.machine, p.packed()
	head, body = m.Compound(p.Name(), set.row(int32(i))...), m.bodyOf(set, int32(i))
	m.keep()
	return head, body
}
