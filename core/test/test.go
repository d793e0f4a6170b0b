package test

import (
	"slices"

	"poppi/core/hypothesis"
	"poppi/core/prolog"
	"poppi/core/task"
)

// rounds are the small budgets that every arrangement gets before any gets the full one, so that a hypothesis which
// loops in one order is decided cheaply in another. patience is how many proofs may run out before a trial pauses.
var rounds = [...]struct{ budget, patience int }{{1_000, 8}, {30_000, 1}}

const (
	// maxOrders caps the orders tried for one hypothesis, and orderWork the orders times the examples.
	maxOrders = 48
	orderWork = 100_000
	// maxFullTrials caps the arrangements that are given the full budget after the small ones ran out.
	maxFullTrials = 3
)

// Test finds an arrangement of the hypothesis that runs, and scores it. It tries other orders, and tabling, only if
// something is undecided or if a predicate is sensitive to what is bound. It prefers the fewest errors, then nothing
// undecided, then proofs well within the budget, then no tabling. The outcome of a solution is always Exact.
func (t *Tester) Test(program hypothesis.Program) Outcome { return t.test(program, &contest{}) }

// TestCheaply is Test if that needs no proof with the full budget. Otherwise ok is false.
func (t *Tester) TestCheaply(program hypothesis.Program) (outcome Outcome, ok bool) {
	c := &contest{cheap: true}
	outcome = t.test(program, c)
	return outcome, !c.gaveUp
}

// TestExactly is Test with the full budget for every proof, however badly the program does.
func (t *Tester) TestExactly(program hypothesis.Program) Outcome {
	return t.test(program, &contest{exact: true})
}

// Entailed counts the examples that the tested program proves. ok is false if the run was stopped.
func (t *Tester) Entailed(outcome Outcome, examples []task.Example) (entailed int, ok bool) {
	defer t.install(t.loaded)
	t.install(arrangement{outcome.Program, outcome.Tabled})
	for _, example := range examples {
		proof := t.task.Solve(example, FullBudget)
		if proof.End == prolog.Interrupted {
			return 0, false
		}
		entailed += count(proof.Answers > 0)
	}
	return entailed, true
}

func (t *Tester) test(program hypothesis.Program, c *contest) Outcome {
	defer t.install(t.loaded)
	c.tester, c.orders = t, t.newOrders(program)
	if c.run(); c.gaveUp {
		return Outcome{}
	}
	if c.interrupted {
		best := t.newTrial(arrangement{program: c.orders.preferred})
		for number := range best.total() {
			best.record(number, prolog.Outcome{End: prolog.Interrupted})
		}
		return best.Outcome
	}
	c.best.OrderMatters = c.orders.matter()
	return c.best.Outcome
}

// A contest picks the best arrangement of one hypothesis.
type contest struct {
	tester       *Tester
	orders       *orders
	exact, cheap bool
	trials       []*trial
	best         *trial // of the finished trials
	troubled     bool
	interrupted  bool
	gaveUp       bool
}

func (c *contest) run() {
	first := c.enter(arrangement{program: c.orders.preferred})
	c.enterTabled(first)
	// A proof that is merely long should not send a test through every other order.
	c.probeAll(rounds[1].budget, rounds[1].patience)
	if !c.isSettled() {
		c.enterOthers()
		c.probeAll(rounds[1].budget, rounds[1].patience)
	}
	c.concludeSome()
}

func (c *contest) enter(a arrangement) *trial {
	entered := c.tester.newTrial(a)
	c.trials = append(c.trials, entered)
	entered.probe(rounds[0].budget, rounds[0].patience, c.best)
	c.judge(entered)
	return entered
}

func (c *contest) enterOthers() {
	limit := min(maxOrders, 2+orderWork/max(1, c.trials[0].total()))
	for _, order := range c.orders.others(c.troubled, limit) {
		if c.isSettled() {
			return
		}
		c.enterTabled(c.enter(arrangement{program: order}))
	}
}

// enterTabled follows a trial that did not run smoothly with the same order under tabling.
func (c *contest) enterTabled(plain *trial) {
	if plain.troubled && !c.isSettled() && len(c.tester.recursiveHeads(plain.Program)) > 0 {
		plain.tabledTwin = c.enter(arrangement{plain.Program, true})
	}
}

func (c *contest) probeAll(budget, patience int) {
	for _, r := range c.trials {
		if !r.finished && r.probedWith < budget && !c.isSettled() && c.isWorthRunning(r) {
			r.probe(budget, patience, c.best)
			c.judge(r)
		}
	}
}

// concludeSome gives the full budget to the paused trials that got furthest.
func (c *contest) concludeSome() {
	paused := slices.DeleteFunc(slices.Clone(c.trials), func(r *trial) bool { return r.finished })
	slices.SortStableFunc(paused, func(a, b *trial) int { return b.TP - a.TP })
	left := maxFullTrials
	for _, r := range paused {
		if left == 0 || c.isSettled() {
			return
		}
		if c.deservesFullBudget(r) {
			if c.gaveUp = c.cheap && r.FN+r.FP == 0; c.gaveUp {
				return
			}
			left--
			r.conclude(c.exact, c.best)
			c.judge(r)
		}
	}
}

// isWorthRunning reports whether a trial may still win. Without tables, an order proves no more than it does with them.
func (c *contest) isWorthRunning(r *trial) bool {
	if twin := r.tabledTwin; c.best != nil && twin != nil && twin.Doubtful == 0 {
		if errors := twin.FN + twin.FP; errors > 0 && !c.exact || errors > c.best.FN+c.best.FP {
			return false
		}
	}
	return r.couldBeat(c.best)
}

func (c *contest) deservesFullBudget(r *trial) bool {
	best, twin := c.best, r.tabledTwin
	switch {
	case best == nil:
		return true
	case !c.isWorthRunning(r) || !c.exact && r.FN+r.FP > 0:
		return false
	case twin != nil && twin.Doubtful == 0 && twin.probedWith == rounds[0].budget && len(twin.postponed) == 0:
		return false // at most it would save tables that make the proofs many times shorter
	}
	// A negative that one arrangement proves is entailed. Another earns nothing by looping on it.
	return !slices.ContainsFunc(r.postponed, func(number int) bool { return number >= len(r.Pos) && best.Neg[number-len(r.Pos)] == Proved })
}

func (c *contest) judge(r *trial) {
	c.interrupted = c.interrupted || r.Interrupted
	c.troubled = c.troubled || r.Doubtful > 0 || r.Borderline != 0 || r.probedWith > rounds[0].budget && len(r.postponed) > 0
	if r.finished && r.couldBeat(c.best) {
		c.best = r
	}
}

// isSettled reports whether no further trial is worth running.
func (c *contest) isSettled() bool {
	best := c.best
	switch {
	case c.interrupted:
		return true
	case best == nil || best.Doubtful > 0 || best.Borderline != 0:
		return false
	case best.IsSolution():
		return !best.Tabled
	case best.Tabled && c.exact:
		return false // it may be printed, so it matters whether it needs its tables
	}
	return !c.orders.matter()
}
