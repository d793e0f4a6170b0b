package constrain

import (
	"slices"

	"poppi/core/hypothesis"
	"poppi/core/prolog"
	"poppi/core/task"
	"poppi/core/test"
)

// trust says how far Prolog's proofs follow logic on a task. The paper's constraints assume definite programs,
// but a background may test what is bound, negate the target, or keep state.
type trust struct {
	task  *task.Task
	heads []hypothesis.Pred
	// callsBack says that the background may call a head predicate.
	callsBack bool
	// erratic says that nothing follows from a test: the background keeps state, or leads the examples to the
	// head predicates by more than logic.
	erratic bool
	// mayDropClauses says that a solution is still one, and in the space, without a clause that helps no positive.
	mayDropClauses bool
	// For each declared predicate: it is a relation however it is called; it is one when its directions are kept.
	always, whenDirected []bool
	// directionsHold says that an `in` argument is really bound when it is called.
	directionsHold bool
}

func newTrust(loaded *task.Task) *trust {
	t := &trust{task: loaded, directionsHold: loaded.CallsAreGround && !loaded.Bias.NonDatalog}
	analysis := steadfastness{machine: loaded.Machine}
	for i, declared := range loaded.Bias.Preds {
		pred, definition := loaded.Preds[i], loaded.Definitions[i]
		if declared.Head {
			t.heads = append(t.heads, hypothesis.Pred(i))
		}
		_, areFacts := pred.Facts()
		t.callsBack = t.callsBack || definition.CalledByBackground
		t.erratic = t.erratic || !definition.Logical && (declared.Head && len(definition.Targets) > 0 || loaded.Machine.Traits(pred).Stateful)
		t.directionsHold = t.directionsHold && (declared.Directed || !declared.Body || areFacts && !declared.Head)
		isPlain := len(definition.Targets) == 0
		t.always = append(t.always, definition.Logical || isPlain && analysis.holds(pred, 0))
		t.whenDirected = append(t.whenDirected, t.always[i] || isPlain && analysis.holds(pred, declared.Inputs))
	}
	t.erratic = t.erratic || !t.examplesAreLogical()
	t.mayDropClauses = !t.callsBack && !loaded.Bias.Residual.PerProgram && t.functionalTestIsMonotone()
	return t
}

func (t *trust) examplesAreLogical() bool {
	checked := slices.Clone(t.task.Preds[:0])
	for _, head := range t.heads {
		checked = append(checked, t.task.Preds[head])
	}
	for _, examples := range [][]task.Example{t.task.Pos, t.task.Neg} {
		for _, example := range examples {
			if slices.Contains(checked, example.Pred) {
				continue
			}
			if checked = append(checked, example.Pred); t.callsBack && !t.task.Machine.Traits(example.Pred).Logical {
				return false
			}
		}
	}
	return true
}

// functionalTestIsMonotone reports whether a program that passes the functional test still does with fewer clauses.
func (t *trust) functionalTestIsMonotone() bool {
	if t.task.NonFunctional == nil {
		return true
	}
	traits := t.task.Machine.Traits(t.task.NonFunctional)
	isHead := func(pred *prolog.Pred) bool {
		declared := slices.Index(t.task.Preds, pred)
		return declared >= 0 && t.task.Bias.Preds[declared].Head
	}
	hidesLibrary := slices.ContainsFunc(t.task.Definitions, func(d task.Definition) bool { return d.HidesLibrary })
	return !traits.Opaque && !traits.Stateful && !hidesLibrary && !slices.ContainsFunc(traits.ReachesNegatively, isHead)
}

// isRelational reports whether the program's decided proofs agree with logic, in any order and beside any literals.
func (t *trust) isRelational(program hypothesis.Program) bool {
	isRelation := t.always
	if t.directionsHold {
		isRelation = t.whenDirected
	}
	for literal := range program.Literals() {
		if !literal.Pred.IsInvented() && !isRelation[literal.Pred] {
			return false
		}
	}
	return !t.erratic
}

// isRepeatable reports whether the test was of a lone clause that will do the same in any hypothesis.
func (t *trust) isRepeatable(outcome *test.Outcome) bool {
	if t.erratic || t.callsBack || outcome.OrderMatters || len(outcome.Program) != 1 {
		return false
	}
	return callsAmong(outcome.Program[0], t.heads) == 0
}
