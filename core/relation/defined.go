package relation

import (
	"slices"

	"poppi/core/hypothesis"
)

// maxDefinedWords bounds the memo of one defined relation.
const maxDefinedWords = 1 << 22

// Define returns the relation that some clauses define, as those of an invented predicate do.
func (w *World) Define(arity int, clauses []Clause) *Relation {
	r := w.newRelation(arity, &defined{clauses: clauses})
	r.Logical, r.Finite, r.Closed = true, true, true
	recursive := false
	for _, clause := range clauses {
		var mentioned hypothesis.VarSet
		for _, step := range clause.Steps {
			mentioned |= step.VarSet()
			if callee := step.Relation; callee != nil {
				r.Logical, r.Finite, r.Closed = r.Logical && callee.Logical, r.Finite && callee.Finite, r.Closed && callee.Closed
			} else {
				recursive = true
			}
		}
		r.Closed = r.Closed && hypothesis.FirstVars(arity)&^mentioned == 0
	}
	r.Finite = r.Finite && (r.Closed || !recursive)
	return r
}

// defined answers by running clauses over other relations.
type defined struct {
	clauses []Clause
	plans   []plan
	seen    tupleMap
	hurried hurried
}

// plan is the clauses in the order that suits one mode.
type plan struct {
	bound            hypothesis.VarSet
	bases, recursive []Clause
}

func (d *defined) planFor(args []Term) *plan {
	var bound hypothesis.VarSet
	for i, arg := range args {
		if arg != Free {
			bound |= 1 << i
		}
	}
	for i := range d.plans {
		if d.plans[i].bound == bound {
			return &d.plans[i]
		}
	}
	made := plan{bound: bound}
	for _, clause := range d.clauses {
		if clause.recursiveCall() < 0 {
			made.bases = append(made.bases, clause.Planned(bound))
		} else {
			made.recursive = append(made.recursive, clause.Planned(bound))
		}
	}
	d.plans = append(d.plans, made)
	return &d.plans[len(d.plans)-1]
}

func (d *defined) answer(r *Relation, args []Term) ([]Term, Flags) {
	w, plan := r.world, d.planFor(args)
	if r.memoWords() > maxDefinedWords {
		r.forget()
	}
	if w.isStopped() {
		return nil, Undecided
	}
	if w.Haste.Effort > 0 && !w.general {
		if answers, flags, ok := d.hurried.memo(r).recall(args); ok {
			w.Haste.Cut = true
			return answers, flags
		}
		if w.Haste.Until > 0 && w.isPast(w.Haste.Until) {
			return nil, Undecided
		}
	}
	outer, wasCut, start := w.undecided, w.Haste.Cut, len(r.cells)
	w.undecided, w.Haste.Cut = 0, false
	if len(plan.recursive) == 0 {
		d.runBases(r, plan, args)
	} else {
		start = d.runRecursion(r, plan, args)
	}
	flags, cut := w.undecided, w.Haste.Cut && w.undecided != 0
	w.undecided, w.Haste.Cut = outer, wasCut || cut
	w.Work += 4
	switch answers := r.cells[start:]; {
	case w.general && flags != 0:
		r.cells = r.cells[:start]
		return nil, flags
	case cut:
		r.cells = r.cells[:start]
		aside := d.hurried.memo(r)
		aside.cells = append(aside.cells, answers...)
		return aside.remember(args, len(aside.cells)-len(answers), flags)
	}
	return r.remember(args, start, flags)
}

func (d *defined) runBases(r *Relation, plan *plan, args []Term) {
	w := r.world
	if allGround(args) {
		if slices.ContainsFunc(plan.bases, func(base Clause) bool { return w.Proves(base, args) }) {
			r.appendAnswer(args)
			w.undecided = 0
		}
		return
	}
	d.seen.reset(r.arity, 0)
	limit := w.Work + d.workLimit(w)
	collect := func(row []Term) bool {
		if _, added := d.seen.insert(row[:r.arity]); added {
			r.appendAnswer(row[:r.arity])
		}
		if w.Work++; w.Work > limit {
			w.undecided = Undecided
		}
		return w.Work <= limit
	}
	for _, base := range plan.bases {
		w.solve(base.Steps, base.Width, args, collect)
	}
}

func (d *defined) workLimit(w *World) int {
	if w.general {
		return generalBudget
	}
	return 4 * fullBudget
}

// runRecursion returns where the answers start in the relation's cells.
func (d *defined) runRecursion(r *Relation, plan *plan, args []Term) (start int) {
	w := r.world
	if w.general {
		w.undecided = Undecided // the whole extension of a recursion costs more than knowing it saves
		return len(r.cells)
	}
	g := w.borrowGraph(r)
	defer w.returnGraph(g)
	g.Build(args, plan.recursive)
	if !g.propagate(plan.bases, plan.recursive, allGround(args)) {
		w.undecided = 0
		r.appendAnswer(args)
		return len(r.cells) - r.arity
	}
	if g.Truncated {
		w.undecided = Undecided
	} else if w.undecided == 0 {
		g.rememberSubgoals()
	}
	start = len(r.cells)
	for at := 0; at < len(g.answers.data); at += g.answers.stride {
		if entry := g.answers.key(at); entry[0] == 0 {
			r.appendAnswer(entry[1:])
		}
	}
	return start
}

// borrowGraph spares the many short-lived relations the memory of a graph each.
func (w *World) borrowGraph(r *Relation) *Graph {
	if len(w.spareGraphs) == 0 {
		w.returnGraph(w.NewGraph(r.arity))
	}
	last := len(w.spareGraphs) - 1
	g := w.spareGraphs[last]
	w.spareGraphs = w.spareGraphs[:last]
	g.arity, g.key, g.known = r.arity, g.key[:r.arity+1], r
	return g
}

func (w *World) returnGraph(g *Graph) { w.spareGraphs = append(w.spareGraphs, g) }

// Fingerprint identifies a relation by its most general answers. Equal fingerprints mean equal relations.
type Fingerprint [2]uint64

// Fingerprint returns that of the relation with its arguments in the given order, if the relation is Finite and
// small enough to list.
func (r *Relation) Fingerprint(order []hypothesis.Var) (print Fingerprint, ok bool) {
	if !r.Finite || r.arity == 0 {
		return print, false
	}
	w := r.world
	row := w.take(r.arity)
	defer w.release(row)
	answers, flags := r.callGenerally(row)
	if flags&Undecided != 0 || len(answers) > generalBudget {
		return print, false
	}
	for ; len(answers) > 0; answers = answers[r.arity:] {
		if gather(row, answers, order); !w.binder.canonicalise(row) {
			return print, false
		}
		// Two independent hashes, summed so that the order of the answers does not matter.
		for half, hash := range [2]uint64{0x243F6A8885A308D3, 0x13198A2E03707344} {
			for _, term := range row {
				hash = (hash ^ uint64(term)) * 0x9E3779B97F4A7C15
				hash = (hash ^ hash>>31) * 0xBF58476D1CE4E5B9
				hash ^= hash >> 29
			}
			print[half] += hash
		}
		w.Work++
	}
	return print, true
}
