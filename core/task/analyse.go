package task

import (
	"slices"
	"strings"

	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
	"poppi/core/prolog"
)

// findPreds ties each declared predicate to the machine's.
func (l *loader) findPreds() {
	l.Definitions = make([]Definition, len(l.Bias.Preds))
	for i, declared := range l.Bias.Preds {
		pred := l.Machine.Pred(declared.Name, declared.Arity)
		l.Preds = append(l.Preds, pred)
		origin := pred.Origin()
		l.Definitions[i] = Definition{
			InBackground: origin == prolog.User,
			Clauses:      pred.NumClauses(),
			HidesLibrary: declared.Head && origin != prolog.User && origin != prolog.Undefined,
		}
		switch {
		case declared.Head && pred.IsProtected():
			l.fail(declared.At, "%v is a built-in for which SWI-Prolog refuses clauses, so it cannot be learned: rename it here and in the examples", pred)
		case declared.Head && pred.NumClauses() > 0:
			l.inform(l.LocatePred(pred), "the background has clauses for %v, which is to be learned; the learned clauses are added to them", pred)
		}
	}
}

func (l *loader) chooseFunctionalTest(wanted *bool) {
	switch pred := l.Machine.Pred("non_functional", 1); {
	case wanted != nil && !*wanted:
	case pred.Origin() == prolog.User:
		l.NonFunctional = pred
	case wanted != nil:
		l.warn(diagnostic.Start(BackgroundFile), "the functional test is on, but rejects nothing: define non_functional(Example) in the background")
	}
}

// An analysis follows the calls that a run can make, from the bias and from the examples.
type analysis struct {
	*loader
	// defined are the background's predicates, and heads the predicates to learn.
	defined []*prolog.Pred
	heads   []hypothesis.Pred
	// missing holds the undefined and unsupported predicates that the background calls, with what leads to each.
	missing []missingCall
	met     map[*prolog.Pred]bool
	// namesInUse holds only names that an invented predicate might have.
	namesInUse map[string]bool
}

type missingCall struct {
	pred    *prolog.Pred
	callers []*prolog.Pred
}

func (l *loader) analyse() {
	a := analysis{loader: l, defined: l.Machine.UserPreds(), met: map[*prolog.Pred]bool{}, namesInUse: map[string]bool{}}
	for _, pred := range a.defined {
		a.useName(pred)
	}
	// Head predicates get a clause that fails, so that they count as defined and hide the library's, as in a run.
	var placeholders []prolog.Rule
	for i, pred := range l.Preds {
		if l.Bias.Preds[i].Head {
			a.heads = append(a.heads, hypothesis.Pred(i))
			head := prolog.Goal{Pred: pred}
			for position := range pred.Arity() {
				head.Args = append(head.Args, prolog.Var(position))
			}
			placeholders = append(placeholders, prolog.Rule{Head: head, Body: []prolog.Goal{{Pred: l.Machine.Pred("fail", 0)}}})
		}
	}
	l.Machine.SetRules(placeholders, nil)
	defer l.Machine.SetRules(nil, nil)

	for i, pred := range l.Preds {
		l.Definitions[i].Targets, l.Definitions[i].Logical = a.follow(pred)
	}
	a.checkBodyPreds()
	a.checkExamples()
	l.CallsAreGround = !slices.ContainsFunc(l.Definitions, func(d Definition) bool { return d.CalledByBackground }) &&
		!slices.ContainsFunc(l.Pos, hasVariables) && !slices.ContainsFunc(l.Neg, hasVariables)
	if l.NonFunctional != nil {
		a.follow(l.NonFunctional)
	}
	a.checkCalls()
	l.Bias.NameInUse = func(name string) bool { return a.namesInUse[name] }
}

func hasVariables(example Example) bool { return !example.Goal.IsGround() }

func (a *analysis) useName(pred *prolog.Pred) {
	if strings.HasPrefix(pred.Name(), "inv") {
		a.namesInUse[pred.Name()] = true
	}
}

// follow notes what a predicate's background clauses may call, and returns the head predicates among that.
func (a *analysis) follow(root *prolog.Pred) (targets []hypothesis.Pred, logical bool) {
	traits := a.Machine.Traits(root)
	a.useName(root)
	for _, pred := range traits.Reaches {
		// What asserts clauses may define a predicate before it calls it.
		if origin := pred.Origin(); !a.met[pred] && (origin == prolog.Unsupported || origin == prolog.Undefined && !traits.Stateful) {
			a.met[pred] = true
			a.missing = append(a.missing, missingCall{pred, append([]*prolog.Pred{root}, traits.Reaches...)})
		}
		a.useName(pred)
	}
	for _, head := range a.heads {
		if traits.Opaque || slices.Contains(traits.Reaches, a.Preds[head]) {
			targets = append(targets, head)
			a.Definitions[head].CalledByBackground = true
		}
	}
	return targets, traits.Logical
}
