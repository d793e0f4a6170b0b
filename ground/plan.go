package ground

import (
	"math"
	"slices"
)

// window says which of a predicate's atoms a step of semi-naive evaluation reads.
type window uint8

const (
	allAtoms window = iota
	oldAtoms        // derived before the last round
	newAtoms        // derived in the last round
)

// step is a goal at its place in a join.
type step struct {
	*goal
	binds  []int32 // the slots that it binds; none in a test
	window window
	// An equation matches target against the value of source.
	source, target *pattern
	// An atom is looked up in index by the values of keys, its bound subterms.
	index *index
	keys  []*pattern
}

// planner orders the goals of one rule. A rule is safe exactly when some order binds every variable.
type planner struct {
	*grounder
	rule  *rule
	bound []bool
}

const (
	notReady = math.MaxFloat64
	noGoal   = -1
)

// planRule returns the steps of a rule's body, in which the goal numbered
// delta, if any, reads only new atoms. It plans the rule's local parts too.
func (g *grounder) planRule(r *rule, delta int) []step {
	if r.plans == nil {
		r.plans = make([][]step, len(r.goals)+1)
	}
	if steps := r.plans[delta+1]; steps != nil {
		return steps
	}
	g.at = r.at
	g.spendOnSyntax(len(r.goals))
	p := planner{grounder: g, rule: r, bound: make([]bool, len(r.variables))}
	steps := p.order(r.goals, delta)
	p.require(&r.head)
	for _, aggregate := range r.aggregates {
		p.require(&aggregate.globals)
		for i := range aggregate.guards {
			p.require(&aggregate.guards[i].bound)
		}
		for i := range aggregate.elements {
			element, local := &aggregate.elements[i], p.nested()
			element.steps = local.order(element.goals, noGoal)
			local.require(&element.tuple)
		}
	}
	for _, conditional := range r.conditionals {
		local := p.nested()
		conditional.given.steps = local.order(conditional.given.goals, noGoal)
		for i := range conditional.options {
			conditional.options[i].steps = local.nested().order(conditional.options[i].goals, noGoal)
		}
	}
	r.plans[delta+1] = steps
	return steps
}

func (p *planner) nested() *planner {
	p.spend(len(p.bound))
	return &planner{p.grounder, p.rule, slices.Clone(p.bound)}
}

func (p *planner) require(needed *pattern) {
	if !needed.isBound(p.bound) {
		p.reportUnsafe(needed.appendSlots(nil))
	}
}

// reportUnsafe blames the first unbound variable, preferring one with a name.
func (p *planner) reportUnsafe(slots []int32) {
	slices.Sort(slots)
	culprit := variable{p.rule.at, "_"}
	for _, slot := range slots {
		if candidate := p.rule.variables[slot]; !p.bound[slot] && candidate.name != "" {
			if culprit = candidate; candidate.name != "_" {
				break
			}
		}
	}
	fail(culprit.at, "the variable %s is unsafe: bind it with a positive atom in the body, or begin it with a lower-case letter if it is a constant", culprit.name)
}

// order greedily takes the goal that is expected to give the fewest answers.
func (p *planner) order(goals []goal, delta int) []step {
	steps := make([]step, 0, len(goals))
	placed := make([]bool, len(goals))
	for range goals {
		p.spend(len(goals))
		best, bestCost := noGoal, notReady
		for i := range goals {
			if placed[i] {
				continue
			}
			cost := p.cost(&goals[i])
			if i == delta {
				cost = -1
			}
			if cost < bestCost {
				best, bestCost = i, cost
			}
		}
		if best == noGoal {
			var slots []int32
			for i := range goals {
				slots = goals[i].appendSlots(slots)
			}
			p.reportUnsafe(slots)
		}
		placed[best] = true
		next := p.place(&goals[best])
		if best == delta {
			next.window = newAtoms
		} else if best < delta && goals[best].isRecursive() {
			next.window = oldAtoms
		}
		// The value of an aggregate is tested after the join, so only binding it needs a step.
		if next.kind != valueGoal || len(next.binds) > 0 {
			steps = append(steps, next)
		}
	}
	return steps
}

func (g *goal) isRecursive() bool {
	return g.kind == atomGoal && g.negations == 0 && !g.predicate.complete
}

func (p *planner) cost(next *goal) float64 {
	leftBound := next.left.isBound(p.bound)
	switch next.kind {
	case comparisonGoal:
		rightBound := next.right.isBound(p.bound)
		if leftBound && rightBound {
			return 0
		}
		if next.relation == Equal && (leftBound && next.right.canMatch(p.bound) || rightBound && next.left.canMatch(p.bound)) {
			return 0.5
		}
	case rangeGoal:
		if next.right.isBound(p.bound) && next.upper.isBound(p.bound) {
			return p.rangeCost(next, leftBound)
		}
	case valueGoal:
		if leftBound {
			return 0
		}
		if next.aggregate.globals.isBound(p.bound) && next.left.canMatch(p.bound) {
			return notReady / 2
		}
	case atomGoal:
		return p.atomCost(next, leftBound)
	}
	return notReady
}

func (p *planner) rangeCost(next *goal, isTest bool) float64 {
	if isTest {
		return 0
	}
	if next.right.kind != symbolPattern || next.upper.kind != symbolPattern {
		return 100
	}
	lowest, _ := p.symbols.Int(Symbol(next.right.value))
	highest, _ := p.symbols.Int(Symbol(next.upper.value))
	return float64(max(1, highest-lowest+1))
}

func (p *planner) atomCost(next *goal, isTest bool) float64 {
	if isTest {
		return 0.25
	}
	var buffer [16]int32
	slots := next.left.appendSlots(buffer[:0])
	unbound := 0
	for _, slot := range slots {
		if p.bound[slot] {
			continue
		}
		if next.negations > 0 && p.rule.variables[slot].name != "_" {
			return notReady
		}
		unbound++
	}
	if next.negations > 0 {
		return 0.75
	}
	size := float64(len(next.predicate.atoms))
	if !next.predicate.complete {
		size += 1000
	}
	return math.Pow(size, float64(unbound)/float64(len(slots)))
}

func (p *planner) place(next *goal) step {
	result := step{goal: next}
	switch {
	case next.kind == comparisonGoal && next.left.isBound(p.bound):
		result.source, result.target = &next.left, &next.right
	case next.kind == comparisonGoal:
		result.source, result.target = &next.right, &next.left
	case next.kind == atomGoal && !next.left.isBound(p.bound):
		var paths [][]int32
		p.findKeys(&next.left, nil, &paths, &result.keys)
		if len(paths) > 0 {
			result.index = next.predicate.indexOn(paths)
		}
	}
	for _, slot := range next.appendSlots(nil) {
		if !p.bound[slot] {
			result.binds = append(result.binds, slot)
			p.bound[slot] = true
		}
	}
	if next.negations > 0 {
		for _, slot := range result.binds {
			p.bound[slot] = false
		}
	}
	return result
}

// findKeys collects the largest bound subterms of a pattern, and the paths to them.
func (p *planner) findKeys(term *pattern, path []int32, paths *[][]int32, keys *[]*pattern) {
	if term.isBound(p.bound) {
		*paths, *keys = append(*paths, slices.Clone(path)), append(*keys, term)
		return
	}
	for i := range term.args {
		p.findKeys(&term.args[i], append(path, int32(i)), paths, keys)
	}
}
