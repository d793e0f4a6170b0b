package prolog_test

import (
	"fmt"
	"strings"
	"testing"

	"poppi/core/prolog"
)

// answers returns the rows that a call gives.
func answers(m *prolog.Machine, p *prolog.Pred, row ...prolog.Term) string {
	var found []string
	m.Solve(p, row, nil, testBudget, func(row []prolog.Term) bool {
		var cells []string
		for _, t := range row {
			cells = append(cells, m.Format(t))
		}
		found = append(found, strings.Join(cells, " "))
		return true
	})
	return strings.Join(found, "; ")
}

func Example() {
	m := prolog.New(prolog.Config{})
	m.Consult("family.pl", "parent(ann, bob). parent(bob, cy). parent(bob, di).\ngrandparent(X, Z) :- parent(X, Y), parent(Y, Z).")
	m.Solve(m.Pred("grandparent", 2), []prolog.Term{m.Atom("ann"), prolog.Var(0)}, nil, 1000, func(row []prolog.Term) bool {
		fmt.Println(m.Format(row[1]))
		return true
	})
	// Output:
	// cy
	// di
}

func TestSolveTakesArgumentsFromARow(t *testing.T) {
	m := load(t, "wrap(X, f(X, _)).")
	row, got := []prolog.Term{prolog.Var(3), m.Atom("kept"), m.Int(1 << 40)}, ""
	m.Solve(m.Pred("wrap", 2), row, []int{2, 0}, 10, func(row []prolog.Term) bool {
		got = m.Format(m.Compound("row", row...))
		return true
	})
	if want := "row(f(1099511627776,A),kept,1099511627776)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestBudgetIsExactAndRepeats(t *testing.T) {
	const goal = "numlist(1, 50, L), nth1(50, L, X), atom_length(X, 2), X #> _"
	m := load(t, ":- use_module(library(clpfd)).")
	needed := prove(t, m, goal, testBudget).Inferences // the first call also reads the library
	if enough := prove(t, m, goal, needed); enough.Answers != 1 || enough.Inferences != needed {
		t.Errorf("with %d: %+v", needed, enough)
	}
	if short := prove(t, m, goal, needed-1); short.End != prolog.OutOfBudget || short.Answers != 0 {
		t.Errorf("with %d: %+v", needed-1, short)
	}
}

func TestInterruption(t *testing.T) {
	polls := 0
	m := prolog.New(prolog.Config{Interrupted: func() bool { polls++; return polls > 3 }})
	if outcome := prove(t, m, "catch((repeat, fail), _, true)", hugeBudget); outcome.End != prolog.Interrupted {
		t.Errorf("%+v", outcome)
	}
	if messages := m.Consult("bk.pl", strings.Repeat("p(a).\n", 100_000)); len(messages) != 1 || !messages[0].Fatal {
		t.Errorf("%+v", messages)
	}
}

func TestResidualAnswers(t *testing.T) {
	m := load(t, ":- use_module(library(clpfd)).")
	for goal, want := range map[string]bool{
		"X = f(_)": false, "dif(X, a), X = b": false, "X #> 1, X = 2": false, "dif(X, a)": true, "X #> 1": true, "X #\\= Y": true, "X = f(X)": true,
	} {
		outcome := m.Solve(m.Pred("call", 1), []prolog.Term{parse(t, m, goal)}, nil, testBudget, func([]prolog.Term) bool { return true })
		if outcome.Answers != 1 || outcome.Residual != want {
			t.Errorf("%s: %+v", goal, outcome)
		}
	}
}

func TestProofsLeaveNoTerms(t *testing.T) {
	const goal = "findall(f(X, Y), ( between(1, 1000, N), X is N / 7, Y is N << 70 ), L), L = [_|_]"
	m := load(t, "")
	prove(t, m, strings.Replace(goal, "1000", "1", 1), testBudget)
	parse(t, m, goal)
	for before, round := m.TermCount(), 0; round < 2; round++ {
		if outcome := prove(t, m, goal, testBudget); outcome.Answers != 1 || m.TermCount() != before {
			t.Errorf("%+v, and %d terms became %d", outcome, before, m.TermCount())
		}
	}
}

