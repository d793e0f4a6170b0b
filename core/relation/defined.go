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
	// recursive holds the recursive clauses of all plans.
	recursive []Clause
	// tooGeneral holds the general calls that could not be decided. The memo must not answer a real call so.
	tooGeneral tupleMap
	factors    []*Relation
	seen       tupleMap
	hurried    hurried
}

// plan is the clauses in the order that suits one mode.
type plan struct {
	bound hypothesis.VarSet
	bases []Clause
	// first and end bound its stretch of the recursive clauses.
	first, end int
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
	made := plan{bound: bound, first: len(d.recursive)}
	for _, clause := range d.clauses {
		if clause.recursiveCall() < 0 {
			made.bases = append(made.bases, clause.Planned(bound))
		} else {
			d.recursive = append(d.recursive, clause.Planned(bound))
		}
	}
	made.end = len(d.recursive)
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
	if w.general && d.tooGeneral.count > 0 && d.tooGeneral.find(args) >= 0 {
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
	if len(d.recursive) == 0 {
		d.runBases(r, plan, args)
	} else {
		start = d.runRecursion(r, args)
	}
	flags, cut := w.undecided, w.Haste.Cut && w.undecided != 0
	w.undecided, w.Haste.Cut = outer, wasCut || cut
	w.Work += 4
	switch answers := r.cells[start:]; {
	case w.general && flags != 0:
		if r.cells = r.cells[:start]; d.tooGeneral.count == 0 {
			d.tooGeneral.reset(r.arity, 0)
		}
		d.tooGeneral.insert(args)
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
func (d *defined) runRecursion(r *Relation, args []Term) (start int) {
	w := r.world
	if w.general {
		w.undecided = Undecided // the whole extension of a recursion costs more than knowing it saves
		return len(r.cells)
	}
	g := w.borrowGraph(r)
	defer w.returnGraph(g)
	g.planner = d
	g.Build(args, d.recursive)
	if !g.propagate(nil, d.recursive, allGround(args)) {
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
