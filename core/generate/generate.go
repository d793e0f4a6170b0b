// Package generate is the paper's generate stage. It grounds the ASP program in generator.lp together with the
// user's bias, reads each stable model as a hypothesis, and appends hypothesis constraints to the live solver.
package generate

import (
	"slices"

	"poppi/core/bias"
	"poppi/core/hypothesis"
	"poppi/ground"
)

// Space makes the generators for one bias.
type Space struct {
	bias        *bias.Bias
	encoding    *encoding
	interrupted func() bool
	onePart     bool
}

// NewSpace prepares to generate the hypotheses that a bias allows. interrupted may be nil.
func NewSpace(b *bias.Bias, interrupted func() bool) (*Space, error) {
	encoding, err := newEncoding(b.Source())
	return &Space{bias: b, encoding: encoding, interrupted: interrupted}, err
}

// Parts returns the space of the parts that hypotheses are unions of: lone clauses, and clauses that are linked by
// invented predicates. It may hold more than that, as a part cannot be held to constraints that span clauses.
func (s *Space) Parts() (*Space, error) {
	parts := *s
	parts.onePart = true
	var err error
	if s.bias.Residual.PerProgram {
		parts.encoding, err = newEncoding(&ground.Source{})
	}
	return &parts, err
}

// ClauseCounts returns the fewest and the most clauses that a hypothesis of this size can have.
func (s *Space) ClauseCounts(size int) (fewest, most int) {
	fewest, most = (size+s.bias.MaxBody)/(s.bias.MaxBody+1), size/2
	if s.bias.MaxClauses > 0 {
		most = min(most, s.bias.MaxClauses)
	}
	return fewest, most
}

// Generator yields the hypotheses of one size and one number of clauses.
type Generator struct {
	solver  *ground.Solver
	maxVars int
	clauses []clauseAtoms
}

// Generator grounds the generator for what hypotheses of this size and this many clauses need, and no more.
// The error is [ground.ErrInterrupted], or names a limit.
func (s *Space) Generator(size, clauses int) (*Generator, error) {
	b, reads := s.bias, s.encoding.biasReads
	maxBody, maxVars := min(b.MaxBody, size+1-2*clauses), b.MaxVars
	if !reads["vars"] && !reads["var_pos"] && !reads["var_member"] {
		maxVars = min(maxVars, b.MaxArity()+maxBody*max(0, b.MaxArity()-1))
	}
	w := &factWriter{Bias: b, symbols: ground.NewSymbols()}
	w.addBounds(size, clauses, maxBody)
	w.addIf(s.onePart, "one_part")
	w.addPreds()
	w.addInventions(clauses)
	if err := w.addTuples(maxVars); err != nil {
		return nil, err
	}
	if err := w.addMetarules(len(reads) > 0); err != nil {
		return nil, err
	}
	program, err := ground.Ground(ground.Input{Sources: s.encoding.sources, Facts: w.facts, Symbols: w.symbols, Interrupted: s.interrupted})
	if err != nil {
		return nil, err
	}
	return &Generator{solver: program.NewSolver(), maxVars: maxVars, clauses: readAtoms(program, b, clauses)}, nil
}

// Next returns a hypothesis that no constraint rules out, or nil if none is left. Its clauses stand in the order of
// their numbers. The same hypothesis may come again under another numbering.
func (g *Generator) Next() (hypothesis.Program, error) {
	if found, err := g.solver.Next(); !found {
		return nil, err
	}
	program := make(hypothesis.Program, len(g.clauses))
	var chosen []ground.Atom
	for i := range g.clauses {
		for _, head := range g.clauses[i].heads {
			if g.solver.Holds(head.atom) {
				program[i].Head, chosen = head.literal, append(chosen, head.atom)
			}
		}
		for _, body := range g.clauses[i].bodies {
			if g.solver.Holds(body.atom) {
				program[i].Body, chosen = append(program[i].Body, body.literal), append(chosen, body.atom)
			}
		}
		program[i].Body = chained(program[i].Body)
	}
	// The size is fixed, so the true literals alone tell this model from the next.
	g.solver.Project(chosen)
	return program, nil
}

// chained orders a body as most predicates want to be called: from the head's first argument, each literal with its
// own first argument bound. The tester starts from this order, so it is also how a program is usually printed.
func chained(body []hypothesis.Literal) []hypothesis.Literal {
	ordered, reached := make([]hypothesis.Literal, 0, len(body)), hypothesis.FirstVars(1)
	for len(body) > 0 {
		next := max(0, slices.IndexFunc(body, func(literal hypothesis.Literal) bool { return reached.Has(literal.Args[0]) }))
		ordered, reached = append(ordered, body[next]), reached|body[next].VarSet()
		body = slices.Delete(body, next, next+1)
	}
	return ordered
}
