package bias

import (
	"errors"
	"slices"

	"poppi/core/hypothesis"
	"poppi/ground"
)

// checker decides whether some rules have a model once a numbered hypothesis is given as facts.
type checker struct {
	rules []ground.Rule
	// variables and clauses are the numbers that the rules tell apart.
	variables, clauses numberSet
	writer             *factWriter
	template           *ground.Template // made at the first check
	inventions         int              // that the template knows of
}

func (r *reader) newChecker(static, dynamic []ground.Rule) *checker {
	k := &checker{rules: slices.Concat(static, dynamic)}
	k.writer = r.newFactWriter(k.rules)
	k.variables, k.clauses = r.constraints.namedNumbers(k.rules)
	return k
}

// numbering maps a clause's variables to the numbers that the rules see.
type numbering [hypothesis.MaxVars]hypothesis.Var

// someNumbering tries the ways to number a clause's non-head variables below stop, until accept is satisfied.
func (k *checker) someNumbering(clause hypothesis.Clause, stop int, accept func(*numbering) bool) bool {
	var numbers numbering
	var free []hypothesis.Var
	arity, used := int(clause.Head.Arity), clause.VarSet()
	for v := range hypothesis.Var(hypothesis.MaxVars) {
		if numbers[v] = v; int(v) >= arity && used.Has(v) {
			free = append(free, v)
		}
	}
	return someAssignment(len(free), arity, max(stop, arity+len(free)), k.variables, func(assigned []int) bool {
		for i, v := range free {
			numbers[v] = hypothesis.Var(assigned[i])
		}
		return accept(&numbers)
	})
}

// accepts checks a program, whose clause i has the number clauseNumbers[i] and the variables numberings[i].
func (k *checker) accepts(b *Bias, program hypothesis.Program, clauseNumbers []int, numberings []numbering) (bool, error) {
	c, w := b.constraints, k.writer
	w.Bias = b
	if c.interrupted != nil && c.interrupted() {
		return false, ground.ErrInterrupted
	}
	if inventions := program.Inventions(); k.template == nil || inventions > k.inventions {
		k.inventions, w.facts = max(inventions, b.usualInventions()), nil
		w.addStatic(k.inventions)
		var err error
		if k.template, err = ground.Prepare(c.input(k.rules, w.facts), hypothesisVocabulary); err != nil {
			return false, err
		}
	}
	w.facts = w.facts[:0]
	for i, clause := range program {
		w.addClause(clause, clauseNumbers[i], &numberings[i])
	}
	w.addPredicates(program)
	instance, err := k.template.With(w.facts)
	if err != nil {
		return false, err
	}
	return instance.HasModel()
}

// acceptsClause reports whether some numbering of a clause's variables below stop satisfies the rules.
func (k *checker) acceptsClause(b *Bias, clause hypothesis.Clause, stop int) (accepted bool, err error) {
	k.someNumbering(clause, stop, func(numbers *numbering) bool {
		accepted, err = k.accepts(b, hypothesis.Program{clause}, []int{0}, []numbering{*numbers})
		return accepted || err != nil
	})
	return accepted, err
}

// acceptsProgram reports whether some numbering of the clauses and of their variables satisfies the rules.
func (k *checker) acceptsProgram(b *Bias, program hypothesis.Program) (accepted bool, err error) {
	numberings := make([]numbering, len(program))
	ofClauses := b.constraints.ofClauses
	var isSettled func(from int) bool
	isSettled = func(from int) bool {
		if from == len(program) {
			return someAssignment(len(program), 0, len(program), k.clauses, func(clauseNumbers []int) bool {
				accepted, err = k.accepts(b, program, clauseNumbers, numberings)
				return accepted || err != nil
			})
		}
		return k.someNumbering(program[from], 0, func(numbers *numbering) bool {
			numberings[from] = *numbers
			if ofClauses != nil && ofClauses.variables != 0 {
				var fits bool
				if fits, err = ofClauses.accepts(b, program[from:from+1], []int{0}, numberings[from:from+1]); !fits {
					return err != nil
				}
			}
			return isSettled(from + 1)
		})
	}
	isSettled(0)
	return accepted, err
}

// completed reports whether a check ran to its end, and records why not.
func (c *constraints) completed(err error) bool {
	if err != nil && !errors.Is(err, ground.ErrInterrupted) && c.failure == nil {
		c.failure = append(c.failure, describe(err))
	}
	return err == nil
}
