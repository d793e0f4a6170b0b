package ground

import "slices"

// clauseList holds constraints of the form "at least bound of these literals hold".
type clauseList struct {
	clauses  []clauseEnd
	literals []Literal
}

type clauseEnd struct{ end, bound int32 }

func (l *clauseList) at(i int) (bound int, literals []Literal) {
	start := int32(0)
	if i > 0 {
		start = l.clauses[i-1].end
	}
	return int(l.clauses[i].bound), l.literals[start:l.clauses[i].end]
}

// add stores a constraint over the distinct literals, with no constant and no
// atom twice. It reports false, and stores nothing, if the constraint always holds.
func (l *clauseList) add(bound int, literals []Literal) bool {
	start := len(l.literals)
	l.literals = append(roomFor(l.literals, len(literals)), literals...)
	slices.Sort(l.literals[start:])
	kept := l.literals[:start]
	for _, literal := range slices.Compact(l.literals[start:]) {
		switch {
		case literal == falseLiteral:
		case literal == trueLiteral:
			bound--
		case len(kept) > start && kept[len(kept)-1] == literal.not():
			kept = kept[:len(kept)-1]
			bound--
		default:
			kept = append(kept, literal)
		}
	}
	if bound <= 0 {
		l.literals = kept[:start]
		return false
	}
	l.literals = kept
	l.clauses = append(roomFor(l.clauses, 1), clauseEnd{int32(len(kept)), int32(min(bound, len(kept)-start+1))})
	return true
}

func (l *clauseList) addClause(literals ...Literal) { l.add(1, literals) }

// propagate finds the literals that the lists force by unit propagation, as a
// flag for each literal. It reports false if they cannot be satisfied.
func propagate(variables int, lists ...*clauseList) (forced []bool, ok bool) {
	type reference struct{ list, clause, slack int32 }
	var references []reference
	for number, list := range lists {
		references = slices.Grow(references, len(list.clauses))
		for i := range list.clauses {
			bound, literals := list.at(i)
			references = append(references, reference{int32(number), int32(i), int32(len(literals) - bound)})
		}
	}
	literalsOf := func(r reference) []Literal {
		_, literals := lists[r.list].at(int(r.clause))
		return literals
	}
	occurrences := newTable(2*variables, func(add func(key, value int32)) {
		for i, r := range references {
			for _, literal := range literalsOf(r) {
				add(int32(literal), int32(i))
			}
		}
	})
	forced = make([]bool, 2*variables)
	forced[trueLiteral] = true
	var queue []Literal
	// A literal that is false but still queued lowers the slack below zero later.
	check := func(r reference) bool {
		if r.slack == 0 {
			for _, literal := range literalsOf(r) {
				if !forced[literal] && !forced[literal.not()] {
					forced[literal] = true
					queue = append(queue, literal)
				}
			}
		}
		return r.slack >= 0
	}
	for _, r := range references {
		if !check(r) {
			return nil, false
		}
	}
	for len(queue) > 0 {
		literal := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		for _, i := range occurrences.at(int32(literal.not())) {
			if references[i].slack--; !check(references[i]) {
				return nil, false
			}
		}
	}
	return forced, true
}

func (l *clauseList) dropLast() {
	_, literals := l.at(len(l.clauses) - 1)
	l.literals, l.clauses = l.literals[:len(l.literals)-len(literals)], l.clauses[:len(l.clauses)-1]
}
