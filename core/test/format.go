package test

import (
	"slices"
	"strconv"
	"strings"

	"poppi/core/hypothesis"
	"poppi/core/prolog"
)

// Format prints the tested program, with the directives under which SWI-Prolog runs it in the same way.
func (t *Tester) Format(outcome Outcome) string {
	program := outcome.Program
	if len(program) == 0 {
		return ""
	}
	var text strings.Builder
	declare := func(directive string, pred *prolog.Pred) {
		text.WriteString(":- " + directive + " " + t.bareName(pred) + "/" + strconv.Itoa(pred.Arity()) + ".\n")
	}
	for _, pred := range t.vacant {
		// A call of a predicate with no clauses would throw, or run the library's.
		if !defines(program, pred) && (t.task.Definitions[pred].HidesLibrary || t.isCalled(program, pred)) {
			declare("dynamic", t.task.Preds[pred])
		}
	}
	for _, head := range heads(program) {
		// Otherwise these clauses would replace the background's.
		if !head.Pred.IsInvented() && t.task.Definitions[head.Pred].Clauses > 0 {
			declare("multifile", t.pred(head))
		}
	}
	if outcome.Tabled {
		for _, head := range t.recursiveHeads(program) {
			declare("table", t.pred(head))
		}
	}
	for _, clause := range program {
		text.WriteString(t.FormatClause(clause) + "\n")
	}
	return text.String()
}

func (t *Tester) isCalled(program hypothesis.Program, pred hypothesis.Pred) bool {
	return t.task.Definitions[pred].CalledByBackground ||
		slices.ContainsFunc(program, func(clause hypothesis.Clause) bool { return clause.Calls(pred) > 0 })
}

// FormatClause prints one clause. Variables are named in order of appearance, and one that occurs once is `_`.
func (t *Tester) FormatClause(clause hypothesis.Clause) string {
	literals := append([]hypothesis.Literal{clause.Head}, clause.Body...)
	var seen, repeated hypothesis.VarSet
	for _, literal := range literals {
		for _, v := range literal.Vars() {
			repeated |= seen & (1 << v)
			seen |= 1 << v
		}
	}
	names := map[hypothesis.Var]string{}
	texts := make([]string, len(literals))
	for i, literal := range literals {
		args := make([]string, literal.Arity)
		for position, v := range literal.Vars() {
			if args[position] = "_"; repeated.Has(v) {
				if names[v] == "" {
					names[v] = variableName(len(names))
				}
				args[position] = names[v]
			}
		}
		if pred := t.pred(literal); len(args) == 0 {
			texts[i] = t.bareName(pred)
		} else {
			texts[i] = prolog.QuoteAtom(pred.Name()) + "(" + strings.Join(args, ",") + ")"
		}
	}
	if len(clause.Body) == 0 {
		return texts[0] + "."
	}
	return texts[0] + " :- " + strings.Join(texts[1:], ", ") + "."
}

func variableName(number int) string {
	const letters = 26
	name := string(rune('A' + number%letters))
	if number >= letters {
		name += strconv.Itoa(number / letters)
	}
	return name
}

// bareName writes a predicate's name where no bracket follows it, so an operator needs brackets of its own.
func (t *Tester) bareName(pred *prolog.Pred) string {
	machine := t.task.Machine
	indicator := machine.Format(machine.Compound("/", machine.Atom(pred.Name()), machine.Int(0)))
	name := prolog.QuoteAtom(pred.Name())
	if indicator != name+"/0" {
		return "(" + name + ")"
	}
	return name
}
