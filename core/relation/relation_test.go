package relation_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"poppi/core/bitset"
	"poppi/core/hypothesis"
	"poppi/core/prolog"
	"poppi/core/relation"
	"poppi/core/task"
)

// fixture is a background, with terms to call it on.
type fixture struct {
	*relation.World
	task *task.Task
}

// load reads a background. Each goal names a predicate of it, and holds terms for the test.
func load(t *testing.T, bk string, goals ...string) fixture {
	t.Helper()
	exs := "pos(" + strings.Join(goals, ").\npos(") + ")."
	loaded, diagnostics := task.LoadProlog(task.Files{Background: []byte(bk), Examples: []byte(exs)}, nil)
	if len(loaded.Pos) != len(goals) {
		t.Fatal(diagnostics)
	}
	return fixture{relation.NewWorld(loaded.Machine), loaded}
}

func (f fixture) relation(goal int) *relation.Relation { return f.Background(f.task.Pos[goal].Pred) }
func (f fixture) terms(goal int) []prolog.Term         { return f.task.Machine.Args(f.task.Pos[goal].Goal) }

// step calls a relation or, if that is nil, the head.
func step(r *relation.Relation, vars ...hypothesis.Var) relation.Step {
	return relation.Step{Literal: hypothesis.NewLiteral(0, vars...), Relation: r}
}

func clause(width int, steps ...relation.Step) relation.Clause {
	return relation.Clause{Steps: steps, Width: width}
}

const nodes = 7

// randomGraph returns edges as facts and as a rule, the nodes, and which node reaches which.
func randomGraph(t *testing.T, seed uint64) (f fixture, reaches [nodes][nodes]bool) {
	random := rand.New(rand.NewPCG(seed, 0))
	bk := "link(A,B) :- edge(A,B).\n"
	for range 9 {
		from, to := random.IntN(nodes), random.IntN(nodes)
		reaches[from][to] = true
		bk += fmt.Sprintf("edge(%d,%d).\n", from, to)
	}
	for via := range nodes {
		for from := range nodes {
			for to := range nodes {
				reaches[from][to] = reaches[from][to] || reaches[from][via] && reaches[via][to]
			}
		}
	}
	return load(t, bk, "edge(0,0)", "link(0,0)", "nodes(0,1,2,3,4,5,6)"), reaches
}

func TestRecursionFindsTheClosureInEveryMode(t *testing.T) {
	for seed := range uint64(60) {
		f, reaches := randomGraph(t, seed)
		edge, names := f.relation(int(seed%2)), f.terms(2)
		f.MemoLimit = 8 // evicts all the time
		right, left := clause(3, step(edge, 0, 2), step(nil, 2, 1)), clause(3, step(nil, 0, 2), step(edge, 2, 1))
		path := f.Define(2, []relation.Clause{clause(2, step(edge, 0, 1)), []relation.Clause{right, left}[seed/2%2]})
		choices := append(slices.Clone(names), relation.Free)
		for _, pair := range rand.New(rand.NewPCG(seed, 1)).Perm(len(choices) * len(choices)) {
			call, want := []prolog.Term{choices[pair/len(choices)], choices[pair%len(choices)]}, 0
			for from := range nodes {
				for to := range nodes {
					if reaches[from][to] && (call[0] == relation.Free || call[0] == names[from]) && (call[1] == relation.Free || call[1] == names[to]) {
						want++
					}
				}
			}
			if answers, flags := path.Call(call); len(answers) != 2*want || flags != 0 {
				t.Fatalf("seed %d, call %v: %d answers with flags %d, want %d", seed, call, len(answers)/2, flags, want)
			}
		}
	}
}

