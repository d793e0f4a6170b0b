package bias_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"poppi/core/bias"
	"poppi/core/hypothesis"
	"poppi/ground"
)

func mustRead(t testing.TB, text string) *bias.Bias {
	t.Helper()
	b, diagnostics := bias.Read(text, bias.Options{})
	if b == nil {
		t.Fatalf("%v\n%s", diagnostics, text)
	}
	return b
}

// summary writes each predicate with its roles, types and inputs.
func summary(b *bias.Bias) string {
	var preds []string
	for _, pred := range b.Preds {
		text := fmt.Sprintf("%s/%d", pred.Name, pred.Arity)
		if pred.Head {
			text += " head"
		}
		if pred.Body {
			text += " body"
		}
		for _, t := range pred.Types {
			text += " " + b.TypeNames[t]
		}
		if pred.Directed {
			text += fmt.Sprintf(" in=%b", pred.Inputs)
		}
		preds = append(preds, text)
	}
	return strings.Join(preds, "; ")
}

func TestDeclarations(t *testing.T) {
	for text, want := range map[string]string{
		"head_pred(f,2). body_pred(p,1).":                                              "f/2 head; p/1 body",
		"head_pred(g,1;f,1). head_pred(f,1). body_pred(p,1). enable_recursion.":        "g/1 head body; f/1 head body; p/1 body",
		"head_pred((f;g),1). body_pred(f,1).":                                          "f/1 head body; g/1 head",
		"head_pred(f,1). body_pred(p,1). type(f,t). type(p,(t)). direction(p,in).":     "f/1 head t; p/1 body t in=1",
		"head_pred(f,0). body_pred(p,1..2). type(p,(a,b)). direction(p,(out,in)).":     "f/0 head; p/1 body; p/2 body a b in=10",
		`head_pred("Größe",1). body_pred(p,1). type(gone,(t,)).`:                       "Größe/1 head; p/1 body",
		"head_pred(f,1). c(a,t). body_pred(C,1) :- c(C,_). type(C,(T,)) :- c(C,T).":    "f/1 head; a/1 body t",
		"head_pred(f,1). body_pred(p,1). type(p,(a,)). type(p,(b,)). type(f,(a,b,c)).": "f/1 head; p/1 body",
		"\ufeffhead_pred(f,1).\r{body_pred(p,1)}. #show body_pred/2.":                  "f/1 head; p/1 body",
	} {
		if got := summary(mustRead(t, text)); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

const minimal = "head_pred(f,2). body_pred(p,2).\n"

func TestBounds(t *testing.T) {
	if b := mustRead(t, minimal); b.MaxVars != 6 || b.MaxBody != 10 || b.MaxClauses != 0 || b.Recursion || b.Invention || b.NonDatalog {
		t.Errorf("defaults: %+v", b)
	}
	text := minimal + "#const n=2. max_vars(n+1). max_body(4). max_clauses(5). enable_pi. non_datalog. :- max_body(N), N<7."
	b, diagnostics := bias.Read(text, bias.Options{MaxBody: 7})
	if len(diagnostics) > 0 || b.MaxVars != 3 || b.MaxBody != 7 || b.MaxClauses != 5 || !b.Invention || !b.NonDatalog || b.MaxVarsAt.Column != 13 {
		t.Errorf("%+v %v", b, diagnostics)
	}
}

const typed = "head_pred(f,2). type(f,(a,b)). direction(f,(in,out)).\n"

// Each text gives exactly one message, or none if the second column is empty.
var messages = [][2]string{
	{" % nothing\n", "error 1:1 the bias is empty"},
	{"body_pred(p,1).", "error 1:1 there is no head_pred"},
	{"head_pred(f,1).", "warning 1:1 there is no body_pred"},
	{minimal + "allow_singletons. own(1). #show own/1. #defined x/1. :- x(1). type(gone,(t,)).", ""},
	{minimal + "max_vars(3)\nmax_body(2).", "error 3:1 syntax error"},
	{minimal + "body_pred(P,1).", "error 2:11 the variable P is unsafe"},
	{minimal + ":- clause(C), not body_var(C,V).", "error 2:30 the variable V is unsafe"},
	{minimal + "#script (python)\n#end.", "error 2:1 #script is not supported"},
	{minimal + "body_pred(“q”,1).", "error 2:11 unexpected character '“'"},
	{minimal + "n(z). n(s(X)) :- n(X).", "error 2:7 grounding this rule passes the limit"},
	{minimal + "body_pred(q,two).", "error 2:1 body_pred(q,two): the second argument is the arity"},
	{minimal + "body_pred(q,13).", "error 2:1 body_pred(q,13): the second argument is the arity, and must be a number from 0 to 12"},
	{minimal + "body_pred(q(a),1).", "warning 2:1 body_pred(q(a),1) is ignored"},
	{minimal + "max_vars(1000).", "error 2:1 max_vars(1000) is out of range: give a number from 1 to the limit of 32"},
	{minimal + "max_body(0).", "error 2:1 max_body(0) is out of range"},
	{minimal + "max_body(3). max_body(2).", "warning 2:14 max_body(2) conflicts with max_body(3) on line 2"},
	{"head_pred(f,2). body_pred(p,1). max_vars(1).", "warning 1:1 f/2 needs 2 distinct variables, but max_vars is 1"},
	{minimal + "max_var(3).", "warning 2:1 nothing reads max_var/1, so it has no effect: did you mean max_vars/1?"},
	{minimal + "enable_recusion.", "warning 2:1 nothing reads enable_recusion/0, so it has no effect: did you mean enable_recursion/0?"},
	{minimal + "body_pred(q).", "warning 2:1 nothing reads body_pred/1, so it has no effect: did you mean body_pred/2?"},
	{minimal + "constant(c,t).", "warning 2:1 nothing reads constant/2, so it has no effect: add body_pred(C,1)"},
	{minimal + ":- body_litteral(_,p,_,_).", "warning 2:4 nothing defines body_litteral/4, so it is always false: did you mean body_literal/4?"},
	{minimal + "type(p,(a,)).", "warning 2:1 type(p,(a,)) has length 1, but p is declared with arity 2"},
	{minimal + "direction(p,(in,in,in)).", "warning 2:1 direction(p,(in,in,in)) has length 3"},
	{minimal + "direction(p,(in,up)).", "warning 2:1 direction(p,(in,up)) is ignored: write in or out"},
	{minimal + "type(p,(a,b)). type(p,(b,a)).", "warning 2:16 type(p,(b,a)) conflicts with type(p,(a,b)) on line 2"},
	{minimal + "direction(p,(in,in)). direction(p,(in,out)).", "warning 2:23 direction(p,(in,out)) conflicts"},
	{minimal + "body_pred(parent,2). type(parnet,(a,a)).", "warning 2:22 type(parnet,(a,a)) is ignored, as no head_pred or body_pred declares parnet: did you mean parent?"},
	{minimal + "enable_pi. type(inv1,(a,a)).", "warning 2:12 type(inv1,(a,a)) is ignored, as the type of an invented predicate is inferred"},
	{minimal + "functional(p,2).", "warning 2:1 functional(p,2) has no effect"},
	{minimal + "irreflexive(p,3).", "warning 2:1 irreflexive(p,3) is ignored, as the predicate is declared as p/2"},
	{minimal + "body_pred(P,N) :- invented(P,N).", "warning 2:1 this body_pred depends on invented"},
	{minimal + ":- body_pred(p,2).", "error 2:1 the bias contradicts itself"},
	{minimal + ":- clause(C), #count{V:var_type(C,V,ex)}!=1.", "warning 2:1 this constraint needs a variable of type ex"},
	{minimal + "max_vars(30). body_pred(q,6). bad_body(q,V) :- vars(_,V).", "error 2:1 with 30 variables and arity 6"},
	{typed + "body_pred(p,2). type(p,(a,b)). direction(p,(in,out)).", ""},
	{typed + "body_pred(p,1). type(p,(a,)).", "warning 1:1 no body predicate has an argument of type b"},
	{typed + "body_pred(p,2). type(p,(a,b)). direction(p,(in,in)).", "warning 1:1 nothing can produce a value of type b"},
	{typed + "body_pred(p,2). type(p,(a,b)). body_pred(q,1). type(q,(c,)). direction(q,(in,)).", "warning 2:32 nothing can produce a value of type c, which q/1 needs"},
	{minimal + "% metarule([\n%* metarule([ *% metarule(chain,[P,Q],\n[P,A,B],[[Q,A,B]]). oops.", "warning 4:21 nothing reads oops/0"},
	{minimal + "metarule([P,Q],[P,A,B],[Q,A,B]).", "error 2:25 syntax error in a metarule"},
	{minimal + "metarule([P,Q],[P,A,B],[[Q,A,A]]).", "error 2:30 A cannot stand here"},
	{minimal + "metarule([P],[P,A,B],[[q,A,B]]).", "error 2:24 this metarule names q/2, which is not declared"},
	{minimal + "metarule([P],[P,A,B],[]).", "error 2:1 this metarule has 0 body literals"},
	{minimal + "metarule([P],[P,A,B],[[P,B,A]]).", "warning 2:1 this metarule is recursive"},
}

func TestMessages(t *testing.T) {
	for _, test := range messages {
		text, want := test[0], test[1]
		b, diagnostics := bias.Read(text, bias.Options{})
		var got []string
		for _, d := range diagnostics {
			got = append(got, fmt.Sprintf("%s %d:%d %s", d.Severity, d.Line, d.Column, d.Message))
		}
		if len(got) != min(1, len(want)) || !strings.HasPrefix(strings.Join(got, ""), want) || (b == nil) != strings.HasPrefix(want, "error") {
			t.Errorf("%s\ngot  %q\nwant %s", text, got, want)
		}
	}
}

func TestCommonConstraintsAreCompiled(t *testing.T) {
	const declarations = "head_pred(f,1). body_pred(p,2). body_pred(q,1). type(f,(ex,)). type(p,(ex,t)). once(p).\n"
	const ex, other, p = bias.Type(1), bias.Type(2), hypothesis.Pred(1)
	compiled := bias.Residual{Monotone: true}
	for text, want := range map[string][]any{
		":- clause(C), #count{V : var_type(C,V,ex)} != 1.":                            {bias.TypeCount{Type: ex, Min: 1, Max: 1}, compiled},
		":- 1 != #count{X : var_type(K,X,ex), clause_var(K,X)}, clause(K).":           {bias.TypeCount{Type: ex, Min: 1, Max: 1}, compiled},
		":- clause(C), not 1 { var_type(C,_,t) } 2.":                                  {bias.TypeCount{Type: other, Min: 1, Max: 2}, bias.Residual{}},
		"most(t,2). :- most(T,M), clause(C), N = #count{V,T : var_type(C,V,T)}, N>M.": {bias.TypeCount{Type: other, Min: 0, Max: 2}, compiled},
		":- var_type(C,A,ex), var_type(C,B,ex), A<B.":                                 {bias.TypeCount{Type: ex, Min: 0, Max: 1}, compiled},
		":- clause(C), not var_type(C,_,ex).":                                         {bias.TypeCount{Type: ex, Min: 1, Max: bias.Unbounded}, compiled},
		":- once(P), clause(C), #count{Vars : body_literal(C,P,A,Vars)} > 1.":         {bias.LiteralCount{Pred: p, Max: 1}, compiled},
		":- body_literal(C,p,_,A), body_literal(C,p,_,B), A != B.":                    {bias.LiteralCount{Pred: p, Max: 1}, compiled},
		":- body_literal(_,q,_,_).":                                                   {compiled},
		"bad_body(p,Vars) :- vars(_,Vars), Vars = (V,_), V != 0.":                     {compiled},
		"bad_body(p,(0,1)).": {bias.Residual{PerClause: true}},
		":- body_literal(C,p,_,(_,V)), body_literal(C,q,_,(V,)).": {bias.Residual{PerClause: true, Monotone: true}},
		"irreflexive(p,2).":                        {bias.Residual{PerClause: true, Monotone: true}},
		":- clause(C), not body_literal(C,q,_,_).": {bias.Residual{PerClause: true}},
		":- body_literal(0,q,_,_).":                {bias.Residual{PerProgram: true, Monotone: true}},
	} {
		b := mustRead(t, declarations+text)
		var got []any
		for _, count := range b.TypeCounts {
			got = append(got, count)
		}
		for _, count := range b.LiteralCounts {
			got = append(got, count)
		}
		if got = append(got, b.Residual); !reflect.DeepEqual(got, want) {
			t.Errorf("%s\ngot  %+v\nwant %+v", text, got, want)
		}
	}
}

func TestSourceGroundsWithAGenerator(t *testing.T) {
	b := mustRead(t, `head_pred(f,1). body_pred("P",1). body_pred(q,1). type(q,(list(t),)). bad_body(q,(0,)).`)
	generator, err := ground.Parse("generator.lp", "1 { body_literal(0,P,1,(0,)) : body_pred(P,1) } :- max_vars(6).")
	if err != nil {
		t.Fatal(err)
	}
	program, err := ground.Ground(ground.Input{Sources: []*ground.Source{generator, b.Source()}})
	if err != nil {
		t.Fatal(err)
	}
	solver, symbols := program.NewSolver(), program.Symbols
	if found, err := solver.Next(); !found {
		t.Fatal("no model", err)
	}
	for _, atom := range program.Atoms("body_literal", 4) {
		if isQuoted := symbols.Args(program.Symbol(atom))[1] == b.Symbol(1, symbols); solver.Holds(atom) != isQuoted {
			t.Errorf("%s is %v", symbols.Format(program.Symbol(atom)), !isQuoted)
		}
	}
	if got := symbols.Format(b.TypeSymbol(1, symbols)); got != "list(t)" {
		t.Error(got)
	}
}

// Any text gives a bias that can check a program, or an error, and every message has a place.
func FuzzRead(f *testing.F) {
	for _, test := range messages {
		f.Add(test[0])
	}
	for _, text := range constraintTexts {
		f.Add(minimal + text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		polls := 0
		b, diagnostics := bias.Read(text, bias.Options{Interrupted: func() bool { polls++; return polls > 100 }})
		for _, d := range diagnostics {
			if d.Line < 1 || d.Column < 1 || strings.Contains(d.Message, "%!") && !strings.Contains(text, "%!") {
				t.Fatalf("malformed message: %v", d)
			}
		}
		if (b == nil) != diagnostics.HasError() {
			t.Fatalf("the bias is %v, with %v", b, diagnostics)
		}
		if b != nil {
			last := len(b.Preds) - 1
			clause := hypothesis.Clause{Head: hypothesis.Head(0, b.Preds[0].Arity), Body: []hypothesis.Literal{hypothesis.Head(hypothesis.Pred(last), b.Preds[last].Arity)}}
			b.AllowsProgram(hypothesis.Program{clause, clause})
		}
	})
}

func BenchmarkRead200Lines(b *testing.B) {
	text := "head_pred(f,2). type(f,(ex,t0)).\nbody_pred(C,1) :- constant(C,_).\ntype(C,(T,)) :- constant(C,T).\n:- clause(C), #count{V : var_type(C,V,ex)} != 1.\n"
	for i := range 49 {
		text += fmt.Sprintf("body_pred(p%d,2).\ntype(p%[1]d,(ex,t%[2]d)).\ndirection(p%[1]d,(in,out)).\nconstant(c%[1]d,t%[2]d).\n", i, i%5)
	}
	for b.Loop() {
		mustRead(b, text)
	}
}
