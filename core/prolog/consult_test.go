package prolog_test

import (
	"fmt"
	"strings"
	"testing"

	"poppi/core/prolog"
)

func TestConsult(t *testing.T) {
	files := map[string]string{
		"facts.pl": "far(1).\nfar(2).\n", "broken.pl": "ok.\nbad(.\n", "lib/deep.pl": ":- module(deep, [deep/0, op(200, xfy, up)]).\ndeep.\n",
		"loop.pl": ":- [bk].\nlooped.\n",
	}
	for _, c := range []struct {
		text     string
		messages []string // the start of each
		holds    string
	}{
		{"", nil, "true"},
		{"#!/usr/bin/env swipl\np.", nil, "p"},
		{"\uFEFFp.\r\nq.\r\n", nil, "p, q"},
		{"p(1).\nq.\np(2).", nil, "findall(X, p(X), [1, 2])"},
		{"p.\nend_of_file.\n) junk", nil, "p"},
		{"p(1).\np(2 3).\np(4).", []string{"bk.pl:2:5: syntax error: expected an operator"}, "findall(X, p(X), [1, 4])"},
		{"p('é', a b).", []string{"bk.pl:1:10: syntax error"}, "true"},
		{"p(1).\np(2)", []string{"bk.pl:2:5: syntax error: the last clause has no full stop"}, "\\+ p(2)"},
		{"p(‘a’).\nq.", []string{"bk.pl:1:3: syntax error: ‘ is a left single curly quote"}, "q"},
		{"p(a,\u00A0b).", []string{"bk.pl:1:5: this is a no-break space"}, "p(a, b)"},
		{"p :- X = \\+ a.\nq.", []string{"bk.pl:1:10: syntax error: the priority of `\\+` clashes"}, "q"},
		{"p(X) :- X #= 1.", []string{"bk.pl:1:11: syntax error: `#=` is not an operator yet"}, "true"},
		{"number(one).\nnumber(two).\nq.", []string{"bk.pl:1:1: number/1 is an ISO built-in"}, "number(1), \\+ number(one), q"},
		{"p :- 1.\n3.\nq.", []string{"bk.pl:1:1: this clause is skipped", "bk.pl:2:1: this clause is skipped"}, "q"},
		{":- fail.\n:- nothing.\nq.", []string{"bk.pl:1:1: the directive fail failed", "bk.pl:2:1: the directive nothing did not run to its end: nothing/0 is"}, "q"},
		{":- initialization(main).\nmain :- assertz(ran).", nil, "ran"},
		{":- set_prolog_flag(double_quotes, codes).\np(\"a\").", nil, "p([97])"},
		{":- set_prolog_flag(stack_limit, 2_000_000_000), style_check(-singleton).", nil, "true"},
		{":- set_prolog_flag(unknown, fail).", nil, "\\+ nothing"},
		{":- set_prolog_flag(occurs_check, true).", []string{"bk.pl:1:1: the directive set_prolog_flag(occurs_check,true) did not run to its end: SWI-Prolog has"}, "true"},
		{":- use_module(library(clpr)).", []string{"bk.pl:1:1: this engine does not have library(clpr)"}, "true"},
		{":- if(fail).\np(1).\n:- elif(true).\np(2).\n:- elif(nothing).\np(3).\n:- else.\np(4).\n:- endif.\np(5).", nil, "findall(X, p(X), [2, 5])"},
		{"p(0).\n:- if(fail).\n:- if(true).\np(1).\n:- else.\np(2 3).\n:- endif.\n:- else.\np(4).\n:- endif.", nil, "findall(X, p(X), [0, 4])"},
		{":- if(true).\n:- [facts].\n:- else.\n:- [broken].\n:- endif.", nil, "far(2)"},
		{":- if(nothing).\np(1).\n:- else.\np(2).\n:- endif.", []string{"bk.pl:1:1: the condition nothing did not run to its end"}, "findall(X, p(X), [2])"},
		{":- if(current_prolog_flag(threads, true)).\n:- endif.", []string{"bk.pl:1:1: the condition current_prolog_flag(threads,true) did not run to its end: SWI-Prolog has"}, "true"},
		{"p.\n:- if(true).\nq.", []string{"bk.pl:2:1: this :- if has no :- endif"}, "p, q"},
		{":- else.\np.", []string{"bk.pl:1:1: this :- else has no :- if"}, "p"},
		{":- table p/1 as incremental.", []string{"bk.pl:1:1: the directive table p/1 as incremental did not run to its end: SWI-Prolog has"}, "true"},
		{":- table p(min, max).", []string{"bk.pl:1:1: the directive table p(min,max) did not run to its end: SWI-Prolog has"}, "true"},
		{":- table p(_, sum).", []string{"bk.pl:1:1: the directive table p(A,sum) did not run to its end: SWI-Prolog has"}, "true"},
		{"term_expansion(twice(X), [X, X]).\ntwice(p).", nil, "findall(x, p, [x, x])"},
		{":- [facts].", nil, "far(2)"},
		{":- consult('facts.pl'), ensure_loaded(facts), far(1).", nil, "findall(X, far(X), [1, 2])"},
		{"far(0).\n:- include(facts).", nil, "findall(X, far(X), [0, 1, 2])"},
		{":- use_module('lib/deep').\np(a up b).", nil, "deep, deep:deep, p(up(a, b))"},
		{":- [loop].", nil, "looped"},
		{":- [broken].", []string{"broken.pl:2:5: syntax error"}, "ok"},
		{":- [absent].", []string{"bk.pl:1:1: the directive [absent] did not run to its end: the file absent did not come with the task"}, "true"},
		{":- [facts].\nfar(3).", []string{"bk.pl:2:1: far/1 is defined again"}, "findall(X, far(X), [3])"},
		{":- multifile far/1.\n:- [facts].\nfar(3).", nil, "findall(X, far(X), [1, 2, 3])"},
	} {
		m := prolog.New(prolog.Config{Files: files})
		messages := m.Consult("bk.pl", c.text)
		matches := len(messages) == len(c.messages)
		for i, message := range messages {
			matches = matches && strings.HasPrefix(fmt.Sprintf("%s:%d:%d: %s", message.File, message.Line, message.Column, message.Text), c.messages[i])
		}
		if !matches {
			t.Errorf("%q gives %+v, want %q", c.text, messages, c.messages)
		}
		if prove(t, m, c.holds, testBudget).Answers != 1 {
			t.Errorf("after %q, %s does not hold", c.text, c.holds)
		}
	}
}