func TestHasteDoesNotSpoilAPatientCall(t *testing.T) {
	var bk string
	for n := range 50 {
		bk += fmt.Sprintf("edge(%d,%d).\n", n, n+1)
	}
	f := load(t, bk, "edge(0,0)")
	edge, call := f.relation(0), []prolog.Term{f.terms(0)[0], relation.Free}
	path := f.Define(2, []relation.Clause{clause(2, step(edge, 0, 1)), clause(3, step(edge, 0, 2), step(nil, 2, 1))})
	f.Haste.Effort = 100
	if answers, flags := path.Call(call); !f.Haste.Cut || flags&relation.Undecided == 0 || len(answers) == 0 || len(answers) >= 2*50 {
		t.Errorf("in haste: %d answers, flags %d, cut %v", len(answers)/2, flags, f.Haste.Cut)
	}
	f.Haste = relation.Haste{}
	if answers, flags := path.Call(call); len(answers) != 2*50 || flags != 0 {
		t.Errorf("afterwards: %d answers, flags %d", len(answers)/2, flags)
	}
}

func TestAnAnswerBindsVariablesElsewhereInTheRow(t *testing.T) {
	f := load(t, "first([H|_],H). rest([_|T],T).", "first(0,0)", "rest(0,0)", "lists([b],a,[a,b],[c,b])")
	first, rest, terms := f.relation(0), f.relation(1), f.terms(2)
	// The list is built from its tail, with a hole that the second literal fills.
	prepends := clause(4, step(rest, 3, 0), step(first, 3, 1))
	table, joined, filled := &relation.Table{Width: 2}, &relation.Table{}, &relation.Table{}
	table.Add(0, terms[:2])
	built := step(rest, 2, 0)
	joined.Join(table, bitset.Full(1), 3, &built, 10)
	head := step(first, 2, 1)
	filled.Join(joined, bitset.Full(1), 3, &head, 10)
	if filled.Len() != 1 || filled.Row(0)[2] != terms[2] {
		t.Errorf("got %d rows, want one with [a,b]", filled.Len())
	}
	if !f.Proves(prepends, []prolog.Term{terms[0], terms[1], relation.Free, terms[2]}) || f.Proves(prepends, []prolog.Term{terms[0], terms[1], relation.Free, terms[3]}) {
		t.Error("[a,b] is a before [b], and [c,b] is not")
	}
}

func TestFingerprintsTellRelationsApart(t *testing.T) {
	f := load(t, "next(1,2). next(2,3). next(3,4). next(4,5).", "next(0,0)")
	next := f.relation(0)
	of := func(order []hypothesis.Var, width int, steps ...relation.Step) relation.Fingerprint {
		fingerprint, ok := f.Define(2, []relation.Clause{clause(width, steps...)}).Fingerprint(order)
		if !ok {
			t.Fatal("no fingerprint")
		}
		return fingerprint
	}
	straight, swapped := []hypothesis.Var{0, 1}, []hypothesis.Var{1, 0}
	twice, apart := of(straight, 3, step(next, 0, 2), step(next, 2, 1)), of(straight, 4, step(next, 0, 2), step(next, 3, 1))
	if twice != of(swapped, 3, step(next, 2, 0), step(next, 1, 2)) || apart != of(swapped, 4, step(next, 2, 0), step(next, 1, 3)) {
		t.Error("the same relation has two fingerprints")
	}
	if twice == apart || twice == of(straight, 2, step(next, 0, 1)) || apart == of(straight, 4, step(next, 2, 0), step(next, 1, 3)) {
		t.Error("two relations have one fingerprint")
	}
}

func TestACallThatLoopsOrThrowsIsUndecided(t *testing.T) {
	f := load(t, "spin(X) :- spin(X).\nhalf(X) :- _ is X / 2.", "spin(a)", "half(a)")
	reported := 0
	f.OnUndecided = func(prolog.Term, prolog.Outcome) { reported++ }
	for goal := range 2 {
		if answers, flags := f.relation(goal).Call(f.terms(goal)); len(answers) > 0 || flags&relation.Undecided == 0 {
			t.Errorf("goal %d: %d answers, flags %d", goal, len(answers), flags)
		}
	}
	if reported != 2 {
		t.Errorf("%d calls were reported, want 2", reported)
	}
}
