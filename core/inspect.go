package core

import (
	"context"
	"slices"

	"poppi/core/prolog"
	"poppi/core/proof"
	"poppi/core/task"
)

const maxInspected = 500

// Inspect runs a program on the task's examples, and finds its call graph. It is empty if the program cannot be loaded.
func Inspect(ctx context.Context, files Task, program string) (inspection Inspection) {
	defer func() { _ = recover() }() // an Inspection has no place for an error
	loaded, problem := loadProgram(ctx, files, program)
	if problem != "" {
		return Inspection{}
	}
	for _, clause := range proof.ClausesOf(loaded.Machine, programFile) {
		for _, goal := range proof.Conjuncts(loaded.Machine, clause.Body) {
			if callee := loaded.Machine.PredOf(goal); callee != nil {
				if call := (Call{clause.Pred.String(), callee.String()}); !slices.Contains(inspection.Calls, call) {
					inspection.Calls = append(inspection.Calls, call)
				}
			}
		}
	}

	var wrong, right []ExampleOutcome
	for i, examples := range [][]task.Example{loaded.Pos, loaded.Neg, loaded.TestPos, loaded.TestNeg} {
		for _, example := range examples {
			attempt := loaded.Solve(example, task.ProofBudget)
			if attempt.End == prolog.Interrupted || len(wrong) == maxInspected {
				break
			}
			outcome := ExampleOutcome{Positive: i%2 == 0, HeldOut: i >= 2, Entailed: attempt.Answers > 0}
			list := &right
			if outcome.Entailed != outcome.Positive {
				list = &wrong
			}
			if len(*list) < maxInspected {
				outcome.Goal = loaded.Machine.Format(example.Goal)
				*list = append(*list, outcome)
			}
		}
	}
	inspection.Examples = append(wrong, right[:min(len(right), maxInspected-len(wrong))]...)
	return inspection
}

// Explain returns a proof of the goal from the background and the program, or nil if it finds none.
func Explain(ctx context.Context, files Task, program, goal string) *Proof {
	defer func() { _ = recover() }() // the answer is then nil
	loaded, problem := loadProgram(ctx, Task{Background: files.Background, Files: files.Files}, program)
	if problem != "" {
		return nil
	}
	term, _, err := loaded.Machine.ParseTerm(goal)
	if err != nil {
		return nil
	}
	root := proof.Find(loaded.Machine, proof.ClausesOf(loaded.Machine, programFile), term, task.ProofBudget)
	if root == nil {
		return nil
	}
	// Steps share their subproofs, so the tree could be exponentially larger. Past this many bytes it has only leaves.
	room := 1 << 20
	var unfold func(step *proof.Step) *Proof
	unfold = func(step *proof.Step) *Proof {
		tree := &Proof{Goal: loaded.Machine.Format(step.Goal), Learned: step.ByClause}
		if room -= 100 + len(tree.Goal); room > 0 {
			for _, child := range step.Children {
				tree.Children = append(tree.Children, unfold(child))
			}
		}
		return tree
	}
	return unfold(root)
}
