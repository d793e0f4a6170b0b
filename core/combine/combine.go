// Package combine chooses the cheapest union of independently learned parts of a program.
//
// Without noise that is a weighted set cover ([Cover], and [Index] for its decision form). With noise the union also
// pays for each example that it gets wrong ([Noisy]). Every search is deterministic, and one that is cut short
// returns the best union that it has met.
package combine

import (
	"math"

	"poppi/core/bitset"
)

// Part is a program that can join a union. All Pos sets of one problem have the same length, and so have all Neg sets.
type Part struct {
	Size, Clauses int
	Pos, Neg      bitset.Set // the examples covered; only Noisy reads Neg
}

// Limits bounds the unions that count, and the work spent on finding one.
type Limits struct {
	MaxClauses int         // the most clauses in a union; 0 is no bound
	Below      int         // only unions that cost less count; 0 is no bound, except in Index.CanCover
	Effort     int         // a cap on work, in units of about 10 ns; 0 is no cap
	Stopped    func() bool // polled every few hundred microseconds; may be nil
}

// Choice is the best union found.
type Choice struct {
	Parts    []int // indexes, rising
	Cost     int
	Found    bool
	Complete bool // no union costs less than Cost or, if none was found, than Limits.Below
	Work     int  // in the units of Limits.Effort
}

// unbounded stands for a missing bound. Sums of a few of them do not overflow.
const unbounded = math.MaxInt32 / 4

func orUnbounded(bound int) int {
	if bound == 0 {
		return unbounded
	}
	return min(bound, unbounded)
}

const (
	workUnit     = 2      // the searches count their work in steps of this many units of Limits.Effort
	pollInterval = 10_000 // the work between two calls of Limits.Stopped
)

// meter counts work, and says when a search must end.
type meter struct {
	work, effort, nextPoll int
	stopped                func() bool
	ended                  bool
}

// allowance converts Limits.Effort to work.
func allowance(effort int) int {
	if effort == 0 {
		return math.MaxInt
	}
	return effort / workUnit
}

func newMeter(limits Limits) *meter {
	return &meter{effort: allowance(limits.Effort), stopped: limits.Stopped, nextPoll: pollInterval}
}

// spend records work, and reports whether the search may go on.
func (m *meter) spend(work int) bool {
	m.work += work
	if m.work > m.effort {
		m.ended = true
	}
	if m.work >= m.nextPoll && !m.ended {
		m.nextPoll = m.work + pollInterval
		m.ended = m.stopped != nil && m.stopped()
	}
	return !m.ended
}
