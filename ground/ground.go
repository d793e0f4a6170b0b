package ground

import (
	"cmp"
	"fmt"
)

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
	Atoms   int // ground atoms, and a third of the new terms; 2 million
	Rules   int // ground rules, and an eighth of their literals; 4 million
	Nesting int // depth of a ground term; 100, and at most 1,000
	Work    int // steps of joining; 500 million
}

const (
	pollInterval = 1 << 12
	// maxSyntax bounds the terms and literals that pools and #const expand a program's rules to.
	maxSyntax = 1 << 20
	// shownName wraps the terms of #show. No source can spell it.
	shownName = "#show"
)

type grounder struct {
	program    *Program
	symbols    *Symbols
	limits     Limits
	constants  map[string]*Term
	predicates []*predicate
	rules      []*rule
	// onlyOpenFacts is set once a template has ground its fixed part.
	onlyOpenFacts bool

	at        Position // of the rule at hand
	surveying bool     // atoms are derived, but no rules are made
	binding   []Symbol // by slot
	body      []Literal

	scratch      []Symbol
	operands     []Literal
	disjunctions map[uint32]disjunction

	work, nextPoll, syntax, literals, symbolsAtStart int
}

// Ground checks that the rules are safe and instantiates them. The error is an [*Error] or [ErrInterrupted].
func Ground(input Input) (program *Program, err error) {
	defer catch(&err)
	g := newGrounder(input)
	g.load(input)
	for _, stratum := range g.stratify() {
		g.groundStratum(stratum)
	}
	for _, p := range g.predicates {
		p.indexes = nil
	}
	return g.program, nil
}

// load adds the facts and compiles the rules.
func (g *grounder) load(input Input) {
	for _, source := range input.Sources {
		g.readDirectives(source)
	}
	for _, fact := range input.Facts {
		g.addFact(fact)
	}
	for _, source := range input.Sources {
		for i := range source.Rules {
			g.compileRule(&source.Rules[i])
		}
		for _, shown := range source.ShownTerms {
			shown.Head = &Term{Position: shown.Position, Kind: FunctionTerm, Name: shownName, Args: []Term{*shown.Head}}
			g.compileRule(&shown)
		}
	}
	g.checkRecursion()
}

func newGrounder(input Input) *grounder {
	symbols := input.Symbols
	if symbols == nil {
		symbols = NewSymbols()
	}
	return &grounder{
		program: &Program{
			Symbols:     symbols,
			atoms:       []atomInfo{Never: {position: -1}},
			predicates:  map[predicateKey]*predicate{},
			interrupted: input.Interrupted,
		},
		symbols: symbols,
		limits: Limits{
			Atoms:   min(cmp.Or(input.Limits.Atoms, 2_000_000), int(unknownLiteral.atom())/4),
			Rules:   cmp.Or(input.Limits.Rules, 4_000_000),
			Nesting: min(cmp.Or(input.Limits.Nesting, 100), 1000),
			Work:    cmp.Or(input.Limits.Work, 500_000_000),
		},
		constants:      map[string]*Term{},
		disjunctions:   map[uint32]disjunction{},
		symbolsAtStart: len(symbols.entries),
	}
}

func (g *grounder) readDirectives(source *Source) {
	for i := range source.Constants {
		constant := &source.Constants[i]
		if g.constants[constant.Name] != nil {
			fail(constant.Value.Position, "#const %s is defined twice: remove one", constant.Name)
		}
		g.constants[constant.Name] = &constant.Value
	}
	g.program.shown = append(g.program.shown, source.Shown...)
	g.program.hidesAtoms = g.program.hidesAtoms || source.HidesAtoms
}

func (g *grounder) predicateFor(name string, arity int) *predicate {
	return g.predicateByKey(predicateKey{g.symbols.name(name), int32(arity)})
}

