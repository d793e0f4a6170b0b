package task

import (
	"slices"

	"poppi/core/diagnostic"
	"poppi/core/prolog"
)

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
