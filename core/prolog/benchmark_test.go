package prolog_test

import (
	"fmt"
	"strings"
	"testing"

	"poppi/core/prolog"
)

const benchmarkProgram = `
:- use_module(library(clpfd)).
app([], L, L).
app([X|Xs], L, [X|Ys]) :- app(Xs, L, Ys).
nrev([], []).
nrev([X|Xs], R) :- nrev(Xs, T), app(T, [X], R).

tak(X, Y, Z, A) :- X =< Y, !, A = Z.
tak(X, Y, Z, A) :- X1 is X - 1, Y1 is Y - 1, Z1 is Z - 1, tak(X1, Y, Z, A1), tak(Y1, Z, X, A2), tak(Z1, X, Y, A3), tak(A1, A2, A3, A).

queens([], Placed, Placed).
queens(Free, Placed, All) :- select(Q, Free, Rest), safe(Placed, Q, 1), queens(Rest, [Q|Placed], All).
safe([], _, _).
safe([P|Ps], Q, D) :- Q =\= P + D, Q =\= P - D, E is D + 1, safe(Ps, Q, E).

:- table path/2.
path(X, Y) :- path(X, Z), edge(Z, Y).
path(X, Y) :- edge(X, Y).
edge(X, Y) :- between(1, 100, X), Y is X mod 100 + 1.

likes(ann, bob). likes(bob, cy). likes(cy, ann).
tail([_|T], T).
right(w(X1, Y), w(X2, Y)) :- X1 < 100, X2 is X1 + 1.
right_fd(w(X1, Y), w(X2, Y)) :- X1 #< 100, X2 #= X1 + 1.
even(X) :- 0 is X mod 2.
`

func BenchmarkInferences(b *testing.B) {
	for _, c := range [][2]string{
		{"nrev", "numlist(1, 30, L), ( between(1, 100, _), nrev(L, _), fail ; true )"},
		{"tak", "tak(18, 12, 6, _)"},
		{"queens", "findall(Q, queens([1, 2, 3, 4, 5, 6, 7], [], Q), _)"},
		{"tabling", "abolish_all_tables, findall(X-Y, path(X, Y), _)"},
		{"library", "numlist(1, 1000, L), include(even, L, E), foldl([X, A, B]>>(B is A + X), E, 0, _), \\+ memberchk(0, L), msort(L, _)"},
	} {
		b.Run(c[0], func(b *testing.B) {
			m := load(b, benchmarkProgram)
			call, goal, inferences := m.Pred("call", 1), []prolog.Term{parse(b, m, c[1])}, 0
			for b.Loop() {
				outcome := m.Solve(call, goal, nil, hugeBudget, nil)
				if inferences += outcome.Inferences; outcome.Answers != 1 {
					b.Fatal(outcome)
				}
			}
			b.ReportMetric(float64(inferences)/b.Elapsed().Seconds()/million, "M-inferences/s")
		})
	}
}

// BenchmarkShortCall is what a learner does millions of times.
func BenchmarkShortCall(b *testing.B) {
	for _, c := range [][2]string{
		{"fact", "likes(bob, X)"}, {"tail", "tail([a, b, c], X)"}, {"is", "right(w(1, 2), X)"}, {"constraint", "right_fd(w(1, 2), X)"},
		{"backwards", "right_fd(X, w(2, 2))"}, {"fails", "even(3)"}, {"throws", "even(a)"},
	} {
		b.Run(c[0], func(b *testing.B) {
			m := load(b, benchmarkProgram)
			goal := parse(b, m, c[1])
			p, row := m.PredOf(goal), m.Args(goal)
			b.ReportAllocs()
			for b.Loop() {
				m.Solve(p, row, nil, proofBudget, func([]prolog.Term) bool { return true })
			}
		})
	}
}

func BenchmarkStart(b *testing.B) {
	for b.Loop() {
		prove(b, load(b, benchmarkProgram), "member(X, [1]), right_fd(w(X, 1), _)", 100)
	}
}

func BenchmarkLoadFacts(b *testing.B) {
	for _, facts := range []int{210_000, 2_100_000} {
		b.Run(fmt.Sprint(facts), func(b *testing.B) {
			var text strings.Builder
			for i := range facts {
				fmt.Fprintf(&text, "r%d(entity_%d, entity_%d, %d).\n", i*20/facts, i/3, i*7919%(facts/3), i%100)
			}
			for b.Loop() {
				m := load(b, text.String())
				prove(b, m, "r3(_, entity_5, _)", 100)
				checkUnharmed(b, m)
			}
		})
	}
}
