package prolog

import "fmt"

// End says why a Solve returned.
type End uint8

// The ways that a Solve ends.
const (
	Exhausted   End = iota // there are no more answers
	Stopped                // by yield, or at the first answer if there is no yield
	OutOfBudget            // the inferences are spent
	Threw                  // nothing caught an exception
	Interrupted            // by Config.Interrupted
)

// An Outcome sums up a Solve.
type Outcome struct {
	Answers    int
	Inferences int
	End        End
	Error      Term // the ball, if End is Threw
	// Residual is set if a yielded row does not say everything: its variables had constraints pending, or it was cyclic.
	Residual bool
}

// thrown is the panic with which a built-in raises an exception.
type thrown Term

const maxBudget = 1 << 50

// Solve calls p(row[at[0]], row[at[1]], ...), or p(row...) if at is nil, with a budget of inferences.
// Entries of the row may be or hold Var(n), shared across the row.
//
// For each answer, in order, yield gets the whole row instantiated and interned, with the variables that remain
// numbered from 0 in order of first occurrence. The slice is reused. A false result stops the search.
// A nil yield stops at the first answer. Solve is not re-entrant, but yield may use the term functions.
func (m *Machine) Solve(p *Pred, row []Term, at []int, budget int, yield func(row []Term) bool) Outcome {
	m.budget = min(int64(budget), maxBudget) * inferenceCost
	m.budget += inferenceCost - 1 // less than one inference of other work is free
	m.fuel = min(m.budget, pollInterval)
	m.reserve = m.budget - m.fuel
	m.heap, m.trail, m.choices, m.solutions, m.collections = m.heap[:1], m.trail[:0], m.choices[:1], m.solutions[:0], m.collections[:0]
	m.frame, m.next, m.suspending, m.heap[proofGlobals] = 0, 0, false, atomNil
	m.yield, m.outcome = yield, Outcome{}
	m.keep()

	end := m.attempt(p, row, at)
	for m.ball != 0 || end == OutOfBudget && len(m.limits) > 0 {
		end = m.attempt(nil, nil, nil)
	}

	m.outcome.End = end
	m.dropLimits(0)
	m.outcome.Inferences = int(min(m.budget, m.budget-m.fuel-m.reserve) / inferenceCost)
	m.inferenceSum += int64(m.outcome.Inferences)
	m.fuel, m.reserve = idleFuel, 0
	if m.tabling.entries > 0 {
		m.settleTables()
	}
	if len(m.output.captures) > 0 {
		m.output.captures = nil
	}
	if len(m.store) > m.keptCells || len(m.boxes) > m.keptBoxes {
		m.dropTemporaries()
	}
	return m.outcome
}

// attempt runs a query, or with a nil p handles the pending exception, and turns the engine's panics into results.
func (m *Machine) attempt(p *Pred, row []Term, at []int) (end End) {
	returned := false
	defer func() {
		if !returned && !m.yielding {
			end = m.recovered(recover())
		}
		m.yielding = false
	}()
	if p == nil {
		p = m.unwind()
	} else {
		m.loadQuery(p, row, at)
	}
	end = Threw
	if p != nil {
		end = m.run(p)
	}
	returned = true
	return end
}

func (m *Machine) loadQuery(p *Pred, row []Term, at []int) {
	if p.arity > maxArity {
		m.throw(m.arityError())
	}
	m.bindings, m.query = m.bindings[:0], m.query[:0]
	for _, t := range row {
		if !t.IsGround() {
			t = m.instantiateNext(t)
		}
		m.query = append(m.query, t)
	}
	for i := range p.arity {
		if at == nil {
			m.registers[i] = m.query[i]
		} else {
			m.registers[i] = m.query[at[i]]
		}
	}
}

// recovered turns a panic into the end of a run.
func (m *Machine) recovered(cause any) End {
	m.endInterning()
	m.jump, m.ball, m.walk = nil, 0, m.walk[:0]
	switch cause := cause.(type) {
	case End:
		if cause == Interrupted {
			m.dropLimits(0)
		}
		return cause
	case thrown:
		m.ball = Term(cause)
	case limitReached: // built in the store, because the heap may be full
		m.ball = m.storedError("resource_error", string(cause))
	default:
		m.ball = m.storedError("system_error", fmt.Sprint(cause))
	}
	return Threw
}

func (m *Machine) storedError(kind, detail string) Term {
	return m.compound(functorError, m.compound(m.functor(m.atom(kind), 1), m.atom(detail)), Var(0))
}

// reportAnswer passes an answer to yield, and reports whether to look for another.
func (m *Machine) reportAnswer() bool {
	if m.fuel < 0 {
		m.refuel()
	}
	m.outcome.Answers++
	if m.yield == nil {
		return false
	}
	m.beginInterning()
	m.answer = m.answer[:0]
	for _, t := range m.query {
		if t = m.deref(t); !t.IsGround() {
			t = m.internNext(t)
		}
		m.answer = append(m.answer, t)
	}
	m.endInterning()
	if len(m.store) > maxStoreCells {
		m.outcome.Answers--
		panic(limitReached("term_memory"))
	}
	m.keep()
	m.outcome.Residual = m.outcome.Residual || m.interning.cyclic || m.interning.constrained
	m.yielding = true
	more := m.yield(m.answer)
	m.yielding = false
	return more
}
