package relation

const (
	// maxClosedNodes bounds the subgoals, and the answers, of a recursion that builds no new terms.
	maxClosedNodes = 1 << 20
	// nodesPerLevel times World.MaxDepth bounds those of any other recursion.
	nodesPerLevel = 8
)

// Graph holds the subgoals that one goal reaches through recursive clauses. A clause calls its head once, so the
// subgoals do not depend on the base clauses, nor on what follows the call: one graph serves for all of those.
// A repeated subgoal is met once, as under tabling.
type Graph struct {
	world *World
	arity int
	// Truncated says that a limit cut off some subgoals or answers.
	Truncated bool

	goals   tupleMap // the payload is one more than the index of its latest edge, and its depth
	edges   []edge
	rows    []Term
	answers tupleMap // keyed by the goal's offset and the answer; the payload is its depth
	key     []Term
}

// edge is a call in waiting: the row with which a clause, run for the parent goal, reached its recursive call.
type edge struct {
	parent, next, clause, row, width int32
}

// NewGraph returns an empty graph for a predicate of this arity.
func (w *World) NewGraph(arity int) *Graph {
	return &Graph{world: w, arity: arity, key: make([]Term, arity+1)}
}

// Len counts the goals, the first one included.
func (g *Graph) Len() int { return g.goals.count }

// Goal returns the arguments of goal i.
func (g *Graph) Goal(i int) []Term { return g.goals.key(i * g.goals.stride) }

func (g *Graph) limits(clauses []Clause) (depth, nodes int) {
	for _, clause := range clauses {
		for i := range clause.Steps {
			if r := clause.Steps[i].Relation; r != nil && !r.Closed {
				return g.world.MaxDepth, g.world.MaxDepth * nodesPerLevel
			}
		}
	}
	return maxClosedNodes, maxClosedNodes
}

// Build finds, breadth first, the subgoals that a goal reaches through the recursive clauses.
func (g *Graph) Build(goal []Term, recursive []Clause) {
	g.goals.reset(g.arity, 2)
	g.edges, g.rows, g.Truncated = g.edges[:0], g.rows[:0], false
	g.goals.insert(goal)
	maxDepth, maxNodes := g.limits(recursive)
	var parent, index, call int
	subgoal := g.key[:g.arity]
	reach := func(row []Term) bool {
		gather(subgoal, row, recursive[index].Steps[call].Vars())
		depth := g.goals.data[parent+g.arity+1] + 1
		if int(depth) > maxDepth || g.goals.count >= maxNodes || len(g.edges) >= 16*maxNodes || !g.world.binder.canonicalise(subgoal) {
			g.Truncated = true
			return false
		}
		at, added := g.goals.insert(subgoal)
		if added {
			g.goals.data[at+g.arity+1] = depth
		}
		g.world.Work += 2
		g.edges = append(g.edges, edge{int32(parent), int32(g.goals.data[at+g.arity]), int32(index), int32(len(g.rows)), int32(len(row))})
		g.goals.data[at+g.arity] = Term(len(g.edges))
		g.rows = append(g.rows, row...)
		return true
	}
	for ; parent < len(g.goals.data) && !g.Truncated; parent += g.goals.stride {
		for index = range recursive {
			clause := recursive[index]
			call = clause.recursiveCall()
			g.world.solve(clause.Steps[:call], clause.Width, g.goals.key(parent), reach)
		}
	}
}

// Proves reports whether the first goal has an answer. The recursive clauses must agree with those given to
// Build up to their recursive calls.
func (g *Graph) Proves(bases, recursive []Clause) bool { return !g.propagate(bases, recursive, true) }

// propagate finds the answers of the base clauses and passes each up the edges. It reports whether it ran to
// the end, which it does not if it is to stop at the first goal's first answer.
func (g *Graph) propagate(bases, recursive []Clause, stopAtFirst bool) (more bool) {
	w := g.world
	g.answers.reset(g.arity+1, 1)
	maxDepth, maxNodes := g.limits(recursive)
	if maxNodes < maxClosedNodes {
		maxNodes *= nodesPerLevel
	}
	var goal, depth Term
	record := func(row []Term) bool {
		if stopAtFirst && goal == 0 {
			return false
		}
		g.key[0] = goal
		copy(g.key[1:], row)
		if int(depth) > maxDepth || g.answers.count >= maxNodes {
			g.Truncated = true
		} else if at, added := g.answers.insert(g.key); added {
			g.answers.data[at+g.arity+1] = depth
		}
		w.Work += 2
		return true
	}
	passed := 0
	for at := 0; at < len(g.goals.data); at += g.goals.stride {
		for _, base := range bases {
			if goal, depth = Term(at), 0; !w.solve(base.Steps, base.Width, g.goals.key(at), record) {
				return false
			}
		}
		for ; passed < len(g.answers.data); passed += g.answers.stride {
			entry := g.answers.data[passed : passed+g.answers.stride]
			for next := int32(g.goals.data[int(entry[0])+g.arity]); next > 0; next = g.edges[next-1].next {
				waiting := &g.edges[next-1]
				goal, depth = Term(waiting.parent), entry[g.arity+1]+1
				if !g.feed(waiting, recursive[waiting.clause], entry[1:g.arity+1], record) {
					return false
				}
			}
		}
	}
	return true
}

// feed gives a waiting call one answer, and runs the rest of its clause.
func (g *Graph) feed(waiting *edge, clause Clause, answer []Term, yield func([]Term) bool) (more bool) {
	w, call := g.world, clause.recursiveCall()
	row, columns := w.take(max(clause.Width, int(waiting.width))), clause.Steps[call].Vars()
	copy(row, g.rows[waiting.row:waiting.row+waiting.width])
	args := g.key[:g.arity]
	gather(args, row, columns)
	var flags Flags
	if !w.binder.isPlain(args, answer) {
		flags = Open
	}
	more = !w.apply(row, columns, answer, flags) || w.run(clause.Steps[call+1:], row, yield)
	w.release(row)
	return more
}
