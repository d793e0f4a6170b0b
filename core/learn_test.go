package core

import (
	"context"
	"encoding/json"
	"strings"
	"sync"
	"testing"
	"time"

	"poppi/core/diagnostic"
	"poppi/core/search"
)

// endless has a consistent program, no solution, and a space that no run can finish.
var endless = files{
	"exs.pl":  baseExamples + "pos(f(d,z)).\n",
	"bias.pl": "head_pred(f,2). body_pred(link,2). max_vars(32). max_body(100). max_clauses(1000). enable_pi. enable_recursion.\n",
	"test.pl": "pos(f(a,c)).\n",
}

func TestCancellingKeepsTheBestProgram(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var best Result
	result := Learn(ctx, endless.task(), Options{OnEvent: func(event Event) {
		if event.Best != nil && event.Best.Train.TP == 2 {
			best = *event.Best
			cancel()
		}
	}})
	expectText(t, summary(result), "partial size 3 train {2 1 1 0} test {1 0 0 0}\nbias.pl:1:1 warning: the search was stopped at size …\nexs.pl:4:1 info: …does not cover f(d,z)…")
	if best.Status != Partial || best.Program != result.Program {
		t.Errorf("the event gave %s", summary(best))
	}
}

func TestTimeout(t *testing.T) {
	for strategy := range strategies {
		if result := Learn(t.Context(), endless.task(), Options{Timeout: 50 * time.Millisecond, Strategy: strategy}); result.Status != Partial {
			t.Errorf("%s: got %s", strategy, summary(result))
		}
	}
}

func TestTheSizeIsReportedAfterThePaperStrategyTakesOver(t *testing.T) {
	callsTheTarget := files{
		"bk.pl":   "link(a,b). link(b,c).\nreached(A,B) :- f(A,B).\n",
		"exs.pl":  "pos(f(a,c)). neg(f(a,b)).\n",
		"bias.pl": "head_pred(f,2). body_pred(reached,2). max_vars(3). max_body(2). max_clauses(1).\n",
	}
	if result := Learn(t.Context(), callsTheTarget.task(), Options{}); result.Stats.Size != 3 {
		t.Errorf("reached size %d: %s", result.Stats.Size, summary(result))
	}
}

func TestStoppingALoadDoesNotMakeTheTaskInvalid(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result := Learn(ctx, inBackground(":- repeat, fail.\n").task(), Options{})
	expectText(t, summary(result), "partial\nbk.pl:4:1 warning: the run was stopped while the task was loading…")
}

func TestOptionsOverrideTheBounds(t *testing.T) {
	twoClauses := inExamples("pos(f(d,c)).\n").task()
	for options, want := range map[*Options]Status{{}: Optimal, {MaxVars: 2}: Exhausted, {MaxBody: 1}: Exhausted, {MaxClauses: 1}: Exhausted} {
		if result := Learn(t.Context(), twoClauses, *options); result.Status != want {
			t.Errorf("%+v: got %s, want %s", *options, summary(result), want)
		}
	}
}

func TestCallsMayOverlap(t *testing.T) {
	var calls sync.WaitGroup
	for _, name := range []string{"road", "rail", "path", "wire"} {
		for strategy := range strategies {
			rename := strings.NewReplacer("link", name).Replace
			calls.Go(func() {
				result := Learn(t.Context(), files{"bk.pl": rename(baseBackground), "bias.pl": rename(baseBias)}.task(), Options{Strategy: strategy})
				expectText(t, result.Program, rename(baseProgram))
			})
		}
	}
	calls.Wait()
}

func TestSwitchingARuleOffKeepsTheCost(t *testing.T) {
	task := inExamples("pos(f(d,c)).\n").task()
	normal := Learn(t.Context(), task, Options{})
	silenced := 0
	for rule, pruned := range normal.Stats.Pruned {
		result := Learn(search.WithDisabled(t.Context(), rule), task, Options{})
		if result.Status != Optimal || result.Size != normal.Size {
			t.Errorf("without %s: %s", rule, summary(result))
		}
		if pruned > 0 && result.Stats.Pruned[rule] == 0 {
			silenced++
		}
	}
	if silenced == 0 {
		t.Error("no rule was switched off")
	}
}

func TestTheShapeOfJSON(t *testing.T) {
	result := Result{
		Status: Optimal, Program: "f(A) :- g(A).\n", Size: 2, Train: Score{1, 2, 3, 4},
		Stats:       Stats{Seconds: 0.25, Tested: 7, Size: 2, Pruned: map[string]int{"b": 2, "a": 1}},
		Diagnostics: diagnostic.List{{Severity: diagnostic.Info, Position: diagnostic.Position{File: "bk.pl", Line: 5, Column: 6}, Message: "m"}},
	}
	const score = `{"tp":1,"fn":2,"tn":3,"fp":4}`
	const full = `{"status":"optimal","program":"f(A) :- g(A).\n","size":2,"train":` + score + `,"test":null,` +
		`"stats":{"seconds":0.250,"tested":7,"size":2,"pruned":{"a":1,"b":2}},` +
		`"diagnostics":[{"severity":"info","file":"bk.pl","line":5,"column":6,"message":"m"}]}`
	expectText(t, string(result.JSON()), full)
	expectText(t, string(Result{Status: Invalid, Test: &result.Train}.JSON()), `{"status":"invalid",…"test":`+score+`,…"pruned":{}},"diagnostics":[]}`)
	expectText(t, string(Event{Kind: BestEvent, Seconds: 1, Size: 2, Tested: 3, Best: &result}.JSON()),
		`{"type":"best","seconds":1.000,"size":2,"tested":3,"best":`+full+`}`)
	expectText(t, string(Event{Kind: StepEvent, Step: &Step{"p", result.Train, "o", []Constraint{{"k", "t"}}}}.JSON()),
		`{"type":"step",…"step":{"program":"p","score":`+score+`,"outcome":"o","constraints":[{"kind":"k","text":"t"}]}}`)
}

func TestJSONKeepsTextAsText(t *testing.T) {
	const original = "\"\\\n\t\x00\x1b[2J\u009b\u202e\u2028é😀"
	encoded := text(original)
	var decoded string
	if err := json.Unmarshal(encoded, &decoded); err != nil || decoded != original || strings.ContainsAny(string(encoded), "\x1b\u009b\u202e\u2028") {
		t.Errorf("%s reads as %q (%v)", encoded, decoded, err)
	}
}
