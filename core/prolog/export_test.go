package prolog

import (
	"maps"
	"slices"
)

// SystemPreds defines the whole library, and returns the engine's predicates with its private helpers.
func (m *Machine) SystemPreds() (preds []*Pred) {
	names := slices.Collect(maps.Keys(libraryIndex()))
	for indicator := range builtins {
		for i := len(indicator) - 1; ; i-- {
			if indicator[i] == '/' {
				names = append(names, indicator[:i])
				break
			}
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		for arity := range 12 {
			if p := m.definition(m.predIn(m.system, m.functor(m.atom(name), arity))); p != nil {
				preds = append(preds, p)
			}
		}
	}
	return preds
}
