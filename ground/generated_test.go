package ground_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// generator writes random safe programs with finite groundings and few models.
type generator struct{ *rand.Rand }

func (g generator) pick(options ...string) string { return options[g.IntN(len(options))] }

func (g generator) term(variables []string) string {
	if len(variables) > 0 && g.IntN(4) > 0 {
		return g.pick(variables...)
	}
	return g.pick("1", "2", "3")
}

func (g generator) richTerm(variables []string) string {
	term := g.term(variables)
	switch g.IntN(16) {
	case 0:
		return term + g.pick("+", "-", "*", "/", `\`) + g.term(variables)
	case 1:
		return "(" + term + ";" + g.term(variables) + ")"
	case 2:
		return "1.." + term
	}
	return term
}

func (g generator) atom(term func() string) string {
	switch g.IntN(8) {
	case 0, 1, 2:
		return g.pick("a", "b", "c")
	case 3:
		return "e(" + term() + ",(" + term() + ",))"
	}
	return g.pick("p", "q", "r") + "(" + term() + ")"
}

func (g generator) relation() string { return g.pick("=", "!=", "<", "<=", ">", ">=") }

func (g generator) literal(variables []string) string {
	if g.IntN(8) == 0 {
		return g.richTerm(variables) + g.relation() + g.richTerm(variables)
	}
	return g.pick("", "", "", "", "not ", "not ", "not not ") + g.atom(func() string {
		if g.IntN(8) == 0 {
			return "_"
		}
		return g.richTerm(variables)
	})
}

func (g generator) binder(variable string) string {
	return fmt.Sprintf(g.pick("d(%s)", "d(%s)", "p(%s)", "q(%s)", "%s=1..2", "e(%s,_)", "e(_,(%s,))"), variable)
}

func (g generator) guarded(braces string, variables []string) string {
	if g.IntN(2) == 0 {
		braces = g.pick("0", g.term(variables)) + g.pick(" ", g.relation()) + braces
	}
	if g.IntN(2) == 0 {
		braces += g.pick(" ", g.relation()) + g.pick("0", g.term(variables))
	}
	return braces
}

func (g generator) elements(variables []string, first func(variables []string) string) string {
	var elements []string
	for range 1 + g.IntN(2) {
		if inner := append([]string{"L", "L"}, variables...); g.IntN(3) > 0 {
			elements = append(elements, first(inner)+":"+g.binder("L")+g.pick("", ","+g.literal(inner)))
		} else {
			elements = append(elements, first(variables)+g.pick("", ":"+g.literal(variables)))
		}
	}
	return "{" + strings.Join(elements, ";") + "}"
}

func (g generator) aggregate(variables []string) string {
	if g.IntN(5) == 0 {
		return g.elements(variables, func(inner []string) string {
			return g.pick("", "not ") + g.atom(func() string { return g.term(inner) })
		})
	}
	return g.pick("#count", "#count", "#count", "#sum", "#sum+", "#min", "#max") + g.elements(variables, func(inner []string) string {
		return g.pick("", "", "", "1-") + g.term(inner) + g.pick("", ","+g.term(inner))
	})
}

func (g generator) rule() string {
	variables := []string{"X", "Y"}[:g.IntN(3)]
	var body []string
	for _, variable := range variables {
		body = append(body, g.binder(variable))
	}
	for range g.IntN(3) {
		switch g.IntN(10) {
		case 0, 1:
			aggregate := g.aggregate(variables)
			guarded := g.guarded(aggregate, variables)
			if guarded != aggregate { // clingo 5.4 overlooks the not of an aggregate without guards
				guarded = g.pick("", "", "not ") + guarded
			}
			body = append(body, guarded)
		case 2:
			inner := append([]string{"L"}, variables...)
			body = append(body, g.literal(inner)+":"+g.binder("L"))
		default:
			body = append(body, g.literal(variables))
		}
	}
	if g.IntN(10) == 0 {
		body = append(body, "N="+g.aggregate(variables), "0<=N", "N<4")
		variables = append([]string{"N"}, variables...)
	}
	g.Shuffle(len(body), func(i, j int) { body[i], body[j] = body[j], body[i] })
	chosen := func(inner []string) string { return g.atom(func() string { return g.term(inner) }) }
	head := chosen(variables)
	switch kind := g.IntN(12); {
	case kind == 0 && len(body) > 0:
		head = ""
	case kind == 1:
		head = g.guarded(g.elements(variables, chosen), variables)
	case kind < 4:
		head = g.elements(variables, chosen)
	}
	if len(body) == 0 {
		return head + "."
	}
	return head + " :- " + strings.Join(body, "; ") + "."
}

func generatedProgram(seed uint64) string {
	g := generator{rand.New(rand.NewPCG(seed, 1))}
	lines := []string{"d(1..3).", g.pick("{p(1..3)}.", "{a;q(1;2)}.", "1{p(X):d(X)}2.", "{b}. p(1).", "q(2).")}
	for range 2 + g.IntN(7) {
		lines = append(lines, g.rule())
	}
	return strings.Join(lines, "\n")
}
