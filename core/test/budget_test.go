package test_test

import (
	"testing"

	"poppi/core/search"
	"poppi/core/task/tasktest"
	"poppi/core/test"
)

func TestLoopingOnAnEntailedNegativeIsNoSolution(t *testing.T) {
	// Without tables, the proof of f(c) goes round the cycle for ever before it can reach e.
	loaded := tasktest.Load(t, "p(a,e). p(c,d). p(d,c). p(d,e). goal(e).", "pos(f(a)). neg(f(c)).",
		"head_pred(f,1). body_pred(p,2). body_pred(goal,1). enable_recursion.")
	outcome := test.New(loaded).Test(tasktest.Program(t, loaded.Bias, "f(A) :- goal(A). f(A) :- p(A,B), f(B)."))
	if outcome.IsSolution() || outcome.FP != 1 {
		t.Errorf("the negative is %v, with %d false positives", outcome.Neg, outcome.FP)
	}
}

// In this background p(0) loops, and p(N) takes about N inferences.
const countdown = "p(N) :- down(N). down(1). down(0) :- down(0). down(N) :- N > 1, M is N-1, down(M)."

func TestCheapTestGivesUpOnlyWhereTheFullBudgetMatters(t *testing.T) {
	for examples, want := range map[string]bool{
		"pos(f(5)).":             true,
		"pos(f(50000)).":         false,
		"pos(f(0)).":             false,
		"pos(f(-1)). pos(f(0)).": true,
	} {
		loaded := tasktest.Load(t, countdown, examples, "head_pred(f,1). body_pred(p,1).")
		if _, ok := test.New(loaded).TestCheaply(tasktest.Program(t, loaded.Bias, "f(A) :- p(A).")); ok != want {
			t.Errorf("%s: ok is %v, want %v", examples, ok, want)
		}
	}
}

func TestWithNoiseALoopDoesNotHideLongProofs(t *testing.T) {
	loaded := tasktest.Load(t, countdown, "pos(f(0)). pos(f(N)) :- between(20001,20005,N).", "head_pred(f,1). body_pred(p,1).")
	run := search.New(loaded, search.Config{Noisy: true})
	if cost, ok := run.Offer(tasktest.Program(t, loaded.Bias, "f(A) :- p(A).")); !ok || cost != 3 || run.Bound() != 3 {
		t.Errorf("cost %d, bound %d; want two literals and one error", cost, run.Bound())
	}
}
