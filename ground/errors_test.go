package ground_test

import (
	"errors"
	"strings"
	"testing"

	"poppi/ground"
)

var smallLimits = ground.Limits{Atoms: 2000, Rules: 3000, Nesting: 20, Work: 100_000}

var faultyPrograms = []struct{ text, want string }{
	{"p(a)", "1:5: syntax error: expected a full stop or ':-', but the file ends"},
	{"p(a).\r\nq(b)\rr(c).", "3:1: syntax error: expected a full stop or ':-', but found 'r'"},
	{"p(a,).", "1:5: syntax error: expected a term"},
	{"p(a b).", "1:5: syntax error: expected a comma or ')'"},
	{"P(a).", "1:1: syntax error: expected an atom"},
	{`s("é"). p(‘a’).`, "1:11: unexpected character '‘' (U+2018): it is a curly quote"},
	{"p(a,\u00a0b).", `1:5: unexpected character '\u00a0' (U+00A0): it is a no-break space`},
	{"p([a]).", "1:3: unexpected character '[' (U+005B): ASP has no lists"},
	{"p(\x00).", "1:3: unexpected character"},
	{`p("a).`, "1:3: this string never ends"},
	{`p("\q").`, "1:4: unknown escape"},
	{"a. %* b.", "1:4: this comment never ends"},
	{"/* a */", "1:1: /* */ is not a comment"},
	{`a :- \+ b.`, `1:6: \+ is Prolog`},
	{"p(1.5).", "1:3: ASP has no decimal numbers"},
	{"p(2147483648).", "1:3: 2147483648 is not an integer up to"},
	{"a.\n#script (python)\nx = ['\n#end.", "2:1: #script is not supported"},
	{"#minimize{1:a}.", "1:1: #minimize is not supported"},
	{":~ a. [1]", "1:1: weak constraints"},
	{"a; b.", "1:2: found ';' after a head"},
	{"-a.", "1:1: classical negation"},
	{"not a.", "1:1: the head of a rule must be an atom"},
	{"{not a}.", "1:2: only atoms can be chosen"},
	{"#count{1:a}=1.", "1:1: an aggregate is not supported in a head"},
	{":- #count{1:#count{}}.", "1:13: an aggregate cannot stand inside a condition"},
	{"#defined p.", "1:10: #defined needs a name and an arity"},
	{"#const a=1. #const a=2.", "1:22: #const a is defined twice"},
	{"#const a=b. #const b=a. p(a).", "#const a is defined by itself"},
	{"#const a=1..2. p(a).", "1:10: #const a stands for one ground term"},
	{"p(X).", "1:3: the variable X is unsafe"},
	{"p(_).", "1:3: the variable _ is unsafe"},
	{"a :- q(X), not r(_,Y).", "1:20: the variable Y is unsafe"},
	{"a :- q(X), Y<X.", "1:12: the variable Y is unsafe"},
	{"a :- q(X*X).", "1:8: the variable X is unsafe"},
	{"a :- q(0*X).", "1:10: the variable X is unsafe"},
	{"a :- #count{X:q(Y)}>0.", "1:13: the variable X is unsafe"},
	{"p(X) :- #count{X:q(X)}>0.", "1:3: the variable X is unsafe"},
	{"a :- #count{1:b}>N.", "1:18: the variable N is unsafe"},
	{"{p(X)}.", "1:4: the variable X is unsafe"},
	{"a :- #count{1:a;2:b}!=1.", "1:6: recursion through an aggregate with !="},
	{"a :- #sum{-1:a}>=0.", "1:6: recursion through a #sum with negative weights"},
	{"a :- b : a.", "1:6: recursion through the condition"},
	{"n(0).\nn(X+1) :- n(X).", "2:1: grounding this rule passes the limit of 2000 ground atoms"},
	{"n(z).\nn(f(X,X)) :- n(X).", "2:1: grounding this rule passes the limit of 20 levels of nesting"},
	{"{p(1..99)}.\n:- p(X), p(Y).", "2:1: grounding this rule passes the limit of 3000 ground rules"},
	{"p(1..99).\n:- p(X), p(Y), p(Z), X+Y+Z<0.", "2:1: grounding this rule passes the limit of 100000 steps"},
	{":- X=1..2000000000, X<0.", "1:1: grounding this rule passes the limit of 6000 ground terms"},
	{"p(" + strings.Repeat("(1;2),", 40) + "1).", "1:1: grounding this rule passes the limit"},
	{"p(" + strings.Repeat("(", 5000), "nested more than 200 deep"},
	{"p(" + strings.Repeat("1+", 5000), "nested more than 200 deep"},
	{":- " + strings.Repeat("a,", 5000) + "a.", "1:1: this rule has more than 1000 literals"},
}

func TestErrors(t *testing.T) {
	for _, test := range faultyPrograms {
		_, err := groundText(test.text, smallLimits)
		var fault *ground.Error
		if !errors.As(err, &fault) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%.60q: got %v, want %s", test.text, err, test.want)
		} else if (fault.Limit != "") != strings.Contains(test.want, "passes the limit") {
			t.Errorf("%.60q: Limit is %q", test.text, fault.Limit)
		}
	}
}

func TestInterrupted(t *testing.T) {
	source, err := ground.Parse("test.lp", "n(0). n(X+1) :- n(X).")
	if err != nil {
		t.Fatal(err)
	}
	polls := 0
	_, err = ground.Ground(ground.Input{Sources: []*ground.Source{source}, Interrupted: func() bool { polls++; return polls == 3 }})
	if !errors.Is(err, ground.ErrInterrupted) || polls != 3 {
		t.Errorf("got %v after %d polls", err, polls)
	}
}

// Any text gives a program that can be solved, or an error with a place.
func FuzzParse(f *testing.F) {
	for _, text := range writtenPrograms {
		f.Add(text)
	}
	for _, test := range faultyPrograms {
		f.Add(test.text[:min(len(test.text), 100)])
	}
	f.Add(generatedProgram(1))
	f.Fuzz(func(t *testing.T, text string) {
		program, err := groundText(text, ground.Limits{Atoms: 200, Rules: 300, Nesting: 10, Work: 20_000})
		if err == nil {
			if _, err := program.HasModel(); err != nil {
				t.Fatal(err)
			}
			return
		}
		var fault *ground.Error
		if !errors.As(err, &fault) || fault.Line < 1 || fault.Column < 1 {
			t.Fatalf("the error has no place: %v", err)
		}
	})
}
