package constrain

import (
	"strings"
	"testing"

	"poppi/core/task"
	"poppi/core/task/tasktest"
	"poppi/core/test"
	"poppi/ground"
)

// A lesson is a store that has learned from some programs.
type lesson struct {
	*testing.T
	store *Store
	last  *Failure
}

func learnFrom(t *testing.T, loaded *task.Task, programs ...string) lesson {
	l := lesson{T: t, store: NewStore(loaded)}
	for _, text := range programs {
		outcome := test.New(loaded).Test(tasktest.Program(t, loaded.Bias, text))
		l.last = l.store.Learn(&outcome)
	}
	return l
}

func (l lesson) expectTolerating(errors int, candidate, want string) {
	l.Helper()
	var kinds []string
	for _, violation := range l.store.Violations(tasktest.Program(l, l.store.task.Bias, candidate), errors) {
		kinds = append(kinds, string(violation.Kind))
	}
	if got := strings.Join(kinds, " "); got != want {
		l.Errorf("%s\nviolates %q, want %q", candidate, got, want)
	}
}

// expect checks the kinds of constraint that a candidate violates.
func (l lesson) expect(candidate, want string) {
	l.Helper()
	l.expectTolerating(0, candidate, want)
}

func (l lesson) expectText(kind Kind, want string) {
	l.Helper()
	got := ""
	for _, constraint := range l.store.Describe(l.last) {
		if _, err := ground.Parse("constraint.lp", constraint.Text); err != nil {
			l.Errorf("%s\nis not ASP: %v", constraint.Text, err)
		}
		if constraint.Kind == string(kind) {
			got = constraint.Text
		}
	}
	if got != want {
		l.Errorf("the %s constraint is\n%s\nwant\n%s", kind, got, want)
	}
}

const (
	graph     = "p(a,b). p(b,c). p(c,d). q(a,c). q(d,a). red(b). red(d).\n"
	graphBias = "head_pred(f,2). body_pred(p,2). body_pred(q,2). body_pred(red,1). enable_pi. enable_recursion.\n"
)

func TestSpecialisation(t *testing.T) {
	l := learnFrom(t, tasktest.Load(t, graph, "pos(f(a,b)). pos(f(a,c)).", graphBias), "f(A,B) :- p(A,B).")
	l.expect("f(A,B) :- p(A,B), red(B).", "specialisation")
	l.expect("f(A,B) :- p(A,B), red(B). f(A,B) :- p(A,B), q(A,C).", "specialisation")
	l.expect("f(A,B) :- p(A,B), red(B). f(A,B) :- q(A,B).", "")
	l.expect("f(A,B) :- p(A,B). f(A,B) :- p(A,C), f(C,B).", "")
	l.expect("f(A,B) :- p(B,A).", "")
}

func TestSubsumptionMayMergeVariables(t *testing.T) {
	l := learnFrom(t, tasktest.Load(t, graph, "pos(f(a,b)). pos(f(b,a)).", graphBias), "f(A,B) :- q(A,C), p(B,D).")
	l.expect("f(A,B) :- q(A,C), p(B,C).", "specialisation")
	l.expect("f(A,B) :- q(A,B), p(B,A).", "specialisation")
	l.expect("f(A,B) :- q(B,C), p(A,C).", "")
}

func TestClausesThatMissOnePositiveMissItTogether(t *testing.T) {
	parts := []string{"f(A,B) :- p(A,B).", "f(A,B) :- q(A,B)."}
	union := strings.Join(parts, " ")
	learnFrom(t, tasktest.Load(t, graph, "pos(f(a,b)). pos(f(a,c)). pos(f(a,d)).", graphBias), parts...).expect(union, "specialisation")
	learnFrom(t, tasktest.Load(t, graph, "pos(f(a,b)). pos(f(a,c)).", graphBias), parts...).expect(union, "")
}

func TestGeneralisation(t *testing.T) {
	l := learnFrom(t, tasktest.Load(t, graph, "pos(f(a,c)). neg(f(b,d)).", graphBias), "f(A,B) :- p(A,C), p(C,B).")
	l.expect("f(A,B) :- q(A,B). f(A,B) :- p(D,B), p(A,D).", "generalisation")
	l.expect("f(A,B) :- p(A,C), p(C,B), red(C).", "")
}

func TestNoiseToleratesSomeErrors(t *testing.T) {
	l := learnFrom(t, tasktest.Load(t, graph, "pos(f(a,b)). pos(f(a,c)). pos(f(a,d)). neg(f(b,c)).", graphBias), "f(A,B) :- p(A,B).")
	l.expectTolerating(1, "f(A,B) :- p(A,B), red(B).", "specialisation")
	l.expectTolerating(2, "f(A,B) :- p(A,B), red(B).", "")
	l.expectTolerating(0, "f(A,B) :- p(A,B). f(A,B) :- q(A,B).", "generalisation")
	l.expectTolerating(1, "f(A,B) :- p(A,B). f(A,B) :- q(A,B).", "")
	l.expectTolerating(2, "f(A,B) :- p(A,B).", "banish")
}

