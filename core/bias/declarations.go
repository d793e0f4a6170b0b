package bias

import (
	"fmt"
	"strings"

	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
	"poppi/ground"
)

const (
	defaultMaxVars = 6
	defaultMaxBody = 10

	limitOnBody    = 100
	limitOnClauses = 1000
	limitOnPreds   = 20_000
	limitOnTypes   = 20_000
)

// declaration is a ground atom of the file.
type declaration struct {
	at     diagnostic.Position
	args   []ground.Symbol
	symbol ground.Symbol
	// isChosen says that a choice decides it. Whatever may be true is read, as in Popper.
	isChosen bool
}

func (r *reader) declarations(name string, arity int) []declaration {
	atoms := r.declared.Atoms(name, arity)
	found := make([]declaration, len(atoms))
	for i, atom := range atoms {
		line, column := r.declared.Origin(atom)
		symbol := r.declared.Symbol(atom)
		found[i] = declaration{place(ground.Position{Line: line, Column: column}), r.symbols.Args(symbol), symbol, !r.declared.IsFact(atom)}
	}
	return found
}

// settings returns declarations that hold for every program, so that a choice cannot govern them.
func (r *reader) settings(name string, arity int) []declaration {
	found := r.declarations(name, arity)
	for _, d := range found {
		if d.isChosen {
			r.warn(d.at, "%s depends on a choice, and is taken to be true: state it as a fact", r.show(d.symbol))
		}
	}
	return found
}

// show writes a term for a message.
func (r *reader) show(symbol ground.Symbol) string {
	const longest = 120
	text := r.symbols.Format(symbol)
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "..."
	}
	return text
}

// nameOf returns the Prolog name that a term stands for. A string spells a name that ASP cannot.
func (r *reader) nameOf(symbol ground.Symbol) string {
	if r.symbols.Kind(symbol) == ground.StringSymbol {
		return r.symbols.Name(symbol)
	}
	return r.symbols.Format(symbol)
}

func (r *reader) find(name string, arity int) (hypothesis.Pred, bool) {
	for _, pred := range r.byName[name] {
		if r.Preds[pred].Arity == arity {
			return pred, true
		}
	}
	return 0, false
}

func (r *reader) readPreds() {
	r.Recursion = len(r.settings("enable_recursion", 0)) > 0
	r.Invention = len(r.settings("enable_pi", 0)) > 0
	r.NonDatalog = len(r.settings("non_datalog", 0)) > 0
	for _, d := range r.declarations("head_pred", 2) {
		if pred := r.declare(d); pred != nil {
			pred.Head, pred.Body = true, r.Recursion
		}
	}
	if len(r.Preds) == 0 && !r.diagnostics.HasError() {
		r.fail(diagnostic.Start(fileName), "there is no head_pred: declare the predicate to learn, as in head_pred(f,2)")
	}
	bodies := r.declarations("body_pred", 2)
	for _, d := range bodies {
		if pred := r.declare(d); pred != nil {
			pred.Body = true
		}
	}
	if len(bodies) == 0 && len(r.Preds) > 0 {
		r.warn(diagnostic.Start(fileName), "there is no body_pred: declare what a clause may call, as in body_pred(parent,2)")
	}
}

// declare returns the predicate of a head_pred or body_pred, or nil if the declaration is faulty.
func (r *reader) declare(d declaration) *Pred {
	name := r.nameOf(d.args[0])
	arity, isNumber := r.symbols.Int(d.args[1])
	if !isNumber || arity < 0 || arity > hypothesis.MaxArity {
		r.fail(d.at, "%s: the second argument is the arity, and must be a number from 0 to %d", r.show(d.symbol), hypothesis.MaxArity)
		return nil
	}
	if len(r.symbols.Args(d.args[0])) > 0 {
		r.warn(d.at, "%s is ignored: the first argument must be the predicate's name alone", r.show(d.symbol))
		return nil
	}
	pred, known := r.find(name, arity)
	if !known {
		if len(r.Preds) >= limitOnPreds {
			if !r.diagnostics.HasError() {
				r.fail(d.at, "there are more than %d predicates, which is the limit: declare fewer", limitOnPreds)
			}
			return nil
		}
		pred = hypothesis.Pred(len(r.Preds))
		r.Preds = append(r.Preds, Pred{Name: name, Arity: arity, At: d.at})
		r.byName[name] = append(r.byName[name], pred)
		r.constraints.names = append(r.constraints.names, d.args[0])
	}
	return &r.Preds[pred]
}

func (r *reader) readBounds() {
	r.MaxVars, r.MaxVarsAt = r.bound("max_vars", r.options.MaxVars, defaultMaxVars, hypothesis.MaxVars)
	r.MaxBody, r.MaxBodyAt = r.bound("max_body", r.options.MaxBody, defaultMaxBody, limitOnBody)
	r.MaxClauses, r.MaxClausesAt = r.bound("max_clauses", r.options.MaxClauses, 0, limitOnClauses)
	for _, pred := range r.Preds {
		if pred.Arity > r.MaxVars && !r.diagnostics.HasError() {
			r.warn(pred.At, "%s needs %d distinct variables, but max_vars is %d: write max_vars(%[2]d) or more", pred.indicator(), pred.Arity, r.MaxVars)
		}
	}
}

func (r *reader) bound(name string, override, value, limit int) (int, diagnostic.Position) {
	at := diagnostic.Start(fileName)
	declared := r.settings(name, 1)
	if override > 0 {
		if override > limit {
			r.fail(at, "the option for %s is %d, past the limit of %d: lower it", name, override, limit)
		}
		return override, at
	}
	for i, d := range declared {
		number, isNumber := r.symbols.Int(d.args[0])
		if !isNumber || number < 1 || number > limit {
			r.fail(d.at, "%s is out of range: give a number from 1 to the limit of %d", r.show(d.symbol), limit)
			continue
		}
		if i > 0 {
			r.warn(d.at, "%s conflicts with %s(%d) on line %d, and the larger is used: remove one", r.show(d.symbol), name, value, at.Line)
		}
		if i == 0 || number > value {
			value, at = number, d.at
		}
	}
	return value, at
}

func (p *Pred) indicator() string { return fmt.Sprintf("%s/%d", p.Name, p.Arity) }

// readProperties reads functional and irreflexive.
func (r *reader) readProperties() {
	c := r.constraints
	for _, d := range r.settings("functional", 2) {
		switch pred, ok := r.subject(d); {
		case !ok:
		case !r.Preds[pred].Directed:
			r.warn(d.at, "%s has no effect, as nothing says which arguments are inputs: add a direction for %s", r.show(d.symbol), r.Preds[pred].Name)
		default:
			c.functional = append(c.functional, pred)
		}
	}
	for _, d := range r.settings("irreflexive", 2) {
		switch pred, ok := r.subject(d); {
		case !ok:
		case r.Preds[pred].Arity != 2:
			r.warn(d.at, "%s has no effect, as it applies only to arity 2: remove it", r.show(d.symbol))
		default:
			c.irreflexive = append(c.irreflexive, pred)
		}
	}
}

// subject finds the predicate that a declaration names by name and arity.
func (r *reader) subject(d declaration) (hypothesis.Pred, bool) {
	name := r.nameOf(d.args[0])
	arity, isNumber := r.symbols.Int(d.args[1])
	pred, ok := r.find(name, arity)
	if known := r.byName[name]; len(known) > 0 && (!ok || !isNumber) {
		r.warn(d.at, "%s is ignored, as the predicate is declared as %s: correct the arity", r.show(d.symbol), r.Preds[known[0]].indicator())
	}
	return pred, ok && isNumber
}
