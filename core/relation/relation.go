// Package relation turns testing a clause into a join over integers.
//
// A Relation answers calls from a memo, which it fills from facts, from the Prolog engine, or from the clauses of
// an invented predicate. A Table holds the bindings that a body prefix has on some examples. A Graph holds the
// subgoals that recursive clauses reach.
//
// A call that throws or spends its budget keeps the answers that it gave, and is marked Undecided.
package relation

import (
	"poppi/core/hypothesis"
	"poppi/core/prolog"
)

// Term is an interned term. Variables in it are numbered within the row or the answer that holds it.
type Term = prolog.Term

// Free stands in a row or a call for a variable that is unbound and occurs nowhere else.
const Free Term = 0

// Flags describe the answers to a call, or to many.
type Flags uint8

const (
	// Undecided says that there may be more answers: the call threw, or was cut short.
	Undecided Flags = 1 << iota
	// Open says that an answer binds a variable inside an argument, or brings a new one.
	Open
	flagBits = iota
)

// World is what the relations of one search share.
type World struct {
	machine *prolog.Machine
	// Work counts lookups and, in proportion, inferences. It repeats exactly, unlike the clock.
	Work int
	// Inferences is the engine's share of it.
	Inferences int
	// OnUndecided, if set, hears of each background call that threw or spent its budget.
	OnUndecided func(goal Term, outcome prolog.Outcome)
	// OnDropped, if set, hears that answers which a proof could use may have been dropped: they had constraints
	// pending, had no end, or lay past a shortened budget.
	OnDropped func()
	// Stopped, if set, is asked now and then during long calls.
	Stopped func() bool
	Haste   Haste
	// MemoLimit is how many words the memos of background rules may hold before they are evicted.
	MemoLimit int

	// maxDepth bounds a recursion over terms that are not small, and maxInteger is the largest that is small.
	maxDepth, maxInteger int
	memoWords            int
	nextPoll             int
	stopped              bool
	accommodated         map[*prolog.Pred]bool
	evictable            []*Relation
	// general is set while calls stand for every possible call: their errors are nobody's fault.
	general bool
	// undecided gathers the flag over nested calls.
	undecided   Flags
	blamed      hypothesis.VarSet
	scratch     []Term
	binder      binder
	spareGraphs []*Graph
}

// NewWorld returns a world whose background is the machine's program.
func NewWorld(machine *prolog.Machine) *World {
	return &World{
		machine: machine, maxDepth: leastMaxDepth, maxInteger: leastMaxInteger, accommodated: map[*prolog.Pred]bool{},
		MemoLimit: 1 << 25, binder: binder{machine: machine, maxNodes: leastOpenNodes},
	}
}

// take lends scratch memory, cleared, until release. Slices lent earlier stay valid when it grows.
func (w *World) take(count int) []Term {
	start := len(w.scratch)
	if start+count > cap(w.scratch) {
		w.scratch = make([]Term, start, 2*start+count+1024)
	}
	w.scratch = w.scratch[:start+count]
	lent := w.scratch[start:]
	for i := range lent {
		lent[i] = Free
	}
	return lent
}

func (w *World) release(lent []Term) { w.scratch = w.scratch[:len(w.scratch)-len(lent)] }

// source finds the answers to a call that is not in the memo, and remembers them if that pays.
type source interface {
	answer(r *Relation, args []Term) ([]Term, Flags)
}

// Relation is a predicate seen as a memoised function from calls to answers.
type Relation struct {
	// Logical says that binding more arguments only selects among the answers.
	Logical bool
	// Finite says that it is Logical and that the most general call ends, so it runs in any mode.
	Finite bool
	// Closed says that it is Finite and has only ground answers, so it never builds a new term.
	Closed bool

	world  *World
	arity  int
	source source
	memo   tupleMap // the payload is where the answers start in cells, and their length with their flags
	cells  []Term
	// listed holds the modes of up to narrowArity arguments in which the memo has every call with an answer.
	listed uint
}

func (w *World) newRelation(arity int, source source) *Relation {
	r := &Relation{world: w, arity: arity, source: source}
	r.memo.reset(arity, 2)
	return r
}

// stride is the length of one answer. An answer of arity 0 takes a cell too, so that it can be counted.
func (r *Relation) stride() int { return max(1, r.arity) }

// Call returns the distinct answers to a call, one after another. They stay valid, and must not be changed.
func (r *Relation) Call(args []Term) ([]Term, Flags) {
	at := r.memo.find(args)
	if at < 0 {
		return r.source.answer(r, args)
	}
	start, info := r.memo.data[at+r.arity], r.memo.data[at+r.arity+1]
	return r.cells[start : start+info>>flagBits], Flags(info) & (1<<flagBits - 1)
}

// recall is Call for what is in the memo already.
func (r *Relation) recall(args []Term) (answers []Term, flags Flags, ok bool) {
	if r.memo.find(args) < 0 {
		return nil, 0, false
	}
	answers, flags = r.Call(args)
	return answers, flags, true
}

// remember memoises the cells from start on as the answers to a call.
func (r *Relation) remember(args []Term, start int, flags Flags) ([]Term, Flags) {
	answers := r.cells[start:]
	for at := 0; at < len(answers) && flags&Open == 0; at += r.stride() {
		if !r.world.binder.isPlain(args, answers[at:at+r.arity]) {
			flags |= Open
		}
	}
	at, _ := r.memo.insert(args)
	r.memo.data[at+r.arity], r.memo.data[at+r.arity+1] = Term(start), Term(len(answers))<<flagBits|Term(flags)
	return answers, flags
}

func (r *Relation) appendAnswer(answer []Term) {
	if r.arity == 0 {
		r.cells = append(r.cells, Free)
	}
	r.cells = append(r.cells, answer...)
}

// forget drops the memo. It takes new memory, since callers may still hold answers.
func (r *Relation) forget() {
	r.memo, r.cells = tupleMap{}, nil
	r.memo.reset(r.arity, 2)
}

func (r *Relation) memoWords() int { return len(r.cells) + len(r.memo.data) + len(r.memo.slots) }

// groundPositions returns the positions of the arguments that are bound to ground terms.
func groundPositions(args []Term) (positions hypothesis.VarSet) {
	for i, arg := range args {
		if arg != Free && arg.IsGround() {
			positions |= 1 << i
		}
	}
	return positions
}

func allGround(args []Term) bool { return groundPositions(args) == hypothesis.FirstVars(len(args)) }
