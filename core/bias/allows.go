package bias

import (
	"slices"

	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
)

// The Allows methods check the file's constraints, not the bounds, types and directions, which shape the search itself.
// A check that is interrupted or fails answers false; Failure tells of the second kind.

// maxVerdicts bounds each cache; a full one starts again.
const maxVerdicts = 1 << 17

// AllowsLiteral is false only if no numbering of the non-head variables lets literal stand in a clause with this head.
// What it, TypeCounts and LiteralCounts do not capture exactly is declared in Residual.
func (b *Bias) AllowsLiteral(head, literal hypothesis.Literal) bool {
	c := b.constraints
	if c == nil || c.ofLiterals == nil {
		return true
	}
	key := [2]hypothesis.Literal{head, literal}
	if allowed, known := c.literalVerdicts[key]; known {
		return allowed
	}
	allowed, err := c.ofLiterals.acceptsClause(b, hypothesis.Clause{Head: head, Body: []hypothesis.Literal{literal}}, b.MaxVars)
	if c.completed(err) {
		remember(&c.literalVerdicts, key, allowed)
	}
	return allowed
}

func remember[Key comparable](cache *map[Key]bool, key Key, verdict bool) {
	if *cache == nil || len(*cache) >= maxVerdicts {
		*cache = map[Key]bool{}
	}
	(*cache)[key] = verdict
}

// AllowsClause reports whether some numbering of the non-head variables satisfies every constraint that is about one
// clause: counts, functional, irreflexive, bad_body and metarules too. It ignores constraints that span clauses.
func (b *Bias) AllowsClause(clause hypothesis.Clause) bool {
	if !b.meetsCounts(clause) || !b.matchesMetarule(clause, true) {
		return false
	}
	c := b.constraints
	if c == nil {
		return true
	}
	if !b.meetsProperties(clause) || slices.ContainsFunc(clause.Body, func(literal hypothesis.Literal) bool { return !b.AllowsLiteral(clause.Head, literal) }) {
		return false
	}
	if c.ofClauses == nil || c.literalsSuffice && !c.ofClauses.variables.hasBetween(int(clause.Head.Arity), b.MaxVars) {
		return true
	}
	c.key = appendLiteral(c.key[:0], &clause.Head)
	for i := range clause.Body {
		c.key = appendLiteral(c.key, &clause.Body[i])
	}
	if allowed, known := c.clauseVerdicts[string(c.key)]; known {
		return allowed
	}
	allowed, err := c.ofClauses.acceptsClause(b, clause, 0)
	if c.completed(err) {
		remember(&c.clauseVerdicts, string(c.key), allowed)
	}
	return allowed
}

func appendLiteral(key []byte, literal *hypothesis.Literal) []byte {
	key = append(key, byte(literal.Pred), byte(literal.Pred>>8), literal.Arity)
	for _, v := range literal.Vars() {
		key = append(key, byte(v))
	}
	return key
}

// AllowsProgram reports whether some numbering of the clauses and variables satisfies every constraint in the file.
func (b *Bias) AllowsProgram(program hypothesis.Program) bool {
	for _, clause := range program {
		if !b.AllowsClause(clause) {
			return false
		}
	}
	c := b.constraints
	if c == nil || c.ofPrograms == nil {
		return true
	}
	allowed, err := c.ofPrograms.acceptsProgram(b, program)
	return c.completed(err) && allowed
}

// Failure returns an error if an Allows method could not finish because a rule passed a limit of the grounder.
// The hypothesis at hand was then rejected unchecked, so the search proves nothing.
func (b *Bias) Failure() diagnostic.List {
	if b.constraints == nil {
		return nil
	}
	return b.constraints.failure
}

func (b *Bias) meetsCounts(clause hypothesis.Clause) bool {
	for _, count := range b.LiteralCounts {
		if clause.Calls(count.Pred) > count.Max {
			return false
		}
	}
	for _, count := range b.TypeCounts {
		vars := b.varsOfType(clause.Head, count.Type)
		for _, literal := range clause.Body {
			vars |= b.varsOfType(literal, count.Type)
		}
		if vars.Len() < count.Min || vars.Len() > count.Max {
			return false
		}
	}
	return true
}

func (b *Bias) varsOfType(literal hypothesis.Literal, wanted Type) (vars hypothesis.VarSet) {
	for position, t := range b.typesOf(literal.Pred) {
		if t == wanted {
			vars |= 1 << literal.Args[position]
		}
	}
	return vars
}

// meetsProperties checks functional and irreflexive.
func (b *Bias) meetsProperties(clause hypothesis.Clause) bool {
	c := b.constraints
	for i := range clause.Body {
		for j := range i {
			first, second := &clause.Body[i], &clause.Body[j]
			if first.Pred != second.Pred || *first == *second {
				continue
			}
			if slices.Contains(c.functional, first.Pred) && sameInputs(&b.Preds[first.Pred], first, second) {
				return false
			}
			if first.Args[0] == second.Args[1] && first.Args[1] == second.Args[0] && slices.Contains(c.irreflexive, first.Pred) {
				return false
			}
		}
	}
	return true
}

func sameInputs(pred *Pred, first, second *hypothesis.Literal) bool {
	for position := range pred.Arity {
		if pred.isInput(position) && first.Args[position] != second.Args[position] {
			return false
		}
	}
	return true
}
