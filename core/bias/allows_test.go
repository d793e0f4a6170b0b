package bias_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"poppi/core/bias"
	"poppi/core/hypothesis"
)

const declarations = `max_vars(4). max_clauses(3). enable_pi.
head_pred(f,1). body_pred(f,1). body_pred(p,2). body_pred(q,1). body_pred(r,2). body_pred(r,1).
type(f,(ex,)). type(p,(ex,t)). type(q,(t,)). direction(p,(in,out)).
`

// Each of these allows some of the generated programs and rejects others.
var constraintTexts = []string{
	":- clause(C), #count{V : var_type(C,V,ex)} != 1.",
	":- clause(C), #count{V : var_type(C,V,t)} = 1.",
	":- clause(C), not { var_type(C,_,t) } 1.",
	":- clause(C), #count{C : var_type(C,V,t)} > 0.",
	":- clause(C), #count{V : var_type(C,V,T)} > 2.",
	":- clause(C), #count{V : var_type(C,V,ex), body_var(C,V)} > 0.",
	":- var_type(C,A,t), var_type(C,B,t), A != B.",
	":- var_type(C,A,t), var_type(C,B,ex), A != B.",
	":- var_type(C,A,t), var_type(C,B,t), A != B, A > 1.",
	":- var_type(C,A,t), var_type(D,B,t), A != B.",
	":- clause(C), not var_type(C,_,t).",
	":- var_type(_,_,t).",
	":- #count{V : var_type(C,V,t)} > 1.",
	"once(p;r). :- once(P), clause(C), #count{Vars : body_literal(C,P,A,Vars)} > 1.",
	":- clause(C), #count{Vars : body_literal(C,r,2,Vars)} > 1.",
	":- clause(C), #count{Vars : body_literal(C,inv1,_,Vars)} > 0.",
	":- clause(C), #count{Vars : body_literal(C,p,_,Vars)} < 1.",
	":- clause(C), #count{P : body_literal(C,P,_,Vars)} > 1.",
	":- body_literal(C,r,_,A), body_literal(C,r,_,B), A < B.",
	":- body_literal(C,r,N,A), body_literal(C,r,N,B), A != B.",
	":- #count{C,Vars : body_literal(C,p,_,Vars)} > 1.",
	":- #count{Vars : body_literal(_,p,_,Vars)} > 1.",
	":- #count{Vars : body_literal(_,r,2,Vars)} < 2.",
	":- vars(2,Vars), #count{C : body_literal(C,_,_,Vars)} > 1.",
	":- body_literal(_,q,_,_).",
	":- head_literal(C,inv1,_,_), body_literal(C,p,_,_).",
	"bad_body(p,Vars) :- vars(_,Vars), Vars = (V,_), V != 0.",
	"bad_body(r,(0,1)). bad_body(q,(1,)). bad_body(p,(0,2)).",
	"bad_body(r,(A,B)) :- vars(2,(A,B)), A > B.",
	"bad_body(q,(V,)) :- head_var(_,V).",
	":- body_literal(_,q,_,(V,)), V >= 2.",
	":- body_literal(_,r,_,(A,B)), A+1 != B.",
	"#const k=1. :- body_literal(_,q,_,(k,)).",
	":- body_literal(C,_,N,(N,_)).",
	":- body_literal(C,r,_,Vars), var_pos(V,Vars,V).",
	":- body_literal(C,q,_,(C,)).",
	":- body_literal(0,_,2,_).",
	":- body_literal(1,q,_,_). :- body_literal(2,r,_,_).",
	":- not body_var(_,2).",
	":- not clause(1).",
	":- body_size(C,N), body_size(C+1,M), N >= M.",
	":- body_literal(C,P,_,Vars), body_literal(D,P,_,Vars), C < D.",
	":- clause(C), clause_var(C,V), #count{P,Vars : var_in_literal(C,P,Vars,V)} = 1.",
	":- recursive_clause(C,_,_), body_size(C,N), N > 1.",
	":- invented(P,2), not num_clauses(P,2).",
	":- body_literal(C,P,_,Vars), direction_(P,Pos,in), var_pos(V,Vars,Pos), not head_var(C,V).",
	":- clause(C), head_var(C,V) : body_var(C,V).",
	":- head_literal(C,P,_,_), body_literal(C,Q,N,_), head_aux(Q,N), body_aux(Q,N), not lower(P,Q).",
	"functional(p,2). irreflexive(r,2).",
	"ok(C) :- body_literal(C,_,2,(0,2)), body_literal(C,_,_,(1,)). ok(C) :- body_size(C,1). :- clause(C), not ok(C).",
	"ok(C) :- body_literal(C,r,_,_). ok(0). :- clause(C), not ok(C).",
	"link(V,C) :- head_var(C,V). link(B,C) :- link(A,C), body_literal(C,_,_,(A,B)). :- body_var(C,V), not link(V,C).",
	"seen(V) :- body_literal(_,q,_,(V,)). :- body_literal(_,r,_,(V,)), seen(V).",
	"used(P) :- body_literal(_,P,_,_). :- used(p), used(q).",
	"odd(C) :- body_literal(C,q,_,_), not odd(C).",
	"1 { mark(C,V) : body_var(C,V), not head_var(C,V) } 1 :- clause(C). :- mark(C,V), var_type(C,V,t).",
	"1 { banned(p;q) } 1. :- body_literal(_,P,_,_), banned(P).",
	"var_type(C,V,t) :- body_literal(C,r,1,(V,)). :- clause(C), #count{V : var_type(C,V,t)} > 1.",
}

