package bias

import (
	"slices"

	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
	"poppi/ground"
)

// mode is a type or direction declaration that fits a declared predicate.
type mode struct {
	declaration
	pred    hypothesis.Pred
	entries []ground.Symbol
}

// maxSpellingChecks bounds the quadratic search for misspelt names.
const maxSpellingChecks = 50

// modes reads type or direction. Popper runs with faulty ones, so those are warnings.
func (r *reader) modes(kind string) []mode {
	var modes []mode
	var strays []declaration
	described := map[string]bool{}
	for _, d := range r.settings(kind, 2) {
		name, entries := r.nameOf(d.args[0]), d.args[1:]
		if r.symbols.Kind(d.args[1]) == ground.FunctionSymbol && r.symbols.Name(d.args[1]) == "" {
			entries = r.symbols.Args(d.args[1])
		}
		described[name] = true
		if pred, ok := r.find(name, len(entries)); ok {
			modes = append(modes, mode{d, pred, entries})
		} else if known := r.byName[name]; len(known) > 0 {
			pred := &r.Preds[known[0]]
			r.warn(d.at, "%s has length %d, but %s is declared with arity %d, so it is ignored: give one entry for each argument",
				r.show(d.symbol), len(entries), pred.Name, pred.Arity)
		} else {
			strays = append(strays, d)
		}
	}
	r.checkStrays(kind, strays, described)
	return modes
}

// checkStrays looks at declarations for undeclared predicates. People leave them behind when
// they comment out a body_pred, so only one that is close to a predicate that lacks its own is reported.
func (r *reader) checkStrays(kind string, strays []declaration, described map[string]bool) {
	var lacking []string
	for _, pred := range r.Preds {
		if !described[pred.Name] {
			lacking = append(lacking, pred.Name)
		}
	}
	for _, d := range strays[:min(len(strays), maxSpellingChecks)] {
		name := r.nameOf(d.args[0])
		if r.isInventedName(name) {
			r.warn(d.at, "%s is ignored, as the %s of an invented predicate is inferred from its use: remove it", r.show(d.symbol), kind)
		} else if nearest, ok := diagnostic.Nearest(name, lacking); ok {
			r.warn(d.at, "%s is ignored, as no head_pred or body_pred declares %s: did you mean %s?", r.show(d.symbol), name, nearest)
		}
	}
}

func (r *reader) isInventedName(name string) bool {
	return r.Invention && len(name) > 3 && name[:3] == "inv" && name[3] >= '1' && name[3] <= '9' && len(r.byName[name]) == 0
}

func (r *reader) typeFor(symbol ground.Symbol, at diagnostic.Position) Type {
	c := r.constraints
	if c.typeNumbers == nil {
		c.typeNumbers, c.typeSymbols = map[ground.Symbol]Type{}, make([]ground.Symbol, 1)
	}
	number, known := c.typeNumbers[symbol]
	if !known && len(r.TypeNames) > limitOnTypes {
		if !r.diagnostics.HasError() {
			r.fail(at, "there are more than %d types, which is the limit: declare fewer", limitOnTypes)
		}
	} else if !known {
		number = Type(len(r.TypeNames))
		c.typeNumbers[symbol], c.typeSymbols = number, append(c.typeSymbols, symbol)
		r.TypeNames = append(r.TypeNames, r.show(symbol))
	}
	return number
}

func (r *reader) readTypes() {
	first := map[hypothesis.Pred]mode{}
	for _, m := range r.modes("type") {
		pred := &r.Preds[m.pred]
		earlier, repeated := first[m.pred]
		if !repeated {
			first[m.pred] = m
			for _, entry := range m.entries {
				pred.Types = append(pred.Types, r.typeFor(entry, m.at))
			}
		} else if pred.Types != nil && !slices.Equal(earlier.entries, m.entries) {
			pred.Types = nil
			r.warn(m.at, "%s conflicts with %s on line %d, so %s takes any type: keep one, or give each its own predicate",
				r.show(m.symbol), r.show(earlier.symbol), earlier.at.Line, pred.indicator())
		}
	}
}

func (r *reader) readDirections() {
	in, out := r.symbols.Function("in"), r.symbols.Function("out")
	first := map[hypothesis.Pred]mode{}
	for _, m := range r.modes("direction") {
		if slices.ContainsFunc(m.entries, func(entry ground.Symbol) bool { return entry != in && entry != out }) {
			r.warn(m.at, "%s is ignored: write in or out for each argument", r.show(m.symbol))
			continue
		}
		if earlier, repeated := first[m.pred]; repeated {
			if !slices.Equal(earlier.entries, m.entries) {
				r.warn(m.at, "%s conflicts with %s on line %d, which is the one used: remove one", r.show(m.symbol), r.show(earlier.symbol), earlier.at.Line)
			}
			continue
		}
		first[m.pred] = m
		pred := &r.Preds[m.pred]
		pred.Directed = true
		for position, entry := range m.entries {
			if entry == in {
				pred.Inputs |= 1 << position
			}
		}
	}
}

func (p *Pred) isInput(position int) bool { return p.Inputs.Has(hypothesis.Var(position)) }

// checkTypeFlow warns of types that a clause needs and no literal can bind.
func (r *reader) checkTypeFlow() {
	produced, mentioned, ok := r.typeFlow()
	if !ok {
		return
	}
	reported := make([]bool, len(r.TypeNames))
	for _, pred := range r.Preds {
		for position, t := range pred.Types {
			switch name := r.TypeNames[t]; {
			case reported[t]:
				continue
			case pred.Head && !mentioned[t] && !r.NonDatalog:
				r.warn(pred.At, "no body predicate has an argument of type %s, which %s needs: add one that has, or correct the type%s",
					name, pred.indicator(), suggestion(name, r.TypeNames[1:]))
			case !produced[t] && (pred.Head && !r.NonDatalog || !pred.Head && pred.isInput(position)):
				r.warn(pred.At, "nothing can produce a value of type %s, which %s needs as argument %d: add a body predicate with an out argument of that type, or correct the type%s",
					name, pred.indicator(), position+1, suggestion(name, r.TypeNames[1:]))
			default:
				continue
			}
			if reported[t] = true; r.counts[diagnostic.Warning] > maxMessages {
				return
			}
		}
	}
}

// typeFlow finds the types that some clause can bind, and those that a background predicate mentions.
// It reports false if an untyped predicate could supply any of them.
func (r *reader) typeFlow() (produced, mentioned []bool, ok bool) {
	produced, mentioned = make([]bool, len(r.TypeNames)), make([]bool, len(r.TypeNames))
	for _, pred := range r.Preds {
		if pred.Types == nil && pred.Arity > 0 {
			return nil, nil, false
		}
		for position, t := range pred.Types {
			mentioned[t] = mentioned[t] || !pred.Head
			produced[t] = produced[t] || pred.Head && (!pred.Directed || pred.isInput(position))
		}
	}
	for grew := true; grew; {
		grew = false
		for _, pred := range r.Preds {
			isCallable := !pred.Head
			for position, t := range pred.Types {
				isCallable = isCallable && (produced[t] || !pred.isInput(position))
			}
			for _, t := range pred.Types {
				if isCallable && !produced[t] {
					produced[t], grew = true, true
				}
			}
		}
	}
	return produced, mentioned, true
}

func suggestion(name string, candidates []string) string {
	if nearest, ok := diagnostic.Nearest(name, candidates); ok {
		return " (did you mean " + nearest + "?)"
	}
	return ""
}
