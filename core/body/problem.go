// Package body enumerates clause bodies one literal at a time, in the order in which they run, and lets the
// bindings of each prefix prune its extensions.
//
// Each prefix has a queue of candidate literals. Choosing one gives up those before it for good, so a set of
// literals is met in one order only. A literal that may behave differently once more of it is bound (it is not
// Logical, or was undecided) gets another turn when a new variable fills one of its arguments.
package body

import (
	"poppi/core/bias"
	"poppi/core/bitset"
	"poppi/core/hypothesis"
	"poppi/core/relation"
	"poppi/core/search"
)

// Symbol is a predicate that a body may call.
type Symbol struct {
	Pred  hypothesis.Pred
	Arity int
	// Types is nil if it takes any types.
	Types []bias.Type
	// Inputs holds the positions that must be bound before a call.
	Inputs   hypothesis.VarSet
	Relation *relation.Relation
	// Weight is the most background literals that one call unfolds to.
	Weight int
}

func (s *Symbol) typeAt(position int) bias.Type {
	if s.Types == nil {
		return bias.AnyType
	}
	return s.Types[position]
}

// declaredTypes returns the positions that a declaration gives a type.
func (s *Symbol) declaredTypes() hypothesis.VarSet {
	if s.Types == nil || s.Pred.IsInvented() {
		return 0
	}
	return hypothesis.FirstVars(s.Arity)
}

// RunsAnywhere reports whether no other literal ever has to come first.
func (s *Symbol) RunsAnywhere() bool { return s.Inputs == 0 && s.Relation.Finite }

// Need says that a body has at least Calls literals of a symbol, or one fewer if it has FewerFromVars variables.
type Need struct {
	Pred                 hypothesis.Pred
	Calls, FewerFromVars int
}

// AnyInvented is the Pred of a Need that a call of any invented predicate meets.
const AnyInvented = anyPred - 1

const anyPred = ^hypothesis.Pred(0)

// matches reports whether pred is the wanted one, which may be anyPred or AnyInvented.
func matches(wanted, pred hypothesis.Pred) bool {
	return wanted == pred || wanted == anyPred || wanted == AnyInvented && pred.IsInvented()
}

// Problem says which clauses are wanted.
type Problem struct {
	// Head gives the predicate, its types, and the inputs of a recursive call. Bound is what is bound at the start.
	Head  Symbol
	Bound hypothesis.VarSet
	// Length is the number of body literals: exactly, or from Shortest on if that is set.
	Length, Shortest int
	Symbols          []Symbol
	// Recursive asks for the clauses that call their head, instead of those that do not.
	Recursive bool
	Needs     []Need
	// MinWeight is the least sum of the literals' weights.
	MinWeight int
	// Relaxed lifts max_vars and the user's constraints.
	Relaxed bool

	// Cover holds calls, grouped into Positives examples, of which the clause must prove some: all, with
	// CoverAll, and otherwise a set that Promising accepts for its length. Promising must accept every superset of one
	// it accepts, and at every shorter length.
	// With no Cover, any body that can hold will do.
	Cover     *relation.Table
	Positives int
	CoverAll  bool
	Promising func(covered bitset.Set, length int) bool

	// Exclude holds calls, grouped into Negatives examples, that the clause must not prove; with Noisy, each that
	// it proves costs as much as a literal. A relation.GeneralTable excludes nothing, but lets the rules reason
	// about every possible call. It may be nil.
	Exclude   *relation.Table
	Negatives int
	Noisy     bool

	// AtCall, if set, sees each prefix that ends in the recursive call, and says whether to go on with it.
	AtCall func(prefix relation.Clause) bool
	// OnEmpty, if set, hears that a prefix which a general Exclude shows to hold never was left out.
	OnEmpty func()
	// Abandoned, if set, is asked at each candidate whether to give the problem up.
	Abandoned func() bool
	// Yield receives each clause. What it points to is reused.
	Yield func(*Found)
}

// Found is a clause that answers a Problem.
type Found struct {
	Clause hypothesis.Clause
	Run    relation.Clause
	// Types are those of the head's arguments, after the body has had its say.
	Types []bias.Type
	// Covered is the examples of Cover that it proves; for a recursive clause, those that it may prove.
	// Wrong is those of Exclude, with Noisy.
	Covered, Wrong bitset.Set
	Weight         int
	// Stop may be set by Yield, to hear of no more clauses.
	Stop bool
}

// rules are the ways in which a body is pruned. Each replaces a clause by one that is no longer and no worse.
type rules struct {
	// A prefix that covers too little: its extensions cover no more. The search rests on it, so it is never off.
	uncovering *search.Rule
	// A prefix that is a consistent clause already: an extension only costs more.
	consistent *search.Rule
	// A literal that holds in every binding on Exclude and adds nothing that is used: the clause without it
	// covers as much and excludes as much. One that adds variables owes a later use of one of them.
	idle *search.Rule
	// Two variables that are equal in every binding on Cover: the clause with one for both covers as much and
	// excludes as much. They owe a literal that has both, which merging would spoil.
	equal *search.Rule
	// The same literal twice with new variables: swapping these gives the same clause, so the first is used first.
	twins *search.Rule
	// A literal that does not tell a positive from the negative nearest to it can wait: one that does must come too.
	nearMiss *search.Rule
}

func newRules(run *search.Run) rules {
	return rules{
		uncovering: run.Rule("uncovering"),
		consistent: run.Rule("already-consistent"),
		idle:       run.Rule("idle-literal"),
		equal:      run.Rule("equal-variables"),
		twins:      run.Rule("twin-literals"),
		nearMiss:   run.Rule("near-miss"),
	}
}

// prunes counts a use of the rule, and reports whether it is switched on.
func prunes(rule *search.Rule) bool {
	if !rule.Off {
		rule.Pruned++
	}
	return !rule.Off
}
