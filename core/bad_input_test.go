package core

import (
	"fmt"
	"strings"
	"testing"
)

const solved = "optimal size 3 train {2 0 1 0}\n"

func inBackground(text string) files { return files{"bk.pl": baseBackground + text} }
func inExamples(text string) files   { return files{"exs.pl": baseExamples + text} }
func inBias(text string) files       { return files{"bias.pl": baseBias + text} }

// inBody offers the search a predicate with this body.
func inBody(body string) files {
	return files{"bk.pl": baseBackground + "p(X,Y) :- " + body + ".\n", "bias.pl": baseBias + "body_pred(p,2).\n"}
}

// Each of these ends on a limit of its own, long before the timeout, and says which.
func TestBadInput(t *testing.T) {
	const million = 1_000_000
	for _, c := range []struct {
		name   string
		files  files
		expect string
	}{
		{"empty files", files{"bk.pl": "", "exs.pl": "", "bias.pl": ""},
			"invalid\nbk.pl:1:1 warning: the background is empty…\nexs.pl:1:1 error: there are no positive…\nbias.pl:1:1 error: the bias is empty…"},
		{"binary junk", files{"bk.pl": "\x7fELF\x02\x01\n\xfe\x00\x00\x03"}, "invalid\nbk.pl:2:2 error: bk.pl holds a zero byte…"},
		{"endless syntax errors", inBackground(strings.Repeat(") .\n", 20_000)), "invalid" + strings.Repeat("\nbk.pl:… warning: …", 51) + "\nbk.pl:… error: …the error limit…"},
		{"a large bias", inBias(strings.Repeat(" ", 17<<20)), "invalid\nbias.pl:1:1 error: …file size limit of 16 MiB…"},
		{"brackets in the background", inBackground("p" + strings.Repeat("(", million)), "invalid\nbk.pl:4:… error: …the nesting limit…"},
		{"brackets in the examples", inExamples("pos(" + strings.Repeat("[", million)), "invalid\nexs.pl:4:… error: …the nesting limit…"},
		{"brackets in the bias", inBias("p" + strings.Repeat("(", million)), "invalid\nbias.pl:4:… error: …nested more than…"},
		{"an open quote", inBackground("p('a).\n"), solved + "bk.pl:4:3 warning: …never closed…"},
		{"an open quote in the bias", inBias("p(\"a).\n"), "invalid\nbias.pl:4:3 error: this string never ends…"},
		{"a no-break space", inBackground("p(a,\u00a0b).\n"), solved + "bk.pl:4:5 warning: …no-break space…"},
		{"a no-break space in the bias", inBias("p(a,\u00a0b).\n"), "invalid\nbias.pl:4:5 error: …no-break space…"},
		{"a directive that loops", inBackground(":- repeat, fail.\n"), solved + "bk.pl:4:1 warning: …the directive limit…"},
		{"a directive that halts", inBackground(":- halt.\n"), solved + "bk.pl:4:1 warning: …halt was called…"},
		{"a call that halts", inBody("halt"), solved + "bk.pl:4:1 info: …halt was called…"},
		{"endless recursion", inBody("p(X,Z), p(Z,Y)"), solved + "bk.pl:4:1 info: …the limit is 1000000 inferences…"},
		{"an endless findall", inBody("findall(N, between(1,inf,N), [X,Y])"), solved + "bk.pl:4:1 info: …the limit is 1000000 inferences…"},
		{"a huge power", inBody("N is 9**(9**12), X = N, Y = N"), solved + "bk.pl:4:1 info: …the integer size limit…"},
		{"a list of four billion", inBody("length(L, 4000000000), L = [X,Y|_]"), solved + "bk.pl:4:1 info: …the heap limit…"},
		{"a list of a million", inBackground(":- length(L, 1000000), L = [_|T], length(T, N), print(N).\n"), solved + "bk.pl:1:1 info: the background wrote: 999999"},
		{"a cyclic term", inBody("Y = g(X,Y)"), strings.TrimSpace(solved)},
		{"a cyclic example", inExamples("pos(f(X,X)) :- X = g(X).\n"), "invalid\nexs.pl:4:1 error: …cyclic term…"},
		{"endless examples", inExamples("pos(f(a,c)) :- repeat.\n"), "invalid\nexs.pl:4:1 error: …the limit on derived examples…"},
		{"a bias that grounds for ever", inBias("n(0).\nn(X+1) :- n(X).\n"), "invalid\nbias.pl:5:1 error: …limit of 500000 ground atoms…"},
		{"too many variables", files{"bias.pl": "head_pred(f,2). body_pred(link,2).\nmax_vars(1000).\n"}, "invalid\nbias.pl:2:1 error: max_vars(1000)…limit of 32"},
	} {
		t.Run(c.name, func(t *testing.T) {
			expectText(t, summary(Learn(t.Context(), c.files.task(), Options{Timeout: patience})), c.expect)
		})
	}
	expectText(t, Learn(t.Context(), files{}.task(), Options{}).Program, baseProgram)
}

