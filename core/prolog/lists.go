package prolog

import "slices"

func init() {
	register(map[string]builtin{
		"length/2":  listLength,
		"msort/2":   func(m *Machine, a []Term) bool { return m.unifyList(a[1], m.sorted(m.listItems(a[0]), 0, 1, false)) },
		"sort/2":    func(m *Machine, a []Term) bool { return m.unifyList(a[1], m.sorted(m.listItems(a[0]), 0, 1, true)) },
		"sort/4":    sortOnKey,
		"keysort/2": sortPairs,
		// '$drop'(+Count, ?List, -Missing, -Rest) passes over as many of the items as the list has.
		"$drop/4": func(m *Machine, a []Term) bool {
			count, list := m.needInt(a[0]), a[1]
			for ; count > 0 && m.is(list, functorList); count-- {
				list = m.arg(list, 1)
				m.charge(1)
			}
			return m.unify(a[2], small(count)) && m.unify(a[3], list)
		},
		"$begin_solutions/0": func(m *Machine, _ []Term) bool {
			m.collections = append(m.collections, int32(len(m.solutions)))
			return true
		},
		"$add_solution/1": func(m *Machine, a []Term) bool {
			if len(m.solutions) >= maxSolutions {
				panic(limitReached("solutions"))
			}
			m.solutions = append(withRoom(m.solutions, 1), m.saveCopy(a[0]))
			return false
		},
		"$end_solutions/2": func(m *Machine, a []Term) bool {
			found := m.endCollections(len(m.collections) - 1)
			for i, solution := range found {
				found[i] = m.loadCopy(solution)
			}
			return m.unify(a[0], m.buildList(found, a[1]))
		},
	})
}

// endCollections ends all but the outermost calls of findall/3, and returns the solutions that they had.
func (m *Machine) endCollections(kept int) (found []Term) {
	if kept < len(m.collections) {
		first := m.collections[kept]
		found, m.solutions, m.collections = m.solutions[first:], m.solutions[:first], m.collections[:kept]
	}
	return found
}

func listLength(m *Machine, a []Term) bool {
	if !a[1].isRef() && m.needInt(a[1]) < 0 {
		m.throw(m.domainError("not_less_than_zero", a[1]))
	}
	length, tail := m.skipList(a[0])
	switch {
	case tail == atomNil:
		return m.unify(a[1], small(length))
	case !tail.isRef():
		return m.raise(m.typeError("list", a[0]))
	case a[1].isRef():
		m.registers[0], m.registers[1], m.registers[2] = tail, small(length), a[1]
		m.jump = m.systemPred("$each_length", 3)
		return true
	}
	missing := m.needInt(a[1]) - length
	if missing < 0 {
		return false
	}
	list, at := atomNil, m.allocate(3*missing)
	for cell := len(m.heap) - 3; cell >= at; cell -= 3 {
		m.heap[cell], m.heap[cell+1], m.heap[cell+2] = functorList, tagged(cell+1, tagRef), list
		list = tagged(cell, tagStruct)
	}
	m.charge(missing)
	return m.unify(tail, list)
}

// sorted sorts stably by an argument, or by the whole item if key is zero. The direction is 1 or -1.
func (m *Machine) sorted(items []Term, key, direction int, unique bool) []Term {
	type entry struct {
		key, item Term
		place     int32
	}
	entries := make([]entry, len(items))
	for i, item := range items {
		entries[i] = entry{item, item, int32(i)}
		if key > 0 {
			entries[i].key = m.arg(item, key-1)
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		m.charge(1)
		if order := m.compare(a.key, b.key); order != 0 {
			return order * direction
		}
		return int(a.place - b.place)
	})
	items = items[:0]
	for i, e := range entries {
		if !unique || i == 0 || !m.identical(entries[i-1].key, e.key) {
			items = append(items, e.item)
		}
	}
	return items
}

func sortOnKey(m *Machine, a []Term) bool {
	key, order := m.needCount(a[0]), m.needAtom(a[1])
	if !hasWord("@< @=< @> @>= < =< > >=", order) {
		m.throw(m.domainError("order", a[1]))
	}
	items := m.listItems(a[2])
	for _, item := range items {
		if key > 0 && len(m.args(m.need(item, item.isCompound(), "compound"))) < key {
			m.throw(m.errorTerm("existence_error", m.atom("argument"), a[0], item))
		}
	}
	direction := 1
	if hasWord("@> @>= > >=", order) {
		direction = -1
	}
	return m.unifyList(a[3], m.sorted(items, key, direction, hasWord("@< @> < >", order)))
}

func sortPairs(m *Machine, a []Term) bool {
	items := m.listItems(a[0])
	for _, item := range items {
		m.need(item, m.is(item, functorMinus), "pair")
	}
	return m.unifyList(a[1], m.sorted(items, 1, 1, false))
}