func TestRedundancy(t *testing.T) {
	const useless = "f(A,B) :- p(A,B)."
	l := learnFrom(t, tasktest.Load(t, graph, "pos(f(a,c)).", graphBias), useless)
	l.expect("f(A,B) :- p(A,B), red(B). f(A,B) :- q(A,B).", "redundancy")
	l.expect(useless+" f(A,B) :- p(A,C), f(C,B).", "")

	for name, loaded := range map[string]*task.Task{
		"a constraint may need the clause":      tasktest.Load(t, graph, "pos(f(a,c)).", graphBias+":- not clause(1)."),
		"the functional test may need it":       tasktest.Load(t, graph+`non_functional(_) :- \+ f(a,b).`, "pos(f(a,c)).", graphBias),
		"the background may call it for a step": tasktest.Load(t, graph+"two(A,B) :- f(A,C), f(C,B).", "pos(two(a,a)).", graphBias),
	} {
		t.Run(name, func(t *testing.T) { learnFrom(t, loaded, useless).expect(useless+" f(A,B) :- q(A,B).", "") })
	}
}

func TestAnotherHeadMayCallAUselessClause(t *testing.T) {
	loaded := tasktest.Load(t, graph, "pos(g(b,a)).", graphBias+"head_pred(g,2).")
	l := learnFrom(t, loaded, "f(A,B) :- p(A,B).", "g(A,B) :- f(B,A).")
	l.expect("f(A,B) :- p(A,B). g(A,B) :- f(B,A).", "")
	l.expect("f(A,B) :- p(A,B). g(A,B) :- p(B,A).", "redundancy")
}

func TestOnlyTheHypothesisIsBanishedWhenLogicDoesNotHold(t *testing.T) {
	const failed, longer = "f(A,B) :- p(A,C), s(C,B).", "f(A,B) :- p(A,C), s(C,B), q(A,B)."
	for name, c := range map[string]struct{ background, examples string }{
		"an error":           {"s(_,_) :- throw(oops).", "pos(f(a,c))."},
		"a loop":             {"s(A,B) :- s(A,B).", "pos(f(a,c))."},
		"a test of bindings": {"s(A,B) :- var(A), var(B).", "pos(f(a,c))."},
		"state":              {":- dynamic s/2. s(A,B) :- assertz(seen(A,B)), fail.", "pos(f(a,c))."},
		"a negated target":   {`s(b,c). top(A,B) :- \+ f(A,B).`, "pos(top(a,c))."},
	} {
		t.Run(name, func(t *testing.T) {
			l := learnFrom(t, tasktest.Load(t, graph+c.background, c.examples, graphBias+"body_pred(s,2)."), failed)
			l.expect(longer, "")
			l.expect("f(A,B) :- s(D,B), p(A,D).", "banish")
		})
	}
}

func TestDirectionsMakeATypeTestLogical(t *testing.T) {
	const (
		background = "next(1,2). next(2,3). even(A) :- integer(A), 0 is A mod 2."
		bias       = "head_pred(f,1). body_pred(next,2). body_pred(even,1).\n"
		directions = "direction(f,(in,)). direction(next,(in,out)). direction(even,(in,))."
		failed     = "f(A) :- next(A,B), even(B)."
		longer     = "f(A) :- next(A,B), even(B), even(A)."
	)
	learnFrom(t, tasktest.Load(t, background, "pos(f(1)). pos(f(2)).", bias+directions), failed).expect(longer, "specialisation")
	learnFrom(t, tasktest.Load(t, background, "pos(f(1)). pos(f(2)).", bias), failed).expect(longer, "")
}

func TestARepeatedClauseIsBanished(t *testing.T) {
	learnFrom(t, tasktest.Load(t, graph, "pos(f(a,c)).", graphBias)).expect("f(A,B) :- p(A,C), p(C,B). f(A,B) :- p(D,B), p(A,D).", "banish")
}

func TestSteadfastness(t *testing.T) {
	// In each, the first argument of s is its input.
	for background, want := range map[string]bool{
		"s(A,B) :- integer(A), A > 0, B is A-1.":        true,
		"s(A,B) :- A > 0, !, B = big. s(_,small).":      true,
		"s(A,B) :- ( A > 0 -> B = big ; B = small ).":   true,
		"s([],0). s([_|T],N) :- s(T,M), N is M+1.":      true,
		"s(A,B) :- findall(X, member(X,A), B).":         true,
		"s(A,B) :- member(B,A).":                        true,
		"s(A,big) :- A > 0, !. s(_,small).":             false,
		"s(A,B) :- member(B,A), !.":                     false,
		"s(A,B) :- once(member(B,A)).":                  false,
		"s(A,B) :- ( member(B,A) -> true ; B = none ).": false,
		"s(A,B) :- A \\= B.":                            false,
		"s(_,B) :- X = Y, B = X, var(Y).":               false,
		"s(A,B) :- t(A,B). t(A,B) :- nonvar(B), A = B.": false,
		"s(_,B) :- t(X,X,B). t(B,Y,B) :- nonvar(Y).":    false,
		"s(A,B) :- findall(X, member(X-B,A), [_|_]).":   false,
	} {
		machine := tasktest.Load(t, background, "pos(f(a)).", "head_pred(f,1). body_pred(s,2).").Machine
		if got := (&steadfastness{machine: machine}).holds(machine.Pred("s", 2), 1); got != want {
			t.Errorf("%s: steadfast is %v, want %v", background, got, want)
		}
	}
}
