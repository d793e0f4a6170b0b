package relation

// Haste bounds the work of each call of a recursive relation. A call that it cuts short keeps the answers that it
// has, which are the shallow ones, and is Undecided. The zero Haste bounds nothing.
type Haste struct {
	Effort int
	// Until, if set, is the work from which all such calls are cut short at once.
	Until int
	// Cut says that some call was cut short.
	Cut bool
}

// hurried holds the calls that were cut short at one effort, apart from the memo, which a patient call must trust.
type hurried struct {
	effort int
	calls  *Relation
}

func (h *hurried) memo(r *Relation) *Relation {
	if effort := r.world.Haste.Effort; h.effort != effort {
		h.effort, h.calls = effort, r.world.newRelation(r.arity, nil)
	}
	return h.calls
}

// deadline is the work at which a share of the effort is spent.
func (w *World) deadline(share int) int {
	if w.Haste.Effort == 0 {
		return w.Work + patientEffort/share
	}
	return w.Work + w.Haste.Effort/share
}

// patientEffort bounds a call without haste, at several times what a whole proof may spend.
const patientEffort = 16 * fullBudget

// isPast reports whether a deadline has passed, and if so notes the cut.
func (w *World) isPast(deadline int) bool {
	if w.Work <= deadline {
		return false
	}
	w.Haste.Cut = w.Haste.Effort > 0
	return true
}

// isStopped reports whether the search has been stopped. Calls then end at once, with any answers.
func (w *World) isStopped() bool {
	const pollInterval = 100_000
	if w.Work >= w.nextPoll && !w.stopped && w.Stopped != nil {
		w.nextPoll, w.stopped = w.Work+pollInterval, w.Stopped()
	}
	return w.stopped
}
