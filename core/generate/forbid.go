package generate

import (
	"slices"

	"poppi/core/hypothesis"
	"poppi/ground"
)

// Pattern describes a clause. The zero Pattern describes every clause.
type Pattern struct {
	// Has, unless its body is empty, gives the clause's head and some of its body, up to the names of variables.
	Has hypothesis.Clause
	// Whole says that the clause has no other literal.
	Whole bool
	// The clause defines none of NotDefines, calls none of NotCalls, and calls none of NotCallsTwice twice.
	NotDefines, NotCalls, NotCallsTwice []hypothesis.Pred
}

// maxInstances bounds the ground constraints of one call to Forbid. The solver finds the others if they matter.
const maxInstances = 64

// Forbid appends the constraint that no hypothesis has clause i fit patterns[i] for every i. It is ground as given,
// and for as many renamings of the variables and clauses as are cheap.
func (g *Generator) Forbid(patterns []Pattern) {
	g.forbidInPlace(patterns)
	hasLiterals := func(p Pattern) bool { return len(p.Has.Body) > 0 }
	only := slices.IndexFunc(patterns, hasLiterals)
	if only < 0 || slices.ContainsFunc(patterns[only+1:], hasLiterals) {
		return
	}
	for other := range patterns {
		if other != only {
			moved := slices.Clone(patterns)
			moved[only], moved[other] = moved[other], moved[only]
			g.forbidInPlace(moved)
		}
	}
}

func (g *Generator) forbidInPlace(patterns []Pattern) {
	var common []ground.Literal
	renamings := make([][][]ground.Literal, 0, len(patterns))
	for i, pattern := range patterns {
		atoms := &g.clauses[i]
		common = appendDenials(common, atoms.defines, pattern.NotDefines)
		common = appendDenials(common, atoms.calls, pattern.NotCalls)
		common = appendDenials(common, atoms.callsTwice, pattern.NotCallsTwice)
		if len(pattern.Has.Body) == 0 {
			continue
		}
		common = append(common, atoms.asHead[pattern.Has.Head].True())
		if pattern.Whole {
			common = append(common, atoms.bodySize[len(pattern.Has.Body)].True())
		}
		renamings = append(renamings, g.groundBodies(atoms, pattern))
	}
	budget := maxInstances
	var combine func(literals []ground.Literal, rest [][][]ground.Literal)
	combine = func(literals []ground.Literal, rest [][][]ground.Literal) {
		if len(rest) == 0 {
			g.solver.Forbid(literals...)
			budget--
			return
		}
		for _, body := range rest[0] {
			if budget > 0 {
				combine(append(literals, body...), rest[1:])
			}
		}
	}
	combine(common, renamings)
}

func appendDenials(literals []ground.Literal, atoms map[hypothesis.Pred][]ground.Atom, preds []hypothesis.Pred) []ground.Literal {
	for _, pred := range preds {
		for _, atom := range atoms[pred] {
			literals = append(literals, atom.False())
		}
	}
	return literals
}

// groundBodies returns the atoms of a pattern's body as it is given, and then under other numberings.
func (g *Generator) groundBodies(atoms *clauseAtoms, pattern Pattern) (bodies [][]ground.Literal) {
	add := func(clause hypothesis.Clause) {
		body := make([]ground.Literal, len(clause.Body))
		for i, literal := range clause.Body {
			body[i] = atoms.inBody[literal].True()
		}
		slices.Sort(body)
		if !slices.ContainsFunc(bodies, func(other []ground.Literal) bool { return slices.Equal(other, body) }) {
			bodies = append(bodies, body)
		}
	}
	add(pattern.Has)
	arity, count, stop := int(pattern.Has.Head.Arity), bodyOnlyVars(pattern.Has).Len(), g.maxVars
	if pattern.Whole {
		stop = arity + count // a clause's numbers have no gap
	}
	tries := 0
	for numbers := range arrangements(count, arity, stop) {
		if tries++; tries > maxInstances {
			break
		}
		add(renamed(pattern.Has, numbers))
	}
	return bodies
}
