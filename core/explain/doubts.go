package explain

import (
	"fmt"
	"slices"

	"poppi/core/bias"
	"poppi/core/diagnostic"
	"poppi/core/prolog"
	"poppi/core/search"
	"poppi/core/task"
	"poppi/core/test"
)

const maxDoubts = 6

// reportDoubts names the proofs that threw or ran out of budget, once for each cause: first those of the answer itself.
func (e *explainer) reportDoubts(solved bool) {
	var ofAnswer []test.Doubt
	if best := e.run.Best(); best != nil {
		ofAnswer = best.Doubts
		if best.Borderline != 0 {
			e.diagnostics.Add(diagnostic.Warning, e.locate(best.Borderline),
				"the proof of %s takes much of the budget of %d inferences in every order that was tried, so a Prolog that counts them differently may not finish it: use smaller examples, or a faster background",
				e.task.Show(best.Borderline), task.ProofBudget)
		}
	}
	ofSearch := diagnostic.Warning
	if solved {
		ofSearch = diagnostic.Info
	}
	reported := map[string]bool{}
	for i, doubt := range slices.Concat(ofAnswer, e.run.Doubts()) {
		touchesAnswer := i < len(ofAnswer)
		cause := e.causeOf(doubt)
		if reported[cause] || len(reported) == maxDoubts || e.isKnownMissing(doubt.Goal) || !touchesAnswer && solved && e.mayBeOwnLoop(doubt) {
			continue
		}
		reported[cause] = true
		what, advice := e.describe(doubt)
		if at, goal := e.locate(doubt.Goal), e.task.Show(doubt.Goal); touchesAnswer {
			e.diagnostics.Add(diagnostic.Warning, at, "under this program, %s %s, and counts as not entailed: %s", goal, what, advice)
		} else {
			e.diagnostics.Add(ofSearch, at, "during the search, %s %s, and such proofs counted as failed: %s", goal, what, advice)
		}
	}
}

// isKnownMissing reports whether the goal has no definition to run, which loading has reported.
func (e *explainer) isKnownMissing(goal prolog.Term) bool {
	pred := e.task.Machine.PredOf(goal)
	return pred != nil && !e.task.IsHead(pred) && (pred.Origin() == prolog.Undefined || pred.Origin() == prolog.Unsupported)
}

// mayBeOwnLoop reports whether a hypothesis may be what looped. Any search through recursion meets such hypotheses.
func (e *explainer) mayBeOwnLoop(doubt test.Doubt) bool {
	pred := e.task.Machine.PredOf(doubt.Goal)
	isBodyPred := slices.Contains(e.task.Preds, pred) && !e.task.IsHead(pred)
	return doubt.Proof.End == prolog.OutOfBudget && !isBodyPred && slices.ContainsFunc(e.task.Bias.Preds, func(p bias.Pred) bool { return p.Head && p.Body })
}

func (e *explainer) causeOf(doubt test.Doubt) string {
	machine := e.task.Machine
	if doubt.Proof.End == prolog.OutOfBudget {
		return fmt.Sprint(machine.PredOf(doubt.Goal))
	}
	// One error shows both in the background's call and in the example that led to it; its context tells errors apart.
	kind := search.ErrorKind(machine, doubt.Proof.Error)
	if name, arity, _ := machine.Functor(doubt.Proof.Error); name == "error" && arity == 2 {
		kind += machine.Format(machine.Arg(doubt.Proof.Error, 1))
	}
	return kind
}

func (e *explainer) describe(doubt test.Doubt) (what, advice string) {
	machine := e.task.Machine
	if doubt.Proof.End == prolog.OutOfBudget {
		return fmt.Sprintf("did not end within its budget (the limit is %d inferences)", task.ProofBudget),
			"if it should end, mend or table the predicate that loops, or declare a direction for it"
	}
	what = "raised an error (" + machine.Describe(doubt.Proof.Error) + ")"
	switch search.ErrorKind(machine, doubt.Proof.Error) {
	case "instantiation_error":
		return what, "declare a direction, with in for each argument that must be bound"
	case "type_error":
		return what, "declare types in the bias, or test the arguments in the background"
	case "resource_error":
		return what, "make that call smaller, or declare a direction that keeps it from being made"
	case "existence_error":
		return what, "define what is missing"
	}
	return what, "mend the background if that call should succeed"
}

// locate finds an example's place in its file, and any other goal's predicate.
func (e *explainer) locate(goal prolog.Term) diagnostic.Position {
	example := task.Example{Goal: goal, Pred: e.task.Machine.PredOf(goal)}
	if isPositive := slices.Contains(e.task.Pos, example); isPositive || slices.Contains(e.task.Neg, example) {
		return e.task.Locate(example, isPositive)
	}
	return e.task.LocatePred(example.Pred)
}
