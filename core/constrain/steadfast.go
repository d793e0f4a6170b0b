package constrain

import (
	"slices"
	"strings"

	"poppi/core/hypothesis"
	"poppi/core/prolog"
)

const (
	// Called with too little bound, these throw rather than fail, and an error prunes nothing.
	relationsOrErrors = "= is < > =< >= =:= =\\= succ plus between length nth0 nth1 sum_list sumlist"
	// These work out their last argument from the others, and only then unify it.
	functions = "findall aggregate_all sort msort max_list min_list numlist atom_length list_to_set"
)

// steadfastness finds the background predicates that are steadfast: given their inputs, binding an output
// beforehand only selects among the answers. A cut or a type test is harmless until it can see an output.
type steadfastness struct {
	machine *prolog.Machine
	// assumed holds the calls that the present question has met. One that is not steadfast answers the question.
	assumed map[mode]bool
}

type mode struct {
	pred   *prolog.Pred
	inputs hypothesis.VarSet
}

func (s *steadfastness) holds(pred *prolog.Pred, inputs hypothesis.VarSet) bool {
	s.assumed = map[mode]bool{}
	return s.call(mode{pred, inputs})
}

func (s *steadfastness) call(m mode) bool {
	if m.pred.Arity() > hypothesis.MaxArity {
		return false
	}
	outputs := hypothesis.FirstVars(m.pred.Arity()) &^ m.inputs
	if _, areFacts := m.pred.Facts(); areFacts || outputs == 0 || s.assumed[m] {
		return true
	}
	if m.pred.Origin() != prolog.User {
		isAmong := func(names string) bool { return slices.Contains(strings.Fields(names), m.pred.Name()) }
		return isAmong(relationsOrErrors) || isAmong(functions) && outputs == 1<<(m.pred.Arity()-1) || s.machine.Traits(m.pred).Logical
	}
	s.assumed[m] = true
	for i := range m.pred.NumClauses() {
		head, body := m.pred.Clause(i)
		if w := s.enter(head, m.inputs); !w.goal(body) {
			return false
		}
	}
	return true
}

// A walk follows one clause from left to right.
type walk struct {
	*steadfastness
	inputs, outputs map[int]bool
	// touched says that an output has been used, so that any variable but the inputs may depend on it.
	touched bool
}

func (s *steadfastness) enter(head prolog.Term, inputs hypothesis.VarSet) *walk {
	w := &walk{steadfastness: s, inputs: map[int]bool{}, outputs: map[int]bool{}}
	args := s.machine.Args(head)
	for position, arg := range args {
		if inputs.Has(hypothesis.Var(position)) {
			w.eachVariable(arg, func(v int) { w.inputs[v] = true })
		}
	}
	for position, arg := range args {
		if !inputs.Has(hypothesis.Var(position)) {
			v, isVariable := arg.VarIndex()
			if w.touched = w.touched || !isVariable || w.inputs[v] || w.outputs[v]; !w.touched {
				w.outputs[v] = true
			}
		}
	}
	return w
}

func (w *walk) eachVariable(term prolog.Term, visit func(int)) {
	for pending := []prolog.Term{term}; len(pending) > 0; {
		term, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if v, isVariable := term.VarIndex(); isVariable {
			visit(v)
		} else if !term.IsGround() {
			pending = append(pending, w.machine.Args(term)...)
		}
	}
}

// isBlind reports whether a term is the same whatever is bound in the outputs.
func (w *walk) isBlind(term prolog.Term) bool {
	blind := true
	w.eachVariable(term, func(v int) { blind = blind && (w.inputs[v] || !w.touched && !w.outputs[v]) })
	return blind
}

func (w *walk) goal(goal prolog.Term) bool {
	name, arity, isCallable := w.machine.Functor(goal)
	for name == "," && arity == 2 {
		if !w.goal(w.machine.Arg(goal, 0)) {
			return false
		}
		goal = w.machine.Arg(goal, 1)
		name, arity, isCallable = w.machine.Functor(goal)
	}
	switch args := w.machine.Args(goal); {
	case !isCallable:
		return false
	case name == "!" && arity == 0:
		return !w.touched
	case name == ";" && arity == 2:
		other := *w
		holds := w.goal(args[0]) && other.goal(args[1])
		w.touched = w.touched || other.touched
		return holds
	case (name == "->" || name == "*->") && arity == 2:
		return w.isBlind(args[0]) && w.goal(args[1])
	case w.isBlind(goal):
		return true
	default:
		called := mode{pred: w.machine.PredOf(goal)}
		for position, arg := range args[:min(arity, hypothesis.MaxArity)] {
			// A local variable may be unbound, and a clause of the program could then tie it to an output.
			if w.isBlind(arg) && (called.pred.Origin() != prolog.User || !w.hasLocals(arg)) {
				called.inputs |= 1 << position
			}
		}
		w.touched = true
		return w.call(called)
	}
}

func (w *walk) hasLocals(term prolog.Term) (found bool) {
	w.eachVariable(term, func(v int) { found = found || !w.inputs[v] })
	return found
}
