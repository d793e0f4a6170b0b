package relation

import "poppi/core/hypothesis"

const (
	// maxClosedNodes bounds the subgoals, and the answers, of a recursion that builds no new terms.
	maxClosedNodes = 1 << 20
	// nodesPerLevel times World.maxDepth bounds those of any other recursion.
	nodesPerLevel = 8
	// In haste, one run of a clause gets the effort divided by clauseShare.
	clauseShare = 8
)

// Graph holds the subgoals that one goal reaches through recursive clauses. A clause calls its head once, so the
// subgoals do not depend on the base clauses, nor on what follows the call: one graph serves for all of those.
// A repeated subgoal is met once, as under tabling.
type Graph struct {
	world *World
	arity int
	// Truncated says that a limit cut off some subgoals or answers.
	Truncated bool

	// known, if set, is the relation that the clauses define. A subgoal in its memo is not solved again.
	known *Relation
	// planner, if set, has the clauses in an order for the mode of each goal.
	planner *defined

	goals   tupleMap // the payload is one more than the index of its latest edge, and its depth
	edges   []edge
	rows    []Term
	answers tupleMap // keyed by the goal's offset and the answer; the payload is its depth
	key     []Term
	starts  []int
	sorted  []Term
}

// edge is a call in waiting: the row with which a clause, run for the parent goal, reached its recursive call.
type edge struct {
	parent, next, clause, row, width int32
	// spent says that it has had an answer, and that nothing reads what another would bind.
	spent bool
}

// NewGraph returns an empty graph for a predicate of this arity.
func (w *World) NewGraph(arity int) *Graph {
	return &Graph{world: w, arity: arity, key: make([]Term, arity+1, hypothesis.MaxArity+1)}
}

// Len counts the goals, the first one included.
func (g *Graph) Len() int { return g.goals.count }

// Goal returns the arguments of goal i.
func (g *Graph) Goal(i int) []Term { return g.goals.key(i * g.goals.stride) }

// IsGround reports whether no goal has a variable.
func (g *Graph) IsGround() bool {
	for i := range g.Len() {
		if !allGround(g.Goal(i)) {
			return false
		}
	}
	return true
}

func (g *Graph) limits(clauses []Clause) (depth, nodes int) {
	for _, clause := range clauses {
		for i := range clause.Steps {
			if r := clause.Steps[i].Relation; r != nil && !r.Closed {
				return g.world.maxDepth, g.world.maxDepth * nodesPerLevel
			}
		}
	}
	return maxClosedNodes, maxClosedNodes
}

// mayWalkOn reports whether a subgoal or an answer is let in beyond the limits, beside so many others.
func (g *Graph) mayWalkOn(others int, terms []Term) bool {
	return others < maxClosedNodes && g.world.areSmall(terms)
}

// Build finds, breadth first, the subgoals that a goal reaches through the recursive clauses.
func (g *Graph) Build(goal []Term, recursive []Clause) {
	g.world.binder.recursions++
	defer g.leave()
	g.goals.reset(g.arity, 2)
	g.edges, g.rows, g.Truncated = g.edges[:0], g.rows[:0], false
	g.goals.insert(goal)
	maxDepth, maxNodes := g.limits(recursive)
	var parent, index, call int
	deadline := g.world.deadline(4)
	subgoal := g.key[:g.arity]
	reach := func(row []Term) bool {
		gather(subgoal, row, recursive[index].Steps[call].Vars())
		depth := g.goals.data[parent+g.arity+1] + 1
		grown := int(depth) > maxDepth || g.goals.count >= maxNodes || len(g.edges) >= 16*maxNodes
		if grown && !g.mayWalkOn(g.goals.count, subgoal) || g.world.isPast(deadline) || !g.world.binder.canonicalise(subgoal) {
			g.Truncated = true
			return false
		}
		at, added := g.goals.insert(subgoal)
		if added {
			g.goals.data[at+g.arity+1] = depth
		}
		g.world.Work += 2
		g.edges = append(g.edges, edge{int32(parent), int32(g.goals.data[at+g.arity]), int32(index), int32(len(g.rows)), int32(len(row)), false})
		g.goals.data[at+g.arity] = Term(len(g.edges))
		g.rows = append(g.rows, row...)
		return true
	}
	for ; parent < len(g.goals.data) && !g.Truncated; parent += g.goals.stride {
		g.Truncated = g.world.isPast(deadline)
		if _, solved := g.solved(parent); solved {
			continue
		}
		first, end := 0, len(recursive)
		if g.planner != nil {
			plan := g.planner.planFor(g.goals.key(parent))
			first, end, recursive = plan.first, plan.end, g.planner.recursive
		}
		for index = first; index < end; index++ {
			clause := recursive[index]
			call = clause.recursiveCall()
			g.world.solve(clause.Steps[:call], clause.Width, g.goals.key(parent), reach)
		}
	}
}

func (g *Graph) leave() { g.world.binder.recursions-- }

// solved returns all the answers of the goal at an offset, if they are known.
func (g *Graph) solved(at int) (answers []Term, ok bool) {
	if g.known == nil {
		return nil, false
	}
	answers, flags, ok := g.known.recall(g.goals.key(at))
	return answers, ok && flags&Undecided == 0
}