func TestSetRules(t *testing.T) {
	m := load(t, "edge(a, b). edge(b, a).\npath(z, z).\n:- table from_a/1.\nfrom_a(Y) :- path(a, Y).")
	x, y, z := prolog.Var(0), prolog.Var(1), prolog.Var(2)
	path, edge, last := m.Pred("path", 2), m.Pred("edge", 2), m.Pred("last", 2)
	goal := func(p *prolog.Pred, args ...prolog.Term) prolog.Goal { return prolog.Goal{Pred: p, Args: args} }
	base := prolog.Rule{Head: goal(path, x, y), Body: []prolog.Goal{goal(edge, x, y)}}
	step := prolog.Rule{Head: goal(path, x, y), Body: []prolog.Goal{goal(path, x, z), goal(edge, z, y)}}
	hiding := prolog.Rule{Head: goal(last, x, x)}
	for _, c := range []struct {
		rules  []prolog.Rule
		tabled []*prolog.Pred
		want   string
	}{
		{[]prolog.Rule{base, hiding}, nil, "z z; a b; b a | b | [a] [a]"},
		{[]prolog.Rule{step, base}, []*prolog.Pred{path}, "z z; a b; b a; a a; b b | b; a | [a] a"},
		{nil, nil, "z z |  | [a] a"},
	} {
		m.SetRules(c.rules, c.tabled)
		if got := answers(m, path, x, y) + " | " + answers(m, m.Pred("from_a", 1), x) + " | " + answers(m, last, parse(t, m, "[a]"), x); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestTraits(t *testing.T) {
	for body, want := range map[string]string{
		"q(X), member(X, [a])":         "logical [q/1] []",
		"X #= Y + 1, dif(X, Y)":        "logical [] []",
		"maplist(q, X) ; p(X)":         "logical [p/1 q/1] []",
		"X > 1":                        "[] []",
		`\+ q(X)`:                      "[q/1] [q/1]",
		"q(X), !":                      "[q/1] [q/1]",
		"setof(Y, Z^missing(Y, Z), X)": "[missing/2] [missing/2]",
		"maplist([Y]>>q(Y), X)":        "[q/1] []",
		"call(X)":                      "opaque [] []",
		"assertz(seen(X))":             "stateful [] []",
		"X is 1 + random(3)":           "stateful [] []",
	} {
		m := load(t, ":- use_module(library(clpfd)).\nq(a).\np(X) :- "+body+".")
		traits, got := m.Traits(m.Pred("p", 1)), ""
		for i, holds := range []bool{traits.Logical, traits.Opaque, traits.Stateful} {
			if holds {
				got += []string{"logical ", "opaque ", "stateful "}[i]
			}
		}
		if got += fmt.Sprint(traits.Reaches, traits.ReachesNegatively); got != want {
			t.Errorf("%s: got %s, want %s", body, got, want)
		}
	}
}

func TestIndexesKeepLookupsShort(t *testing.T) {
	var program strings.Builder
	for i := range 20_000 {
		fmt.Fprintf(&program, "r(k%d, %d, f(%d)).\n", i, i%10_000, i)
	}
	m := load(t, program.String())
	for _, goal := range []string{"r(k19999, _, _)", "r(X, 9999, _), X == k19999", "r(_, _, f(19999))", "\\+ r(k1, 2, _)"} {
		if outcome := prove(t, m, goal, 20); outcome.Answers != 1 {
			t.Errorf("%s: %+v", goal, outcome)
		}
	}
}

// The learner joins facts without calling them, and reorders logical calls. Neither is right for such a table.
func TestATableWithAModeIsNotPlainFacts(t *testing.T) {
	m := load(t, ":- table price(_, min).\nprice(a, 2). price(a, 1).\ncheap(X) :- price(X, P), P = 1.")
	if _, areFacts := m.Pred("price", 2).Facts(); areFacts || m.Traits(m.Pred("cheap", 1)).Logical {
		t.Errorf("facts: %t; traits: %+v", areFacts, m.Traits(m.Pred("cheap", 1)))
	}
}
