package fast_test

import (
	"fmt"
	"strings"
	"testing"
)

func lines(count int, line func(int) string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(line(i) + "\n")
	}
	return text.String()
}

// hops is an example of four hops, which is positive if the second and the fourth land on even numbers.
func hops(start int) string {
	hop := func(n int) int { return n*3/2 + 1 }
	half := hop(hop(start))
	end, sign := hop(hop(half)), "neg"
	if half%2 == 0 && end%2 == 0 {
		sign = "pos"
	}
	return fmt.Sprintf("%s(f(at(%d),at(%d))). neg(f(at(%d),at(%d))).", sign, start, end, start, end+2)
}

// Each of these lies beyond what a join over ground terms sees by itself, and beyond the oracle's small tasks.
func TestNoShortCutLosesTheOptimum(t *testing.T) {
	for name, c := range map[string]struct {
		problem
		cost int
	}{
		"a long walk by a rule": {problem{
			bk:   "open(X,Y) :- road(X,Y), \\+ shut(X).\nshut(t399).\n" + lines(400, func(i int) string { return fmt.Sprintf("road(t%d,t%d).", i, i+1) }),
			exs:  "pos(reach(t0,t1)). pos(reach(t0,t350)). neg(reach(t5,t2)). neg(reach(t390,t400)). neg(reach(t7,t7)).",
			bias: "head_pred(reach,2). body_pred(open,2). enable_recursion. max_vars(3). max_body(2). max_clauses(2).",
		}, 5},
		"a long count": {problem{
			bk:  "less(A,B) :- A > 0, B is A-1.\nzero(0).",
			exs: "pos(pair(0)). pos(pair(20000)). neg(pair(1)). neg(pair(7)).",
			bias: `head_pred(pair,1). body_pred(less,2). body_pred(zero,1). enable_recursion. max_vars(3). max_body(3). max_clauses(2).
				direction(pair,(in,)). direction(less,(in,out)). direction(zero,(in,)).`,
		}, 6},
		"a test that must wait for the recursion": {problem{
			bk: "rest([_|T],T). none([]). nil(0).\nadd([H|_],B,C) :- C is H+B.\nabove(X) :- X > 0.",
			exs: `pos(f([],0)). pos(f([3],3)). pos(f([-1,4,2],5)). pos(f([2,6],8)).
				neg(f([-2],-2)). neg(f([5,-2],3)). neg(f([2,3],4)). neg(f([1],0)). neg(f([],1)). neg(f([1,2],1)). neg(f([1,2],2)).`,
			bias: `head_pred(f,2). body_pred(above,1). body_pred(rest,2). body_pred(none,1). body_pred(nil,1). body_pred(add,3).
				type(f,(list,int)). type(above,(int,)). type(rest,(list,list)). type(none,(list,)). type(nil,(int,)). type(add,(list,int,int)).
				enable_recursion. max_vars(4). max_body(4). max_clauses(2).`,
		}, 8},
		"a test in an invention that must wait for its value": {problem{
			bk:  "hop(at(X),at(Y)) :- Y is X*3//2+1.\nplace(at(X),X).\neven(X) :- X mod 2 =:= 0.",
			exs: lines(80, hops),
			bias: `head_pred(f,2). body_pred(place,2). body_pred(hop,2). body_pred(even,1). enable_pi. max_vars(4). max_body(4). max_clauses(2).
				type(f,(spot,spot)). type(hop,(spot,spot)). type(place,(spot,int)). type(even,(int,)).`,
		}, 8},
		"many answers with variables": {problem{
			bk:   "rare(card(N,_)) :- N == 290.\nholds(bo,card(0,_)).\n" + lines(300, func(i int) string { return fmt.Sprintf("holds(al,card(%d,_)).", i) }),
			exs:  "pos(lucky(al)). neg(lucky(bo)).",
			bias: "head_pred(lucky,1). body_pred(holds,2). body_pred(rare,1). max_vars(2). max_body(2).",
		}, 3},
		"a late answer of an endless call": {problem{
			bk:  "from(A,B) :- A > 0, between(A,inf,B).\ngoal(500).",
			exs: "pos(f(1)). neg(f(501)). neg(f(0)).",
			bias: `head_pred(f,1). body_pred(from,2). body_pred(goal,1). max_vars(2). max_body(2). max_clauses(1).
				direction(f,(in,)). direction(from,(in,out)). direction(goal,(in,)).`,
		}, 3},
		"a call that loops on the negatives alone": {problem{
			bk:   "down(0).\ndown(N) :- N =\\= 0, M is N-1, down(M).\nbig(3000).",
			exs:  "pos(f(1)). pos(f(2)). pos(f(3)). pos(f(4)). pos(f(5)). pos(f(6)). pos(f(7)). pos(f(3000)). neg(f(-1)). neg(f(-2)). neg(f(-3)).",
			bias: "head_pred(f,1). body_pred(down,1). body_pred(big,1). max_vars(1).",
		}, 2},
		"a large term with variables": {problem{
			bk:   "form(x,[_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,yes]).\nform(y,[_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,_,no]).\nsigned(F) :- last(F,yes).",
			exs:  "pos(f(x)). neg(f(y)).",
			bias: "head_pred(f,1). body_pred(form,2). body_pred(signed,1). max_vars(2). max_body(2).",
		}, 3},
		"a target that is called by name": {problem{
			bk:   "every(Goal,Items) :- is_list(Items), maplist(Goal,Items).\nall_fine(Items) :- every(fine,Items).\nleaf(a).",
			exs:  "pos(fine(a)). pos(fine([a,[a]])). neg(fine(b)). neg(fine([a,b])).",
			bias: "head_pred(fine,1). body_pred(leaf,1). body_pred(all_fine,1). max_vars(1). max_body(1). max_clauses(2).",
		}, 4},
		"constraints that stay pending": {problem{
			bk:   ":- use_module(library(clpfd)).\nover(X,Y) :- X #> Y.",
			exs:  "pos(gap(7,5)). pos(gap(9,0)). neg(gap(3,2)). neg(gap(2,2)). neg(gap(0,4)).",
			bias: "head_pred(gap,2). body_pred(over,2). max_vars(3). max_body(2).",
		}, 3},
	} {
		if got := c.prove(t).Bound(); got != c.cost {
			t.Errorf("%s: got cost %d, want %d", name, got, c.cost)
		}
	}
}
