package task

import (
	"fmt"

	"poppi/core/diagnostic"
	"poppi/core/prolog"
)

// A stray is the examples of one predicate on which no hypothesis has any effect.
type stray struct {
	first    Example
	file     string
	positive bool
	count    int
}

func (a *analysis) checkExamples() {
	strays, byPred := []*stray(nil), map[*prolog.Pred]*stray{} // nil in the map for a predicate that a hypothesis affects
	isLearnable := false
	visit := func(examples []Example, file string, positive bool) {
		for _, example := range examples {
			found, known := byPred[example.Pred]
			if !known {
				if !a.isAffected(example.Pred) {
					found = &stray{first: example, file: file, positive: positive}
					strays = append(strays, found)
				}
				byPred[example.Pred] = found
			}
			if found == nil {
				isLearnable = isLearnable || positive && file == ExamplesFile
				continue
			}
			// The background alone decides it, so one that it gets wrong leaves no solution.
			if found.count++; file == ExamplesFile && !a.Noisy && !a.Unsolvable {
				a.Unsolvable = (a.Solve(example, ProofBudget).Answers > 0) != positive
			}
		}
	}
	visit(a.Pos, ExamplesFile, true)
	visit(a.Neg, ExamplesFile, false)
	visit(a.TestPos, TestFile, true)
	visit(a.TestNeg, TestFile, false)

	for i, s := range strays[:min(len(strays), maxAlike)] {
		severity := diagnostic.Warning
		if i == 0 && !isLearnable {
			severity = diagnostic.Error
		}
		a.diagnostics.Add(severity, a.locate(s.file, s.positive, s.first.Goal), "%s", a.describeStray(s))
	}
	if len(strays) > maxAlike {
		rest := strays[maxAlike:]
		a.warn(a.locate(rest[0].file, rest[0].positive, rest[0].first.Goal), "no learned clause can affect the examples of %s either: remove them",
			Enumerate(len(rest), func(i int) string { return rest[i].first.Pred.String() }))
	}
	a.checkContradictions()
}

func (a *analysis) isAffected(pred *prolog.Pred) bool {
	if a.IsHead(pred) {
		return true
	}
	targets, _ := a.follow(pred)
	return len(targets) > 0
}

func (a *analysis) describeStray(s *stray) string {
	subject := "the example " + a.Show(s.first.Goal)
	if s.count > 1 {
		subject += fmt.Sprintf(", like %d more,", s.count-1)
	}
	var heads []*prolog.Pred
	for _, head := range a.heads {
		heads = append(heads, a.Preds[head])
	}
	pred := s.first.Pred
	switch meant := likelyMeant(pred, heads); {
	case meant != nil && meant.Name() == pred.Name():
		return fmt.Sprintf("%s has arity %d, but the head predicate is %v: correct the example or the head_pred", subject, pred.Arity(), meant)
	case meant != nil && pred.Origin() == prolog.Undefined:
		return fmt.Sprintf("%s is about %v, which is not a head predicate: did you mean %v?", subject, pred, meant)
	}
	return fmt.Sprintf("%s is about %v, which is not a head predicate and calls none, so no learned clause can affect it: add head_pred(%s,%d) to the bias, or remove the example",
		subject, pred, prolog.QuoteAtom(pred.Name()), pred.Arity())
}

func (a *analysis) checkContradictions() {
	few, many := a.Pos, a.Neg
	if len(few) > len(many) {
		few, many = many, few
	}
	unmatched := make(map[prolog.Term]bool, len(few))
	for _, example := range few {
		unmatched[example.Goal] = true
	}
	var both []Example
	for _, example := range many {
		if unmatched[example.Goal] {
			unmatched[example.Goal], both = false, append(both, example)
		}
	}
	if len(both) == 0 {
		return
	}
	at, positiveAt := a.Locate(both[0], false), a.Locate(both[0], true)
	message := fmt.Sprintf("%s is both positive and negative (lines %d and %d)", a.Show(both[0].Goal), positiveAt.Line, at.Line)
	if rest := both[1:]; len(rest) > 0 {
		message += ", like " + Enumerate(len(rest), func(i int) string { return a.Show(rest[i].Goal) })
	}
	if a.Noisy {
		a.inform(at, "%s, so every program gets an example wrong", message)
		return
	}
	a.Unsolvable = true
	a.warn(at, "%s, so there is no solution: remove the wrong one, or use the noisy option", message)
}
