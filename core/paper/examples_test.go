package paper_test

import (
	"fmt"
	"strings"
	"testing"

	"poppi/core"
)

// These are the programs that the paper shows, learned from tasks written after its descriptions.

const (
	family = `mother(ann,bea). mother(bea,cy). mother(dee,eli). father(eli,flo). father(gus,hana). mother(hana,ian). father(jon,kai). father(kai,lou).`
	// Each kind of grandparent is a positive.
	grandparents = `pos(g(ann,cy)). pos(g(dee,flo)). pos(g(gus,ian)). pos(g(jon,lou)).
		neg(g(A,B)) :- (mother(A,_) ; father(A,_)), (mother(_,B) ; father(_,B)), \+ pos(g(A,B)).`
	familyBias = "head_pred(g,2). body_pred(mother,2). body_pred(father,2). max_vars(3). max_body(2).\n"

	lists = "head([H|_],H). tail([_|T],T). empty([])."

	chain = "metarule([P,Q,R],[P,A,B],[[Q,A,C],[R,C,B]]).\n"
	// The first two lists of Appendix C.
	metarules = chain + `metarule([P,Q],[P,A,B],[[Q,A,B]]).
		metarule([P,Q,R],[P,A,B],[[Q,A,B],[R,A]]). metarule([P,Q,R],[P,A,B],[[Q,A,B],[R,B]]).`
	recursiveMetarules = metarules + "metarule([P,Q],[P,A,B],[[Q,A,C],[P,C,B]]). enable_recursion."
)

func robot(steps int, bias string) core.Task {
	examples := fmt.Sprintf("pos(f(2,%d)). neg(f(2,B)) :- between(0,30,B), B =\\= %[1]d.", 2+steps)
	var corridor string
	for place := range 40 {
		corridor += fmt.Sprintf("right(%d,%d).\n", place, place+1)
	}
	return taskOf(corridor, examples, "head_pred(f,2). body_pred(right,2). enable_pi.\n"+bias)
}

func taskOf(background, examples, bias string) core.Task {
	return core.Task{Background: []byte(background), Examples: []byte(examples), Bias: []byte(bias)}
}

func TestProgramsOfThePaper(t *testing.T) {
	both := []core.Strategy{core.Paper, core.Fast}
	for _, c := range []struct {
		name       string
		task       core.Task
		strategies []core.Strategy
		size       int
		// has is some of the text of every optimal program.
		has string
	}{
		{"grandparent without invention", taskOf(family, grandparents, familyBias), both, 12, "g(A,B) :- father(A,C), mother(C,B)."},
		{"grandparent with invention", taskOf(family, grandparents, familyBias+"enable_pi. max_clauses(3)."), both, 7, "inv1("},
		{"drop four by the chain metarule", taskOf(lists, "pos(f([a,b,c,d,e],[e])).", chain+"head_pred(f,2). body_pred(tail,2). enable_pi."),
			both, 6, "f(A,B) :- inv1(A,C), inv1(C,B).\ninv1(A,B) :- tail(A,C), tail(C,B).\n"},
		{"last", taskOf(lists, "pos(last([a],a)). pos(last([b,a,c,d],d)). pos(last([c,b],b)). neg(last([a,b],a)). neg(last([a,b,c],b)).",
			`head_pred(last,2). body_pred(head,2). body_pred(tail,2). body_pred(empty,1). enable_recursion. max_vars(3). max_clauses(2).
			direction(last,(in,out)). direction(head,(in,out)). direction(tail,(in,out)). direction(empty,(in,)).`),
			both, 7, "last(A,B) :- tail(A,C), last(C,B)."},
		{"the fourth element", taskOf(lists, "pos(f([a,b,c,d,e],d)). neg(f([a,b,c,d,e],X)) :- member(X,[a,b,c,e]).",
			"head_pred(f,2). body_pred(head,2). body_pred(tail,2). type(f,(list,item)). type(head,(list,item)). type(tail,(list,list)). enable_pi."),
			both, 5, "f(A,B) :- tail(A,C), tail(C,D), tail(D,E), head(E,B)."},
		{"sixteen steps by metarules", robot(16, metarules+"max_clauses(4)."), both, 12, "inv3(A,B) :- right(A,C), right(C,B)."},
		{"eight steps by recursive metarules", robot(8, recursiveMetarules+"max_clauses(3)."), both, 9, "inv2(A,B) :- right(A,C), right(C,B)."},
		// The paper's loop takes minutes to prove this one.
		{"sixteen steps in ten literals", robot(16, "max_body(5). max_clauses(3)."), []core.Strategy{core.Fast}, 10, "inv1("},
	} {
		for _, strategy := range c.strategies {
			t.Run(c.name+"/"+string(strategy), func(t *testing.T) {
				result := core.Learn(t.Context(), c.task, core.Options{Strategy: strategy})
				if result.Status != core.Optimal || result.Size != c.size || !strings.Contains(result.Program, c.has) {
					t.Errorf("%s, size %d, want optimal, size %d, with %s\n%s%v", result.Status, result.Size, c.size, c.has, result.Program, result.Diagnostics)
				}
			})
		}
	}
}
