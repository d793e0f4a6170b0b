package generate

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"poppi/core/bias"
	"poppi/core/hypothesis"
	"poppi/core/task/tasktest"
	"poppi/ground"
)

func spaceOf(t *testing.T, text string, interrupted func() bool) *Space {
	t.Helper()
	b, diagnostics := bias.Read(text, bias.Options{})
	if b == nil {
		t.Fatal(diagnostics)
	}
	s, err := NewSpace(b, interrupted)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// generates reports whether some model is the program, once the patterns are forbidden.
func generates(t *testing.T, s *Space, text string, forbidden ...Pattern) bool {
	t.Helper()
	wanted := tasktest.Program(t, s.bias, text)
	generator, err := s.Generator(wanted.Size(), len(wanted))
	if err != nil {
		t.Fatal(err)
	}
	if forbidden != nil {
		generator.Forbid(forbidden)
	}
	for {
		program, err := generator.Next()
		if err != nil {
			t.Fatal(err)
		}
		isMissing := func(clause hypothesis.Clause) bool { return !slices.ContainsFunc(program, clause.IsVariant) }
		if program == nil || !slices.ContainsFunc(wanted, isMissing) {
			return program != nil
		}
	}
}

// The paper's answer set for last/2, and its constraint against a head that stands in its own body.
func TestTheAnswerSetOfLast(t *testing.T) {
	s := spaceOf(t, `head_pred(last,2). body_pred(head,2). body_pred(tail,2). body_pred(empty,1). enable_recursion. max_vars(3).
		type(last,(list,item)). type(head,(list,item)). type(tail,(list,list)). type(empty,(list,)).`, nil)
	for text, want := range map[string]bool{
		"last(A,B) :- tail(A,C), empty(C), head(A,B). last(A,B) :- tail(A,C), last(C,B).": true,
		"last(A,B) :- head(A,B). last(A,B) :- empty(A), last(A,B).":                       false,
		"last(A,B) :- tail(A,C), last(C,B).":                                              false,
		"last(A,B) :- tail(A,B).":                                                         false,
	} {
		if generates(t, s, text) != want {
			t.Errorf("%s: generated is not %v", text, want)
		}
	}
}

// Figure 2 of the paper.
func TestInventedSymbolsAreDefinedCalledAndInOrder(t *testing.T) {
	s := spaceOf(t, "head_pred(f,1). body_pred(p,1). enable_pi. max_clauses(3).", nil)
	for text, want := range map[string]bool{
		"f(A) :- inv1(A). inv1(A) :- p(A).":                     true,
		"f(A) :- inv1(A). inv1(A) :- inv2(A). inv2(A) :- p(A).": true,
		"f(A) :- inv1(A). f(A) :- p(A).":                        false,
		"f(A) :- p(A). inv1(A) :- p(A).":                        false,
		"f(A) :- inv2(A). f(A) :- p(A). inv2(A) :- p(A).":       false,
		"f(A) :- inv2(A). inv2(A) :- inv1(A). inv1(A) :- p(A).": false,
	} {
		if generates(t, s, text) != want {
			t.Errorf("%s: generated is not %v", text, want)
		}
	}
}

func TestForbid(t *testing.T) {
	s := spaceOf(t, "head_pred(f,1). body_pred(p,2). body_pred(q,1). max_vars(3).", nil)
	clause := tasktest.Program(t, s.bias, "f(A) :- p(A,B), q(B).")[0]
	p := []hypothesis.Pred{clause.Body[0].Pred}
	for _, c := range []struct {
		text    string
		pattern Pattern
		want    bool
	}{
		{"f(A) :- p(A,B), q(B), p(A,C).", Pattern{Has: clause}, false},
		{"f(A) :- p(A,B), q(B), p(A,C).", Pattern{Has: clause, Whole: true}, true},
		{"f(A) :- p(A,B), q(B).", Pattern{Has: clause, Whole: true}, false},
		{"f(A) :- p(B,A), q(B).", Pattern{Has: clause}, true},
		{"f(A) :- q(A).", Pattern{NotCalls: p}, false},
		{"f(A) :- p(A,B).", Pattern{NotCalls: p}, true},
	} {
		if generates(t, s, c.text, c.pattern) != c.want {
			t.Errorf("%s: under %+v, generated is not %v", c.text, c.pattern, c.want)
		}
	}
}

func TestLimitsAndInterruption(t *testing.T) {
	wide := spaceOf(t, "head_pred(f,1). body_pred(p,8). max_vars(12).", nil)
	if _, err := wide.Generator(4, 1); err == nil || !strings.Contains(err.Error(), "lower max_vars") {
		t.Errorf("too many tuples gave %v", err)
	}
	stop := false
	generator, err := spaceOf(t, "head_pred(f,1). body_pred(p,1).", func() bool { return stop }).Generator(2, 1)
	if err != nil {
		t.Fatal(err)
	}
	stop = true
	if _, err := generator.Next(); !errors.Is(err, ground.ErrInterrupted) {
		t.Errorf("an interrupted generator gave %v", err)
	}
}
