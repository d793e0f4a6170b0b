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

// Locate returns where a training example is written, or the rule that may have produced it.
func (t *Task) Locate(example Example, positive bool) diagnostic.Position {
	return t.locate(ExamplesFile, positive, example.Goal)
}

func (t *Task) locate(file string, positive bool, goal prolog.Term) diagnostic.Position {
	index := slices.IndexFunc(t.sources, func(s source) bool { return s.file == file && s.positive == positive && s.pred != nil })
	if index < 0 {
		return diagnostic.Start(file)
	}
	return t.locateIn(t.sources[index], goal)
}

func (t *Task) locateIn(from source, goal prolog.Term) diagnostic.Position {
	if goals, ok := from.pred.Facts(); ok {
		return clausePosition(from.pred, slices.Index(goals, goal), from.file)
	}
	firstRule, isTrue := -1, t.Machine.Atom("true")
	for i := range from.pred.NumClauses() {
		head, body := from.pred.Clause(i)
		if body == isTrue && t.Machine.Arg(head, 0) == goal {
			return clausePosition(from.pred, i, from.file)
		}
		if body != isTrue && firstRule < 0 {
			firstRule = i
		}
	}
	return clausePosition(from.pred, firstRule, from.file)
}

func clausePosition(pred *prolog.Pred, index int, fallback string) diagnostic.Position {
	if file, line, column := pred.ClausePosition(index); file != "" {
		return diagnostic.Position{File: file, Line: line, Column: column}
	}
	return diagnostic.Start(fallback)
}

// LocatePred returns where a predicate is defined or, failing that, declared.
func (t *Task) LocatePred(pred *prolog.Pred) diagnostic.Position {
	if declared := slices.Index(t.Preds, pred); declared >= 0 && t.Definitions[declared].Clauses == 0 {
		return t.Bias.Preds[declared].At
	}
	if pred == nil {
		return diagnostic.Start(BackgroundFile)
	}
	return clausePosition(pred, 0, BackgroundFile)
}

// The machine polls only within a long proof, so Solve does between short ones, after this many inferences.
const (
	pollInterval = 20_000
	solveCost    = 10
)

// Solve looks for one proof of an example.
func (t *Task) Solve(example Example, budget int) prolog.Outcome {
	if t.unpolled > pollInterval {
		if t.isInterrupted() {
			return prolog.Outcome{End: prolog.Interrupted}
		}
		t.unpolled = 0
	}
	t.arguments = t.arguments[:0]
	for i := range example.Pred.Arity() {
		t.arguments = append(t.arguments, t.Machine.Arg(example.Goal, i))
	}
	outcome := t.Machine.Solve(example.Pred, t.arguments, nil, budget, nil)
	t.unpolled += solveCost + outcome.Inferences
	return outcome
}
