package ground

import "slices"

// counter is a sum of positive weights. It is unfolded into a sequential
// counter only for the thresholds that rules ask about.
type counter struct {
	certain  int       // what is known to be in the sum
	literals []Literal // the undecided terms
	totals   []int     // totals[i] is the weight of literals[:i+1]
	cells    map[cell]Literal
}

// cell says that the literals up to and including number last weigh at least needed.
type cell struct{ last, needed int }

func (c *counter) add(literal Literal, weight int) {
	switch literal {
	case falseLiteral:
	case trueLiteral:
		c.certain += weight
	default:
		c.literals = append(c.literals, literal)
		c.totals = append(c.totals, c.total(len(c.totals)-1)+weight)
	}
}

func (c *counter) total(last int) int {
	if last < 0 {
		return 0
	}
	return c.totals[last]
}

func (c *counter) weight(i int) int { return c.totals[i] - c.total(i-1) }

func (c *counter) known(wanted cell) (Literal, bool) {
	if wanted.needed <= 0 {
		return trueLiteral, true
	}
	if wanted.needed > c.total(wanted.last) {
		return falseLiteral, true
	}
	literal, ok := c.cells[wanted]
	return literal, ok
}

// atLeast returns a literal that holds when the sum is at least threshold.
func (g *grounder) atLeast(c *counter, threshold int) Literal {
	root := cell{len(c.literals) - 1, threshold - c.certain}
	if literal, ok := c.known(root); ok {
		return literal
	}
	if g.surveying {
		return unknownLiteral
	}
	if c.cells == nil {
		c.cells = map[cell]Literal{}
	}
	switch root.needed {
	case 1:
		c.cells[root] = g.or(c.literals...)
	case c.total(root.last):
		c.cells[root] = g.and(c.literals...)
	default:
		g.buildCells(c, root)
	}
	return c.cells[root]
}

// buildCells keeps its own stack, as a sum may have more terms than WebAssembly has stack.
func (g *grounder) buildCells(c *counter, root cell) {
	for stack := []cell{root}; len(stack) > 0; {
		g.spend(1)
		top := stack[len(stack)-1]
		without, with := cell{top.last - 1, top.needed}, cell{top.last - 1, top.needed - c.weight(top.last)}
		reachedWithout, ok := c.known(without)
		if !ok {
			stack = append(stack, without)
			continue
		}
		reachedWith, ok := c.known(with)
		if !ok {
			stack = append(stack, with)
			continue
		}
		stack = stack[:len(stack)-1]
		switch term := c.literals[top.last]; {
		case reachedWithout == falseLiteral:
			c.cells[top] = g.and(term, reachedWith)
		case reachedWith == trueLiteral:
			c.cells[top] = g.or(term, reachedWithout)
		default:
			hidden := g.hiddenAtom()
			g.addRule(hidden, false, reachedWithout)
			g.addRule(hidden, false, term, reachedWith)
			c.cells[top] = hidden.True()
		}
	}
}

// possibleSums returns the sums of the subsets of the undecided terms, each added to the certain part.
func (g *grounder) possibleSums(c *counter) []int {
	sums := []int{c.certain}
	isCount := c.total(len(c.totals)-1) == len(c.totals)
	for i := range c.literals {
		if isCount {
			sums = append(sums, c.certain+i+1)
			continue
		}
		g.spend(8 * len(sums))
		for _, sum := range sums {
			sums = append(sums, sum+c.weight(i))
		}
		slices.Sort(sums)
		if sums = slices.Compact(sums); len(sums) > g.limits.Atoms {
			g.exceed("Atoms", g.limits.Atoms, "values of a #sum")
		}
	}
	return sums
}
