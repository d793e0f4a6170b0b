package task

import (
	"fmt"
	"slices"
	"strings"

	"poppi/core/diagnostic"
	"poppi/core/prolog"
)

const (
	// maxAlike is how many messages of one kind are given before the rest are folded into one.
	maxAlike = 5
	// maxSuggestions bounds the names for which a near one is sought, as each is compared with all that are defined.
	maxSuggestions = 50
)

// checkBodyPreds warns of body predicates that cannot be called. Real tasks often have a few, and still run.
func (a *analysis) checkBodyPreds() {
	declared := make(map[*prolog.Pred]bool, len(a.Preds))
	for _, pred := range a.Preds {
		declared[pred] = true
	}
	// A name that the bias declares as well is a neighbour, such as score_1 beside score_2, and not a correction.
	candidates := slices.DeleteFunc(slices.Clone(a.defined), func(pred *prolog.Pred) bool { return declared[pred] })

	var undefined, unsupported []int
	suggested := 0
	for i, pred := range a.Preds {
		switch pred.Origin() {
		case prolog.Unsupported:
			unsupported = append(unsupported, i)
		case prolog.Undefined:
			var meant *prolog.Pred
			if suggested < maxAlike && len(undefined) < maxSuggestions {
				meant = likelyMeant(pred, candidates)
			}
			if meant == nil {
				undefined = append(undefined, i)
				continue
			}
			suggested++
			a.warn(a.Bias.Preds[i].At, "%v is not defined in the background, so no clause can use it: did you mean %v?", pred, meant)
		}
	}
	a.warnOfAll(undefined, "the background does not define %s, so no clause can use it: define it, or remove its body_pred",
		"the background does not define %s, so no clause can use them: define them, or remove their body_pred")
	a.warnOfAll(unsupported, "SWI-Prolog has %s, but this engine does not support it: define it in the background, or remove its body_pred",
		"SWI-Prolog has %s, but this engine does not support them: define them in the background, or remove their body_pred")
}

func (a *analysis) warnOfAll(declared []int, one, several string) {
	if len(declared) == 0 {
		return
	}
	if len(declared) > 1 {
		one = several
	}
	a.warn(a.Bias.Preds[declared[0]].At, one, Enumerate(len(declared), func(i int) string { return a.Preds[declared[i]].String() }))
}

// Enumerate lists the first few of count items in a sentence.
func Enumerate(count int, item func(index int) string) string {
	shown := make([]string, min(count, maxAlike))
	for i := range shown {
		shown[i] = item(i)
	}
	if count > maxAlike {
		shown = append(shown, fmt.Sprintf("%d more", count-maxAlike))
	}
	if last := len(shown) - 1; last > 0 {
		return strings.Join(shown[:last], ", ") + " and " + shown[last]
	}
	return strings.Join(shown, "")
}

// likelyMeant returns the candidate with the same name and another arity, or else the one with the nearest name.
func likelyMeant(pred *prolog.Pred, candidates []*prolog.Pred) *prolog.Pred {
	if i := slices.IndexFunc(candidates, func(other *prolog.Pred) bool { return other.Name() == pred.Name() }); i >= 0 {
		return candidates[i]
	}
	// Of equally near names the first wins, so those of the right arity go first.
	var ordered []*prolog.Pred
	var names []string
	for _, sameArity := range []bool{true, false} {
		for _, other := range candidates {
			if (other.Arity() == pred.Arity()) == sameArity {
				ordered, names = append(ordered, other), append(names, other.Name())
			}
		}
	}
	if nearest, ok := diagnostic.Nearest(pred.Name(), names); ok {
		return ordered[slices.Index(names, nearest)]
	}
	return nil
}

// checkCalls warns of what the background may call during a run and cannot.
func (a *analysis) checkCalls() {
	for i, call := range a.missing {
		at := a.locateCall(call)
		if i == maxAlike {
			rest := a.missing[i:]
			a.warn(at, "the background also calls %s, undefined or unsupported: define each, or remove the calls",
				Enumerate(len(rest), func(i int) string { return rest[i].pred.String() }))
			return
		}
		if call.pred.Origin() == prolog.Unsupported {
			a.warn(at, "this clause calls %v, which SWI-Prolog has but this engine does not support, so a proof that reaches it fails: define it in the background, or do without it", call.pred)
			continue
		}
		advice := "define it, or remove the call"
		if meant := likelyMeant(call.pred, a.defined); meant != nil {
			advice = fmt.Sprintf("did you mean %v?", meant)
		}
		a.warn(at, "this clause calls %v, which is not defined, so a proof that reaches it fails: %s", call.pred, advice)
	}
}

// locateCall finds the first clause that mentions the missing predicate.
func (a *analysis) locateCall(call missingCall) diagnostic.Position {
	for _, caller := range call.callers {
		if _, areFacts := caller.Facts(); areFacts {
			continue
		}
		for i := range caller.NumClauses() {
			if _, body := caller.Clause(i); a.mentions(body, call.pred) {
				return clausePosition(caller, i, BackgroundFile)
			}
		}
	}
	return a.LocatePred(call.callers[0])
}

// mentions reports whether the term holds a call of pred, or a closure that more arguments would make one.
func (a *analysis) mentions(term prolog.Term, pred *prolog.Pred) bool {
	const maxVisits = 10_000
	for pending, visits := []prolog.Term{term}, 0; len(pending) > 0 && visits < maxVisits; pending, visits = pending[1:], visits+1 {
		name, arity, isCallable := a.Machine.Functor(pending[0])
		if isCallable && name == pred.Name() && arity <= pred.Arity() {
			return true
		}
		for i := range min(arity, maxVisits) {
			pending = append(pending, a.Machine.Arg(pending[0], i))
		}
	}
	return false
}