func (g *grounder) predicateByKey(key predicateKey) *predicate {
	p := g.program.predicates[key]
	if p == nil {
		p = &predicate{Signature: Signature{g.symbols.names[key.name], int(key.arity)}, number: int32(len(g.predicates))}
		g.program.predicates[key] = p
		g.predicates = append(g.predicates, p)
	}
	return p
}

func (g *grounder) addFact(symbol Symbol) {
	if symbol <= noSymbol || int(symbol) >= len(g.symbols.entries) || g.symbols.Kind(symbol) != FunctionSymbol {
		fail(g.at, "a fact must be a function symbol from Input.Symbols")
	}
	entry := &g.symbols.entries[symbol]
	p := g.predicateByKey(predicateKey{entry.value, entry.arity})
	if g.onlyOpenFacts && !p.isOpen {
		fail(g.at, "%s/%d is not one of the template's open predicates", p.Name, p.Arity)
	}
	atom := g.derive(p, symbol)
	g.program.atoms[atom].isFact = true
}

// derive returns the atom for a symbol, and adds it to its predicate if it is new.
func (g *grounder) derive(p *predicate, symbol Symbol) Atom {
	program := g.program
	if atom := program.Lookup(symbol); atom != Never {
		return atom
	}
	if missing := int(symbol) + 1 - len(program.bySymbol); missing > 0 {
		program.bySymbol = roomFor(program.bySymbol, missing)
		program.bySymbol = program.bySymbol[:cap(program.bySymbol)]
	}
	atom := g.addAtom(atomInfo{symbol: symbol, position: int32(len(p.atoms)), line: int32(g.at.Line), column: int32(g.at.Column)})
	program.bySymbol[symbol] = atom
	p.atoms = append(roomFor(p.atoms, 1), atom)
	return atom
}

func (g *grounder) addAtom(info atomInfo) Atom {
	if len(g.program.atoms) > g.limits.Atoms {
		g.exceed("Atoms", g.limits.Atoms, "ground atoms")
	}
	g.program.atoms = append(roomFor(g.program.atoms, 1), info)
	return Atom(len(g.program.atoms) - 1)
}

func (g *grounder) addRule(head Atom, isChoice bool, body ...Literal) {
	program := g.program
	if len(program.rules) >= g.limits.Rules {
		g.exceed("Rules", g.limits.Rules, "ground rules")
	}
	g.countLiterals(len(body))
	start := len(program.bodies)
	program.bodies = append(roomFor(program.bodies, len(body)), body...)
	program.rules = append(roomFor(program.rules, 1), groundRule{head, isChoice, int32(start), int32(len(program.bodies))})
}

func (g *grounder) countLiterals(count int) {
	if g.literals += count; g.literals/8 > g.limits.Rules {
		g.exceed("Rules", 8*g.limits.Rules, "literals in ground rules")
	}
}

func (g *grounder) spend(steps int) {
	if g.work += steps; g.work >= g.nextPoll {
		g.poll()
	}
}

func (g *grounder) spendOnSyntax(items int) {
	g.spend(items)
	if g.syntax += items; g.syntax > maxSyntax {
		fail(g.at, "with their pools (;) multiplied out, the rules up to here have more than %d terms: list the values as facts and join them", maxSyntax)
	}
}

func (g *grounder) poll() {
	g.nextPoll = min(g.work+pollInterval, g.limits.Work)
	if g.work > g.limits.Work {
		g.exceed("Work", g.limits.Work, "steps of work")
	}
	if len(g.symbols.entries)-g.symbolsAtStart > 3*g.limits.Atoms {
		g.exceed("Atoms", 3*g.limits.Atoms, "ground terms")
	}
	if g.program.isInterrupted() {
		panic(abort{ErrInterrupted})
	}
}

func (g *grounder) exceed(limit string, value int, unit string) {
	message := fmt.Sprintf("grounding this rule passes the limit of %d %s: bound its variables more tightly", value, unit)
	panic(abort{&Error{Position: g.at, Message: message, Limit: limit}})
}
