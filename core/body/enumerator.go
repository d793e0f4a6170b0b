package body

import (
	"cmp"
	"slices"

	"poppi/core/bias"
	"poppi/core/bitset"
	"poppi/core/hypothesis"
	"poppi/core/relation"
	"poppi/core/search"
)

// Enumerator solves one Problem at a time, and keeps its memory for the next.
type Enumerator struct {
	run   *search.Run
	bias  *bias.Bias
	world *relation.World
	rules rules
	// pause is called at each prefix, and reports whether to give up.
	pause   func() bool
	stopped bool

	problem *Problem
	// symbols is the problem's, then the head if it is to be called.
	symbols []Symbol
	traits

	frames     []*frame // by the length of the prefix
	steps      []relation.Step
	candidates []candidate // a stack, with a stretch for each frame
	words      []uint64    // a stack of sets of rows
	covered    bitset.Set
	wrong      bitset.Set
	found      Found
	focus      focus
}

// traits are what the enumerator works out about a problem before it starts.
type traits struct {
	shortest, maxVars, maxArity, maxFresh, maxWeight int
	// general says that Exclude stands for every call.
	general bool
	// anyImpure says that some symbol is not Logical, and floats that a literal may have to run before
	// anything connects it to the head.
	anyImpure, floats, typed bool
	// constrained says that the user's constraints apply; canDrop and canMerge, that they survive the rules.
	constrained, canDrop, canMerge bool
}

// New returns an enumerator for the run's bias.
func New(run *search.Run, world *relation.World, pause func() bool) *Enumerator {
	return &Enumerator{run: run, bias: run.Task.Bias, world: world, rules: newRules(run), pause: pause}
}

// Each yields the clauses that answer the problem, less those that a rule shows to be no better than another.
func (e *Enumerator) Each(problem *Problem) {
	e.start(problem)
	root := e.frames[0]
	if root.vars > e.maxVars || problem.Length < 1 || !e.canFinish(root) {
		return
	}
	root.first = 0
	e.addFirstCandidates(root)
	root.last = len(e.candidates)
	e.expand(root)
}

func (e *Enumerator) start(problem *Problem) {
	e.problem, e.stopped = problem, false
	e.symbols = append(e.symbols[:0], problem.Symbols...)
	if problem.Recursive {
		self := problem.Head
		self.Relation, self.Weight = nil, 1
		e.symbols = append(e.symbols, self)
	}
	e.readTraits()
	for len(e.frames) <= problem.Length {
		e.frames = append(e.frames, &frame{depth: len(e.frames)})
	}
	e.steps = slices.Grow(e.steps[:0], problem.Length)[:problem.Length]
	e.candidates, e.words = e.candidates[:0], e.words[:0]
	e.covered = resized(e.covered, problem.Positives)
	e.wrong = resized(e.wrong, problem.Negatives)

	root := e.frames[0]
	root.prefix = prefix{vars: problem.Head.Arity, bound: problem.Bound, declared: problem.Head.declaredTypes()}
	root.debts = root.debts[:0]
	copy(root.types[:], problem.Head.Types)
	for v := range root.vars {
		root.together[v] = e.headVars()
	}
	for s, table := range [sides]*relation.Table{problem.Cover, problem.Exclude} {
		root.views[s] = view{table: table, parentMadeAt: never}
		if table != nil {
			root.views[s].live = e.newRows(table)
			e.rows(table, root.views[s].live).Fill(table.Len())
		}
	}
}

func (e *Enumerator) readTraits() {
	problem, residual := e.problem, e.bias.Residual
	e.traits = traits{
		shortest:    cmp.Or(problem.Shortest, problem.Length),
		maxVars:     e.bias.MaxVars,
		general:     problem.Exclude != nil && problem.Exclude.Loose,
		typed:       problem.Head.Types != nil,
		constrained: !problem.Relaxed,
		canDrop:     problem.Relaxed || !residual.PerClause || residual.Monotone,
		canMerge:    problem.Relaxed || !residual.PerClause,
	}
	if problem.Relaxed {
		e.maxVars = hypothesis.MaxVars
	}
	for i := range e.symbols {
		symbol := &e.symbols[i]
		e.maxArity, e.maxWeight = max(e.maxArity, symbol.Arity), max(e.maxWeight, symbol.Weight)
		e.typed = e.typed || symbol.Types != nil
		if symbol.Relation != nil {
			e.anyImpure = e.anyImpure || !symbol.Relation.Logical
			e.floats = e.floats || !symbol.RunsAnywhere()
		} else {
			e.floats = e.floats || symbol.Inputs != 0
		}
	}
	if e.maxFresh = e.maxArity; !e.floats {
		e.maxFresh--
	}
}

