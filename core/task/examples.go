package task

import (
	"slices"

	"poppi/core/diagnostic"
	"poppi/core/prolog"
)

// The limits on the examples that rules may produce, for each of pos/1 and neg/1.
const (
	maxDerivedExamples = 2_000_000
	derivationBudget   = 30_000_000
)

// A source is the pos/1 or neg/1 of one file. Its pred is nil if the file has none.
type source struct {
	file     string
	positive bool
	pred     *prolog.Pred
}

func (l *loader) loadExamples(file string, data []byte) (pos, neg []Example, ok bool) {
	text, ok := l.decode(file, data, MaxFileBytes)
	if !ok {
		return nil, nil, false
	}
	preds, messages := l.Machine.ConsultApart(file, text, "pos", "neg")
	if !l.report(messages) {
		return nil, nil, false
	}
	positives, negatives := source{file, true, preds[0]}, source{file, false, preds[1]}
	l.sources = append(l.sources, positives, negatives)
	l.checkUnread(file, preds)
	return l.examplesOf(positives), l.examplesOf(negatives), true
}

// checkUnread warns of other clauses in a file whose examples are plain facts, as nothing can call them.
func (l *loader) checkUnread(file string, signs []*prolog.Pred) {
	var others []*prolog.Pred
	for _, sign := range signs {
		if sign == nil {
			continue
		}
		if _, areFacts := sign.Facts(); !areFacts {
			return
		}
		others = sign.Neighbours()
	}
	others = slices.DeleteFunc(others, func(pred *prolog.Pred) bool { return slices.Contains(signs, pred) || pred.NumClauses() == 0 })
	if len(others) > 0 {
		l.warn(clausePosition(others[0], 0, file), "nothing reads %s: write an example as pos(Goal) or neg(Goal), and background in %s",
			Enumerate(len(others), func(i int) string { return others[i].String() }), BackgroundFile)
	}
}

func (l *loader) examplesOf(from source) []Example {
	if from.pred == nil {
		return nil
	}
	goals, areFacts := from.pred.Facts()
	if !areFacts {
		goals = l.derive(from)
	}
	examples := make([]Example, 0, len(goals))
	for _, goal := range goals {
		if pred := l.Machine.PredOf(goal); pred != nil {
			examples = append(examples, Example{goal, pred})
		}
	}
	if len(examples) < len(goals) {
		stray := goals[slices.IndexFunc(goals, func(goal prolog.Term) bool { return l.Machine.PredOf(goal) == nil })]
		l.fail(l.locateIn(from, stray), "%s(%s) is not an example: write a goal inside it, as in %[1]s(f(a,b))", from.pred.Name(), l.Show(stray))
	}
	return examples
}

// derive collects the answers to pos(X) or neg(X).
func (l *loader) derive(from source) (goals []prolog.Term) {
	outcome := l.Machine.Solve(from.pred, []prolog.Term{prolog.Var(0)}, nil, derivationBudget, func(row []prolog.Term) bool {
		goals = append(goals, row[0])
		return len(goals) <= maxDerivedExamples
	})
	switch at := l.locateIn(from, 0); {
	case outcome.End == prolog.Stopped:
		l.fail(at, "%v has more than %d answers (the limit on derived examples): does it loop?", from.pred, maxDerivedExamples)
	case outcome.End == prolog.OutOfBudget:
		l.fail(at, "%v was stopped after %d inferences (the limit on deriving examples): does it loop?", from.pred, derivationBudget)
	case outcome.End == prolog.Threw:
		l.fail(at, "%v did not run to its end: %s; correct its rule", from.pred, l.Machine.Describe(outcome.Error))
	case outcome.End == prolog.Interrupted:
		l.fail(at, "the run was stopped while %v was producing examples: allow more time", from.pred)
	case outcome.Residual:
		l.fail(at, "%v produces a cyclic term, or one with constraints pending: an example must be a plain term", from.pred)
	default:
		return goals
	}
	return nil
}

func (l *loader) requirePositives() {
	if len(l.Pos) == 0 && !l.diagnostics.HasError() {
		l.fail(diagnostic.Start(ExamplesFile), "there are no positive examples: write each as in pos(f(a,b)). and each negative one as in neg(f(b,a)).")
	}
}
