package fast_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"poppi/core/fast"
	"poppi/core/search"
	"poppi/core/task"
)

type problem struct {
	bk, exs, bias string
	noisy         bool
}

func (p problem) search(t *testing.T, config search.Config) (run *search.Run, complete bool) {
	t.Helper()
	loaded, diagnostics := task.Load(task.Files{Background: []byte(p.bk), Examples: []byte(p.exs), Bias: []byte(p.bias)}, task.Options{Noisy: p.noisy})
	if loaded == nil {
		t.Fatal(diagnostics)
	}
	run = search.New(loaded, config)
	complete, err := fast.Search(run)
	if err != nil {
		t.Fatal(err)
	}
	return run, complete
}

func (p problem) prove(t *testing.T, off ...string) *search.Run {
	t.Helper()
	run, complete := p.search(t, search.Config{Disabled: off})
	if !complete {
		t.Fatalf("no proof without %v\n%s\n%s\n%s", off, p.bias, p.bk, p.exs)
	}
	return run
}

// walk is a robot that must go exactly so many steps along a corridor, on any floor.
func walk(steps int, bias string) problem {
	p := problem{bk: "step(at(X,F), at(Y,F)) :- door(X,Y).\n", bias: "head_pred(go,2). body_pred(step,2). enable_pi. " + bias}
	for room := range 40 {
		p.bk += fmt.Sprintf("door(%d,%d).\n", room, room+1)
	}
	for i := range 3 {
		p.exs += fmt.Sprintf("pos(go(at(%d,%d), at(%d,%d))).\n", 13*i, i, 13*i+steps, i)
	}
	for fewer := 1; fewer < steps; fewer++ {
		p.exs += fmt.Sprintf("neg(go(at(%d,1), at(%d,1))).\n", 10+fewer, 10+2*fewer)
	}
	return p
}

// scenes draws rooms of things, and labels them by a hidden rule, wrongly once in a while if noisy.
func scenes(seed uint64, count int, noisy bool) problem {
	random := rand.New(rand.NewPCG(seed, 0))
	p := problem{noisy: noisy, bias: `head_pred(good,1). body_pred(has,2). body_pred(on,2). body_pred(red,1). body_pred(big,1). body_pred(soft,1).
		type(good,(room,)). type(has,(room,thing)). type(on,(thing,thing)). type(red,(thing,)). type(big,(thing,)). type(soft,(thing,)).
		:- clause(C), #count{V : var_type(C,V,room)} != 1.
		max_vars(4). max_body(8).`}
	var facts, examples []string
	upper, lower, alone := random.IntN(3), random.IntN(3), 3+2*random.IntN(2)
	for room := range count {
		label := "neg"
		var traits [3]int
		for thing := range traits {
			traits[thing] = random.IntN(8)
			facts = append(facts, fmt.Sprintf("has(r%d,t%d_%d).", room, room, thing))
			for bit, name := range []string{"red", "big", "soft"} {
				if traits[thing]>>bit&1 != 0 {
					facts = append(facts, fmt.Sprintf("%s(t%d_%d).", name, room, thing))
				}
			}
			if thing > 0 && random.IntN(2) == 0 {
				facts = append(facts, fmt.Sprintf("on(t%d_%d,t%d_%d).", room, thing, room, thing-1))
				if traits[thing]>>upper&traits[thing-1]>>lower&1 != 0 {
					label = "pos"
				}
			}
			if traits[thing]&alone == alone {
				label = "pos"
			}
		}
		if noisy && random.IntN(12) == 0 {
			label = map[string]string{"pos": "neg", "neg": "pos"}[label]
		}
		examples = append(examples, fmt.Sprintf("%s(good(r%d)).", label, room))
	}
	slices.Sort(facts)
	p.bk, p.exs = strings.Join(facts, "\n"), strings.Join(examples, "\n")
	return p
}

const chains = "metarule([P,Q,R], [P,A,B], [[Q,A,C],[R,C,B]]). metarule([P,Q], [P,A,B], [[Q,A,B]]). max_vars(3). max_body(2). max_clauses(4). "

