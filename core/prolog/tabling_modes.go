package prolog

import "slices"

// A tableMode makes a table keep, of the answers that differ only in one argument, the least or the greatest.
type tableMode struct {
	argument  int // counting from 1, or zero if every answer is kept
	direction int // what compare gives for a better value
}

// declareTableMode is '$table_mode'(+Module:Head, +Argument, +Direction).
func declareTableMode(m *Machine, a []Term) bool {
	p, _ := m.visiblePred(a[0])
	p.mode = tableMode{m.needInt(a[1]), m.needInt(a[2])}
	return true
}

// addBestAnswer adds an interned answer to a table with a mode, or lets it replace a worse one.
func (m *Machine) addBestAnswer(t *table, answer Term) {
	others, at := slices.Clone(m.args(answer)), t.mode.argument-1
	value := others[at]
	if !value.IsGround() {
		m.throw(m.unsupported("min and max tables of terms with variables"))
	}
	others[at] = atomNil
	key := m.compound(m.functorOf(answer), others...)
	switch place, found := t.places[key]; {
	case !found:
		m.addTableEntries(1)
		t.places[key], t.answers = len(t.answers), append(t.answers, answer)
	case m.compare(value, m.Arg(t.answers[place], at)) == t.mode.direction:
		m.keep()
		t.answers[place] = answer
	default:
		return
	}
	m.tabling.answers++
}