func randomClause(random *rand.Rand, b *bias.Bias, inventedArity int) hypothesis.Clause {
	for {
		clause := hypothesis.Clause{Head: hypothesis.Head(0, 1)}
		if random.IntN(4) == 0 {
			clause.Head = hypothesis.Head(hypothesis.Invented(0), inventedArity)
		}
		for range 1 + random.IntN(3) {
			literal := hypothesis.Head(hypothesis.Invented(0), inventedArity)
			if pred := random.IntN(len(b.Preds) + 1); pred < len(b.Preds) {
				literal = hypothesis.Head(hypothesis.Pred(pred), b.Preds[pred].Arity)
			}
			if len(clause.Body) > 0 && random.IntN(4) == 0 {
				literal = clause.Body[0] // many constraints are about two literals of one predicate
			}
			for position, v := range random.Perm(b.MaxVars)[:literal.Arity] {
				literal.Args[position] = hypothesis.Var(v)
			}
			if !slices.Contains(clause.Body, literal) {
				clause.Body = append(clause.Body, literal)
			}
		}
		if clause.VarSet().Len() == clause.Width() {
			return clause
		}
	}
}

func writeCase(facts *strings.Builder, b *bias.Bias, number int, program hypothesis.Program) {
	write := func(kind string, clause int, literal hypothesis.Literal) {
		vars := ""
		for _, v := range literal.Vars() {
			vars += strconv.Itoa(int(v)) + ","
		}
		fmt.Fprintf(facts, "written_%s(%d,%d,%s,%d,(%s)).\n", kind, number, clause, b.Name(literal.Pred), literal.Arity, vars)
	}
	for i, clause := range program {
		write("head", i, clause.Head)
		for _, literal := range clause.Body {
			write("body", i, literal)
		}
	}
}

// allowedByClingo returns the atoms chosen(Case) of the programs that have a numbering with a model.
func allowedByClingo(t *testing.T, text string, b *bias.Bias, programs []hypothesis.Program) []string {
	var facts strings.Builder
	for number, program := range programs {
		writeCase(&facts, b, number, program)
	}
	command := exec.Command("clingo", "-V0", "--warn=none", "--project", "0", "testdata/vocabulary.lp", "-")
	command.Stdin = strings.NewReader(text + "\n" + facts.String())
	output, err := command.CombinedOutput() // clingo's exit code is its verdict, never 0
	if !strings.Contains(string(output), "SATISFIABLE") {
		t.Fatalf("clingo (Debian package gringo) gave no verdict: %v\n%s", err, output)
	}
	return strings.Fields(string(output))
}

