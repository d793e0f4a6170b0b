package paper_test

import (
	"fmt"
	"slices"
	"testing"

	"poppi/core"
	"poppi/core/paper"
	"poppi/core/search"
	"poppi/core/task/tasktest"
)

const (
	graph     = "p(a,b). p(b,c). p(c,d). red(b).\n"
	graphBias = "head_pred(f,2). body_pred(p,2). body_pred(red,1). max_vars(3). max_body(2).\n"
)

func TestStatusAndSize(t *testing.T) {
	const unreachable = "pos(f(a,b)). pos(f(y,z))."
	for name, c := range map[string]struct {
		background, examples, bias string
		noisy                      bool
		want                       string
	}{
		"no solution within max_clauses":   {examples: unreachable, bias: "max_clauses(2).", want: "exhausted 2"},
		"no solution in any union":         {examples: unreachable, want: "exhausted 2"},
		"nor with recursion":               {examples: unreachable, bias: "enable_recursion.", want: "exhausted 2"},
		"nor with many recursive clauses":  {background: "p(a,c). p(a,d). p(b,d). p(d,e). p(b,e).", examples: "pos(f(b,z)). neg(f(e,d)). neg(f(z,a)).", bias: "enable_recursion.", want: "exhausted 0"},
		"nor with invention":               {examples: unreachable, bias: "enable_pi. :- clause_var(_,2).", want: "exhausted 2"},
		"nor across clauses":               {examples: unreachable, bias: ":- num_clauses(f,2).", want: "exhausted 2"},
		"nor when a proof throws":          {background: "p(y,_) :- throw(oops).", examples: unreachable, want: "exhausted 2"},
		"a union larger than any part":     {examples: "pos(f(a,b)). pos(f(b,a)). pos(f(a,c)). neg(f(a,d)). neg(f(c,a)). neg(f(b,b)).", want: "optimal 7"},
		"a constraint needs a second":      {examples: "pos(f(a,b)).", bias: ":- not clause(1).", want: "optimal 4"},
		"noise leaves an example wrong":    {examples: "pos(f(A,B)) :- p(A,B). pos(f(y,z)).", noisy: true, want: "optimal 2"},
		"noise may keep nothing":           {examples: "pos(f(a,b)).", noisy: true, want: "optimal 0"},
		"the functional test":              {background: "p(a,e). non_functional(f(A,B)) :- f(A,C), B \\== C.", examples: "pos(f(a,b)).", want: "optimal 3"},
		"a predicate with no argument":     {background: "sunny.", examples: "pos(f(a,b)).", bias: "body_pred(sunny,0). :- not body_literal(_,sunny,_,_).", want: "optimal 3"},
		"a head's name with another arity": {background: "f(a).", examples: "pos(f(a,b)).", bias: "body_pred(f,1). enable_pi. :- not body_literal(1,f,1,_). :- head_literal(1,f,_,_).", want: "optimal 5"},
		"a rule of the target with a cut":  {background: "f(A,_) :- A == b, !, fail.", examples: "pos(f(a,b)). neg(f(b,c)).", want: "optimal 2"},
		"examples of a caller":             {background: "twice(A,B) :- f(A,C), f(C,B).", examples: "pos(twice(c,a)).", want: "optimal 2"},
		"a negated target":                 {background: "not_f(A,B) :- \\+ f(A,B).", examples: "pos(not_f(b,c)). pos(not_f(b,a)). neg(not_f(a,b)).", want: "optimal 3"},
	} {
		t.Run(name, func(t *testing.T) {
			result := core.Learn(t.Context(), taskOf(graph+c.background, c.examples, graphBias+c.bias), core.Options{Strategy: core.Paper, Noisy: c.noisy})
			if got := fmt.Sprint(result.Status, " ", result.Size); got != c.want {
				t.Errorf("%s, want %s\n%s%v", got, c.want, result.Program, result.Diagnostics)
			}
		})
	}
}