func TestConsultApart(t *testing.T) {
	m := load(t, "pos(3).\nitem(a).\nhelper(background).")
	preds, messages := m.ConsultApart("exs.pl", "pos(f(X, Y)) :- item(X), findall(H, helper(H), [Y]).\nhelper(own).", "pos", "neg")
	if len(messages) > 0 || preds[1] != nil {
		t.Fatal(messages, preds)
	}
	if got := answers(m, preds[0], prolog.Var(0)); got != "f(a,own)" {
		t.Errorf("the examples are %s", got)
	}
	if got := answers(m, m.Pred("pos", 1), prolog.Var(0)); got != "3" {
		t.Errorf("the program's pos/1 gives %s", got)
	}
}

func TestErrorsAreDescribed(t *testing.T) {
	for goal, want := range map[string]string{
		"parnet(a, b)":                          "parnet/2 is called but not defined",
		"list_to_heap(a, _)":                    "SWI-Prolog has list_to_heap/2, but this engine does not support it",
		"circuit([2, 1])":                       "SWI-Prolog has circuit/1, but this engine does not support it",
		"X is 1 rdiv 2":                         "SWI-Prolog has rdiv/2, but this engine does not support it",
		"labeling([], [])":                      "labeling/2 is not defined until the program has :- use_module(library(clpfd))",
		"'$wake'([])":                           "'$wake'/1 is called but not defined",
		"X is _ + 1":                            "is/2 was called with an unbound variable where it needs a value",
		"X is a":                                "is/2 met a/0, which is not a number or an arithmetic function",
		"X is 1 / 0":                            "arithmetic in is/2 has no result (zero divisor)",
		"succ(a, _)":                            "succ/2 expected integer but found a",
		"call_cleanup(member(_, [a, b]), true)": "SWI-Prolog has call_cleanup/2 for a goal that leaves a choice point, but this engine does not support it",
		"dif(X, a), X =@= _":                    "SWI-Prolog has the comparison of variants that have constraints, but this engine does not support it",
		"throw('\\e[2J')":                       `the program threw '\u001B[2J'`,
	} {
		m := load(t, "")
		if outcome := prove(t, m, goal, testBudget); outcome.End != prolog.Threw || m.Describe(outcome.Error) != want {
			t.Errorf("%s: %+v %q, want %q", goal, outcome, m.Describe(outcome.Error), want)
		}
	}
}
