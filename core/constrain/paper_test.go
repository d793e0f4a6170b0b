package constrain

import (
	"testing"

	"poppi/core/task/tasktest"
)

// These are the paper's worked examples of constraints.

const (
	lists     = "head([H|_],H). tail([_|T],T)."
	listsBias = "body_pred(head,2). body_pred(tail,2). body_pred(reverse,2). enable_pi. enable_recursion.\n"
	corridor  = "right(A,B) :- between(0,30,A), succ(A,B)."
	robotBias = "head_pred(f,2). body_pred(right,2). enable_pi. enable_recursion."
)

// Example 1, which is also the second half of the proof of Theorem 2: Q is redundant although it is not separable.
func TestRedundantClauseBesideReverse(t *testing.T) {
	const p = "f(A,B) :- inv1(A,C), inv1(C,B). inv1(A,B) :- tail(A,C), tail(C,B)."
	l := learnFrom(t, tasktest.Load(t, lists, "pos(f([a,b],[b,a])).", listsBias+"head_pred(f,2)."), p)
	l.expect(p+" f(A,B) :- reverse(A,B).", "redundancy")
}

func TestGeneralisationConstraintOfLast(t *testing.T) {
	const h = "last(A,B) :- reverse(A,C), head(C,B)."
	l := learnFrom(t, tasktest.Load(t, lists, "pos(last([a],a)). neg(last([a,b],b)).", listsBias+"head_pred(last,2)."), h)
	l.expect(h+" last(A,B) :- head(A,B).", "generalisation")
	l.expectText(Generalisation, "seen(C,c1) :- head_literal(C,last,2,(V0,V1)), body_literal(C,reverse,2,(V0,V2)), body_literal(C,head,2,(V2,V1)).\n"+
		":- seen(C0,c1), body_size(C0,2).")
}

func TestRedundancyConstraintOfTheRobot(t *testing.T) {
	const h = "f(A,B) :- inv1(A,C), right(C,B). inv1(A,B) :- right(A,C), right(C,B)."
	l := learnFrom(t, tasktest.Load(t, corridor, "pos(f(0,8)).", robotBias), h)
	l.expectText(Redundancy, "seen(C,c1) :- head_literal(C,f,2,(V0,V1)), body_literal(C,inv1,2,(V0,V2)), body_literal(C,right,2,(V2,V1)).\n"+
		"seen(C,c2) :- head_literal(C,inv1,2,(V0,V1)), body_literal(C,right,2,(V0,V2)), body_literal(C,right,2,(V2,V1)).\n"+
		":- seen(C0,c1), seen(C1,c2), num_clauses(inv1,1), num_recursive(f,0).\n"+
		":- seen(C0,c1), seen(C1,c2), num_clauses(f,1), num_recursive(inv1,0).")
	l.expect(h+" f(A,B) :- inv1(A,C), inv1(C,B).", "redundancy")
	l.expect(h+" inv1(A,B) :- right(A,B).", "redundancy")
	l.expect(h+" f(A,B) :- right(A,C), f(C,B).", "")
	l.expect(h+" inv1(A,B) :- right(A,C), inv1(C,B).", "")
	l.expect(h+" f(A,B) :- inv1(A,C), inv1(C,B). inv1(A,B) :- right(A,B).", "")
}

// Appendix B would prune the extended program, which is the optimum.
func TestOneProofMayMixAnOldClauseWithANewOne(t *testing.T) {
	const p = "g(A,B) :- inv1(A,C), inv1(C,B). inv1(A,B) :- mother(A,B)."
	loaded := tasktest.Load(t, "mother(una,vic). father(vic,wyn).", "pos(g(una,wyn)).", "head_pred(g,2). body_pred(mother,2). body_pred(father,2). enable_pi.")
	l := learnFrom(t, loaded, p)
	l.expect(p+" inv1(A,B) :- father(A,B).", "")
	l.expect(p+" g(A,B) :- father(A,B).", "redundancy")
	l.expectText(Redundancy, "seen(C,c1) :- head_literal(C,g,2,(V0,V1)), body_literal(C,inv1,2,(V0,V2)), body_literal(C,inv1,2,(V2,V1)).\n"+
		"seen(C,c2) :- head_literal(C,inv1,2,(V0,V1)), body_literal(C,mother,2,(V0,V1)).\n"+
		":- seen(C0,c1), seen(C1,c2), num_clauses(inv1,1), num_recursive(g,0).")
}

// The limitation that the paper calls inefficient PI: constraints do not see through unfolding.
func TestAnEquivalentHypothesisIsNotPruned(t *testing.T) {
	const twice = " inv1(A,B) :- right(A,C), right(C,B)."
	l := learnFrom(t, tasktest.Load(t, corridor, "pos(f(0,8)).", robotBias), "f(A,B) :- inv1(A,C), right(C,D), right(D,B)."+twice)
	l.expect("f(A,B) :- inv1(A,C), right(C,D), right(D,B), right(B,E)."+twice, "specialisation redundancy")
	l.expect("f(A,B) :- right(A,C), inv1(C,D), right(D,B)."+twice, "")
}
