package space

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"poppi/core/bias"
	"poppi/core/hypothesis"
)

var literalText = regexp.MustCompile(`(\w+)\(([A-Z]*)\)`)

// parse reads clauses such as "f(AB) p(AC) inv1(CB); inv1(AB) q(AB)", each with its head first.
func parse(b *bias.Bias, text string) (program hypothesis.Program) {
	for clause := range strings.SplitSeq(text, ";") {
		var literals []hypothesis.Literal
		for _, match := range literalText.FindAllStringSubmatch(clause, -1) {
			pred := hypothesis.Pred(slices.IndexFunc(b.Preds, func(p bias.Pred) bool { return p.Name == match[1] }))
			if number, ok := strings.CutPrefix(match[1], "inv"); ok {
				pred = hypothesis.Invented(int(number[0] - '1'))
			}
			var args []hypothesis.Var
			for _, letter := range match[2] {
				args = append(args, hypothesis.Var(letter-'A'))
			}
			literals = append(literals, hypothesis.NewLiteral(pred, args...))
		}
		program = append(program, hypothesis.Clause{Head: literals[0], Body: literals[1:]})
	}
	return program
}

// Each rule of the space is shown by a program that keeps it, and a near one that breaks it.
func TestContains(t *testing.T) {
	const (
		typed    = "type(f,(s,t)). type(p,(s,t)). type(u,(s,))."
		directed = "direction(f,(in,out)). direction(p,(in,out)). direction(q,(in,in))."
	)
	for _, c := range []struct{ rule, bias, in, out string }{
		{"a body", "non_datalog.", "f(AB) u(A)", "f(AB)"},
		{"head variables in the body", "", "f(AB) u(A) u(B)", "f(AB) u(A)"},
		{"no repeated variable", "", "f(AB) p(AB) q(AC)", "f(AB) p(AB) q(AA)"},
		{"connected", "", "f(AB) p(AB) q(CD) q(DB)", "f(AB) p(AB) q(CD)"},
		{"no clause twice", "", "f(AB) p(AB) q(AC); f(AB) p(AB) q(CA)", "f(AB) p(AC) q(DB); f(AB) q(CB) p(AD)"},
		{"max_vars", "max_vars(3).", "f(AB) p(AC) p(CB)", "f(AB) p(AC) p(DB)"},
		{"max_body", "max_body(1).", "f(AB) p(AB)", "f(AB) p(AB) u(A)"},
		{"max_clauses", "max_clauses(1).", "f(AB) p(AB)", "f(AB) p(AB); f(AB) q(AB)"},
		{"recursion is asked for", "", "f(AB) p(AB)", "f(AB) p(AB); f(AB) f(BA)"},
		{"a base clause", "enable_recursion.", "f(AB) p(AB); f(AB) f(BA)", "f(AB) f(BA)"},
		{"one recursive call", "enable_recursion.", "f(AB) p(AB); f(AB) p(AC) f(CB)", "f(AB) p(AB); f(AB) f(AC) f(CB)"},
		{"inventions are defined", "enable_pi.", "f(AB) inv1(AB); inv1(AB) p(AB)", "f(AB) inv1(AB)"},
		{"inventions are called", "enable_pi.", "f(AB) p(AB) inv1(A); inv1(A) u(A)", "f(AB) p(AB); inv1(A) u(A)"},
		{"inventions call later ones", "enable_pi.", "f(AB) inv1(AB); inv1(AB) inv2(AB); inv2(AB) p(AB)", "f(AB) inv2(AB); inv2(AB) inv1(AB); inv1(AB) p(AB)"},
		{"the largest arity", "enable_pi.", "f(AB) inv1(AB); inv1(AB) p(AB)", "f(AB) inv1(ABC); inv1(ABC) p(AB) p(BC)"},
		{"three linked clauses", "enable_pi.", "f(AB) inv1(AB); inv1(AB) p(AB); inv1(AB) q(AB); f(AB) p(BA)", "f(AB) inv1(AB); inv1(AB) p(AB); inv1(AB) q(AB); f(AB) inv1(BA)"},
		{"types", typed, "f(AB) p(AB) u(A) q(BA)", "f(AB) p(AB) u(B)"},
		{"types through an invention", typed + "enable_pi.", "f(AB) inv1(BA); inv1(AB) p(BA)", "f(AB) inv1(AB); inv1(AB) p(BA)"},
		{"directions, in any order", directed, "f(AB) q(AB) p(AB)", "f(AB) q(AB)"},
		{"directions through an invention", directed + "enable_pi.", "f(AB) inv1(BA); inv1(AB) p(BA)", "f(AB) inv1(AB); inv1(AB) p(BA)"},
		{"constraints", ":- body_literal(C,p,_,V), body_literal(C,q,_,V).", "f(AB) p(AB) q(BA)", "f(AB) p(AB) q(AB)"},
	} {
		b, diagnostics := bias.Read("head_pred(f,2). body_pred(p,2). body_pred(q,2). body_pred(u,1). "+c.bias, bias.Options{})
		if b == nil {
			t.Fatalf("%s: %v", c.rule, diagnostics)
		}
		if in, out := Contains(b, parse(b, c.in)), Contains(b, parse(b, c.out)); !in || out {
			t.Errorf("%s: %q is in the space: %v; %q: %v", c.rule, c.in, in, c.out, out)
		}
	}
}
