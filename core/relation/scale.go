package relation

import "poppi/core/prolog"

// A recursion that builds ever larger terms has no end, and is cut off at a scale that the examples set.

const (
	leastMaxDepth, leastMaxInteger = 256, 1024
	leastOpenNodes, mostOpenNodes  = 12, 1000
	smallNodes, smallName          = 8, 64
)

// Accommodate widens the limits on recursion and on terms with variables, so that a proof can walk an example's
// terms, count to its integers, and build a pattern of its shape.
func (w *World) Accommodate(goal Term) {
	const largest = 1 << 20
	size, compounds, integer := 0, 0, 0
	for stack := []Term{goal}; len(stack) > 0 && size < largest; size++ {
		term := stack[len(stack)-1]
		args := w.machine.Args(term)
		if stack = append(stack[:len(stack)-1], args...); len(args) > 0 {
			compounds++
		} else if n, ok := term.SmallInt(); ok {
			integer = max(integer, n, -n)
		}
	}
	w.maxDepth, w.maxInteger = max(w.maxDepth, 2*size+min(integer, leastMaxInteger)), max(w.maxInteger, leastMaxInteger+2*integer)
	w.binder.maxNodes = max(w.binder.maxNodes, min(mostOpenNodes, leastOpenNodes/2+compounds))
}

// accommodateClauses does the same for the terms that some predicates' rules hold.
func (w *World) accommodateClauses(preds []*prolog.Pred) {
	const sampled = 1000
	for _, pred := range preds {
		if _, areFacts := pred.Facts(); areFacts || w.accommodated[pred] || pred.Origin() != prolog.User {
			continue
		}
		w.accommodated[pred] = true
		for i := range min(sampled, pred.NumClauses()) {
			head, body := pred.Clause(i)
			w.Accommodate(head)
			w.Accommodate(body)
		}
	}
}

// areSmall reports whether some terms are so small that a recursion among their like is a walk, not a growth.
func (w *World) areSmall(terms []Term) bool {
	for _, term := range terms {
		if nodes := smallNodes; term != Free && (!term.IsGround() || !w.isSmall(term, &nodes)) {
			return false
		}
	}
	return true
}

func (w *World) isSmall(term Term, nodes *int) bool {
	if *nodes--; *nodes < 0 {
		return false
	}
	if n, ok := term.SmallInt(); ok {
		return max(n, -n) <= w.maxInteger
	}
	name, _, callable := w.machine.Functor(term)
	for _, arg := range w.machine.Args(term) {
		if !w.isSmall(arg, nodes) {
			return false
		}
	}
	return callable && len(name) <= smallName
}