// The parts cover both positives only with a clause that irreflexive forbids. If it counted, the unions would be searched.
func TestForbiddenClausesDoNotKeepTheSearchOpen(t *testing.T) {
	task := taskOf(`p(a,b). p(b,e). p(c,a). p(d,a). p(d,b). p(d,c). p(d,d). q(a,e). q(b,c). q(b,d). q(c,d). q(c,e).
		r(a,a). r(a,g). r(d,b). r(d,c). r(d,d). r(e,d). r(g,b). r(g,e). r(g,g).`,
		`pos(f(a,a)). pos(f(b,d)).
		neg(f(A,B)) :- member(A-B, [c-d, e-c, e-a, g-d, b-c, e-e, d-e, b-b, g-b, a-d, b-g, b-e]).`,
		"head_pred(f,2). body_pred(p,2). body_pred(q,2). body_pred(r,2). irreflexive(r,2). enable_recursion. max_vars(2). max_body(3).")
	if result := core.Learn(t.Context(), task, core.Options{Strategy: core.Paper}); result.Status != core.Exhausted {
		t.Errorf("%s\n%s", result.Status, result.Program)
	}
}

func TestTraceShowsEachOutcomeAndItsConstraints(t *testing.T) {
	var steps []string
	options := core.Options{Strategy: core.Paper, Trace: 100, OnEvent: func(event core.Event) {
		if event.Kind == core.StepEvent {
			step := event.Step.Program + event.Step.Outcome
			for _, constraint := range event.Step.Constraints {
				step += ", " + constraint.Kind
			}
			steps = append(steps, step)
		}
	}}
	core.Learn(t.Context(), taskOf(graph, "pos(f(a,b)). neg(f(b,c)). neg(f(b,b)). neg(f(c,b)). neg(f(a,c)).", graphBias+":- clause_var(_,2)."), options)
	for _, want := range []string{
		"f(A,B) :- p(A,B).\ninconsistent, generalisation",
		"f(A,B) :- p(B,A).\ntotally incomplete and inconsistent, generalisation, specialisation, redundancy",
	} {
		if !slices.Contains(steps, want) {
			t.Errorf("no step %q in %q", want, steps)
		}
	}
	if steps[len(steps)-1] != "f(A,B) :- p(A,B), red(B).\nsolution" {
		t.Errorf("the steps do not end in the solution: %q", steps)
	}
}

func familyRun(t *testing.T, config search.Config) *search.Run {
	return search.New(tasktest.Load(t, family, grandparents, familyBias+"enable_pi. max_clauses(3)."), config)
}

func TestSearchInTurnsStopsAtOnce(t *testing.T) {
	run, turns, tested := familyRun(t, search.Config{}), 0, 0
	complete, err := paper.SearchInTurns(run, func() bool {
		turns, tested = turns+1, run.Tested
		return turns < 20
	}, run.Reached)
	if complete || err != nil || turns != 20 || tested == 0 || run.Tested != tested {
		t.Errorf("complete %v, error %v, after %d turns; tested %d, and %d at the last pause", complete, err, turns, run.Tested, tested)
	}
}

func TestSearchInTurnsUsesASolutionFoundMeanwhile(t *testing.T) {
	alone, helped := familyRun(t, search.Config{}), familyRun(t, search.Config{})
	if complete, err := paper.Search(alone); !complete || err != nil {
		t.Fatal(complete, err)
	}
	complete, err := paper.SearchInTurns(helped, func() bool {
		if helped.Best() == nil {
			helped.Offer(alone.Best().Program)
		}
		return true
	}, helped.Reached)
	if !complete || err != nil || helped.Bound() != alone.Bound() || helped.Tested >= alone.Tested {
		t.Errorf("complete %v, error %v, cost %d; tested %d, and %d alone", complete, err, helped.Bound(), helped.Tested, alone.Tested)
	}
}

func TestEachConstraintCanBeSwitchedOff(t *testing.T) {
	searchWith := func(disabled ...string) *search.Run {
		run := search.New(tasktest.Load(t, family, grandparents, familyBias), search.Config{Disabled: disabled})
		if complete, err := paper.Search(run); !complete || err != nil || run.Bound() != 12 {
			t.Fatalf("without %v: complete %v, error %v, cost %d", disabled, complete, err, run.Bound())
		}
		return run
	}
	all := searchWith()
	for _, rule := range []string{"generalisation", "specialisation", "redundancy"} {
		if without := searchWith(rule); without.Pruned()[rule] != 0 || all.Pruned()[rule] == 0 {
			t.Errorf("%s pruned %d when on, and %d when off", rule, all.Pruned()[rule], without.Pruned()[rule])
		}
	}
}
