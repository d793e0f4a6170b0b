package constrain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"poppi/core/hypothesis"
	"poppi/core/prolog"
	"poppi/core/search"
)

// Describe writes the constraints learned from a failure in ASP, as the paper does.
func (s *Store) Describe(f *Failure) (constraints []search.Constraint) {
	d := description{s, f}
	kinds := f.kinds
	if len(kinds) == 0 {
		kinds = []Kind{Banish}
	}
	for _, kind := range kinds {
		var bodies []string
		switch kind {
		case Generalisation:
			bodies = []string{d.seen(true) + d.tooCostly(f.entailed)}
		case Specialisation:
			bodies = []string{d.seen(f.rigid) + d.noOtherClause() + d.tooCostly(f.missed.Len())}
		case Redundancy:
			bodies = d.redundancies()
		case Banish:
			bodies = []string{d.seen(true) + d.noOtherClause()}
		}
		text := d.seenRules() + ":- " + strings.Join(bodies, ".\n:- ") + "."
		constraints = append(constraints, search.Constraint{Kind: string(kind), Text: text})
	}
	return constraints
}

type description struct {
	*Store
	*Failure
}

func (d description) name(pred hypothesis.Pred) string {
	return prolog.QuoteAtom(d.task.Bias.Name(pred))
}

func (d description) literal(role string, literal hypothesis.Literal) string {
	vars := make([]string, literal.Arity)
	for position, v := range literal.Vars() {
		vars[position] = "V" + strconv.Itoa(int(v))
	}
	if len(vars) == 1 {
		vars = append(vars, "")
	}
	return fmt.Sprintf("%s(C,%s,%d,(%s))", role, d.name(literal.Pred), literal.Arity, strings.Join(vars, ","))
}

// seenRules says, for each clause of the failure, when clause C of a hypothesis specialises it.
func (d description) seenRules() string {
	var text strings.Builder
	for i, own := range d.program {
		literals := []string{d.literal("head_literal", own.Head)}
		for _, literal := range own.Body {
			literals = append(literals, d.literal("body_literal", literal))
		}
		fmt.Fprintf(&text, "seen(C,c%d) :- %s.\n", i+1, strings.Join(literals, ", "))
	}
	return text.String()
}

func (d description) seen(whole bool) string {
	var literals []string
	for i, own := range d.program {
		if literals = append(literals, fmt.Sprintf("seen(C%d,c%d)", i, i+1)); whole {
			literals = append(literals, fmt.Sprintf("body_size(C%d,%d)", i, len(own.Body)))
		}
		for j, earlier := range d.program[:i] {
			if earlier.Head == own.Head {
				literals = append(literals, fmt.Sprintf("C%d != C%d", j, i))
			}
		}
	}
	return strings.Join(literals, ", ")
}

func (d description) noOtherClause() string { return fmt.Sprintf(", not clause(%d)", len(d.program)) }

func (d description) tooCostly(errors int) string {
	if !d.task.Noisy {
		return ""
	}
	return fmt.Sprintf(", size(S), best_cost(B), S+%d >= B", errors)
}

// redundancies follows Appendix B: one predicate may gain clauses, unless a proof could mix them with its old ones.
func (d description) redundancies() (bodies []string) {
	var defined []hypothesis.Pred
	clauses, recursive := map[hypothesis.Pred]int{}, map[hypothesis.Pred]int{}
	for _, own := range d.program {
		if clauses[own.Head.Pred]++; clauses[own.Head.Pred] == 1 {
			defined = append(defined, own.Head.Pred)
		}
		recursive[own.Head.Pred] += own.Calls(own.Head.Pred)
	}
	for _, free := range defined {
		above := predsAbove(d.program, free)
		if slices.ContainsFunc(d.program, func(caller hypothesis.Clause) bool { return callsAmong(caller, above) > 1 }) {
			continue
		}
		body := d.seen(d.rigid)
		for _, other := range defined {
			if other != free {
				body += fmt.Sprintf(", num_clauses(%s,%d)", d.name(other), clauses[other])
			}
		}
		bodies = append(bodies, body+fmt.Sprintf(", num_recursive(%s,%d)", d.name(free), recursive[free]))
	}
	if bodies == nil {
		return []string{d.seen(d.rigid) + d.noOtherClause()}
	}
	return bodies
}