func TestOutputIsCapped(t *testing.T) {
	result := Learn(t.Context(), inBackground(":- forall(between(1,100000,N), print(N)).\n").task(), Options{})
	if len(result.Diagnostics) != 1 || len(result.Diagnostics[0].Message) > 65<<10 {
		t.Errorf("got %d bytes of diagnostics", len(describe(result.Diagnostics)))
	}
}

// The rule for n grounds for ever, but only for a clause that calls jump, which would be the cheapest.
func TestAnUncheckedConstraintLeavesNoProof(t *testing.T) {
	task := files{
		"bk.pl":   baseBackground + "jump(a,c). jump(b,d).\n",
		"bias.pl": baseBias + "body_pred(jump,2). max_clauses(1).\nn(z) :- body_literal(_,jump,_,_).\nn(s(X)) :- n(X).\n:- n(none).\n",
	}
	for strategy := range strategies {
		result := Learn(t.Context(), task.task(), Options{Strategy: strategy, Timeout: patience})
		if text := summary(result); result.Status != Solution && result.Status != Partial || !strings.Contains(text, "bias.pl:6:1 warning") || !strings.Contains(text, "limit") {
			t.Errorf("%s: got %s", strategy, text)
		}
	}
}

func TestBadOptions(t *testing.T) {
	expectText(t, summary(Learn(t.Context(), files{}.task(), Options{Strategy: "slow"})), "invalid\n… error: there is no strategy \"slow\"…")
	expectText(t, summary(Learn(t.Context(), files{}.task(), Options{MaxVars: 1000})), "invalid\n… error: …max_vars is 1000, past the limit of 32…")
}

func TestAPanicKeepsTheBestProgram(t *testing.T) {
	result := Learn(t.Context(), files{}.task(), Options{OnEvent: func(event Event) {
		if event.Best != nil && event.Best.Status == Solution {
			panic("out of cheese")
		}
	}})
	expectText(t, summary(result), "solution size 3 train {2 0 1 0}\n… warning: Poppi stopped on an internal error (out of cheese)…")
}

// Each call of pad keeps a new wide term. Were the search to go on, later calls would throw, and it would prove too much.
func TestFullTermMemoryLeavesNoProof(t *testing.T) {
	examples := "pos(f(0)).\n"
	for n := 1; n < 400; n++ {
		examples += fmt.Sprintf("pos(f(%d)). neg(f(-%d)).\n", n, n)
	}
	result := Learn(t.Context(), files{
		"bk.pl":   "pad(N,L) :- N >= 0, Width is 400000+N, functor(L,wide,Width).\n",
		"exs.pl":  examples,
		"bias.pl": "head_pred(f,1). body_pred(pad,2). direction(pad,(in,out)). max_clauses(1). max_body(1).\n",
	}.task(), Options{Timeout: patience})
	if text := summary(result); result.Status == Optimal || result.Status == Exhausted || !strings.Contains(text, "term memory limit") {
		t.Errorf("got %s", text)
	}
}