// checkPromises checks what Residual tells the search about a clause.
func checkPromises(t *testing.T, b *bias.Bias, clause hypothesis.Clause) {
	allowed := b.AllowsClause(clause)
	counts := bias.Bias{Preds: b.Preds, TypeCounts: b.TypeCounts, LiteralCounts: b.LiteralCounts}
	cheaply := counts.AllowsClause(clause)
	for i, literal := range clause.Body {
		cheaply = cheaply && b.AllowsLiteral(clause.Head, literal)
		shorter := hypothesis.Clause{Head: clause.Head, Body: slices.Delete(slices.Clone(clause.Body), i, i+1)}
		if b.Residual.Monotone && allowed && !b.AllowsClause(shorter) {
			t.Errorf("not monotone on %v", clause)
		}
	}
	if !b.Residual.PerClause && cheaply != allowed {
		t.Errorf("the compiled forms are not exact on %v", clause)
	}
}

func compareWithClingo(t *testing.T, constraints string, seed uint64) (allowed, rejected int) {
	random, b := rand.New(rand.NewPCG(seed, 3)), mustRead(t, declarations+constraints)
	programs := make([]hypothesis.Program, 150)
	for i := range programs {
		for range 1 + random.IntN(3) {
			programs[i] = append(programs[i], randomClause(random, b, 1+i%2))
		}
	}
	chosen := allowedByClingo(t, declarations+constraints, b, programs)
	for number, program := range programs {
		want := slices.Contains(chosen, fmt.Sprintf("chosen(%d)", number))
		if b.AllowsProgram(program) != want {
			var facts strings.Builder
			writeCase(&facts, b, number, program)
			t.Fatalf("%s\nclingo says %v for\n%s%v", constraints, want, &facts, b.Failure())
		}
		if !b.Residual.PerProgram && want == slices.ContainsFunc(program, func(clause hypothesis.Clause) bool { return !b.AllowsClause(clause) }) {
			t.Errorf("%s\nthe clauses alone do not decide %v", constraints, program)
		}
		checkPromises(t, b, program[0])
		if want {
			allowed++
		}
	}
	return allowed, len(programs) - allowed
}

func TestConstraintsAgreeWithClingo(t *testing.T) {
	for i, text := range constraintTexts {
		t.Run(strconv.Itoa(i), func(t *testing.T) {
			if allowed, rejected := compareWithClingo(t, text, uint64(i)); allowed == 0 || rejected == 0 {
				t.Errorf("%s\nallows %d programs and rejects %d, so it tests little", text, allowed, rejected)
			}
		})
	}
}

// POPPI_BIAS_PAIRS sets how many pairs are compared.
func TestPairsOfConstraintsAgreeWithClingo(t *testing.T) {
	count := 20
	if asked, err := strconv.Atoi(os.Getenv("POPPI_BIAS_PAIRS")); err == nil {
		count = asked
	}
	random := rand.New(rand.NewPCG(1, 4))
	for seed := range uint64(count) {
		picks := random.Perm(len(constraintTexts))
		compareWithClingo(t, constraintTexts[picks[0]]+"\n"+constraintTexts[picks[1]], 1000+seed)
	}
}

// clauseOf reads "f01 p02 q2": each word is a predicate's letter and its variables, and the first is the head.
func clauseOf(b *bias.Bias, text string) hypothesis.Clause {
	var literals []hypothesis.Literal
	for _, word := range strings.Fields(text) {
		pred := slices.IndexFunc(b.Preds, func(pred bias.Pred) bool { return pred.Name == word[:1] })
		literal := hypothesis.Head(hypothesis.Pred(pred), len(word)-1)
		for position := range literal.Vars() {
			literal.Args[position] = hypothesis.Var(word[position+1] - '0')
		}
		literals = append(literals, literal)
	}
	return hypothesis.Clause{Head: literals[0], Body: literals[1:]}
}

