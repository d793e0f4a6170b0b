package oracle

import (
	"iter"
	"slices"

	"poppi/core/bias"
	"poppi/core/hypothesis"
)

// An enumerator lists the programs that can be written with a bias's symbols, within its bounds. It never looks at
// an example or at the background. Whether a program keeps the other rules is for space.Contains to say.
type enumerator struct {
	bias  *bias.Bias
	pools map[poolKey][]hypothesis.Clause
}

// arities holds the arity of each invented predicate, and zero for those that are not in use.
type arities [3]uint8

type poolKey struct {
	head     hypothesis.Literal
	length   int
	invented arities
}

func newEnumerator(b *bias.Bias) *enumerator {
	return &enumerator{b, map[poolKey][]hypothesis.Clause{}}
}

func (e *enumerator) heads(invented arities) (heads []hypothesis.Literal) {
	for i, pred := range e.bias.Preds {
		if pred.Head {
			heads = append(heads, hypothesis.Head(hypothesis.Pred(i), pred.Arity))
		}
	}
	for i, arity := range invented {
		if arity > 0 {
			heads = append(heads, hypothesis.Head(hypothesis.Invented(i), int(arity)))
		}
	}
	return heads
}

// literals lists all that may stand in the body of a clause with this head.
func (e *enumerator) literals(head hypothesis.Literal, invented arities) (literals []hypothesis.Literal) {
	var fill func(pred hypothesis.Pred, arity int, args []hypothesis.Var)
	fill = func(pred hypothesis.Pred, arity int, args []hypothesis.Var) {
		if len(args) == arity {
			literals = append(literals, hypothesis.NewLiteral(pred, args...))
			return
		}
		for v := range hypothesis.Var(e.bias.MaxVars) {
			if !slices.Contains(args, v) {
				fill(pred, arity, append(args, v))
			}
		}
	}
	for i, pred := range e.bias.Preds {
		if pred.Body && (!pred.Head || !head.Pred.IsInvented()) {
			fill(hypothesis.Pred(i), pred.Arity, nil)
		}
	}
	for i, arity := range invented {
		if pred := hypothesis.Invented(i); arity > 0 && (pred > head.Pred || pred == head.Pred && e.bias.Recursion) {
			fill(pred, int(arity), nil)
		}
	}
	return slices.DeleteFunc(literals, func(literal hypothesis.Literal) bool { return literal == head })
}

// clauses lists the clauses with a head and so many body literals.
func (e *enumerator) clauses(head hypothesis.Literal, length int, invented arities) []hypothesis.Clause {
	key := poolKey{head, length, invented}
	pool, known := e.pools[key]
	if known {
		return pool
	}
	var extend func(body, rest []hypothesis.Literal)
	extend = func(body, rest []hypothesis.Literal) {
		if len(body) < length {
			for i, literal := range rest {
				extend(append(body, literal), rest[i+1:])
			}
		} else if clause := (hypothesis.Clause{Head: head, Body: body}); e.isWellFormed(clause) && e.bias.AllowsClause(clause) {
			pool = append(pool, clause.Clone())
		}
	}
	extend(make([]hypothesis.Literal, 0, length), e.literals(head, invented))
	e.pools[key] = pool
	return pool
}

// isWellFormed also asks that variables be numbered in order of appearance, as some variant of each clause has them.
func (e *enumerator) isWellFormed(clause hypothesis.Clause) bool {
	next, linked := hypothesis.Var(clause.Head.Arity), clause.Head.VarSet()
	var inBody hypothesis.VarSet
	for _, literal := range clause.Body {
		inBody |= literal.VarSet()
		for _, v := range literal.Vars() {
			if v > next {
				return false
			}
			next = max(next, v+1)
		}
	}
	for range clause.Body {
		for _, literal := range clause.Body {
			if literal.VarSet()&linked != 0 {
				linked |= literal.VarSet()
			}
		}
	}
	return inBody&^linked == 0 && (e.bias.NonDatalog || inBody == linked) && clause.Calls(clause.Head.Pred) <= 1
}

// programs yields the programs of one size that have at most so many clauses. The slice is reused.
func (e *enumerator) programs(size, maxClauses int) iter.Seq[hypothesis.Program] {
	return func(yield func(hypothesis.Program) bool) {
		var invent func(invented arities, count int) bool
		invent = func(invented arities, count int) bool {
			w := writer{e, invented, e.heads(invented), maxClauses, yield}
			if !w.write(nil, size, 0, 1, 0) {
				return false
			}
			// Each invention adds a clause, which has two literals at the least.
			for arity := 1; e.bias.Invention && count+2 <= min(maxClauses, size/2) && arity <= min(e.bias.MaxArity(), e.bias.MaxVars); arity++ {
				if invented[count] = uint8(arity); !invent(invented, count+1) {
					return false
				}
			}
			return true
		}
		invent(arities{}, 0)
	}
}

// largestSize is the size up to which programs has room for every invention.
func (e *enumerator) largestSize() int {
	switch b := e.bias; {
	case b.MaxClauses > 0:
		return b.MaxClauses * (b.MaxBody + 1)
	case b.Invention:
		return 2*(len(arities{})+2) - 1
	}
	return 1 << 10
}

// A writer lists sets of clauses, in order of head, length and place in the pool.
type writer struct {
	*enumerator
	invented   arities
	heads      []hypothesis.Literal
	maxClauses int
	yield      func(hypothesis.Program) bool
}

func (w *writer) write(program hypothesis.Program, left, head, length, start int) bool {
	if head == len(w.heads) {
		return left > 0 || w.yield(program)
	}
	pred := w.heads[head].Pred
	if pred.IsInvented() && !slices.ContainsFunc(program, func(clause hypothesis.Clause) bool { return clause.Calls(pred) > 0 }) {
		return true
	}
	// The inventions after this head need a clause each.
	owed := len(w.heads) - 1 - head
	if !pred.IsInvented() {
		owed = slices.Index(append(w.invented[:], 0), 0)
	}
	for room := w.maxClauses - len(program) - 1; room >= owed && length <= w.bias.MaxBody; length, start = length+1, 0 {
		if rest := left - 1 - length; rest < 2*owed || rest == 1 || rest > room*(w.bias.MaxBody+1) {
			continue
		}
		pool := w.clauses(w.heads[head], length, w.invented)
		for i := start; i < len(pool); i++ {
			if !w.write(append(program, pool[i]), left-1-length, head, length, i+1) {
				return false
			}
		}
	}
	if pred.IsInvented() && program[len(program)-1].Head.Pred != pred {
		return true
	}
	return w.write(program, left, head+1, 1, 0)
}
