// Package test is the test stage of the paper's loop. It runs a hypothesis on the examples, finds an order of its
// literals and clauses that runs, and prints the program exactly as it was tested.
package test

import (
	"slices"

	"poppi/core/hypothesis"
	"poppi/core/prolog"
	"poppi/core/task"
)

// FullBudget is the number of inferences that one proof may take.
const FullBudget = task.ProofBudget

// Verdict is how one proof ended.
type Verdict uint8

// Undecided, a spent budget or an error, counts as not entailed.
const (
	Failed Verdict = iota
	Proved
	Undecided
)

// A Tester runs hypotheses against a task's background. It installs them with the machine's SetRules.
type Tester struct {
	task *task.Task
	// vacant are the head predicates that the background does not define. Without a clause they fail.
	vacant        []hypothesis.Pred
	inventedNames []string
	variables     [hypothesis.MaxVars]prolog.Term

	loaded arrangement
}

// An arrangement is one way to run a hypothesis.
type arrangement struct {
	program hypothesis.Program
	tabled  bool
}

// New returns a tester for the task.
func New(loaded *task.Task) *Tester {
	t := &Tester{task: loaded}
	for i, pred := range loaded.Bias.Preds {
		if pred.Head && !loaded.Definitions[i].InBackground {
			t.vacant = append(t.vacant, hypothesis.Pred(i))
		}
	}
	for i := range t.variables {
		t.variables[i] = prolog.Var(i)
	}
	return t
}

// Load installs the program as it is ordered, and tables its recursive predicates if asked. It stays installed across
// calls of Test, and must not be changed meanwhile. A nil program leaves the background alone.
func (t *Tester) Load(program hypothesis.Program, tabled bool) {
	t.loaded = arrangement{program, tabled}
	t.install(t.loaded)
}

// Prove runs one example under the loaded program.
func (t *Tester) Prove(example task.Example, budget int) Verdict {
	return verdictOf(t.task.Solve(example, budget))
}

func verdictOf(proof prolog.Outcome) Verdict {
	switch {
	case proof.Answers > 0:
		return Proved
	case proof.End == prolog.Exhausted:
		return Failed
	}
	return Undecided
}

func (t *Tester) install(a arrangement) {
	machine := t.task.Machine
	if a.program == nil {
		machine.SetRules(nil, nil)
		return
	}
	rules := make([]prolog.Rule, 0, len(a.program)+len(t.vacant))
	for _, clause := range a.program {
		rule := prolog.Rule{Head: t.goal(clause.Head), Body: make([]prolog.Goal, len(clause.Body))}
		for i, literal := range clause.Body {
			rule.Body[i] = t.goal(literal)
		}
		rules = append(rules, rule)
	}
	for _, pred := range t.vacant {
		if !defines(a.program, pred) {
			head := t.goal(hypothesis.Head(pred, t.task.Bias.Preds[pred].Arity))
			rules = append(rules, prolog.Rule{Head: head, Body: []prolog.Goal{{Pred: machine.Pred("fail", 0)}}})
		}
	}
	var tabled []*prolog.Pred
	if a.tabled {
		for _, head := range t.recursiveHeads(a.program) {
			tabled = append(tabled, t.pred(head))
		}
	}
	machine.SetRules(rules, tabled)
}

func (t *Tester) goal(literal hypothesis.Literal) prolog.Goal {
	args := make([]prolog.Term, literal.Arity)
	for i, v := range literal.Vars() {
		args[i] = t.variables[v]
	}
	return prolog.Goal{Pred: t.pred(literal), Args: args}
}

func (t *Tester) pred(literal hypothesis.Literal) *prolog.Pred {
	if !literal.Pred.IsInvented() {
		return t.task.Preds[literal.Pred]
	}
	for len(t.inventedNames) <= literal.Pred.InventedIndex() {
		t.inventedNames = append(t.inventedNames, t.task.Bias.Name(hypothesis.Invented(len(t.inventedNames))))
	}
	return t.task.Machine.Pred(t.inventedNames[literal.Pred.InventedIndex()], int(literal.Arity))
}

func defines(program hypothesis.Program, pred hypothesis.Pred) bool {
	return slices.ContainsFunc(program, func(clause hypothesis.Clause) bool { return clause.Head.Pred == pred })
}

// heads returns the head of each predicate that the program defines, once.
func heads(program hypothesis.Program) (found []hypothesis.Literal) {
	for _, clause := range program {
		if !slices.Contains(found, clause.Head) {
			found = append(found, clause.Head)
		}
	}
	return found
}

// recursiveHeads returns the predicates that may call themselves, through other predicates or the background too.
func (t *Tester) recursiveHeads(program hypothesis.Program) []hypothesis.Literal {
	return slices.DeleteFunc(heads(program), func(head hypothesis.Literal) bool { return !t.isRecursive(program, head.Pred) })
}

func (t *Tester) isRecursive(program hypothesis.Program, pred hypothesis.Pred) bool {
	reached := []hypothesis.Pred{pred}
	for next := 0; next < len(reached); next++ {
		caller := reached[next]
		var callees []hypothesis.Pred
		if !caller.IsInvented() {
			callees = slices.Clone(t.task.Definitions[caller].Targets)
		}
		for _, clause := range program {
			for i := 0; i < len(clause.Body) && clause.Head.Pred == caller; i++ {
				callees = append(callees, clause.Body[i].Pred)
			}
		}
		for _, callee := range callees {
			if callee == pred {
				return true
			}
			if !slices.Contains(reached, callee) {
				reached = append(reached, callee)
			}
		}
	}
	return false
}
