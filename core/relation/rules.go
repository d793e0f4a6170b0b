package relation

import (
	"slices"

	"poppi/core/hypothesis"
	"poppi/core/prolog"
)

const (
	// fullBudget is the budget of a whole proof, so no call that a proof could afford is cut short.
	fullBudget = 1_000_000
	// generalBudget is for calls that stand for every call. Cutting them short only loses some pruning.
	generalBudget = 20_000
	// A mode that has spent its budget this often is taken to loop: sooner if none of its calls has ended.
	maxStrikes, maxStrikesIfEnds = 2, 16
	// Its calls then get a multiple of what the dearest call that ended needed.
	headroom, leastBudget = 16, 1000
	// A call that was cut short keeps only its first answers, as each multiplies the rows of every extension.
	keptGround, keptOpen = 128, 3
)

// Background returns the relation of a predicate of the background.
func (w *World) Background(pred *prolog.Pred) *Relation {
	engine := &rules{pred: pred}
	if rows, ok := pred.Facts(); ok && pred.Arity() > 0 {
		r := w.newRelation(pred.Arity(), &facts{rows: rows, engine: engine})
		r.Logical, r.Finite, r.Closed = true, true, true
		return r
	}
	r := w.newRelation(pred.Arity(), engine)
	w.evictable = append(w.evictable, r)
	traits := w.machine.Traits(pred)
	w.accommodateClauses(append(slices.Clip(traits.Reaches), pred))
	if r.Logical = traits.Logical; r.Logical {
		answers, flags := r.callGenerally(make([]Term, r.arity))
		r.Finite = flags&Undecided == 0
		r.Closed = r.Finite && flags&Open == 0 && !slices.Contains(answers, Free)
	}
	return r
}

// callGenerally makes a call that stands for all its instances. Unless it is decided, it says nothing of them.
func (r *Relation) callGenerally(args []Term) ([]Term, Flags) {
	if !r.Logical && !allGround(args) {
		return nil, Undecided
	}
	outer := r.world.general
	r.world.general = true
	answers, flags := r.Call(args)
	r.world.general = outer
	return answers, flags
}

// rules answers by running the Prolog engine.
type rules struct {
	pred  *prolog.Pred
	modes []modeRecord
	seen  tupleMap
}

// modeRecord remembers how the calls with certain arguments ground have gone.
type modeRecord struct {
	ground           hypothesis.VarSet
	general          bool
	strikes, dearest int
	// ends says that some call has ended, and skimped that some other was cut short by less than the full budget.
	ends, skimped bool
}

func (m *modeRecord) budget() int {
	budget := fullBudget
	if m.general {
		budget = generalBudget
	}
	if m.strikes >= maxStrikesIfEnds || m.strikes >= maxStrikes && (m.general || !m.ends) {
		budget = min(budget, leastBudget+headroom*m.dearest)
	}
	return budget
}

func (s *rules) record(ground hypothesis.VarSet, general bool) *modeRecord {
	for i := range s.modes {
		if s.modes[i].ground == ground && s.modes[i].general == general {
			return &s.modes[i]
		}
	}
	s.modes = append(s.modes, modeRecord{ground: ground, general: general})
	return &s.modes[len(s.modes)-1]
}

func (s *rules) answer(r *Relation, args []Term) ([]Term, Flags) {
	w := r.world
	if w.memoWords > w.MemoLimit {
		for _, other := range w.evictable {
			other.forget()
		}
		w.memoWords = 0
	}
	before := r.memoWords()
	answers, flags := s.solve(r, args)
	w.memoWords += r.memoWords() - before
	return answers, flags
}

func (s *rules) solve(r *Relation, args []Term) ([]Term, Flags) {
	w := r.world
	call := w.take(len(args))
	defer w.release(call)
	w.binder.nameFreeArguments(call, args)
	mode := s.record(groundPositions(args), w.general)
	start, budget := len(r.cells), mode.budget()
	outcome, open := s.collect(r, call, budget)
	w.Work, w.Inferences = w.Work+8+outcome.Inferences, w.Inferences+outcome.Inferences

	endless := outcome.End == prolog.OutOfBudget || outcome.End == prolog.Stopped && open
	decided := !endless && (outcome.End == prolog.Exhausted || outcome.End == prolog.Stopped)
	if decided {
		mode.ends, mode.dearest = true, max(mode.dearest, outcome.Inferences)
	} else if outcome.End == prolog.OutOfBudget {
		mode.strikes, mode.skimped = mode.strikes+1, mode.skimped || budget < fullBudget
	}
	// Constraints on nothing bound can wait until something is.
	drops := outcome.Residual && mode.ground != 0 || mode.ends && mode.skimped && mode.ground != 0 || endless && !open && len(r.cells) > start+keptGround*r.arity
	if drops && !w.general && w.OnDropped != nil {
		w.OnDropped()
	}
	switch {
	case outcome.Residual:
		r.cells = r.cells[:start]
	case decided:
		return r.remember(args, start, 0)
	case endless && open:
		r.cells = r.cells[:min(len(r.cells), start+keptOpen*r.arity)]
	case endless:
		r.cells = r.cells[:min(len(r.cells), start+keptGround*r.arity)]
	}
	if !w.general && w.OnUndecided != nil && (outcome.End == prolog.Threw || outcome.End == prolog.OutOfBudget) {
		w.OnUndecided(w.machine.Compound(s.pred.Name(), call...), outcome)
	}
	if w.general && mode.ground != 0 {
		// A real call like this one deserves the full budget, so the memo must not answer it.
		r.cells = r.cells[:start]
		return nil, Undecided
	}
	return r.remember(args, start, Undecided)
}

// collect appends the distinct answers to the relation's cells, and reports whether any has a variable.
func (s *rules) collect(r *Relation, call []Term, budget int) (outcome prolog.Outcome, open bool) {
	machine := r.world.machine
	if allGround(call) {
		if outcome = machine.Solve(s.pred, call, nil, budget, nil); outcome.Answers > 0 {
			r.appendAnswer(call)
		}
		return outcome, false
	}
	s.seen.reset(r.arity, 0)
	outcome = machine.Solve(s.pred, call, nil, budget, func(answer []Term) bool {
		if _, added := s.seen.insert(answer); added {
			r.appendAnswer(answer)
		}
		if allGround(answer) {
			return true
		}
		open = true
		// It is generating ever larger patterns, once they are too large for a row.
		return s.seen.count <= keptOpen || !slices.ContainsFunc(answer, r.world.binder.isTooLarge)
	})
	return outcome, open
}