// Proves reports whether the first goal has an answer. The recursive clauses must agree with those given to
// Build up to their recursive calls.
func (g *Graph) Proves(bases, recursive []Clause) bool { return !g.propagate(bases, recursive, true) }

// propagate finds the answers of the base clauses and passes each up the edges. It reports whether it ran to
// the end, which it does not if it is to stop at the first goal's first answer.
func (g *Graph) propagate(bases, recursive []Clause, stopAtFirst bool) (more bool) {
	w := g.world
	w.binder.recursions++
	defer g.leave()
	g.answers.reset(g.arity+1, 1)
	maxDepth, maxNodes := g.limits(recursive)
	if maxNodes < maxClosedNodes {
		maxNodes *= nodesPerLevel
	}
	var goal, depth Term
	deadline, share, proved := w.deadline(1), 0, false
	record := func(row []Term) bool {
		if proved = stopAtFirst && goal == 0; proved {
			return false
		}
		g.key[0] = goal
		copy(g.key[1:], row[:g.arity])
		if (int(depth) > maxDepth || g.answers.count >= maxNodes) && !g.mayWalkOn(g.answers.count, g.key[1:]) {
			g.Truncated = true
		} else if at, added := g.answers.insert(g.key); added {
			g.answers.data[at+g.arity+1] = depth
		}
		// In haste one clause must not spend it all, or none of its answers would be passed on.
		if w.Work += 2; w.Haste.Effort > 0 && w.isPast(share) {
			g.Truncated = true
			return false
		}
		return true
	}
	for i := range g.edges {
		g.edges[i].spent = false
	}
	passed := 0
	for at := 0; at < len(g.goals.data); at += g.goals.stride {
		goal, depth = Term(at), 0
		if w.isPast(deadline) {
			g.Truncated = true
			return true
		}
		share = deadline
		answers, solved := g.solved(at)
		for ; len(answers) > 0 && solved; answers = answers[g.arity:] {
			record(answers[:g.arity])
		}
		if g.planner != nil {
			bases = g.planner.planFor(g.goals.key(at)).bases
		}
		for i := 0; i < len(bases) && !solved; i++ {
			share = w.deadline(clauseShare)
			if w.solve(bases[i].Steps, bases[i].Width, g.goals.key(at), record); proved {
				return false
			}
		}
		for ; passed < len(g.answers.data); passed += g.answers.stride {
			if w.isPast(deadline) || w.isStopped() {
				g.Truncated = true
				return true
			}
			entry := g.answers.data[passed : passed+g.answers.stride]
			for next := int32(g.goals.data[int(entry[0])+g.arity]); next > 0; next = g.edges[next-1].next {
				waiting := &g.edges[next-1]
				goal, depth = Term(waiting.parent), entry[g.arity+1]+1
				if waiting.spent {
					continue
				}
				share = w.deadline(clauseShare)
				if g.feed(waiting, recursive[waiting.clause], entry[1:g.arity+1], record); proved {
					return false
				}
			}
		}
	}
	return true
}

// feed gives a waiting call one answer, and runs the rest of its clause.
func (g *Graph) feed(waiting *edge, clause Clause, answer []Term, yield func([]Term) bool) {
	w, call := g.world, clause.recursiveCall()
	row, columns := w.take(max(clause.Width, int(waiting.width))), clause.Steps[call].Vars()
	copy(row, g.rows[waiting.row:waiting.row+waiting.width])
	args := g.key[:g.arity]
	gather(args, row, columns)
	read := hypothesis.FirstVars(g.arity)
	for i := call + 1; i < len(clause.Steps); i++ {
		read |= clause.Steps[i].VarSet()
	}
	waiting.spent = true
	for i, arg := range args {
		waiting.spent = waiting.spent && (arg == Free && !read.Has(columns[i]) || arg != Free && arg.IsGround())
	}
	var flags Flags
	if !w.binder.isPlain(args, answer) {
		flags = Open
	}
	w.Work++
	if w.apply(row, columns, answer, flags) {
		w.run(clause.Steps[call+1:], row, yield)
	} else {
		g.Truncated = true
	}
	w.release(row)
}

// rememberSubgoals memoises the answers of all goals but the first, after propagate has run to its end.
func (g *Graph) rememberSubgoals() {
	r, stride := g.known, g.goals.stride
	// A counting sort by goal, in the cells that the answers will keep.
	g.starts = append(g.starts[:0], make([]int, g.Len()+1)...)
	for at := 0; at < len(g.answers.data); at += g.answers.stride {
		g.starts[int(g.answers.data[at])/stride+1] += g.arity
	}
	for goal := range g.Len() {
		g.starts[goal+1] += g.starts[goal]
	}
	g.sorted = append(g.sorted[:0], make([]Term, g.starts[g.Len()])...)
	for at := 0; at < len(g.answers.data); at += g.answers.stride {
		next := &g.starts[int(g.answers.data[at])/stride]
		*next += copy(g.sorted[*next:], g.answers.key(at)[1:])
	}
	for goal := 1; goal < g.Len(); goal++ {
		if _, solved := g.solved(goal * stride); !solved {
			start := len(r.cells)
			r.cells = append(r.cells, g.sorted[g.starts[goal-1]:g.starts[goal]]...)
			r.remember(g.Goal(goal), start, 0)
		}
	}
}
