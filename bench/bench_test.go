package main

import (
	"encoding/xml"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"poppi/core"
)

func TestMain(m *testing.M) {
	if os.Getenv(workerVariable) != "" {
		main()
		return
	}
	os.Exit(m.Run())
}

func small() *bench {
	return &bench{seed: 7, trials: 2, timeout: time.Minute, heldOut: 50, strategy: core.Fast}
}

func expectAccuracy(t *testing.T, p problem, program string, want float64) {
	t.Helper()
	if got, err := p.accuracy(program); got != want || err != nil {
		t.Errorf("%s: %v%% (%v) for\n%s", p.name, got, err, program)
	}
}

// The labels are checked against definitions that share nothing with the generators.
func TestExamplesAreLabelledRightly(t *testing.T) {
	for _, c := range []struct {
		from       generator
		definition string
	}{
		{robot(24, false), "f(at(X,Y),at(Z,Y)) :- Z =:= X+24, Z =< 100."},
		{element(14, false), "f(L,X) :- nth1(14,L,X)."},
		{puzzleNamed("addhead"), "f([H|T],[H,H,H,H|T])."},
		{puzzleNamed("dropk"), "f(L,K,R) :- length(Front,K), append(Front,R,L)."},
		{puzzleNamed("droplast"), "f(L,R) :- append(R,[_],L)."},
		{puzzleNamed("evens"), "f(L) :- maplist(even,L)."},
		{puzzleNamed("finddup"), "f(L,X) :- select(X,L,R), memberchk(X,R)."},
		{puzzleNamed("last"), "f(L,X) :- last(L,X)."},
		{puzzleNamed("len"), "f(L,N) :- length(L,N)."},
		{puzzleNamed("member"), "f(L,X) :- member(X,L)."},
		{puzzleNamed("sorted"), "f(L) :- msort(L,L)."},
		{puzzleNamed("threesame"), "f([X,X,X|_])."},
		{trains(100, 0), "f(T) :- has_car(T,C), (long(C), carries(C,L), barrel(L) ; red(C), pulls(C,D), blue(D), roofed(D))."},
		{game, "f(T,P,N) :- has_score(T,P,S), plays(T,P,M), rival(P,Q), plays(T,Q,O), (beats(M,O) -> N =:= S+1 ; N = S)."},
		{people(400, 100), "f(A,B) :- mentor(A,M), tall(M), admires(M,B)."},
	} {
		p := small().generate(c.definition, 0, c.from)
		if p.heldOut != "" {
			expectAccuracy(t, p, "", 50)
		}
		p.heldOut += p.examples
		expectAccuracy(t, p, c.definition, 100)
	}
}

func TestTheSeedDecidesTheTask(t *testing.T) {
	first := small().generate("trains", 0, trains(20, 0.1))
	if !reflect.DeepEqual(first, small().generate("trains", 0, trains(20, 0.1))) || reflect.DeepEqual(first, small().generate("trains", 1, trains(20, 0.1))) {
		t.Error("the same trial should give the same task, and the next another")
	}
}

func TestBaseline(t *testing.T) {
	for _, c := range []struct {
		from    generator
		reuse   string
		clauses int
	}{
		{robot(4, false), "reuse", 2}, {robot(4, false), "no_reuse", 3}, {robot(16, false), "reuse", 4},
		{puzzleNamed("member"), "reuse", 2},
	} {
		p := small().generate("baseline", 0, c.from)
		j := p.forBaseline(c.reuse)
		j.Timeout = time.Minute
		result, err := runBaseline(j)
		if err != nil || strings.Count(result.Program, "\n") != c.clauses {
			t.Errorf("with %s, want %d clauses, got %+v (%v)", c.reuse, c.clauses, result, err)
		}
		expectAccuracy(t, p, result.Program, 100)
	}
}

func TestAnExperimentWritesItsTableAndPlots(t *testing.T) {
	b, p := small(), &page{}
	b.out = t.TempDir()
	if err := b.conduct(p, experiment{"tiny", "A <tiny> one", "k", []string{"2"}, []generator{element(2, false)}}); err != nil {
		t.Fatal(err)
	}
	if strings.Count(p.String(), ", 100% |") != len(b.systems()) {
		t.Errorf("every system should solve it:\n%s", p)
	}
	for _, name := range []string{"tiny-time.svg", "tiny-accuracy.svg"} {
		var svg struct {
			Series []struct{} `xml:"g"`
		}
		text, err := os.ReadFile(b.out + "/" + name)
		if err != nil || xml.Unmarshal(text, &svg) != nil || len(svg.Series) != len(b.systems()) || strings.Contains(string(text), "%!") {
			t.Errorf("%s (%v):\n%s", name, err, text)
		}
	}
}

func TestEstimate(t *testing.T) {
	if e := estimateOf([]float64{1, 2, 6}); e.mean != 3 || math.Abs(e.spread-math.Sqrt(7.0/3)) > 1e-9 {
		t.Errorf("got %+v", e)
	}
}
