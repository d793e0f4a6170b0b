// Package space defines the hypothesis space: which programs a bias allows. Every strategy answers to it.
package space

import (
	"slices"

	"poppi/core/bias"
	"poppi/core/hypothesis"
)

// MaxGroup bounds the clauses that are linked by invented predicates, when the bias does not bound the program.
const MaxGroup = 3

// Contains reports whether the program is in the space, with its literals and clauses in some order.
// The empty program is: it is the baseline of a noisy task.
func Contains(b *bias.Bias, program hypothesis.Program) bool {
	if len(program) == 0 {
		return true
	}
	for i, clause := range program {
		if !allowsClause(b, clause) || slices.ContainsFunc(program[:i], clause.IsVariant) {
			return false
		}
	}
	if !recursionHasBase(program) || !inventionsAreUsed(program) || !withinClauseBound(b, program) || !wellTyped(b, program) {
		return false
	}
	if _, ok := InferModes(b, program); !ok {
		return false
	}
	return b.AllowsProgram(program)
}

func recursionHasBase(program hypothesis.Program) bool {
	return !slices.ContainsFunc(program, func(clause hypothesis.Clause) bool { return !hasBase(program, clause.Head.Pred) })
}

func hasBase(program hypothesis.Program, pred hypothesis.Pred) bool {
	return slices.ContainsFunc(program, func(clause hypothesis.Clause) bool { return clause.Head.Pred == pred && !clause.IsRecursive() })
}

// inventionsAreUsed checks that each invented predicate has one arity, is defined, and is called by another predicate.
// Calls lead only to later inventions, so each is then reachable from a head predicate.
func inventionsAreUsed(program hypothesis.Program) bool {
	type usage struct {
		arity           uint8
		defined, called bool
	}
	usages := make([]usage, program.Inventions())
	for literal := range program.Literals() {
		if literal.Pred.IsInvented() {
			u := &usages[literal.Pred.InventedIndex()]
			if u.arity != 0 && u.arity != literal.Arity {
				return false
			}
			u.arity = literal.Arity
		}
	}
	for _, clause := range program {
		if clause.Head.Pred.IsInvented() {
			usages[clause.Head.Pred.InventedIndex()].defined = true
		}
		for _, literal := range clause.Body {
			if literal.Pred.IsInvented() && literal.Pred != clause.Head.Pred {
				usages[literal.Pred.InventedIndex()].called = true
			}
		}
	}
	return !slices.ContainsFunc(usages, func(u usage) bool { return !u.defined || !u.called })
}

func withinClauseBound(b *bias.Bias, program hypothesis.Program) bool {
	if b.MaxClauses > 0 {
		return len(program) <= b.MaxClauses
	}
	for _, group := range Groups(program) {
		size := len(group)
		if !recursionHasBase(headClauses(group)) {
			size++
		}
		if size > MaxGroup {
			return false
		}
	}
	return true
}

func headClauses(program hypothesis.Program) hypothesis.Program {
	return slices.DeleteFunc(slices.Clone(program), func(clause hypothesis.Clause) bool { return clause.Head.Pred.IsInvented() })
}

// Groups splits a program into the sets of clauses that are linked by sharing invented predicates.
func Groups(program hypothesis.Program) []hypothesis.Program {
	links := newPartition(len(program) + program.Inventions())
	for i := range program {
		for literal := range program[i : i+1].Literals() {
			if literal.Pred.IsInvented() {
				links.join(i, len(program)+literal.Pred.InventedIndex())
			}
		}
	}
	byRoot := make([]hypothesis.Program, len(links))
	for i, clause := range program {
		root := links.find(i)
		byRoot[root] = append(byRoot[root], clause)
	}
	return slices.DeleteFunc(byRoot, func(group hypothesis.Program) bool { return group == nil })
}

// A partition is a union-find forest.
type partition []int

func newPartition(size int) partition {
	p := make(partition, size)
	for i := range p {
		p[i] = i
	}
	return p
}

func (p partition) find(item int) int {
	for p[item] != item {
		p[item] = p[p[item]]
		item = p[item]
	}
	return item
}

func (p partition) join(a, b int) { p[p.find(a)] = p.find(b) }