func TestEachRulePrunesAndKeepsTheOptimum(t *testing.T) {
	problems := []problem{
		walk(6, "max_vars(4). max_body(3). max_clauses(3). enable_recursion."),
		walk(8, chains+"enable_recursion."),
		walk(8, "max_vars(6). max_body(4). max_clauses(3). enable_recursion."),
		scenes(1, 60, false),
		scenes(2, 150, true),
	}
	fired := map[string]bool{}
	for i, p := range problems {
		run := p.prove(t)
		for rule, count := range run.Pruned() {
			if fired[rule] = fired[rule] || count > 0; count == 0 {
				continue
			}
			if without := p.prove(t, rule); without.Bound() != run.Bound() {
				t.Errorf("problem %d costs %d, but %d without %s", i, run.Bound(), without.Bound(), rule)
			}
		}
	}
	for rule, did := range fired {
		if !did {
			t.Errorf("no problem uses %s", rule)
		}
	}
}

// These bodies are longer than the oracle can enumerate.
func TestRulesForClausesAgreeOnRandomScenes(t *testing.T) {
	for seed := range uint64(40) {
		p := scenes(seed, 30, seed%4 == 0)
		p.bias = strings.Replace(p.bias, "max_body(8)", "max_body(5)", 1)
		plain := p.prove(t, "near-miss", "idle-literal", "equal-variables", "twin-literals", "already-consistent", "merged-sizes", "sampled-examples")
		if pruned := p.prove(t); pruned.Bound() != plain.Bound() {
			t.Errorf("seed %d costs %d, but %d without the rules", seed, pruned.Bound(), plain.Bound())
		}
	}
}

func TestDeepChainsFoldIntoInventions(t *testing.T) {
	for steps, cost := range map[int]int{4: 5, 6: 7, 9: 8, 12: 9} {
		if run := walk(steps, "max_vars(6). max_body(5). max_clauses(3).").prove(t); run.Bound() != cost {
			t.Errorf("%d steps cost %d, want %d", steps, run.Bound(), cost)
		}
	}
}

func TestOneClauseThatMissesPositivesIsShown(t *testing.T) {
	run := problem{
		bk:   "red(a). red(b). big(c).",
		exs:  "pos(good(a)). pos(good(b)). pos(good(c)). neg(good(d)).",
		bias: "head_pred(good,1). body_pred(big,1). body_pred(red,1). max_clauses(1).",
	}.prove(t)
	if best := run.Best(); run.Bound() != search.NoSolution || best == nil || best.TP != 2 {
		t.Errorf("got bound %d and %+v, want no solution and a clause that covers two", run.Bound(), best)
	}
}

func TestRecursionWithoutMaxClausesCanBeExhausted(t *testing.T) {
	run := problem{
		bk:   "link(a,b). link(b,c).",
		exs:  "pos(reach(a,b)). pos(reach(x,y)). neg(reach(b,a)).",
		bias: "head_pred(reach,2). body_pred(link,2). enable_recursion. max_vars(3). max_body(2).",
	}.prove(t)
	if run.Bound() != search.NoSolution {
		t.Errorf("got a solution of cost %d", run.Bound())
	}
}

func TestAStoppedSearchProvesNothingAndLeavesNoCoroutine(t *testing.T) {
	before := runtime.NumGoroutine()
	for _, limit := range []int{1, 7, 40, 200} {
		polls := 0
		stop := func() bool { polls++; return polls > limit }
		if _, complete := walk(12, "max_vars(6). max_body(5). max_clauses(3). enable_recursion.").search(t, search.Config{Interrupted: stop}); complete {
			t.Errorf("complete, though stopped after %d polls", limit)
		}
	}
	if after := runtime.NumGoroutine(); after > before {
		t.Errorf("%d goroutines before, %d after", before, after)
	}
}

func TestPositivesThatTheBackgroundProvesStillNeedAProgram(t *testing.T) {
	run := problem{
		bk:   "good(a). red(b).",
		exs:  "pos(good(a)). neg(good(c)).",
		bias: "head_pred(good,1). body_pred(red,1).",
	}.prove(t)
	if run.Bound() != 2 {
		t.Errorf("got bound %d, want 2", run.Bound())
	}
}
