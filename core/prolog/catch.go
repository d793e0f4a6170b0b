package prolog

// The arguments that a choiceCatch saves.
const (
	catchPattern = iota
	catchRecovery
	catchExited // bound while the goal is not running
	catchCollections
	catchTables
	catchCaptures
	catchLimits
)

// An inferenceLimit is a running call_with_inference_limit/3.
type inferenceLimit struct {
	withheld int64 // budget that the goal may not use
	binding  bool  // the limit is tighter than the budget around it
}

func init() {
	register(map[string]builtin{
		"throw/1": func(m *Machine, a []Term) bool {
			m.ball = m.needBound(a[0])
			return false
		},
		"$catch/3":       enterCatch,
		"$exit_catch/1":  exitCatch,
		"$enter_limit/1": enterLimit,
		"$exit_limit/0": func(m *Machine, _ []Term) bool {
			m.dropLimits(len(m.limits) - 1)
			return true
		},
	})
}

func (m *Machine) throw(ball Term) { panic(thrown(ball)) }

// enterCatch is the first goal of catch/3. The recovery continues where that clause would have.
func enterCatch(m *Machine, a []Term) bool {
	saved := [...]Term{a[0], a[1], a[2],
		small(len(m.collections)), small(len(m.tabling.active)), small(len(m.output.captures)), small(len(m.limits))}
	m.pushChoice(choiceCatch, saved[:], int32(m.frames[m.frame+frameParent]), int32(m.frames[m.frame+frameReturn]))
	return true
}

func exitCatch(m *Machine, a []Term) bool {
	if top := &m.choices[len(m.choices)-1]; top.kind == choiceCatch && m.saved[top.savedFrom+catchExited] == a[0] {
		m.choices = m.choices[:len(m.choices)-1]
	} else {
		m.bind(a[0], atomTrue)
	}
	return true
}

// unwind finds the catch/3 for m.ball and returns the call of its recovery, or records the ball and returns nil.
// With no ball, the budget has run out under an inference limit.
func (m *Machine) unwind() *Pred {
	if m.ball == 0 {
		limit := m.limits[len(m.limits)-1]
		m.dropLimits(len(m.limits) - 1)
		if !limit.binding {
			panic(OutOfBudget)
		}
		m.ball = m.atom("inference_limit_exceeded")
	}
	ball := m.snapshot(m.ball)
	copied := ball
	if m.interning.constrained {
		copied = m.snapshot(m.withConstraints(m.ball))
	}
	m.ball = 0
	var running []int // found before any binding is undone
	for i := len(m.choices) - 1; i > 0; i-- {
		if c := &m.choices[i]; c.kind == choiceCatch && m.deref(m.saved[c.savedFrom+catchExited]).isRef() {
			running = append(running, i)
		}
	}
	m.fuel -= int64(len(m.choices))
	for _, i := range running {
		c := &m.choices[i]
		saved := m.restore(c)
		m.choices = m.choices[:i]
		m.endCollections(saved[catchCollections].smallValue())
		m.output.captures = m.output.captures[:min(len(m.output.captures), saved[catchCaptures].smallValue())]
		m.abandonTables(saved[catchTables].smallValue())
		m.dropLimits(saved[catchLimits].smallValue())
		if m.unify(saved[catchPattern], m.loadCopy(copied)) {
			m.frame, m.next = c.frame, c.next
			m.registers[0] = m.deref(saved[catchRecovery])
			return m.systemPred("$recover", 1)
		}
	}
	if m.storeIsFull() { // keeping the ball would keep what filled the store
		m.dropTemporaries()
		ball = m.storedError("resource_error", "term_memory")
	} else if m.is(ball, functorError) && m.keptCells+1<<16 < len(m.store) {
		ball = m.keepOnly(ball)
	}
	m.keep()
	m.outcome.Error = ball
	return nil
}

// keepOnly drops the proof's temporary terms, if the ball is a resource error and so is simple to make again.
func (m *Machine) keepOnly(ball Term) Term {
	formal := m.arg(ball, 0)
	if !m.is(formal, m.functor(m.atom("resource_error"), 1)) || !m.arg(formal, 0).isAtom() {
		return ball
	}
	limit := m.atomName(m.arg(formal, 0))
	m.dropTemporaries()
	return m.storedError("resource_error", limit)
}

func enterLimit(m *Machine, a []Term) bool {
	allowed := min(int64(m.needCount(a[0]))+2, maxBudget) * inferenceCost
	left := m.fuel + m.reserve
	limit := inferenceLimit{withheld: max(0, left-allowed), binding: left > allowed}
	m.limits = append(m.limits, limit)
	left -= limit.withheld
	m.fuel = min(m.fuel, left)
	m.reserve = left - m.fuel
	return true
}

// dropLimits ends all but the outermost inference limits.
func (m *Machine) dropLimits(kept int) {
	for len(m.limits) > max(kept, 0) {
		m.reserve += m.limits[len(m.limits)-1].withheld
		m.limits = m.limits[:len(m.limits)-1]
	}
}