func (e *Enumerator) headVars() hypothesis.VarSet { return hypothesis.FirstVars(e.problem.Head.Arity) }

// remaining is how many literals the prefix still lacks.
func (e *Enumerator) remaining(f *frame) int { return e.problem.Length - f.depth }

// mustCallNext reports whether only the recursive call can end the body.
func (e *Enumerator) mustCallNext(f *frame) bool {
	return e.problem.Recursive && !f.called && e.remaining(f) == 1
}

// expand tries each way to extend a prefix: by its candidates, then by a literal that nothing connects yet, then
// by the recursive call. So the call comes after everything that can run without it.
func (e *Enumerator) expand(f *frame) {
	if e.stopped = e.stopped || e.pause(); e.stopped {
		return
	}
	if e.remaining(f) == 1 && !e.general {
		e.finish(f)
		return
	}
	tried := f.last
	if !e.mustCallNext(f) {
		e.sift(f)
		tried = e.focusQueue(f)
		for i := f.first; i < tried && !e.stopped; i++ {
			if c := e.candidates[i]; !c.ghost && !c.barren {
				e.descend(f, &c, i)
			}
		}
	}
	if f.called {
		return
	}
	if e.floats && e.remaining(f) > 1 {
		e.addFloating(f)
		e.descendIntoExtras(f, tried)
	}
	if e.problem.Recursive {
		e.addRecursiveCalls(f)
		e.descendIntoExtras(f, tried)
	}
}

func (e *Enumerator) isAbandoned() bool {
	e.stopped = e.stopped || e.problem.Abandoned != nil && e.problem.Abandoned()
	return e.stopped
}

// descendIntoExtras tries the candidates that were pushed behind the frame's queue, and pops them. They give up
// the queue only as far as it was tried.
func (e *Enumerator) descendIntoExtras(f *frame, tried int) {
	for i, end := f.last, len(e.candidates); i < end && !e.stopped; i++ {
		if c := e.candidates[i]; e.isRecursiveCall(&c) || e.probe(f, &c) {
			e.descend(f, &c, tried)
		}
	}
	e.candidates = e.candidates[:f.last]
}

// descend extends a prefix by a candidate, giving up those before the given place in its queue.
func (e *Enumerator) descend(f *frame, c *candidate, place int) {
	child := e.frames[f.depth+1]
	if !e.advance(f, child, c) {
		return
	}
	candidateMark, wordMark := len(e.candidates), len(e.words)
	defer func() { e.candidates, e.words = e.candidates[:candidateMark], e.words[:wordMark] }()
	e.inheritCandidates(f, child, c, place)
	remaining := e.remaining(child)
	if remaining == 1 && child.depth < e.shortest && child.first == child.last && !e.mustCallNext(child) {
		return
	}
	e.run.Tested++
	e.extendViews(f, child, c)
	if remaining > 0 && child.depth >= e.shortest {
		e.emitEarly(child)
	}
	if e.isConsistentAlready(child, max(1, e.shortest-child.depth)) || !e.settleEqualVariables(child) {
		return
	}
	if e.isRecursiveCall(c) && e.problem.AtCall != nil && !e.problem.AtCall(e.runnable(child)) {
		return
	}
	if remaining > 0 {
		e.expand(child)
		return
	}
	if cover := child.views[coverSide]; cover.table != nil {
		cover.table.Examples(e.rows(cover.table, cover.live), e.covered)
	}
	e.emit(child)
}

func (e *Enumerator) runnable(f *frame) relation.Clause {
	return relation.Clause{Steps: e.steps[:f.depth], Width: f.vars}
}

// clause writes the prefix into found.
func (e *Enumerator) clause(f *frame) hypothesis.Clause {
	clause := &e.found.Clause
	clause.Head, clause.Body = hypothesis.Head(e.problem.Head.Pred, e.problem.Head.Arity), clause.Body[:0]
	for i := range f.depth {
		clause.Body = append(clause.Body, e.steps[i].Literal)
	}
	return *clause
}

// emit yields a whole clause, whose coverage is in covered and wrong.
func (e *Enumerator) emit(f *frame) {
	if clause := e.clause(f); e.constrained && e.bias.Residual.PerClause && !e.bias.AllowsClause(clause) {
		return
	}
	e.found.Run, e.found.Types, e.found.Weight = e.runnable(f), f.types[:e.problem.Head.Arity], f.weight
	e.found.Covered, e.found.Wrong = e.covered, e.wrong
	e.found.Stop = false
	e.problem.Yield(&e.found)
	e.stopped = e.stopped || e.found.Stop
}

func resized(set bitset.Set, size int) bitset.Set {
	return slices.Grow(set[:0], bitset.Words(size))[:bitset.Words(size)]
}