const letters = "head_pred(f,2). body_pred(p,2). body_pred(q,1). body_pred(r,2). enable_recursion.\n"

func TestMetarules(t *testing.T) {
	b := mustRead(t, letters+`metarule([P,Q,R], [P,A,B], [[Q,A,C],[R,C,B]]).
		metarule([P], [P,A,B], [[p,B,A],[q,A]]).  metarule([P], [P,A,B], [[P,B,A]]).`)
	for text, want := range map[string][2]bool{ // as a whole, and as a prefix
		"f01 p02 r21": {true, true}, "f01 r51 r05": {true, true}, "f01 p02 f21": {true, true}, "f01 q0 p10": {true, true},
		"f01 f10": {true, true}, "f01 p21": {false, true}, "f01 q0": {false, true}, "f01": {false, true},
		"f01 p01": {}, "f01 r10": {}, "f01 q0 r10": {}, "f01 p02 r31": {}, "f01 p02 r21 q0": {},
	} {
		if clause := clauseOf(b, text); want != [2]bool{b.AllowsClause(clause), b.CouldMatchMetarule(clause)} {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

func TestDeclarationsThatConstrain(t *testing.T) {
	for _, test := range []struct {
		rules, clause string
		want          bool
	}{
		{"irreflexive(p,2).", "f01 p01 p10", false},
		{"irreflexive(p,2).", "f01 p01 r10 r01", true},
		{"functional(p,2). direction(p,(out,in)).", "f01 p01 p21", false},
		{"functional(p,2). direction(p,(out,in)).", "f01 p01 p02", true},
		{"body_literal(0,q,1,(2,)).", "f01 p02 r31 q3", true},
		{"body_literal(0,q,1,(2,)).", "f01 p02 r31 q0", false},
		{"1 { body_literal(C,q,1,(0..1,)) } 1 :- clause(C).", "f01 p01 q1", true},
		{"1 { body_literal(C,q,1,(0..1,)) } 1 :- clause(C).", "f01 q0 q1", false},
		{"1 { body_pred(a,1); body_pred(b,1) } 1.", "f01 a0 a1", true},
		{"1 { body_pred(a,1); body_pred(b,1) } 1.", "f01 a0 b1", false},
	} {
		b := mustRead(t, letters+test.rules)
		if b.AllowsProgram(hypothesis.Program{clauseOf(b, test.clause)}) != test.want {
			t.Errorf("%+v", test)
		}
	}
}

func TestRunawayConstraintIsReported(t *testing.T) {
	b := mustRead(t, letters+"deep(C,z) :- body_literal(C,q,_,_). deep(C,s(X)) :- deep(C,X). :- deep(C,0).")
	if b.AllowsClause(clauseOf(b, "f01 q0")) || !b.Failure().HasError() || b.Failure()[0].Column != 37 {
		t.Errorf("got %v", b.Failure())
	}
	if !b.AllowsClause(clauseOf(b, "f01 p01")) {
		t.Error("the failure spoiled the next check")
	}
}

// Rules that name few numbers are checked on few numberings, however large the hypothesis.
func TestSymmetricNumberingsAreSkipped(t *testing.T) {
	checks := 0
	b, _ := bias.Read(letters+"max_vars(10). :- #count{C,Vars : body_literal(C,p,_,Vars)} > 3. :- body_literal(0,q,_,_).",
		bias.Options{Interrupted: func() bool { checks++; return checks > 1000 }})
	program := slices.Repeat(hypothesis.Program{clauseOf(b, "f01 p02 r23 r34 r45 r56 r67 r78 r81")}, 9)
	if checks = 0; b.AllowsProgram(program) || checks > 20 {
		t.Errorf("it took %d checks", checks)
	}
}

func BenchmarkAllowsProgram(b *testing.B) {
	read := mustRead(b, letters+":- #count{C,Vars : body_literal(C,p,_,Vars)} > 3.")
	program := hypothesis.Program{clauseOf(read, "f01 p02 r21"), clauseOf(read, "f01 p02 f21 q2")}
	for b.Loop() {
		read.AllowsProgram(program)
	}
}
